import { Use } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { decimal, lengthText, plural } from "../../network/figures";
import type { Notation } from "../../network/notation";
import { table, words, type Section } from "../document";
import { geoidText, gridName } from "../earth";
import { baseName, USES } from "../results";
import { freedomText, scalingText } from "../verdict";

export function frameText({ axes, length, azimuthsFrom, clockwise }: Notation): string {
  const sense = clockwise ? "clockwise" : "counterclockwise";
  return `x ${axes[0]}, y ${axes[1]}, in ${length}; azimuths ${sense} from ${azimuthsFrom}`;
}

function reductionsText({ network: { reductions, planeOnly, notation }, solution }: Analysis): string {
  const { scale, curvature, grid } = reductions;
  const applied: string[] = [];
  if (grid)
    applied.push(
      `to the grid${Number.isNaN(grid.height) ? "" : `, at ${lengthText(grid.height, notation, 2)} where there is no height`}`,
    );
  if (scale) applied.push(`scale ${scale.factor}`);
  if (solution.scale) {
    const { factor, sigma } = solution.scale;
    applied.push(`estimated scale ${decimal(factor, 8)} ± ${decimal(sigma * 1e6, 2)} ppm`);
  }
  const estimated = solution.parameters.some(({ kind }) => kind === "refraction");
  if (curvature)
    applied.push(`earth curvature with refraction ${curvature.refraction}${estimated ? " unless estimated" : ""}`);
  if (planeOnly) applied.push("slopes to the plane, with no heights");
  return applied.join("; ") || "none";
}

/** Such as "1 adjusted, 5 fixed". */
const tally = (counts: readonly (readonly [string, number])[]): string =>
  counts.flatMap(([name, count]) => (count > 0 ? `${count} ${name}` : [])).join(", ");

export function datumSection(analysis: Analysis): Section {
  const { network, solution } = analysis;
  const points = ["adjusted", "fixed", "undetermined"].map(
    (name) => [name, solution.points.filter(({ status }) => status === name).length] as const,
  );
  const observations = Object.values(Use).map(
    (use) => [USES[use].replace("-", " "), solution.observations.use.filter((each) => each === use).length] as const,
  );
  const { grid } = network.reductions;
  const { unknowns, dof, iterations } = solution;
  const rows = [
    ["Datum", solution.datum.description],
    ["Frame", frameText(network.notation)],
    ...(grid
      ? [
          ["Grid", gridName(grid)],
          ["Geoid", geoidText(network, grid)],
        ]
      : []),
    ["Reductions", reductionsText(analysis)],
    ["Points", tally(points)],
    ["Observations", tally(observations)],
    ["Adjustment", `${plural(unknowns, "unknown")}, ${freedomText(dof)}, ${plural(iterations, "iteration")}`],
    ["Precision", scalingText(analysis)],
    ["Source", network.files.map(({ name }) => baseName(name)).join(", ")],
  ];
  return { heading: "Datum", blocks: [table([words(""), words("")], rows)] };
}
