import type { CovarianceBlock } from "../network/network";

/** Correlated rows, with L of their covariance C = L Lᵀ. Multiplying by L⁻¹ makes them independent, of weight 1. */
export interface Correlation {
  readonly rows: readonly number[];
  readonly lower: readonly Float64Array[];
}

/** Of the block's members that have a row: leaving a member out strikes its row and column from the covariance. */
export function correlationOf({ observations, covariance }: CovarianceBlock, rowOf: Int32Array): Correlation {
  const members = [...observations.keys()].filter((member) => rowOf[observations[member]] >= 0);
  const lower: Float64Array[] = [];
  members.forEach((member, i) => {
    const row = (lower[i] = new Float64Array(i + 1));
    for (let j = 0; j <= i; j++) {
      let sum = covariance[member * observations.length + members[j]];
      for (let k = 0; k < j; k++) sum -= row[k] * lower[j][k];
      row[j] = j < i ? sum / lower[j][j] : Math.sqrt(sum);
    }
  });
  return { rows: members.map((member) => rowOf[observations[member]]), lower };
}

/** Multiplies by L⁻¹, in place, the rows of `width` numbers that begin at `startOf(row)`. */
export function whiten(
  { rows, lower }: Correlation,
  numbers: Float64Array,
  startOf: (row: number) => number,
  width: number,
): void {
  rows.forEach((row, i) => {
    const start = startOf(row);
    for (let j = 0; j < i; j++) {
      const [share, other] = [lower[i][j], startOf(rows[j])];
      if (share !== 0) for (let k = 0; k < width; k++) numbers[start + k] -= share * numbers[other + k];
    }
    for (let k = 0; k < width; k++) numbers[start + k] /= lower[i][i];
  });
}
