import { NONE, type Network } from "../network/network";
import { signedAngle } from "../network/notation";
import { azimuth } from "./equations/azimuth";
import { planeDistance, type Coordinates } from "./equations/equation";
import { faceOneValue, inUse, type Job } from "./job";
import type { Position } from "./solution";

/** A value for every unknown. */
export interface Estimate {
  readonly xyz: Coordinates;
  /** For each round, the azimuth of the circle's zero. */
  readonly zeros: Float64Array;
  /** The unknown scale, grid over ground; 1 where there is none. */
  scale: number;
}

export const positionOf = (xyz: Coordinates, point: number): Position => ({
  east: xyz[3 * point],
  north: xyz[3 * point + 1],
  up: xyz[3 * point + 2],
});

export function coordinatesOf(positions: readonly Position[]): Coordinates {
  const xyz = new Float64Array(3 * positions.length);
  for (let p = 0; p < positions.length; p++) {
    xyz[3 * p] = positions[p].east;
    xyz[3 * p + 1] = positions[p].north;
    xyz[3 * p + 2] = positions[p].up;
  }
  return xyz;
}

export function isFixed({ points }: Network, coordinate: number): boolean {
  const point = points[Math.floor(coordinate / 3)];
  const axis = coordinate % 3;
  return axis === 0 ? point.fixedEast : axis === 1 ? point.fixedNorth : point.fixedUp;
}

/** Orients each round on these coordinates, by the majority of its readings, so that one wild one does no harm. */
export function estimateAt(job: Job, xyz: Coordinates): Estimate {
  const { observations, rounds } = job.network;
  const zeros = new Float64Array(rounds.length).fill(NaN);
  const support = new Float64Array(rounds.length);
  const d = new Float64Array(9);
  for (let i = 0; i < observations.length; i++) {
    const observation = observations[i];
    const { round } = observation;
    if (round === NONE || !inUse(job, i)) continue;
    const zero = azimuth(observation, xyz, 1, d) - (faceOneValue(job, i) || 0);
    if (Number.isNaN(zero)) continue;
    // Boyer and Moore's vote, in which a longer sight has a little more say.
    const weight = 1 + 1e-3 * Math.log(1 + planeDistance(xyz, observation.from, observation.to));
    const off = signedAngle(zero - zeros[round]);
    if (Math.abs(off) < 0.1) {
      support[round] += weight;
      zeros[round] += (off * weight) / support[round];
    } else if (support[round] > weight) support[round] -= weight;
    else {
      zeros[round] = zero;
      support[round] = weight - support[round];
    }
  }
  return { xyz: xyz.slice(), zeros, scale: 1 };
}
