import { EAST, NORTH, Sight, UP } from "../network/kinds/sight";
import { NONE } from "../network/network";
import { signedAngle } from "../network/notation";
import { BACK, FROM, TO, type Correction, type Earth } from "./earth/earth";
import { earthOf } from "./earth/ellipsoid";
import { isSighted, markSight, PlaneEarth } from "./earth/plane";
import type { Estimate } from "./estimate";
import type { Job } from "./job";
import { fromPrism, toPrism } from "./offset";
import { BLOCKS, boundBlocks, type BoundBlock } from "./parameters";
import type { ParameterBlock } from "./parameters/block";
import { INSTRUMENT_BLOCKS } from "./parameters/instrument";
import { sigmaOf } from "./weights";

/** After the nine derivatives by coordinates comes a plain 0, then one for each block that the job reads. */
export const BY_NOTHING = 9;
export const BY_BLOCK = 10;

/** Compares observations with an estimate: on the Earth, through the parameters, by the equation of their kind. */
export class Misclosures {
  /** The derivatives of the observation last compared. */
  readonly d: Float64Array;
  earth: Earth;
  readonly blocks: readonly BoundBlock[];
  private readonly reshaping: readonly BoundBlock[];
  private readonly fore = new Sight();
  private readonly back = new Sight();

  constructor(private readonly job: Job) {
    this.earth = earthOf(job);
    this.blocks = boundBlocks(job);
    this.reshaping = this.blocks.filter(({ reshape }) => reshape);
    this.d = new Float64Array(BY_BLOCK + this.blocks.length);
  }

  /** Does some work on a bare plane, where a shift or a turn that nothing observes changes nothing at all. */
  onPlane<Result>(work: () => Result): Result {
    const { earth } = this;
    const { network } = this.job;
    // Refraction is a share of the curvature, and would seem loose without it.
    const bent = network.instruments.some(({ estimates }) => estimates.refraction);
    this.earth = new PlaneEarth(network, bent ? { curvature: network.reductions.curvature } : {});
    try {
      return work();
    } finally {
      this.earth = earth;
    }
  }

  /** Computed minus observed. NaN where a point or a parameter has no value, or the observation is planned. */
  of(i: number, estimate: Estimate): number {
    const { job, d, fore, back, blocks } = this;
    const observation = job.network.observations[i];
    const kind = job.kinds[i];
    const { offset } = observation;
    this.aim(i, estimate);
    const { east, north } = fore;
    if (offset) toPrism(fore, offset);
    let misclosure = kind.equation(fore, observation, back) - observation.value;
    if (offset) fromPrism(fore, offset, east, north);
    if (job.faces.second[i]) misclosure += Math.PI;
    if (observation.back !== NONE) this.joinBacksight(1);

    for (let b = 0; b < blocks.length; b++) {
      const bound = blocks[b];
      if (bound.reads[i] === NONE) continue;
      const value = estimate.parameters[bound.block][bound.reads[i]];
      d[BY_BLOCK + b] = bound.derivative(i, fore, value, misclosure);
      if (!bound.reshape) misclosure += value * d[BY_BLOCK + b];
    }
    if (observation.back !== NONE) this.joinBacksight(-1);
    this.differentiate(i);
    if (!kind.angular) return misclosure;
    return job.faces.inferred[i] ? signedAngle(2 * misclosure) / 2 : signedAngle(misclosure);
  }

  /** The a priori standard deviation of an observation outside a covariance block. */
  sigmaOf(i: number, estimate: Estimate): number {
    const observation = this.job.network.observations[i];
    if (this.job.lowered.size === 0 || !this.job.lowered.has(i)) return sigmaOf(observation, estimate.xyz);
    this.aim(i, estimate);
    return sigmaOf(observation, estimate.xyz, this.fore);
  }

  /** What each of the wanted blocks adds to the observed value. */
  correctionsOf(i: number, estimate: Estimate, wanted: (block: ParameterBlock) => boolean): Correction[] {
    this.of(i, estimate);
    return this.blocks.flatMap(({ block, reads }, b) => {
      if (reads[i] === NONE || !wanted(BLOCKS[block])) return [];
      return { name: BLOCKS[block].name, amount: -estimate.parameters[block][reads[i]] * this.d[BY_BLOCK + b] };
    });
  }

  instrumentCorrection(i: number, estimate: Estimate): number {
    const own = this.correctionsOf(i, estimate, (block) => Object.values(INSTRUMENT_BLOCKS).includes(block));
    return own.reduce((sum, { amount }) => sum + (amount || 0), 0);
  }

  private aim(i: number, { xyz, parameters }: Estimate): void {
    const { job, fore, earth, reshaping } = this;
    const observation = job.network.observations[i];
    if (!isSighted(job.kinds[i])) return markSight(observation, job.kinds[i], xyz, fore);
    earth.sight(i, observation, observation.to, xyz, fore);
    if (observation.back !== NONE) earth.sight(i, observation, observation.back, xyz, this.back);
    for (let b = 0; b < reshaping.length; b++) {
      const { block, reads, reshape } = reshaping[b];
      if (reads[i] !== NONE) reshape?.(i, fore, parameters[block][reads[i]]);
    }
  }

  /** A parameter that moves the instrument moves both arms of an angle, so the blocks are shown their sum. */
  private joinBacksight(sign: 1 | -1): void {
    this.fore.byEast += sign * this.back.byEast;
    this.fore.byNorth += sign * this.back.byNorth;
  }

  private differentiate(i: number): void {
    const { job, d, fore, earth } = this;
    const { spans } = job.kinds[i];
    d[FROM] = d[FROM + NORTH] = d[FROM + UP] = 0;
    if (isSighted(job.kinds[i])) {
      earth.differentiate(i, fore, d, TO);
      if (job.network.observations[i].back !== NONE) earth.differentiate(i, this.back, d, BACK);
      return;
    }
    for (let axis = EAST; axis <= UP; axis++) {
      d[TO + axis] = fore.by(axis);
      if (spans === "marks") d[FROM + axis] = -fore.by(axis);
    }
  }
}
