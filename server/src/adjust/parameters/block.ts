import { Sight } from "../../network/kinds/sight";
import { NONE, type Observation } from "../../network/network";
import type { Coordinates } from "../coordinates";
import type { Job } from "../job";

/** A block as one job uses it. */
export interface Binding {
  /** For each observation, which of the block's parameters it reads, or NONE. */
  readonly reads: Int32Array;
  /** Fills in the starting values. Without it they are 0, which is also the value of one that is dropped. */
  start?(values: Float64Array, xyz: Coordinates): void;
  /** For a parameter that changes the sight before the equation reads it. Any other adds value × derivative. */
  reshape?(i: number, sight: Sight, value: number): void;
  /**
   * Of observation i by its parameter, once the equation has run. `misclosure` holds the blocks before this one. After
   * a `reshape` it also carries the sight's derivatives back through that.
   */
  derivative(i: number, sight: Sight, value: number, misclosure: number): number;
}

/** One kind of unknown that is not a coordinate. */
export interface ParameterBlock {
  /** In a surveyor's words. */
  readonly name: string;
  /** Undefined where the job has no use for it. */
  bind(job: Job): Binding | undefined;
  /** Whether stations share a parameter. If not, its column stands with those of its station. */
  readonly shared: boolean;
  /** The motion of a free network that changes it by as much. */
  readonly follows?: "turn" | "stretch" | "lift";
  /** About how many metres a unit of it moves a point, where the iteration must wait for it. */
  readonly reach?: number;
  /**
   * Only where the job can do without it: the largest standard deviation at which an estimate still says something,
   * given that of its roughest reading. One that the data can't give that well is dropped.
   */
  readonly vaguest?: (roughest: number) => number;
}

/** Undefined if no observation reads any. */
export function readsOf(
  job: Job,
  parameterOf: (observation: Observation, i: number) => number,
): Int32Array | undefined {
  const { observations } = job.network;
  const reads = new Int32Array(observations.length);
  let any = false;
  for (let i = 0; i < observations.length; i++) any = (reads[i] = parameterOf(observations[i], i)) !== NONE || any;
  return any ? reads : undefined;
}
