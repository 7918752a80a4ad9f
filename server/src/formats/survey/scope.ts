import type { SigmaKind } from "../../../../grammar/src";
import type { Span } from "../../network/diagnostic";
import { NONE, type Weighting } from "../../network/network";
import { DEFAULT_NOTATION, type Notation } from "../../network/notation";

/** A standard deviation as a `sigma` states it. */
export interface Sigma {
  /** Metres or radians. */
  readonly constant: number;
  readonly ppm: number;
  /** For the third coordinate, and the second, where these have their own. */
  readonly z?: number;
  readonly y?: number;
  readonly perKm?: boolean;
}

/** What holds from its line on. Replaced whole at each change, so an included file can't alter its parent's. */
export interface InForce {
  readonly notation: Notation;
  readonly sigmas: Readonly<Partial<Record<SigmaKind, Sigma>>>;
  /** Those made under these sigmas so far, to be shared. */
  readonly weightings: Map<string, Weighting>;
}

export const defaultSettings = (): InForce => ({ notation: DEFAULT_NOTATION, sigmas: {}, weightings: new Map() });

/** A `station` line, or a `set` under it. */
export interface Occupation {
  /** NONE where the line could not be read. */
  readonly station: number;
  readonly hi: number;
  readonly span: Span;
  /** NONE until its first direction. */
  round: number;
}

export const occupationAt = (span: Span, station = NONE, hi = 0): Occupation => ({ station, hi, span, round: NONE });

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
  /** One of its lines has an error, so rows and members can't be matched. */
  spoilt: boolean;
}
