import { cited, optionOf, problemAt, rangeOf, unquote, type Line } from "../../../../grammar/src";
import type { Grid, Network, Reductions } from "../../network/network";
import type { Cursor } from "./cursor";

export const DEFAULT_REFRACTION = 0.13;

/** A reduction holds for the whole job, so a second statement of it must agree with the first. */
function state<K extends keyof Reductions>(cursor: Cursor, line: Line, key: K, value: Reductions[K]): void {
  const { reductions } = cursor.draft.network;
  const earlier = reductions[key];
  if (cursor.failed) return;
  if (earlier) {
    if (JSON.stringify({ ...earlier, span: 0 }) === JSON.stringify({ ...value, span: 0 })) return;
    const message = `“${line.keyword}” holds for the whole job, and is already given differently.`;
    const related = [{ span: earlier.span, message: "First given here" }];
    return cursor.report("error", problemAt(rangeOf(line), "conflicting-setting", message), related);
  }
  reductions[key] = value;
  if ((key === "scale" || key === "grid") && reductions.scale && reductions.grid) {
    const message = "“grid” already scales each distance to the map, and “scale” is applied on top of that.";
    cursor.report("warning", problemAt(rangeOf(line), "scaled-twice", message));
  }
}

export function readScale(cursor: Cursor, line: Line): void {
  const span = cursor.span(rangeOf(line));
  const field = line.values.at(0);
  if (!field) return state(cursor, line, "unknownScale", { span });
  if (line.words.length > 0)
    cursor.fail(field, "unexpected-text", "“scale” takes a factor or the word unknown, not both.");
  const factor = cursor.number(field);
  if (factor < 0.5 || factor > 2) cursor.fail(field, "out-of-range", "A scale factor is close to 1, such as 0.9996.");
  state(cursor, line, "scale", { factor, span });
}

export function readCurvature(cursor: Cursor, line: Line): void {
  const field = optionOf(line, "refraction")?.values[0];
  const refraction = field ? cursor.number(field) : DEFAULT_REFRACTION;
  if (field && Math.abs(refraction) > 10)
    cursor.fail(field, "out-of-range", `A coefficient of refraction is a small number, usually ${DEFAULT_REFRACTION}.`);
  state(cursor, line, "curvature", { refraction, span: cursor.span(rangeOf(line)) });
}

function projectionOf(cursor: Cursor, { words }: Line): Grid["projection"] | undefined {
  const [first, ...rest] = words;
  const range = { start: (rest[0] ?? first).start, end: (rest.at(-1) ?? first).end };
  if (first.text.toLowerCase() !== "utm") {
    if (rest.length === 0 && unquote(first.text) !== first.text) return { proj: unquote(first.text).trim() };
    cursor.fail(
      { ...range, start: first.start },
      "bad-grid",
      "“grid” needs utm and a zone, or a PROJ string in quotes.",
    );
    return undefined;
  }
  const zone = /^(\d\d?)(n|s|north|south)$/i.exec(rest.map(({ text }) => text).join(""));
  if (zone && Number(zone[1]) >= 1 && Number(zone[1]) <= 60)
    return { zone: Number(zone[1]), south: /^s/i.test(zone[2]) };
  const typed = rest.length > 0 ? `, not ${cited(cursor.text.slice(range.start, range.end))}` : "";
  cursor.fail(range, "bad-grid", `A UTM zone is 1 to 60 with N or S for its hemisphere, such as 33N${typed}.`);
  return undefined;
}

export function readGrid(cursor: Cursor, line: Line): void {
  const projection = projectionOf(cursor, line);
  const field = optionOf(line, "height")?.values[0];
  const height = field ? cursor.length(field) : NaN;
  const geoid = cursor.shortLength(line, "geoid", 0);
  if (projection) state(cursor, line, "grid", { projection, height, geoid, span: cursor.span(rangeOf(line)) });
}

/** Refraction bends a sight against the Earth's curve, so to estimate the one is to allow for the other. */
export function implyCurvature({ instruments, reductions }: Network): void {
  const span = instruments.find(({ estimates }) => estimates.refraction)?.estimates.refraction;
  if (span) reductions.curvature ??= { refraction: DEFAULT_REFRACTION, span };
}
