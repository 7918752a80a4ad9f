import { EAST, NORTH } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { difference, planeDistance, type Coordinates } from "../coordinates";
import { flatReading } from "../earth/plane";
import { faceOneValue, inUse, type Job } from "../job";
import { readsOf, type ParameterBlock } from "./block";

/** Radians within which two readings give the same orientation. */
const AGREEING = 0.1;

/** Orients each round by the majority of its readings, so that one wild one does no harm. */
function orient(job: Job, zeros: Float64Array, xyz: Coordinates): void {
  const { observations } = job.network;
  const support = new Float64Array(zeros.length);
  zeros.fill(NaN);
  for (let i = 0; i < observations.length; i++) {
    const observation = observations[i];
    const { round, from, to, offset } = observation;
    if (round === NONE || !inUse(job, i)) continue;
    const azimuth = offset
      ? flatReading(observation, xyz)
      : Math.atan2(difference(xyz, from, to, EAST), difference(xyz, from, to, NORTH));
    const zero = azimuth - (faceOneValue(job, i) || 0);
    if (Number.isNaN(zero)) continue;
    // Boyer and Moore's vote, in which a longer sight has a little more say.
    const weight = 1 + 1e-3 * Math.log(1 + planeDistance(xyz, from, to));
    const off = signedAngle(zero - zeros[round]);
    if (Math.abs(off) < AGREEING) {
      support[round] += weight;
      zeros[round] += (off * weight) / support[round];
    } else if (support[round] > weight) support[round] -= weight;
    else {
      zeros[round] = zero;
      support[round] = weight - support[round];
    }
  }
}

const minusOne = () => -1;

/** For each round, the azimuth of the circle's zero. */
export const ORIENTATION: ParameterBlock = {
  name: "orientation",
  shared: false,
  follows: "turn",
  bind(job) {
    const reads = readsOf(job, ({ round }) => round);
    return reads && { reads, start: (zeros, xyz) => orient(job, zeros, xyz), derivative: minusOne };
  },
};
