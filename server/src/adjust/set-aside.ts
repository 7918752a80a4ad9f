import { UP } from "../network/kinds/sight";
import { NONE } from "../network/network";
import { difference, planeDistance, type Coordinates } from "./coordinates";
import { inUse, type Job } from "./job";
import { Use } from "./solution";
import { observedCoordinates } from "./unknowns";

/** Sets aside each observation in use of which some point gives a reason. */
export function setAside(job: Job, because: (observation: number, point: number) => boolean): void {
  const { observations } = job.network;
  for (let i = 0; i < observations.length; i++) {
    const { from, to, back } = observations[i];
    if (inUse(job, i) && (because(i, from) || because(i, to) || (back !== NONE && because(i, back))))
      job.use[i] = Use.setAside;
  }
}

/** A sight of no length has no direction, and so no equation. A plumb sight still has a slope and a zenith. */
export function setAsideCoincident(job: Job, xyz: Coordinates): number[] {
  const { observations } = job.network;
  const coincident: number[] = [];
  for (let i = 0; i < observations.length; i++) {
    const { from, to, back, hi, ht, offset } = observations[i];
    if (job.kinds[i].linear || offset?.along || offset?.across || !inUse(job, i)) continue;
    const flat = planeDistance(xyz, from, to) < 1e-6 || (back !== NONE && planeDistance(xyz, from, back) < 1e-6);
    if (!flat || (job.kinds[i].height && Math.abs(difference(xyz, from, to, UP) + ht - hi - (offset?.up ?? 0)) > 1e-6))
      continue;
    job.use[i] = Use.setAside;
    coincident.push(i);
  }
  return coincident;
}

/** Sets aside what depends on a coordinate that has no value. */
export function setAsideUnplaced(job: Job, xyz: Coordinates): void {
  const observed = observedCoordinates(job);
  if (xyz.some((value, c) => observed[c] && Number.isNaN(value)))
    setAside(job, (i, point) => job.kinds[i].axes.some((axis) => Number.isNaN(xyz[3 * point + axis])));
}
