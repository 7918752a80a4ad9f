import type { SigmaKind } from "../../../../grammar/src";
import type { Span } from "../../network/diagnostic";
import { NO_CENTERING, type Centering, type Weighting } from "../../network/network";
import { DEFAULT_NOTATION, type Notation } from "../../network/notation";
import type { Turn } from "../turning";

/** A standard deviation as a `sigma` states it. */
export interface Sigma {
  /** Metres or radians. */
  readonly constant: number;
  readonly ppm: number;
  /** For the third coordinate, and the second, where these have their own. */
  readonly z?: number;
  readonly y?: number;
  /** For the third, where that has its own. */
  readonly zPpm?: number;
  readonly perKm?: boolean;
}

export type Factors = readonly [plane: number, height: number];

/** The sigmas of one instrument. */
export interface Precisions {
  readonly sigmas: Readonly<Partial<Record<SigmaKind, Sigma>>>;
  readonly centering: Centering;
  /** On the sigmas of baselines. */
  readonly factors: Factors;
}

/** What holds from its line on. Replaced whole at each change, so an included file can't alter its parent's. */
export interface InForce extends Precisions {
  readonly notation: Notation;
  /** An index into `Network.instruments`; and the sigmas that the others had when they were put away. */
  readonly instrument: number;
  readonly putAway: ReadonlyMap<number, Precisions>;
  /** Those made under these sigmas so far, to be shared. */
  readonly weightings: Map<string, Weighting>;
}

/** The instrument of the lines above the first `instrument`. Each that is named starts as a copy of it. */
export const UNNAMED = 0;

export const defaultSettings = (): InForce => ({
  notation: DEFAULT_NOTATION,
  sigmas: {},
  centering: NO_CENTERING,
  factors: [1, 1],
  instrument: UNNAMED,
  putAway: new Map(),
  weightings: new Map(),
});

/** A `station` line or a `set` under it; or a `backsight`. */
export interface Occupation {
  /** An index into `Network.setups`; NONE where the line could not be read. */
  readonly setup: number;
  readonly levelling: boolean;
  /** For a level, the first point that is read and not ignored, and NONE until then. */
  station: number;
  readonly hi: number;
  readonly span: Span;
  /** NONE until its first direction. */
  round: number;
  /** The instrument on whose circle that round is read. */
  circle: number;
}

/** From the values of a position as they are typed to its coordinates on the grid. */
export interface Turning {
  /** How a metre of each typed value moves each coordinate. */
  readonly turn: Turn;
  /** The metres in a radian of each typed value that is an angle. */
  readonly arcs: readonly number[];
}

export interface OpenBlock {
  readonly span: Span;
  /** How many observations and rounds came before it. */
  readonly observations: number;
  readonly rounds: number;
  /** In radians and metres; NaN where not stated. */
  angleUnit: number;
  lengthUnit: number;
  band: number;
  readonly rows: { readonly values: number[]; readonly span: Span }[];
  /** The positions among its members that are not typed in x and y, each by its first member. */
  readonly placements: Map<number, Turning>;
  /** One of its lines has an error, so rows and members can't be matched. */
  spoilt: boolean;
}
