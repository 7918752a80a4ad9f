import type { Coordinates } from "./coordinates";

/** A value for every unknown. */
export interface Estimate {
  readonly xyz: Coordinates;
  /** For each of `BLOCKS`, the values of its parameters. */
  readonly parameters: readonly Float64Array[];
}
