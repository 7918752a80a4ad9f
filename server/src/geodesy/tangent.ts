import type { Projection } from "./contract";
import { radiiAt, type Geographic } from "./ellipsoid";

/** One place, and how a grid lies on the level plane through it. Plain data. */
export interface Tangent extends Geographic {
  /** On the grid. */
  readonly east: number;
  readonly north: number;
  /** The steps east and north on the grid for one metre on the ground to true east, and for one to true north. */
  readonly eastward: readonly [number, number];
  readonly northward: readonly [number, number];
}

/** Radians, about 60 m: half the step of the differences, at which rounding and the third derivative both cost 10⁻¹¹. */
const STEP = 1e-5;
/** Closer to a pole than this, about a kilometre, east and north turn too fast. */
const HIGHEST_LATITUDE = (89.99 * Math.PI) / 180;

/** Undefined where the projection does not reach. */
export function tangentAt(projection: Projection, { latitude, longitude, h }: Geographic): Tangent | undefined {
  const [meridian, primeVertical] = radiiAt(projection, latitude);
  const stretch = (up: number, right: number, radius: number): [number, number] => {
    const [p, q] = [-1, 1].map((sign) => projection.forward(latitude + sign * up, longitude + sign * right));
    return [(q[0] - p[0]) / (2 * STEP * radius), (q[1] - p[1]) / (2 * STEP * radius)];
  };
  const [east, north] = projection.forward(latitude, longitude);
  const eastward = stretch(0, STEP, (primeVertical + h) * Math.cos(latitude));
  const tangent = { latitude, longitude, h, east, north, eastward, northward: stretch(STEP, 0, meridian + h) };
  return Math.abs(latitude) < HIGHEST_LATITUDE && Number.isFinite(east + north + scaleOf(tangent))
    ? tangent
    : undefined;
}

/** Metres. From this near, one of Newton's steps leaves only rounding. */
const NEAR = 1e-3;
const MOST_STEPS = 8;

/** On the ellipsoid under a place on the grid, by Newton's method on the forward projection. */
export function tangentUnder(projection: Projection, east: number, north: number): Tangent | undefined {
  let [latitude, longitude] = projection.inverse(east, north);
  for (let step = 0; step < MOST_STEPS; step++) {
    const tangent = tangentAt(projection, { latitude, longitude, h: 0 });
    if (!tangent) break;
    const [right, up] = toGround(tangent, east - tangent.east, north - tangent.north);
    const [meridian, primeVertical] = radiiAt(projection, latitude);
    longitude += right / (primeVertical * Math.cos(latitude));
    latitude += up / meridian;
    if (Math.hypot(right, up) < NEAR) return { ...tangent, latitude, longitude, east, north };
  }
  return undefined;
}

const areaOf = ({ eastward, northward }: Tangent): number => eastward[0] * northward[1] - eastward[1] * northward[0];

/** Grid over ground; the mean over all directions, where the projection does not keep angles. */
export const scaleOf = (tangent: Tangent): number => Math.sqrt(areaOf(tangent));

/** The grid azimuth of true north. The convergence of the meridians is its negative. */
export const trueNorthOf = ({ northward }: Tangent): number => Math.atan2(northward[0], northward[1]);

/** By what share the scale differs with direction: 0 where, after Cauchy and Riemann, east is north turned a quarter. */
export const warpOf = (tangent: Tangent): number =>
  Math.hypot(tangent.eastward[0] - tangent.northward[1], tangent.eastward[1] + tangent.northward[0]) / scaleOf(tangent);

/** A step to true east and north on the ground, as one on the grid. */
export const toGrid = ({ eastward, northward }: Tangent, east: number, north: number): [number, number] => [
  eastward[0] * east + northward[0] * north,
  eastward[1] * east + northward[1] * north,
];

export function toGround(tangent: Tangent, east: number, north: number): [number, number] {
  const { eastward, northward } = tangent;
  const area = areaOf(tangent);
  return [(northward[1] * east - northward[0] * north) / area, (eastward[0] * north - eastward[1] * east) / area];
}
