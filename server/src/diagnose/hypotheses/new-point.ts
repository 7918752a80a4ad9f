import type { Coordinates } from "../../adjust/coordinates";
import { KINDS } from "../../network/kinds";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { newPoint, type Network, type Point } from "../../network/network";

/** The points that `count` parts of another's readings would make. They keep its name, which is all that the file has. */
export function namesakesOf({ points }: Network, point: number, count = 1): Map<number, Point> {
  const { id, span, notation } = points[point];
  return new Map(Array.from({ length: count }, (_, k) => [points.length + k, newPoint(id, span, notation)]));
}

/** The first free name that is like a point's. */
export function nameLike({ points }: Network, point: number): string {
  const taken = (name: string) => points.some(({ id, aliases }) => id === name || aliases?.includes(name));
  let id = `${points[point].id}b`;
  while (taken(id)) id += "b";
  return id;
}

/** Whether a name in the file can stand for it: a namesake has none of its own. */
export const isNameable = ({ points }: Network, point: number): boolean =>
  points.findIndex(({ id }) => id === points[point].id) === point;

/** The coordinates of their points on which some readings depend. */
export const axesOf = ({ observations }: Network, readings: readonly number[]): number[] =>
  [EAST, NORTH, UP].filter((axis) => readings.some((i) => KINDS[observations[i].kind].axes.includes(axis)));

export const isPlacedIn = (xyz: Coordinates, point: number, axes: readonly number[]): boolean =>
  axes.every((axis) => Number.isFinite(xyz[3 * point + axis]));
