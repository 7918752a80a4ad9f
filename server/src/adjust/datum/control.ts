import { NONE } from "../../network/network";
import { inUse, type Job } from "../job";

export interface Control {
  /** Points with a fixed or weighted coordinate that some observation uses. */
  readonly fixed: ReadonlySet<number>;
  readonly weighted: ReadonlySet<number>;
  /** Whether control or a `datum` statement places the plane, and the heights. */
  readonly plane: boolean;
  readonly height: boolean;
}

export function controlOf(job: Job): Control {
  const { points, observations } = job.network;
  const control = { fixed: new Set<number>(), weighted: new Set<number>(), plane: false, height: false };
  const seen = new Uint8Array(points.length);
  for (let i = 0; i < observations.length; i++) {
    if (!inUse(job, i)) continue;
    const { from, to, back } = observations[i];
    const { plane, height } = job.kinds[i];
    if (job.kinds[i].control) {
      control[observations[i].weighting.held ? "fixed" : "weighted"].add(to);
      control[plane ? "plane" : "height"] = true;
    }
    const axes = Number(plane) + 2 * Number(height);
    seen[from] |= axes;
    seen[to] |= axes;
    if (back !== NONE) seen[back] |= axes;
  }
  points.forEach(({ fixedEast, fixedNorth, fixedUp, datumPlane, datumUp }, point) => {
    if ((seen[point] & 1 && (fixedEast || fixedNorth)) || (seen[point] & 2 && fixedUp)) control.fixed.add(point);
    // Control that nothing observes still counts: a network that misses it is disconnected, not free.
    control.plane ||= fixedEast || fixedNorth || datumPlane;
    control.height ||= fixedUp || datumUp;
  });
  return control;
}
