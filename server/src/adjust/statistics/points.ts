import { NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { isFixed, positionOf } from "../coordinates";
import type { Fit } from "../fit";
import type { PointResult } from "../solution";
import { ellipseOf, type Covariance } from "./ellipses";
import type { Shifts } from "./reliability-estimate";
import { whereaboutsOf } from "./whereabouts";

/** The coordinates that may be shown: fixed or adjusted ones, never a mere approximation. */
export function determinedCoordinates({ job, design, run, floating }: Fit): Float64Array {
  const { ofCoordinate } = design.unknowns;
  const xyz = run.estimate.xyz.map((value, c) => (ofCoordinate[c] !== NONE || isFixed(job.network, c) ? value : NaN));
  for (const c of floating) xyz[c] = NaN;
  return xyz;
}

export function pointResults(fit: Fit, covariance: Covariance, undetected: Shifts, scaling: number): PointResult[] {
  const { ofCoordinate } = fit.design.unknowns;
  const xyz = determinedCoordinates(fit);
  const { footings } = fit.design.misclosures.earth;
  const adjusted = (c: number) => ofCoordinate[c] !== NONE && !Number.isNaN(xyz[c]);
  const sigma = (c: number) => (Number.isNaN(xyz[c]) ? NaN : scaling * Math.sqrt(Math.max(0, covariance(c, c))));
  return fit.job.network.points.map(({ fixedEast, fixedNorth, fixedUp }, point): PointResult => {
    const [e, n, u] = [3 * point, 3 * point + NORTH, 3 * point + UP];
    const inPlane = adjusted(e) || adjusted(n);
    const status = inPlane || adjusted(u) ? "adjusted" : fixedEast || fixedNorth || fixedUp ? "fixed" : "undetermined";
    const undetectedPlane = inPlane ? undetected.plane[point] : NaN;
    const undetectedHeight = adjusted(u) ? undetected.height[point] : NaN;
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
      undetectedPlane,
      undetectedHeight,
      unchecked: !fit.job.planned && (undetectedPlane === Infinity || undetectedHeight === Infinity),
      whereabouts: footings && whereaboutsOf(footings, point, xyz),
    };
  });
}
