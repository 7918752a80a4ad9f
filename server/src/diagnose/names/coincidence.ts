import type { Adjustment } from "../../adjust/adjustment";
import { inUse, pointsOf } from "../../adjust/job";
import type { PointResult } from "../../adjust/solution";
import { covariancesWith, shiftOf } from "../../adjust/statistics/influence";
import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import { NONE } from "../../network/network";

export type PointPair = readonly [number, number];

/** The chance of taking one point for two. */
export const RISK = 0.001;
/** Metres. Points farther apart are two, however roughly they are placed. */
const NEAR = 0.5;
/** Metres: the rounding of a coordinate, which is all the doubt there is between two fixed ones. */
const ROUNDING = 1e-4;
/** In a heap of points, each is compared with this many. */
const MOST_NEIGHBOURS = 200;
/** A pair takes up to three solves. Pairs times entries of the design: a few per cent of a run at 10,000 points. */
const [MOST_WORK, FEWEST_PAIRS] = [3e6, 2];

/** What the a priori sigmas are multiplied by. The limit keeps a gross mistake from making all neighbours one. */
export const noiseFactor = ({ solution }: Adjustment): number => Math.min(5, Math.max(1, solution.sigma0 || 1));

/** Pairs that are near enough by each point's own precision, and that no observation joins. */
export function nearPairs(adjustment: Adjustment): PointPair[] {
  const { job, solution } = adjustment;
  const { points } = solution;
  if (!solution.converged || job.planned) return [];
  const reach = (Math.sqrt(chiSquareAbove(RISK, 3)) * noiseFactor(adjustment)) / solution.scaling.factor;
  const mayBeOne = (p: PointResult, q: PointResult) =>
    Math.abs(p.north - q.north) < NEAR &&
    (p.ellipse ?? q.ellipse) !== undefined &&
    Math.hypot(p.east - q.east, p.north - q.north) <
      Math.min(NEAR, reach * ((p.ellipse?.a ?? 0) + (q.ellipse?.a ?? 0) + ROUNDING)) &&
    !(Math.abs(p.up - q.up) > Math.min(NEAR, reach * (p.sigmaUp + q.sigmaUp + ROUNDING)));

  // Sorted along a line that no street or site grid follows.
  const along = Float64Array.from(points, ({ east, north }) => east * Math.cos(1) + north * Math.sin(1));
  const order = [...points.keys()].filter((point) => !Number.isNaN(along[point])).sort((a, b) => along[a] - along[b]);
  const pairs: PointPair[] = [];
  order.forEach((a, k) => {
    const end = Math.min(order.length, k + MOST_NEIGHBOURS);
    for (let next = k + 1; next < end && along[order[next]] - along[a] < NEAR; next++)
      if (mayBeOne(points[a], points[order[next]])) pairs.push([Math.min(a, order[next]), Math.max(a, order[next])]);
  });
  if (pairs.length === 0) return pairs;

  const paired = new Uint8Array(points.length);
  for (const [a, b] of pairs) paired[a] = paired[b] = 1;
  const joined = new Set<number>();
  job.network.observations.forEach((observation, i) => {
    if (!(paired[observation.from] || paired[observation.to]) || !inUse(job, i)) return;
    const ends = pointsOf(observation);
    for (const a of ends) for (const b of ends) if (a < b && paired[a] && paired[b]) joined.add(a * points.length + b);
  });
  return pairs.filter(([a, b]) => !joined.has(a * points.length + b)).sort((p, q) => p[0] - q[0] || p[1] - q[1]);
}

/** How many pairs a job of this size can afford to test. */
export const affordablePairs = ({ design }: Adjustment): number =>
  Math.max(FEWEST_PAIRS, Math.floor(MOST_WORK / (design.pattern.column.length + 1000)));

/**
 * Whether dᵀ C⁻¹ d, which is what vᵀPv would gain if the two were one, passes its test. C is of the difference d, since
 * two shots from one weak station are much surer of each other than of their place.
 */
export function coincide(adjustment: Adjustment, [a, b]: PointPair, noise: number): boolean {
  const { design, solution } = adjustment;
  const { ofCoordinate, count } = design.unknowns;
  const [p, q] = [solution.points[a], solution.points[b]];
  const d = [q.east - p.east, q.north - p.north, q.up - p.up].filter((apart) => !Number.isNaN(apart));
  const C = d.map((_, axis) => {
    const difference = new Float64Array(count);
    if (ofCoordinate[3 * a + axis] !== NONE) difference[ofCoordinate[3 * a + axis]] = -1;
    if (ofCoordinate[3 * b + axis] !== NONE) difference[ofCoordinate[3 * b + axis]] = 1;
    const column = covariancesWith(adjustment, difference);
    return d.map(
      (_, k) =>
        shiftOf(design, column, 3 * b + k) - shiftOf(design, column, 3 * a + k) + (k === axis ? ROUNDING ** 2 : 0),
    );
  });
  let gain = 0;
  for (let k = 0; k < d.length; k++) {
    gain += d[k] ** 2 / C[k][k];
    for (let i = k + 1; i < d.length; i++) {
      const share = C[i][k] / C[k][k];
      d[i] -= share * d[k];
      for (let j = k; j < d.length; j++) C[i][j] -= share * C[k][j];
    }
  }
  return gain < noise ** 2 * chiSquareAbove(RISK, d.length);
}
