/** Where a design matrix A has entries, by rows. A row names each of its columns once, in any order, and may be empty. */
export interface DesignPattern {
  readonly columns: number;
  /** Row i holds the entries rowStart[i] … rowStart[i + 1] − 1. */
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
  /** Group g holds the columns groupStart[g] … groupStart[g + 1] − 1, which are ordered and eliminated together. */
  readonly groupStart: Int32Array;
}

export interface FactorOptions {
  /** Marquardt's λ: the diagonal is multiplied by 1 + λ. */
  readonly damping?: number;
  /** Columns marked 1 are held at zero, as if they were not there. */
  readonly held?: Uint8Array;
}

/** A column depends on those before it when its pivot is no more than this share of its diagonal entry. */
export const DEPENDENT_PIVOT = 1e-12;

/** The normal equations N = AᵀA of one pattern. A new factor takes over the storage of the one before it. */
export interface NormalSystem {
  /** `values` runs parallel to the pattern's `column`. */
  factor(values: Float64Array, options?: FactorOptions): Factor;
}

export interface Factor {
  /** Columns found dependent (or all zero), besides those held. They too are held at zero. */
  readonly dependent: readonly number[];
  /** Returns x of N x = b, leaving b as it is. */
  solve(b: Float64Array): Float64Array;
  /** The factor can still solve afterwards. */
  invert(): Cofactors;
}

/** Entries of Q = N⁻¹. Those of a held or dependent column are zero. */
export interface Cofactors {
  /** For two columns of one group, or of two groups that some row joins. */
  at(i: number, j: number): number;
  /** a Q aᵀ for each row a of a matrix with the system's pattern; NaN for the rows to skip. */
  ofRows(values: Float64Array, skipped?: readonly number[]): Float64Array;
  /** Q aᵀ at each row's own columns, parallel to `values`; 0 in the rows to skip. Use it before asking anything else. */
  timesRows(values: Float64Array, skipped?: readonly number[]): Float64Array;
}

/** Thrown when the factor of a pattern cannot fit in 4 GB, or the machine has no memory for it. */
export class TooLarge extends RangeError {
  constructor() {
    super("The normal equations are too large to solve.");
  }
}
