import { KINDS } from "../network/kinds";
import type { Legs } from "../network/kinds/kind";
import { Sight, UP } from "../network/kinds/sight";
import { isCentred, NONE, type Observation } from "../network/network";
import { difference, planeDistance, rise, type Coordinates } from "./coordinates";
import type { Job } from "./job";

/** The a priori standard deviation of an observation outside a covariance block; by its sight, where that is given. */
export function sigmaOf(observation: Observation, xyz: Coordinates, sight?: Sight): number {
  const { constant, ppm, centering, repeat } = observation.weighting;
  const own = ppm === 0 ? constant : constant + ppm * 1e-6 * lengthOf(observation, xyz);
  const offCentre = !isCentred(observation.weighting)
    ? 0
    : (KINDS[observation.kind].centering?.(centering, legsOf(observation, xyz, sight)) ?? 0);
  return Math.sqrt((own * own) / repeat + offCentre);
}

/** The length to which parts per million apply. */
function lengthOf({ kind, from, to, value }: Observation, xyz: Coordinates): number {
  const { ranged, height } = KINDS[kind];
  if (ranged && !Number.isNaN(value)) return value;
  const up = ranged && !height ? 0 : difference(xyz, from, to, UP) || 0;
  return Math.hypot(planeDistance(xyz, from, to) || 0, up);
}

function legsOf(observation: Observation, xyz: Coordinates, sight: Sight | undefined): Legs {
  const { from, to, back } = observation;
  return {
    fore: sight?.level ?? planeDistance(xyz, from, to),
    back: back === NONE ? NaN : planeDistance(xyz, from, back),
    between: back === NONE ? NaN : planeDistance(xyz, back, to),
    rise: sight?.up ?? rise(observation, xyz),
  };
}

/** Metres: the sigma of a typical row where all are held. */
const TYPICAL = 0.003;

/** Gives each held row a share of the sigma that the others have on the ground, by their geometric mean. */
export function weighHeld(job: Job, rows: Int32Array, sigmas: Float64Array, xyz: Coordinates, share: number): void {
  const { observations } = job.network;
  const lever = (i: number) => (job.kinds[i].angular ? Math.max(1, lengthOf(observations[i], xyz)) : 1);
  let [logarithms, count] = [0, 0];
  rows.forEach((i, row) => {
    if (!(sigmas[row] > 0)) return;
    logarithms += Math.log(sigmas[row] * lever(i));
    count++;
  });
  const typical = count > 0 ? Math.exp(logarithms / count) : TYPICAL;
  rows.forEach((i, row) => observations[i].weighting.held && (sigmas[row] = (share * typical) / lever(i)));
}
