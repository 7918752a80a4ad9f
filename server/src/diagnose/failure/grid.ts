import type { Adjustment } from "../../adjust/adjustment";
import { localFrame } from "../../adjust/datum/describe";
import { Use, type Solution } from "../../adjust/solution";
import type { Triple } from "../../geodesy/ellipsoid";
import { componentsOf, geocentricComponents } from "../../network/baseline";
import { namesOfPoints } from "../../network/describe";
import { spanOf, type Diagnostic, type Severity } from "../../network/diagnostic";
import { decimal, lengthText } from "../../network/figures";
import { UP } from "../../network/kinds/sight";
import type { Network } from "../../network/network";
import { strayingFrom } from "./grid-area";

const MOST_NAMED = 100;
/** Metres above the ellipsoid: the Dead Sea and Everest, with room to spare. */
const GROUND = { lowest: -600, highest: 9000 };

/** Metres. A residual beyond this is a gross mistake's, which may have thrown the points where they are. */
const GROSS = 10;

const ADVICE = "Check the grid's zone, the signs of latitude and longitude, and the baselines' unit and order.";

/** Few hillsides keep up this gradient for so many metres, and hardly any job has so many such lines and no others. */
const STEEP = { gradient: 0.4, length: 1000, lines: 3 };
/** Half that gradient is suspect already where the third values, as they are typed, are this many times smaller. */
const FLATTER = 5;

function steepBaselines(network: Network): Diagnostic | undefined {
  const { observations } = network;
  const long = [...observations.keys()]
    .filter((i) => observations[i].kind === "baselineEast" && !observations[i].ignored)
    .map((first) => ({ first, step: componentsOf(network, first), tangent: observations[first].tangent }))
    .filter(({ step }) => Math.hypot(...step) > STEEP.length);
  const total = (sizeOf: (step: Triple) => number) => long.reduce((sum, { step }) => sum + sizeOf(step), 0);
  const gradient = total((step) => Math.abs(step[UP])) / total((step) => Math.hypot(...step));
  const typed = long.reduce(
    (sum, { step, tangent }) => sum + Math.abs(tangent ? geocentricComponents(tangent, step)[UP] : NaN),
    0,
  );
  const level = total((step) => Math.abs(step[UP])) > FLATTER * typed;
  if (long.length < STEEP.lines || gradient < STEEP.gradient / (level ? 2 : 1)) return undefined;
  const message = `The long baselines rise or fall by ${decimal(100 * gradient, 0)}% of their length, as few mountains do. ${level ? "Their values look like east, north and up, and must be geocentric." : ADVICE}`;
  return { span: spanOf(observations[long[0].first]), severity: "warning", code: "off-the-ground", message };
}

/** Baselines that are laid on the wrong part of the Earth still close, and run up into the air or under the ground. */
function offTheGround(network: Network, { points, observations, converged }: Solution): Diagnostic[] {
  const rovers = new Set(network.observations.flatMap(({ kind, to }) => (kind === "baselineUp" ? to : [])));
  const aloft = [...rovers].filter((point) => {
    const { h = NaN } = points[point].whereabouts ?? {};
    return h < GROUND.lowest || h > GROUND.highest;
  });
  const gross = (residual: number, i: number) => Math.abs(residual) > GROSS && observations.use[i] === Use.adjusted;
  const steep = aloft.length === 0 ? steepBaselines(network) : undefined;
  if ((aloft.length === 0 && !steep) || !converged || observations.residual.some(gross)) return [];
  if (steep) return [steep];
  const message =
    `The baselines put ${namesOfPoints(network, aloft)} where there is no ground (${lengthText(points[aloft[0]].up, network.notation, 0)}). ` +
    ADVICE;
  return [{ span: network.points[aloft[0]].span, severity: "warning", code: "off-the-ground", message }];
}

/** What keeps the solved points from being reduced to the grid. `misplaced` says that the given ones are off it already. */
export function gridTrouble(
  { job: { network }, design, datum, solution }: Adjustment,
  misplaced: boolean,
): Diagnostic[] {
  const { grid } = network.reductions;
  const { footings } = design.misclosures.earth;
  if (!grid || !footings || misplaced) return [];
  const say = (severity: Severity, code: string, message: string, span = grid.span) => ({
    span,
    severity,
    code,
    message,
  });
  if (localFrame(design, datum).plane && network.points.every(({ east }) => Number.isNaN(east)))
    return [
      say("error", "bad-grid", "The grid cannot be applied: there is no control to say where on it the job lies."),
    ];
  const placed = [...solution.points.keys()].filter(
    (point) => !Number.isNaN(solution.points[point].east + solution.points[point].north),
  );
  const strays = solution.converged
    ? strayingFrom(network, grid, new Map(placed.map((point) => [point, solution.points[point]])))
    : undefined;
  if (strays?.severity === "error") return [strays];

  const uncovered = placed.filter((point) => Number.isNaN(solution.points[point].whereabouts?.geoid));
  const diagnostics = uncovered.slice(0, MOST_NAMED).map((point) => {
    const { id, span } = network.points[point];
    const more =
      point === uncovered[0] && uncovered.length > MOST_NAMED ? ` So do ${uncovered.length - 1} more points.` : "";
    return say(
      "error",
      "outside-geoid",
      `${id} lies outside the geoid's file, so its height is not to be trusted.${more} Use another model, or give it “geoid N”.`,
      span,
    );
  });
  if (strays) diagnostics.push(strays);
  diagnostics.push(...offTheGround(network, solution));
  const advice = grid.words === undefined ? "Give one point its h." : "Add the job's height to this line.";
  if (footings.heightMissing)
    diagnostics.push(
      say(
        "warning",
        "grid-height",
        `Some sights have no height, and are reduced as if at height 0 (16 ppm for each 100 m). ${advice}`,
      ),
    );
  return diagnostics;
}
