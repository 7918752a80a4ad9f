import type { Analysis } from "../../analysis";
import { decimal } from "../../network/figures";
import { geoidText, gridName, NO_DATUM_SHIFT } from "../../report/earth";
import type { Card } from "./card";

export function gridCards({ network, solution }: Analysis): Card[] {
  const { grid } = network.reductions;
  if (!grid) return [];
  const { name, text } = grid.definition;
  const rangeOf = (figure: "scale" | "combined") => {
    const factors = Float64Array.from(solution.points, ({ whereabouts }) => whereabouts?.[figure] ?? NaN)
      .filter(Number.isFinite)
      .sort();
    return factors.length > 0
      ? [...new Set([factors[0], factors[factors.length - 1]].map((factor) => decimal(factor, 8)))].join(" to ")
      : "";
  };
  const [scale, combined] = [rangeOf("scale"), rangeOf("combined")];
  const lines = [
    text !== name && text.startsWith("+") ? `Projection: ${text}` : "",
    `Geoid: ${geoidText(network, grid)}`,
    scale && `Over the job: scale factor ${scale}${combined && `, combined factor ${combined}`}`,
    NO_DATUM_SHIFT,
  ];
  return [{ title: `Grid: ${gridName(grid)}`, lines: lines.filter(Boolean) }];
}
