// A crew with faulty instruments, worked out from plain geometry and nothing of the engine.
import { expect } from "vitest";

export const MARKS = {
  A: [1000, 1000, 50.2],
  B: [1210.4, 1032.7, 53.9],
  C: [1185.3, 1224.1, 57.3],
  D: [978.6, 1190.8, 48.4],
  S1: [1052.3, 1071.9, 51.1],
  S2: [1143.8, 1102.6, 54],
  N1: [1101.5, 1041.2, 52.2],
  Tower: [1070, 1100, 91],
};

export const DEGREES = 180 / Math.PI;
export const HEAD =
  'units deg m\nsigma direction 3"\nsigma zenith 3"\nsigma slope 2mm\nsigma distance 2mm\nsigma azimuth 5"';

const placeOf = (mark) => MARKS[mark] ?? mark;
export const fixed = (...ids) => ids.map((id) => `fixed ${id} ${MARKS[id].join(" ")}`).join("\n");

/** In degrees and metres, between two marks or places. */
export function sight(from, to, { hi = 0, ht = 0 } = {}) {
  const [east, north, up] = placeOf(to).map((value, axis) => value - placeOf(from)[axis]);
  const [level, rise] = [Math.hypot(east, north), up + ht - hi];
  const azimuth = (Math.atan2(east, north) * DEGREES + 360) % 360;
  return { azimuth, level, slope: Math.hypot(level, rise), zenith: Math.atan2(level, rise) * DEGREES };
}

/** The three readings. `collimation` and `index` are in arcseconds; `constant` is what the meter reads too short. */
export function readings(from, to, { face = 1, zero = 0, collimation = 0, index = 0, constant = 0, ...heights } = {}) {
  const { azimuth, zenith, slope } = sight(from, to, heights);
  const skew = collimation / 3600 / Math.sin(zenith / DEGREES);
  const circle = (azimuth - zero + (face === 1 ? skew : 180 - skew) + 720) % 360;
  return [circle, (face === 1 ? zenith : 360 - zenith) + index / 3600, slope - constant];
}

export const shot = (from, to, errors?) => `shot ${to} ${readings(from, to, errors).join(" ")}`;

/** One round, out in face I and back in face II. */
export const bothFaces = (from, targets, errors?) =>
  [
    ...targets.map((to) => shot(from, to, errors)),
    ...targets.toReversed().map((to) => shot(from, to, { ...errors, face: 2 })),
  ].join("\n");

export const job = (...lines) => [HEAD, ...lines.flat(), ""].join("\n");

export function expectAt(result, id, place = MARKS[id], digits = 5) {
  const { east, north, up } = result.point(id);
  const wanted = place.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits)));
  expect([east, north, up], id).toEqual(wanted);
}
