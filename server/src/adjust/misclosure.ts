import { NONE } from "../network/network";
import { signedAngle } from "../network/notation";
import { difference, EAST, NORTH, TO, type Coordinates } from "./equations/equation";
import type { Estimate } from "./estimate";
import type { Job } from "./job";
import { asksForReductions, Reducer } from "./reductions";

/** After the nine derivatives by coordinates come those by the round's zero and by ln(scale), then a plain 0. */
export const BY_ZERO = 9;
export const BY_SCALE = 10;
export const BY_NOTHING = 11;

/** Compares observations with an estimate, through the reductions that the file asks for. */
export class Misclosures {
  /** The derivatives of the observation last compared. */
  readonly d = new Float64Array(12);
  readonly reducer: Reducer | undefined;
  private readonly factor: Float64Array | undefined;
  private readonly offset: Float64Array | undefined;
  private readonly scaleUnknown: boolean;

  constructor(private readonly job: Job) {
    const { network } = job;
    this.d[BY_ZERO] = -1;
    this.scaleUnknown = network.reductions.unknownScale !== undefined;
    if (!asksForReductions(network)) return;
    this.reducer = new Reducer(network);
    this.factor = new Float64Array(network.observations.length).fill(1);
    this.offset = new Float64Array(network.observations.length);
  }

  /** Reductions change so slowly with position that they are constants of each step. */
  reduceAt(xyz: Coordinates): void {
    const { reducer, factor, offset, job } = this;
    if (!reducer || !factor || !offset) return;
    job.network.observations.forEach((observation, i) => {
      if (job.kinds[i].linear || Number.isNaN(difference(xyz, observation.from, observation.to, EAST))) return;
      const { constant, height, line, arcToChord, curvature } = reducer.of(observation, xyz);
      factor[i] = constant * height * line;
      offset[i] = arcToChord + curvature;
    });
  }

  /** Computed minus observed. NaN where a point or the round has no value, or the observation is planned. */
  of(i: number, { xyz, zeros, scale }: Estimate): number {
    const { job, d } = this;
    const observation = job.network.observations[i];
    const kind = job.kinds[i];
    let misclosure = kind.model(observation, xyz, this.factor ? scale * this.factor[i] : scale, d) - observation.value;
    if (this.offset) misclosure += this.offset[i];
    if (this.scaleUnknown && kind.scaled) {
      const { from, to } = observation;
      d[BY_SCALE] = -d[TO] * difference(xyz, from, to, EAST) - d[TO + NORTH] * difference(xyz, from, to, NORTH);
    }
    if (!kind.angular) return misclosure;
    if (observation.round === NONE) return signedAngle(misclosure);
    misclosure += Math.PI * job.faces.second[i] - zeros[observation.round];
    return job.faces.inferred[i] ? signedAngle(2 * misclosure) / 2 : signedAngle(misclosure);
  }
}
