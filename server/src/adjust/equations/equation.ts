import type { Observation } from "../../network/network";

/** East, north and up of point p stand at 3p, 3p + 1 and 3p + 2. NaN where a coordinate is not known. */
export type Coordinates = Float64Array;

export const EAST = 0;
export const NORTH = 1;
export const UP = 2;

/** Where the derivatives by each of an observation's points begin. */
export const FROM = 0;
export const TO = 3;
export const BACK = 6;

/**
 * Returns what the observation would read at these coordinates, and writes its derivatives into `d`.
 * `k` is the line's grid distance over its ground distance.
 */
export type Model = (observation: Observation, xyz: Coordinates, k: number, d: Float64Array) => number;

/** For what depends on target minus station alone. */
export function setDerivatives(d: Float64Array, east: number, north: number, up: number): void {
  d[TO] = east;
  d[TO + NORTH] = north;
  d[TO + UP] = up;
  d[FROM] = -east;
  d[FROM + NORTH] = -north;
  d[FROM + UP] = -up;
}

export const difference = (xyz: Coordinates, from: number, to: number, axis: number): number =>
  xyz[3 * to + axis] - xyz[3 * from + axis];

export function planeDistance(xyz: Coordinates, from: number, to: number): number {
  const east = difference(xyz, from, to, EAST);
  const north = difference(xyz, from, to, NORTH);
  return Math.sqrt(east * east + north * north);
}

/** From the instrument's axis up to the target. */
export const rise = ({ from, to, hi, ht }: Observation, xyz: Coordinates): number =>
  difference(xyz, from, to, UP) + ht - hi;
