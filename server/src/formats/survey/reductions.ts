import { optionOf, problemAt, rangeOf, type Line } from "../../../../grammar/src";
import { DEFAULT_REFRACTION, type Network, type Reductions } from "../../network/network";
import type { Cursor } from "./cursor";

const meaningOf = (reduction: unknown): string =>
  JSON.stringify(reduction, (key, value: unknown) => (["span", "words", "bytes"].includes(key) ? undefined : value));

/** A reduction holds for the whole job, so a second statement of it must agree with the first. */
export function stateReduction<K extends keyof Reductions>(
  cursor: Cursor,
  line: Line,
  key: K,
  value: Reductions[K],
): void {
  const { reductions } = cursor.draft.network;
  const earlier = reductions[key];
  if (cursor.failed) return;
  if (earlier) {
    if (meaningOf(earlier) === meaningOf(value)) return;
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
  if (!field) return stateReduction(cursor, line, "unknownScale", { span });
  if (line.words.length > 0)
    cursor.fail(field, "unexpected-text", "“scale” takes a factor or the word unknown, not both.");
  const factor = cursor.number(field);
  if (factor < 0.5 || factor > 2) cursor.fail(field, "out-of-range", "A scale factor is close to 1, such as 0.9996.");
  stateReduction(cursor, line, "scale", { factor, span });
}

export function readCurvature(cursor: Cursor, line: Line): void {
  const field = optionOf(line, "refraction")?.values[0];
  const refraction = field ? cursor.number(field) : DEFAULT_REFRACTION;
  if (field && Math.abs(refraction) > 10)
    cursor.fail(field, "out-of-range", `A coefficient of refraction is a small number, usually ${DEFAULT_REFRACTION}.`);
  stateReduction(cursor, line, "curvature", { refraction, span: cursor.span(rangeOf(line)) });
}

/** Refraction bends a sight against the Earth's curve, so to estimate the one is to allow for the other. */
export function implyCurvature({ instruments, reductions }: Network): void {
  const span = instruments.find(({ estimates }) => estimates.refraction)?.estimates.refraction;
  if (span) reductions.curvature ??= { refraction: DEFAULT_REFRACTION, span };
}
