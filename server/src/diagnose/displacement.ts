import type { Fit } from "../adjust/fit";
import { isHorizontalAngle } from "../network/kinds";
import { NORTH, UP } from "../network/kinds/sight";
import { touchedBy } from "./locate/culprit";
import { unknownsFreed } from "./locate/release";
import type { Judgement } from "./locate/judgement";

/**
 * How far the observations would have a fixed point from where it is given. One line of sight fixes it in one
 * direction only, and then this is the least move that would do.
 */
export function displacementOf(base: Fit, { culprit, freed }: Judgement): { metres: number; least: boolean } {
  const { point, vertical } = culprit;
  const { points, observations } = base.job.network;
  const { east, north, up } = points[point];
  const { xyz } = freed.fit.run.estimate;
  if (vertical) return { metres: Math.abs(xyz[3 * point + UP] - up), least: false };
  const whole = Math.hypot(xyz[3 * point] - east, xyz[3 * point + NORTH] - north);
  if (unknownsFreed(culprit, base) > 1) return { metres: whole, least: false };

  const [sight] = touchedBy(culprit, base.job);
  const { from, to, kind } = observations[sight];
  if (base.job.kinds[sight].linear || (kind === "angle" && from === point)) return { metres: whole, least: false };
  const other = from === point ? to : from;
  const [given, found] = [
    [east, north],
    [xyz[3 * point], xyz[3 * point + NORTH]],
  ].map(([e, n]) => ({ e: e - xyz[3 * other], n: n - xyz[3 * other + NORTH] }));
  const [range, rangeFound] = [given, found].map(({ e, n }) => Math.hypot(e, n));
  if (!isHorizontalAngle(kind)) return { metres: Math.abs(range - rangeFound), least: true };
  const ahead = given.e * found.e + given.n * found.n > 0;
  return { metres: ahead ? Math.abs(given.e * found.n - given.n * found.e) / rangeFound : range, least: true };
}
