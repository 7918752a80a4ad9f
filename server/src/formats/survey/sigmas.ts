import {
  ANGLE_SUFFIXES,
  cited,
  isFault,
  isOneOf,
  isSexagesimal,
  LENGTH_SUFFIXES,
  optionOf,
  problemAt,
  readAngle,
  readMeasure,
  repairAt,
  SIGMA_KINDS,
  type Field,
  type Line,
  type SigmaKind,
  type Value,
} from "../../../../grammar/src";
import type { Centering } from "../../network/network";
import { METRES_PER } from "../../network/notation";
import { factorsOn } from "./baselines";
import type { Cursor } from "./cursor";
import type { Sigma } from "./scope";
import { wordsOf } from "./settings";
import { SIZE_OF } from "./values";

export type Sigmas = Partial<Record<SigmaKind, Sigma>>;

export const isAngleKind = (kind: string): boolean =>
  ["direction", "angle", "azimuth", "bearing", "zenith", "vertical"].includes(kind);

/** Outside these, in metres or radians, a weight would overflow the normal equations. */
const [SMALLEST, LARGEST] = [1e-12, 1e9];

interface Deviation {
  readonly field: Field;
  readonly sort: "angle" | "length" | "ppm";
  readonly size: number;
}

function deviationOf(cursor: Cursor, field: Field, kind: SigmaKind | "shot"): Deviation {
  const { angle, length } = cursor.settings.notation;
  const measure = isSexagesimal(field.text) ? readAngle(field.text, "dms") : readMeasure(field.text);
  if (isFault(measure)) return { field, sort: "length", size: cursor.accept(field, measure) };
  const { amount, unit } = measure;
  if (unit === "ppm") return { field, sort: "ppm", size: amount };
  if (isOneOf(ANGLE_SUFFIXES, unit)) return { field, sort: "angle", size: amount * SIZE_OF[unit] };
  if (isOneOf(LENGTH_SUFFIXES, unit)) return { field, sort: "length", size: amount * SIZE_OF[unit] };
  if (unit) cursor.fail(field, "wrong-unit", `${cited(field.text)} is not a standard deviation.`);
  if (amount > 0 && (kind === "shot" || isAngleKind(kind))) {
    const units = angle === "gon" ? ["mgon", "cc", "gon"] : angle === "mil" ? ["mil", '"'] : ['"', "°"];
    const repairs = units.map((other) => repairAt(field, field.text + other));
    cursor.fail(field, "missing-unit", `This standard deviation needs its unit, as in ${repairs[0].text}.`, repairs);
  } else if (amount >= 1 && length === "m") {
    const message = `This standard deviation has no unit, so it is ${field.text} metres.`;
    const repairs = ["mm", "m"].map((other) => repairAt(field, field.text + other));
    cursor.report("warning", problemAt(field, "missing-unit", message, repairs));
  }
  return { field, sort: isAngleKind(kind) ? "angle" : "length", size: amount * METRES_PER[length] };
}

/** How many values of each sort a kind takes at most. */
function capacityOf(kind: SigmaKind | "shot"): Record<Deviation["sort"], number> {
  if (kind === "shot") return { angle: 2, length: 1, ppm: 1 };
  if (isAngleKind(kind)) return { angle: 1, length: 0, ppm: 0 };
  if (kind === "baseline") return { angle: 0, length: 3, ppm: 2 };
  if (kind === "setup") return { angle: 0, length: 2, ppm: 0 };
  const ppm = kind === "distance" || kind === "slope" || kind === "vector" ? 1 : 0;
  return { angle: 0, length: kind === "vector" || kind === "control" ? 3 : 1, ppm };
}

/** The values after `sigma`, for one kind; those of a shot are shared out by their units. */
export function sigmasOf(cursor: Cursor, kind: SigmaKind | "shot", values: readonly Value[], perKm: boolean): Sigmas {
  const capacity = capacityOf(kind);
  const given: Record<Deviation["sort"], number[]> = { angle: [], length: [], ppm: [] };
  const deviations = values.map((value) => deviationOf(cursor, value, kind));
  const hasPpm = deviations.some(({ sort, size }) => sort === "ppm" && size > 0);
  for (const { field, sort, size } of deviations) {
    const mayBeZero = sort === "ppm" || kind === "centering" || kind === "setup" || (sort === "length" && hasPpm);
    if (size < 0 || (size === 0 && !mayBeZero))
      cursor.fail(field, "bad-sigma", "A standard deviation must be greater than zero.");
    if (size > LARGEST || (size > 0 && size < SMALLEST))
      cursor.fail(
        field,
        "bad-sigma",
        `${cited(field.text)} is too ${size > 1 ? "large" : "small"} for a standard deviation.`,
      );
    if (given[sort].push(size) <= capacity[sort]) continue;
    const wanted = capacity.angle > 0 ? `an angle, such as 3" or 1mgon` : "a length, such as 2mm";
    if (capacity[sort] > 0)
      cursor.fail(field, "unexpected-text", `${cited(field.text)} is one standard deviation too many.`);
    else
      cursor.fail(field, "wrong-unit", `The standard deviation for “${kind}” is ${wanted}, not ${cited(field.text)}.`);
  }
  const { angle: angles, length: lengths, ppm } = given;
  if (ppm.length > 0 && lengths.length === 0)
    cursor.fail(values[0], "bad-sigma", "Parts per million need a constant before them, as in 2mm 2ppm.");

  const angular = (constant: number | undefined) => (constant === undefined ? undefined : { constant, ppm: 0 });
  const [y, z] = lengths.length === 3 ? lengths.slice(1) : [undefined, lengths.at(1)];
  const linear =
    lengths.length > 0 ? { constant: lengths[0], ppm: ppm[0] ?? 0, y, z, zPpm: ppm.at(1), perKm } : undefined;
  if (kind === "shot") return { direction: angular(angles.at(0)), zenith: angular(angles.at(-1)), slope: linear };
  return { [kind]: angular(angles.at(0)) ?? linear };
}

/** A bare value is that of both ends, and starts afresh. A part that is named changes that part alone. */
function centeringOf(cursor: Cursor, line: Line): Centering {
  const sizeOf = (values: readonly Value[] = []) => sigmasOf(cursor, "centering", values, false).centering?.constant;
  const both = sizeOf(line.values);
  const before = both === undefined ? cursor.settings.centering : { instrument: both, target: both, height: 0 };
  const part = (key: keyof Centering) => sizeOf(optionOf(line, key)?.values) ?? before[key];
  return { instrument: part("instrument"), target: part("target"), height: part("height") };
}

export function readSigma(cursor: Cursor, line: Line): void {
  const [kind] = wordsOf(line).filter((word) => isOneOf(SIGMA_KINDS, word));
  const { settings } = cursor;
  for (const { key, head } of line.options) {
    if (key === "per" && kind !== "dh")
      cursor.fail(head, "unexpected-text", "Only a levelling sigma is given “per km”.");
    if (key === "factor" && kind !== "baseline")
      cursor.fail(head, "unexpected-text", "Only “sigma baseline” takes a factor.");
    if (key !== "per" && key !== "factor" && kind !== "centering")
      cursor.fail(head, "unexpected-text", `Only “sigma centering” has a part for the ${key}.`);
  }
  const stated =
    kind === "centering" || line.values.length === 0
      ? {}
      : sigmasOf(cursor, kind, line.values, optionOf(line, "per") !== undefined);
  const centering = kind === "centering" ? centeringOf(cursor, line) : settings.centering;
  const factors = factorsOn(cursor, line) ?? settings.factors;
  if (cursor.failed) return;
  const precisions = { sigmas: { ...settings.sigmas, ...stated }, centering, factors };
  cursor.draft.precisions.set(settings.instrument, precisions);
  cursor.settings = { ...settings, ...precisions, weightings: new Map() };
}
