import { NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { difference, planeDistance } from "../coordinates";
import type { Fit } from "../fit";
import type { Ellipse, RelativeEllipse } from "../solution";

/** The a priori covariance of two coordinates in the reported datum; 0 where either is fixed. */
export type Covariance = (c: number, d: number) => number;

/** The eigenvalues and the major axis of [ee en; en nn]. */
export function ellipseOf(ee: number, en: number, nn: number, scaling: number): Ellipse {
  const mean = (ee + nn) / 2;
  const radius = Math.sqrt(((nn - ee) / 2) ** 2 + en * en);
  const azimuth = Math.atan2(2 * en, nn - ee) / 2;
  return {
    a: scaling * Math.sqrt(Math.max(0, mean + radius)),
    b: scaling * Math.sqrt(Math.max(0, mean - radius)),
    azimuth: azimuth < 0 ? azimuth + Math.PI : azimuth,
  };
}

/** Of the coordinate differences: Q(to) + Q(from) − Q(from, to) − Q(to, from). */
export function relativeEllipses(
  { job, design, marks }: Fit,
  covariance: Covariance,
  scaling: number,
): RelativeEllipse[] {
  const { observations, points } = job.network;
  const { ofCoordinate } = design.unknowns;
  const own = new Float64Array(3 * points.length);
  const unknown = new Uint8Array(points.length);
  for (let point = 0, c = 0; point < points.length; point++, c += 3) {
    unknown[point] = Number(ofCoordinate[c] !== NONE || ofCoordinate[c + NORTH] !== NONE);
    own[c] = covariance(c, c);
    own[c + 1] = covariance(c, c + NORTH);
    own[c + 2] = covariance(c + NORTH, c + NORTH);
  }
  const joined = points.map((): number[] => []);
  const ellipses: RelativeEllipse[] = [];
  const add = (from: number, to: number) => {
    if (from === to || !(unknown[from] || unknown[to]) || (marks.size > 0 && (marks.has(from) || marks.has(to))))
      return;
    // Look in the shorter list: a station may have thousands of side shots.
    if (joined[from].length < joined[to].length ? joined[from].includes(to) : joined[to].includes(from)) return;
    joined[from].push(to);
    joined[to].push(from);
    const p = 3 * from;
    const q = 3 * to;
    const ee = own[p] + own[q] - 2 * covariance(p, q);
    const en = own[p + 1] + own[q + 1] - covariance(p, q + NORTH) - covariance(p + NORTH, q);
    const nn = own[p + 2] + own[q + 2] - 2 * covariance(p + NORTH, q + NORTH);
    const { a, b, azimuth } = ellipseOf(ee, en, nn, scaling);
    ellipses.push({ from, to, a, b, azimuth });
  };
  for (let row = 0; row < design.rows.length; row++) {
    if (!job.kinds[design.rows[row]].plane) continue;
    const { from, to, back } = observations[design.rows[row]];
    if (back !== NONE) add(from, back);
    add(from, to);
  }
  return ellipses;
}

/**
 * Points whose a priori uncertainty against a neighbour is a third of their longest sight or more. The linear theory
 * means nothing there: the point is as good as undetermined.
 */
export function weakPoints(fit: Fit, relative: readonly RelativeEllipse[], covariance: Covariance, scaling: number) {
  const { job, design, run } = fit;
  const longest = new Float64Array(job.network.points.length);
  for (let row = 0; row < design.rows.length; row++) {
    const { from, to, back } = job.network.observations[design.rows[row]];
    const { linear, plane, height } = job.kinds[design.rows[row]];
    if (!plane) continue;
    // A steep sight is no weaker for being short in the plane.
    const up = height ? difference(run.estimate.xyz, from, to, UP) : 0;
    const length = linear ? Infinity : Math.sqrt(planeDistance(run.estimate.xyz, from, to) ** 2 + up * up);
    longest[from] = Math.max(longest[from], length);
    longest[to] = Math.max(longest[to], length);
    if (back !== NONE) longest[back] = Math.max(longest[back], planeDistance(run.estimate.xyz, from, back));
  }
  const spread = (point: number) => covariance(3 * point, 3 * point) + covariance(3 * point + NORTH, 3 * point + NORTH);
  const weak = new Set<number>();
  for (const { from, to, a } of relative) {
    if (a <= (scaling * Math.min(longest[from], longest[to])) / 3) continue;
    const worse = spread(from) > spread(to) ? from : to;
    if (a > (scaling * longest[worse]) / 3) weak.add(worse);
  }
  return weak;
}
