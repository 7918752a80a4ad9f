import { resectionOf } from "../../adjust";
import type { DirectSolution } from "../../adjust/solution";
import { directSolution } from "../../adjust/start/three-point";
import type { Analysis } from "../../analysis";
import type { Resection } from "./stations";

/**
 * The best triple, set out as Gauss would: from the target whose two angles are nearest to right angles, and with
 * those angles as they were observed, where they were, so that a reader finds M and M′ in the field notes.
 */
export function directOf({ network, solution }: Analysis, resection: Resection): DirectSolution | undefined {
  const { direct } = resectionOf(network, solution, resection.station);
  if (!direct) return undefined;
  const { targets } = direct;
  const readings = [0, ...direct.M];
  const angles = resection.observations
    .map((i) => network.observations[i])
    .filter(({ kind, from }) => kind === "angle" && from === resection.station);
  const turned = (p: number, q: number) => {
    const observed = angles.find(({ back, to }) => [back, to].includes(targets[p]) && [back, to].includes(targets[q]));
    if (!observed) return readings[q] - readings[p];
    return observed.back === targets[p] ? observed.value : -observed.value;
  };
  const strength = (p: number) => Math.abs(Math.sin(turned(p, (p + 1) % 3)) * Math.sin(turned(p, (p + 2) % 3)));
  const first = [0, 1, 2].reduce((best, p) => (strength(p) > strength(best) ? p : best));
  const clue = (step: number) => {
    const q = (first + step) % 3;
    const { east, north } = solution.points[targets[q]];
    return { point: targets[q], east, north, value: step === 0 ? 0 : turned(first, q), sigma: 0 };
  };
  return directSolution([clue(0), clue(1), clue(2)]) ?? direct;
}

/** A station that began by resection is worked from the very solution that is shown, so that each figure follows. */
export function restarted(analysis: Analysis, directs: ReadonlyMap<number, DirectSolution | undefined>): Analysis {
  const points = analysis.solution.points.map((point, i) => {
    const direct = directs.get(i);
    if (!direct || point.startMethod !== "resection") return point;
    return { ...point, start: { east: direct.east, north: direct.north, up: point.start.up } };
  });
  return { ...analysis, solution: { ...analysis.solution, points } };
}
