import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { isFixed, positionOf } from "../coordinates";
import type { Fit } from "../fit";
import type { PointResult } from "../solution";
import { ellipseOf, type Covariance } from "./ellipses";
import type { Residuals } from "./residuals";

/** A point is checked when its redundant observations would fix it by themselves. */
function uncheckedPoints({ design, run, job }: Fit, { redundancy, pqp }: Residuals): (point: number) => boolean {
  const { rowStart, column } = design.pattern;
  const { coordinate, ofCoordinate } = design.unknowns;
  const [squares, cross] = [new Float64Array(ofCoordinate.length), new Float64Array(job.network.points.length)];
  for (let row = 0; row < design.rows.length; row++) {
    const i = design.rows[row];
    // A held value has no redundancy, and yet other observations may check it.
    if (Math.abs(redundancy[i]) < 1e-4 && !(job.network.observations[i].weighting.held && pqp[i] > 0)) continue;
    const weight = job.network.observations[i].weighting.held ? design.heldShare ** 2 : 1;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const c = coordinate[column[k]];
      if (c === NONE) continue;
      squares[c] += weight * run.values[k] ** 2;
      if (c % 3 === EAST && k + 1 < rowStart[row + 1] && coordinate[column[k + 1]] === c + NORTH)
        cross[c / 3] += weight * run.values[k] * run.values[k + 1];
    }
  }
  return (point) => {
    const c = 3 * point;
    for (let own = c; own < c + 3; own++) if (ofCoordinate[own] !== NONE && squares[own] === 0) return true;
    const inPlane = ofCoordinate[c] !== NONE && ofCoordinate[c + NORTH] !== NONE;
    return (
      inPlane && squares[c] * squares[c + NORTH] - cross[point] ** 2 < 1e-10 * (squares[c] + squares[c + NORTH]) ** 2
    );
  };
}

/** The coordinates that may be shown: fixed or adjusted ones, never a mere approximation. */
export function determinedCoordinates({ job, design, run, floating }: Fit): Float64Array {
  const { ofCoordinate } = design.unknowns;
  const xyz = run.estimate.xyz.map((value, c) => (ofCoordinate[c] !== NONE || isFixed(job.network, c) ? value : NaN));
  for (const c of floating) xyz[c] = NaN;
  return xyz;
}

export function pointResults(fit: Fit, covariance: Covariance, residuals: Residuals, scaling: number): PointResult[] {
  const { ofCoordinate } = fit.design.unknowns;
  const xyz = determinedCoordinates(fit);
  const isUnchecked = uncheckedPoints(fit, residuals);
  const adjusted = (c: number) => ofCoordinate[c] !== NONE && !Number.isNaN(xyz[c]);
  const sigma = (c: number) => (Number.isNaN(xyz[c]) ? NaN : scaling * Math.sqrt(Math.max(0, covariance(c, c))));
  return fit.job.network.points.map(({ fixedEast, fixedNorth, fixedUp }, point): PointResult => {
    const [e, n, u] = [3 * point, 3 * point + NORTH, 3 * point + UP];
    const inPlane = adjusted(e) || adjusted(n);
    const status = inPlane || adjusted(u) ? "adjusted" : fixedEast || fixedNorth || fixedUp ? "fixed" : "undetermined";
    return {
      east: xyz[e],
      north: xyz[n],
      up: xyz[u],
      status,
      start: positionOf(fit.start.xyz, point),
      startMethod: fit.start.method[point],
      sigmaEast: sigma(e),
      sigmaNorth: sigma(n),
      sigmaUp: sigma(u),
      ellipse: inPlane ? ellipseOf(covariance(e, e), covariance(e, n), covariance(n, n), scaling) : undefined,
      unchecked: status === "adjusted" && !fit.job.planned && isUnchecked(point),
    };
  });
}
