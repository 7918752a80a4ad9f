import type { Kind } from "../network/kinds/kind";
import { EAST, NORTH } from "../network/kinds/sight";
import type { Coordinates } from "./coordinates";
import { inUse, type Job } from "./job";
import { lineOf } from "./partners";
import { Use } from "./solution";

/** The plumb lines in use, each by one of its two observations. */
export const plumbLines = (job: Job): number[] =>
  job.present.some(isPlumb) ? [...job.kinds.keys()].filter((i) => isPlumb(job.kinds[i]) && inUse(job, i)) : [];

const isPlumb = ({ zenith, component }: Kind): boolean => zenith && component === EAST;

/** Carries positions up and down plumb lines. Returns whether any was gained. */
export function dropPlumbLines(job: Job, xyz: Coordinates): boolean {
  let gained = false;
  for (const i of plumbLines(job)) {
    const { from, to } = job.network.observations[i];
    for (const axis of [EAST, NORTH]) {
      const [one, other] = [3 * from + axis, 3 * to + axis];
      if (Number.isNaN(xyz[one]) === Number.isNaN(xyz[other])) continue;
      xyz[one] = xyz[other] = Number.isNaN(xyz[one]) ? xyz[other] : xyz[one];
      gained = true;
    }
  }
  return gained;
}

/** A plumb line has no azimuth, so the circle reading of such a shot means nothing. Returns those that it sets aside. */
export function setAsideAlongPlumbLines(job: Job): number[] {
  const lines = new Set(plumbLines(job).map((i) => lineOf(job.network, i)));
  if (lines.size === 0) return [];
  const turned = [...job.kinds.keys()].filter((i) => job.kinds[i].turned && inUse(job, i));
  const meaningless = turned.filter((i) => lines.has(lineOf(job.network, i)));
  for (const i of meaningless) job.use[i] = Use.setAside;
  return meaningless;
}
