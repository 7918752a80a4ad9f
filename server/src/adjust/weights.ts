import type { Observation } from "../network/network";
import { difference, planeDistance, rise, UP, type Coordinates } from "./equations/equation";

/** The a priori standard deviation of an observation outside a covariance block. */
export function sigmaOf(observation: Observation, xyz: Coordinates): number {
  const { constant, ppm, centering, repeat } = observation.weighting;
  const own = ppm === 0 ? constant : constant + ppm * 1e-6 * lengthOf(observation, xyz);
  const offCentre = centering === 0 ? 0 : centering * centering * centeringShare(observation, xyz);
  return Math.sqrt((own * own) / repeat + offCentre);
}

/** The length to which parts per million apply. */
function lengthOf({ kind, from, to, value }: Observation, xyz: Coordinates): number {
  if ((kind === "distance" || kind === "slope") && !Number.isNaN(value)) return value;
  const up = kind === "distance" ? 0 : difference(xyz, from, to, UP) || 0;
  return Math.hypot(planeDistance(xyz, from, to) || 0, up);
}

/** The variance that a centering error of one metre, in each axis and at each end, gives the observation. */
function centeringShare(observation: Observation, xyz: Coordinates): number {
  const { kind, from, to, back } = observation;
  const fore = Math.max(planeDistance(xyz, from, to) ** 2, 1e-12);
  switch (kind) {
    case "direction":
    case "azimuth":
      return 2 / fore;
    case "angle": {
      const behind = Math.max(planeDistance(xyz, from, back) ** 2, 1e-12);
      return (fore + behind + planeDistance(xyz, back, to) ** 2) / (fore * behind);
    }
    case "slope":
      return (2 * fore) / (fore + rise(observation, xyz) ** 2);
    case "zenith":
      return (2 * rise(observation, xyz) ** 2) / (fore + rise(observation, xyz) ** 2) ** 2;
    case "distance":
    case "dEast":
    case "dNorth":
      return 2;
    default:
      return 0;
  }
}
