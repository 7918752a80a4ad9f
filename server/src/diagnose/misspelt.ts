import { editDistance } from "../../../grammar/src";
import type { Adjustment } from "../adjust/adjustment";
import { fit } from "../adjust/fit";
import { inUse, pointsOf } from "../adjust/job";
import { distanceBetween } from "../adjust/start/evidence";
import { chiSquareAbove } from "../adjust/statistics/quantiles";
import type { Observation } from "../network/network";
import { renaming } from "./renaming";
import { statements } from "./statements";
import { newSuspect, type Suspect } from "./suspect";
import { changing, varied } from "./variation";

/** Two points nearer than this, in metres, may be one. */
const NEAR = 0.5;
const MOST_UNPLACED = 40;

function alike(a: string, b: string): boolean {
  const allowed = Math.min(a.length, b.length) > 5 ? 2 : 1;
  return Math.abs(a.length - b.length) <= allowed && editDistance(a.toLowerCase(), b.toLowerCase()) <= allowed;
}

/** Undeclared points, each with the better established ones of like name that it could be: at its place, if it has one. */
function lookalikes({ job: { network }, solution }: Adjustment): [number, number][] {
  const { points } = network;
  const undeclared = [...points.keys()].filter((point) => !points[point].declared);
  if (undeclared.length === 0) return [];
  const mentions = new Int32Array(points.length);
  for (const { from, to } of network.observations)
    [mentions[from], mentions[to]] = [mentions[from] + 1, mentions[to] + 1];
  const stations = new Set(network.observations.map(({ from }) => from));
  // Of two names used as often, that of a station was written only once.
  const written = (point: number) => 2 * mentions[point] - Number(stations.has(point));
  const established = (point: number, than: number) =>
    point !== than &&
    solution.points[point].status !== "undetermined" &&
    (solution.points[point].status === "fixed" || points[point].declared || written(point) > written(than));

  const byEast = [...points.keys()]
    .filter((point) => !Number.isNaN(solution.points[point].east))
    .sort((a, b) => solution.points[a].east - solution.points[b].east);
  const pairs: [number, number][] = [];
  byEast.forEach((a, k) => {
    for (let next = k + 1; next < Math.min(byEast.length, k + 200); next++) {
      const b = byEast[next];
      if (solution.points[b].east - solution.points[a].east > NEAR) break;
      if (distanceBetween(solution.points[a], solution.points[b]) < NEAR) pairs.push([a, b], [b, a]);
    }
  });
  // A height alone places a point too weakly to say where it is, so levelled spurs count as unplaced.
  const unplaced = undeclared.filter((point) => {
    const { east, status, unchecked } = solution.points[point];
    return status === "undetermined" || (Number.isNaN(east) && unchecked);
  });
  for (const point of unplaced.slice(0, MOST_UNPLACED)) for (const other of points.keys()) pairs.push([point, other]);
  return pairs.filter(
    ([point, other]) =>
      !points[point].declared && established(other, point) && alike(points[point].id, points[other].id),
  );
}

/** A misspelt name makes a new point, and often no misfit. It is believed when its observations fit the other point. */
export function misspeltNames(adjustment: Adjustment): Suspect[] {
  const { job, run, dof, solution } = adjustment;
  const { network } = job;
  if (network.files[0]?.format !== "survey" || job.planned) return [];
  const suspects = new Map<number, Suspect>();
  for (const [point, other] of lookalikes(adjustment).slice(0, Math.max(3, 1e5 / (job.use.length + 150)))) {
    const own = [...network.observations.keys()].filter((i) => pointsOf(network.observations[i]).includes(point));
    if (suspects.has(point) || own.length === 0 || own.some((i) => pointsOf(network.observations[i]).includes(other)))
      continue;
    // A part that hangs on nothing fits wherever it is joined.
    const placed = (each: number) => each === point || solution.points[each].status !== "undetermined";
    if (!own.some((i) => pointsOf(network.observations[i]).every(placed))) continue;
    const merged = changing(own, (i): Partial<Observation> => {
      const { from, to } = network.observations[i];
      return from === point ? { from: other } : to === point ? { to: other } : { back: other };
    });
    const trial = fit(varied(network, merged), { from: run.estimate.xyz, iterations: 10, searching: false });
    // The checks must be on this point's own observations, not on others that the merger happens to bring in.
    const gained = trial.design.rows.length - adjustment.design.rows.length;
    const checks = gained > own.filter((i) => !inUse(job, i) && inUse(trial.job, i)).length ? 0 : trial.dof - dof;
    const noise = Math.max(1, dof > 0 ? Math.min(25, run.squares / dof) : 1);
    if (checks < 1 || !trial.run.converged || trial.run.squares - run.squares > noise * chiSquareAbove(0.001, checks))
      continue;

    const { id, span } = network.points[point];
    const stations = statements(network, "station")?.map(({ line }) => ({ file: 0, line })) ?? [];
    const edits = renaming(network, [span, ...own.map((i) => network.observations[i]), ...stations], point, other);
    const meant = network.points[other].id;
    suspects.set(
      point,
      newSuspect({
        span,
        cause: "misspelt-name",
        probability: 0.9,
        headline: `${id} is probably a misspelling of ${meant}: it makes a new point, and its observations fit ${meant}.`,
        fix: edits.find(({ file, line }) => file === span.file && line === span.line)?.text,
        fixes: [{ title: `Change to ${meant}`, edits }],
        point,
      }),
    );
  }
  return [...suspects.values()];
}
