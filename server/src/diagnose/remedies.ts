import { GEOGRAPHIC_OPTIONS, optionOf, rangeOf } from "../../../grammar/src";
import { namesOfPoints } from "../network/describe";
import type { Fix, LineEdit } from "../network/diagnostic";
import { KINDS } from "../network/kinds";
import type { Network } from "../network/network";
import { METRES_PER, type Notation } from "../network/notation";
import { coordinateFields, sourceLine, type SourceLine } from "./source-line";

/** Puts `ignore` before the lines of these observations. */
export function ignoring(network: Network, observations: readonly number[]): Fix[] {
  const spans = observations.map((i) => network.observations[i]);
  const lines = new Map(spans.map((span) => [`${span.file} ${span.line}`, span]));
  if (observations.some((i) => KINDS[network.observations[i].kind].setup)) return [];
  const edits = [...lines.values()].flatMap((span) => {
    const line = sourceLine(network, span);
    const start = line?.tree.head?.start;
    return line && start !== undefined ? [line.with([{ start, end: start }, "ignore "])] : [];
  });
  return edits.length > 0
    ? [{ title: edits.length > 1 ? "Ignore these observations" : "Ignore this observation", edits }]
    : [];
}

/** Takes `held` off the line, so that it is weighted like any other. */
export function letting(network: Network, [first]: readonly number[]): Fix[] {
  const line = first === undefined ? undefined : sourceLine(network, network.observations[first]);
  const held = line && optionOf(line.tree, "held")?.head;
  if (!line || !held) return [];
  const start = line.text.slice(0, held.start).trimEnd().length;
  return [{ title: "Stop holding this value", edits: [line.with([{ start, end: held.end }, ""])] }];
}

export const fixOf = (title: string, edits: readonly LineEdit[]): Fix[] => (edits.length > 0 ? [{ title, edits }] : []);

/** A fix of many lines, or none if one of them can't be edited: half a fix is worse than none. */
export const wholeFix = (title: string, edits: readonly (readonly LineEdit[])[]): Fix[] =>
  edits.length > 0 && edits.every(({ length }) => length > 0) ? [{ title, edits: edits.flat() }] : [];

/** Metres by which points are out; 0 for what is to stay tight. */
export interface Slack {
  readonly plane: number;
  readonly height: number;
}

/** Rounded up to one digit, in the unit of the point's line. */
function sigmaText(metres: number, { length }: Notation): string {
  if (!(metres > 0)) return "0.1mm";
  const size = metres / METRES_PER[length];
  const step = 10 ** Math.floor(Math.log10(size));
  const text = (Math.ceil(size / step) * step).toFixed(Math.max(0, -Math.round(Math.log10(step))));
  // A bare sigma of a metre or more is taken for a forgotten unit.
  return length === "m" && Number(text) >= 1 ? `${text}m` : text;
}

/** The `fixed` lines that give a point's position, its height, or both. */
function fixedLines(network: Network, point: number, position: boolean, height: boolean): SourceLine[] {
  const { span, heightSpan } = network.points[point];
  const spans = new Set([...(position ? [span] : []), ...(height ? [heightSpan ?? span] : [])]);
  const lines = [...spans].flatMap((each) => sourceLine(network, each) ?? []);
  return lines.length === spans.size && lines.every(({ tree }) => tree.keyword === "fixed") ? lines : [];
}

/** Turns `fixed` into `control`, with sigmas that cover how far the points are out. */
export function loosening(network: Network, points: readonly number[], { plane, height }: Slack): Fix[] {
  const loosened = (point: number) =>
    fixedLines(network, point, plane > 0, height > 0).flatMap((line) => {
      const [x, y, z] = coordinateFields(line);
      const [lat, lon, h, geocentric] = GEOGRAPHIC_OPTIONS.map((key) => optionOf(line.tree, key));
      if (!lat !== !lon) return [];
      const sigmas = [
        ...((x ?? y ?? lat ?? geocentric) ? [plane] : []),
        ...((z ?? h ?? geocentric) ? [height] : []),
      ].map((each) => sigmaText(each, network.points[point].notation));
      const { end } = rangeOf(line.tree);
      return line.tree.head
        ? line.with([line.tree.head, "control"], [{ start: end, end }, ` sigma ${sigmas.join(" ")}`])
        : [];
    });
  const { notation } = network.points[points[0]];
  const sigma = `${sigmaText(Math.max(plane, height), notation).replace(/m$/, "")} ${notation.length}`;
  return wholeFix(`Loosen ${namesOfPoints(network, points)} to control with sigma ${sigma}`, points.map(loosened));
}
