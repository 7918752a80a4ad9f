import {
  ANGLE_UNITS,
  cited,
  COMPASS,
  isFault,
  isOneOf,
  LENGTH_UNITS,
  PRECISIONS,
  rangeOf,
  readMeasure,
  unquote,
  type Line,
} from "../../../../grammar/src";
import { axisOf, type Notation } from "../../network/notation";
import type { Cursor } from "./cursor";

export const wordsOf = ({ words }: Line): string[] => words.map(({ text }) => text.toLowerCase());

function change(cursor: Cursor, parts: Partial<Notation>): void {
  cursor.settings = { ...cursor.settings, notation: { ...cursor.settings.notation, ...parts } };
}

export function readUnits(cursor: Cursor, line: Line): void {
  const angles = wordsOf(line).filter((word) => isOneOf(ANGLE_UNITS, word));
  const lengths = wordsOf(line).filter((word) => isOneOf(LENGTH_UNITS, word));
  const { angle, length } = cursor.settings.notation;
  if (angles.length < 2 && lengths.length < 2)
    change(cursor, { angle: angles[0] ?? angle, length: lengths[0] ?? length });
  else cursor.fail(line.words[1], "wrong-unit", "“units” takes one unit of angle and one of length.");
}

export function readAxes(cursor: Cursor, line: Line): void {
  const [first, second] = wordsOf(line).filter((word) => isOneOf(COMPASS, word));
  if (axisOf(first).axis !== axisOf(second).axis) change(cursor, { axes: [first, second] });
  else cursor.fail(line.words[1], "bad-axes", `The axes must be at right angles, and ${first} and ${second} are not.`);
}

export function readAzimuths(cursor: Cursor, line: Line): void {
  change(cursor, { azimuthsFrom: wordsOf(line).filter((word) => isOneOf(COMPASS, word))[0] });
}

export function readSense(cursor: Cursor, line: Line): void {
  change(cursor, { clockwise: wordsOf(line)[0] === "clockwise" });
}

export function readTitle({ draft: { network }, file }: Cursor, line: Line): void {
  if (file === 0 || network.title === "") network.title = unquote(line.words[0]?.text ?? "").normalize("NFC");
}

export function readPrecision({ draft }: Cursor, line: Line): void {
  draft.network.precision = wordsOf(line).filter((word) => isOneOf(PRECISIONS, word))[0];
}

export function readConfidence(cursor: Cursor, line: Line): void {
  const [field] = line.values;
  const level = readMeasure(field.text);
  const fraction =
    isFault(level) || (level.unit ?? "%") !== "%" ? NaN : level.amount / (level.unit || level.amount > 1 ? 100 : 1);
  if (fraction >= 0.1 && fraction <= 0.9999999) cursor.draft.network.confidence = fraction;
  else cursor.fail(field, "out-of-range", `${cited(field.text)} is not a confidence level, such as 95% or 99.9%.`);
}

export function readAdjust(cursor: Cursor, line: Line): void {
  cursor.draft.network.planeOnly ??= cursor.span(rangeOf(line));
}
