import { choleskyOf, type Square } from "../linalg/square";
import type { CovarianceBlock } from "../network/network";

/** Correlated rows, with L of their covariance C = L Lᵀ. Multiplying by L⁻¹ makes them independent, of weight 1. */
export interface Correlation {
  readonly rows: readonly number[];
  readonly lower: Square;
  readonly inverse: Square;
}

/** Of the block's members that have a row: leaving a member out strikes its row and column from the covariance. */
export function correlationOf(
  { observations, covariance }: CovarianceBlock,
  rowOf: Int32Array,
): Correlation | undefined {
  const members = [...observations.keys()].filter((member) => rowOf[observations[member]] >= 0);
  const size = members.length;
  if (size === 0) return undefined;
  const entries = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) entries[i * size + j] = covariance[members[i] * observations.length + members[j]];
  return { rows: members.map((member) => rowOf[observations[member]]), ...choleskyOf({ size, entries }) };
}

/** Multiplies the correlated entries of a column by L⁻¹, in place. */
export function whiten({ rows, inverse: { size, entries } }: Correlation, column: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    let sum = 0;
    for (let j = 0; j <= i; j++) sum += entries[i * size + j] * column[rows[j]];
    column[rows[i]] = sum;
  }
}

/** By L⁻ᵀ, in place. That turns whitened residuals into P v. */
export function weigh({ rows, inverse: { size, entries } }: Correlation, column: Float64Array): void {
  for (let j = 0; j < size; j++) {
    let sum = 0;
    for (let i = j; i < size; i++) sum += entries[i * size + j] * column[rows[i]];
    column[rows[j]] = sum;
  }
}

/** As `whiten`, for the rows of the design. They have one set of columns, and until now few entries each. */
export function whitenRows(
  { rows, inverse: { size, entries } }: Correlation,
  values: Float64Array,
  rowStart: Int32Array,
): void {
  const width = rowStart[rows[0] + 1] - rowStart[rows[0]];
  const [members, places, amounts]: number[][] = [[], [], []];
  for (let i = 0; i < size; i++) {
    const start = rowStart[rows[i]];
    for (let place = 0; place < width; place++) {
      if (values[start + place] === 0) continue;
      members.push(i);
      places.push(place);
      amounts.push(values[start + place]);
      values[start + place] = 0;
    }
    for (let k = 0; k < amounts.length; k++) values[start + places[k]] += entries[i * size + members[k]] * amounts[k];
  }
}
