import { EAST, NORTH, UP } from "../network/kinds/sight";
import type { Network, Observation } from "../network/network";
import type { Position } from "./solution";

/** East, north and up of point p stand at 3p, 3p + 1 and 3p + 2. NaN where a coordinate is not known. */
export type Coordinates = Float64Array;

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

export const positionOf = (xyz: Coordinates, point: number): Position => ({
  east: xyz[3 * point],
  north: xyz[3 * point + 1],
  up: xyz[3 * point + 2],
});

export function coordinatesOf(positions: readonly Position[]): Coordinates {
  const xyz = new Float64Array(3 * positions.length);
  for (let p = 0; p < positions.length; p++) {
    xyz[3 * p] = positions[p].east;
    xyz[3 * p + 1] = positions[p].north;
    xyz[3 * p + 2] = positions[p].up;
  }
  return xyz;
}

export function isFixed({ points }: Network, coordinate: number): boolean {
  const point = points[Math.floor(coordinate / 3)];
  const axis = coordinate % 3;
  return axis === 0 ? point.fixedEast : axis === 1 ? point.fixedNorth : point.fixedUp;
}
