import { Sight } from "../../network/kinds/sight";
import type { Observation } from "../../network/network";
import type { Coordinates } from "../coordinates";
import { Footings } from "./footings";

/** Where the derivatives by each of an observation's points begin. */
export const FROM = 0;
export const TO = 3;
export const BACK = 6;

/** What was added to an observed value, in its unit, to bring it to the coordinates. */
export interface Correction {
  readonly name: string;
  readonly amount: number;
}

/** The shape of the Earth: how coordinates become what an instrument sees. The unknowns stay steps east, north and up. */
export interface Earth {
  /** Whether `settleAt` changes anything. */
  readonly drifts: boolean;
  /** Whether verticals converge in it, so that shifts and turns on the grid are not quite rigid motions. */
  readonly curved: boolean;
  /** Works out what changes so slowly with position that it is a constant of each step. */
  settleAt(xyz: Coordinates): void;
  /** The sight of observation i to its target or its backsight. */
  sight(i: number, observation: Observation, target: number, xyz: Coordinates, sight: Sight): void;
  /** Turns the derivatives by that sight into those by the target, at `end` of `d`, and adds those by the station. */
  differentiate(i: number, sight: Sight, d: Float64Array, end: number): void;
  correctionsOf(i: number, observation: Observation, xyz: Coordinates): Correction[];
  /** Undefined without a `grid`. */
  readonly footings: Footings | undefined;
}
