import type { Coordinates } from "../../adjust/coordinates";
import { KINDS } from "../../network/kinds";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { newPoint, type Network } from "../../network/network";
import type { Variation } from "../variation";

/** The point that some readings of another would make: the network's next, under the first free name like the other's. */
export function twinOf({ points }: Network, point: number): { index: number; id: string; points: Variation["points"] } {
  const { id: like, span, notation } = points[point];
  const taken = (name: string) => points.some(({ id, aliases }) => id === name || aliases?.includes(name));
  let id = `${like}b`;
  while (taken(id)) id += "b";
  return { index: points.length, id, points: new Map([[points.length, newPoint(id, span, notation)]]) };
}

/** The coordinates of their points on which some readings depend. */
export const axesOf = ({ observations }: Network, readings: readonly number[]): number[] =>
  [EAST, NORTH, UP].filter((axis) => readings.some((i) => KINDS[observations[i].kind].axes.includes(axis)));

export const isPlacedIn = (xyz: Coordinates, point: number, axes: readonly number[]): boolean =>
  axes.every((axis) => Number.isFinite(xyz[3 * point + axis]));
