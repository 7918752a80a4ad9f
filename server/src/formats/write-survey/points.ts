import { plainNumber, quoteName, quoteText } from "../../../../grammar/src";
import { listOf } from "../../network/figures";
import { isControl } from "../../network/kinds";
import type { Network, Point } from "../../network/network";
import { axisOf, METRES_PER } from "../../network/notation";
import { verticalWords } from "./geodetic";
import { lengthFigure } from "./numbers";
import type { Original } from "./original";
import { commentLines, type Passage } from "./remarks";

const NAMES_ON_A_LINE = 12;
const HELD = { east: "fixedEast", north: "fixedNorth", up: "fixedUp" } as const;

/** First, second and third coordinate, bare where the first two are both there, and else each with its letter. */
export function coordinateWords(texts: readonly (string | undefined)[]): string[] {
  const bare = texts[0] !== undefined && texts[1] !== undefined;
  return texts.flatMap((text, at) => (text === undefined ? [] : bare ? text : `${"xyz"[at]} ${text}`));
}

type Placed = Pick<Point, "id" | "datumPlane" | "datumUp">;

export function datumLines(points: readonly Placed[]): string[] {
  const word = ({ datumPlane, datumUp }: Placed) =>
    datumPlane ? (datumUp ? "datum" : "datum plane:") : datumUp && "datum height:";
  return ["datum", "datum plane:", "datum height:"].flatMap((head) => {
    const names = points.filter((point) => word(point) === head).map(({ id }) => quoteName(id));
    return Array.from({ length: Math.ceil(names.length / NAMES_ON_A_LINE) }, (_, row) =>
      [head, ...names.slice(row * NAMES_ON_A_LINE, (row + 1) * NAMES_ON_A_LINE)].join(" "),
    );
  });
}

/** A coordinate that a `control` line will give is not given twice. */
export function pointPassages({ points, observations, notation }: Network, { typed }: Original): Passage[] {
  const axes = [...notation.axes.map(axisOf), { axis: "up", sign: 1 } as const];
  const observed = new Map<string, number>();
  for (const { kind, to, value, ignored } of observations)
    if (isControl(kind) && !ignored && !observed.has(`${to} ${kind}`)) observed.set(`${to} ${kind}`, value);

  const passages = points.flatMap((point, index): Passage[] => {
    const texts = (fixed: boolean) =>
      axes.map(({ axis, sign }, at) => {
        const metres = sign * point[axis];
        if (Number.isNaN(metres) || point[HELD[axis]] !== fixed) return undefined;
        if (!fixed && observed.get(`${index} ${axis}`) === point[axis]) return undefined;
        const text = typed?.[3 * index + at]?.trim() ?? "";
        return plainNumber(text) * METRES_PER[notation.length] === metres ? text : lengthFigure(metres, notation);
      });
    const [held, given] = [coordinateWords(texts(true)), coordinateWords(texts(false))];
    const name = quoteName(point.id);
    const bare = point.declared && axes.every(({ axis }) => Number.isNaN(point[axis]));
    const lines = held.length > 0 ? [["fixed", name, ...held].join(" ")] : [];
    if (given.length > 0 || bare) lines.push(["point", name, ...given].join(" "));
    const options = [
      ...verticalWords(point, notation),
      ...(point.code === undefined ? [] : [`code ${quoteText(point.code)}`]),
    ];
    if (options.length > 0) lines.push([lines.pop() ?? `point ${name}`, ...options].join(" "));
    if (point.aliases)
      lines.unshift(...commentLines(`${point.id} was also called ${listOf(point.aliases, Infinity)}.`));
    return lines.length > 0 ? [{ line: point.span.file === 0 ? point.span.line : 0, lines }] : [];
  });
  const datum = datumLines(points);
  return datum.length > 0 ? [...passages, { line: 0, lines: ["", ...datum] }] : passages;
}
