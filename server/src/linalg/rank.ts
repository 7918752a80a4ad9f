import type { DesignPattern } from "./system";

/** A computed factor N ≈ L Lᵀ. Vectors are indexed by the design's columns, and come back zero at a dropped one. */
export interface Triangle {
  /** The diagonal of N, and zero for a column that is held or dropped. */
  readonly diagonal: Float64Array;
  /** x ← L⁻¹ x */
  forward(x: Float64Array): void;
  /** x ← L⁻ᵀ x */
  backward(x: Float64Array): void;
}

/** Σ Nⱼⱼ Qⱼⱼ is about 1/ε or more when a pivot is noise, so a factor far below that needs no second look. */
const DOUBTFUL_TRACE = 1e11;

/**
 * The columns whose pivots passed the threshold but are only rounding noise.
 *
 * The noise in a null pivot grows with the length of the null vector, so in a large network it exceeds the true pivot of
 * a weak column, and no threshold tells the two apart. The design rows do: M = L⁻¹ AᵀA L⁻ᵀ is the identity for a true
 * factor, but has a row of zeros at each false pivot. One product M r, with r = ±1, tests every column at once.
 */
export function falsePivots(pattern: DesignPattern, values: Float64Array, triangle: Triangle): number[] {
  const { diagonal } = triangle;
  const signs = signsAt(diagonal);
  const x = signs.slice();
  triangle.backward(x);
  if (weightedSquares(x, diagonal) < DOUBTFUL_TRACE) return [];

  const lost = (product: Float64Array, least: number) => {
    triangle.forward(product);
    const columns: number[] = [];
    for (let j = 0; j < signs.length; j++) if (signs[j] !== 0 && !(product[j] * signs[j] > least)) columns.push(j);
    return columns;
  };
  const doubtful = lost(timesNormal(pattern, values, x), 0.75);
  if (doubtful.length === 0) return [];

  // Again with these alone, so that the errors of thousands of weak columns do not add up against one of them.
  x.fill(0);
  for (const j of doubtful) x[j] = signs[j];
  signs.set(x);
  triangle.backward(x);
  return lost(timesNormal(pattern, values, x), 0.5);
}

/** The same pseudo-random ±1 on every run, and 0 where the diagonal is. */
function signsAt(diagonal: Float64Array): Float64Array {
  const signs = new Float64Array(diagonal.length);
  for (let j = 0, state = 1; j < signs.length; j++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    if (diagonal[j] > 0) signs[j] = state < 0 ? -1 : 1;
  }
  return signs;
}

function weightedSquares(x: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < x.length; j++) sum += x[j] * x[j] * weights[j];
  return sum;
}

/** Aᵀ(A x), which unlike N x is accurate for a nearly null x. */
function timesNormal({ rowStart, column }: DesignPattern, values: Float64Array, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const end = rowStart[row + 1];
    let sum = 0;
    for (let p = rowStart[row]; p < end; p++) sum += values[p] * x[column[p]];
    for (let p = rowStart[row]; p < end; p++) product[column[p]] += values[p] * sum;
  }
  return product;
}
