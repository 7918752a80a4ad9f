/** What some extra parameters would take off vᵀPv, and their estimates. */
export interface Relief {
  readonly gain: number;
  /** How many of them the data tell apart. The others are left at 0. */
  readonly rank: number;
  readonly amounts: readonly number[];
  /** Of each amount, with the others held. */
  readonly sigmas: readonly number[];
  /** What vᵀPv would be above its least, with other amounts. */
  misfitAt(amounts: readonly number[]): number;
}

/** The normal equations of extra columns B: M = Bᵀ(I − AQAᵀ)B and g = Bᵀv, and the pivots below which one is idle. */
export interface ExtraNormals {
  readonly M: readonly (readonly number[])[];
  readonly g: readonly number[];
  readonly floors: readonly number[];
}

/** A column of which the earlier ones leave less than this share is one of theirs, but for rounding. */
const DEPENDENT = 1e-9;

/** Teunissen's test for q parameters: the gain is gᵀM⁻¹g, by an elimination that passes over dependent columns. */
export function reliefOf({ M, g, floors }: ExtraNormals): Relief {
  const rows = M.map((row, j) => [...row, -g[j]]);
  const count = g.length;
  const kept: number[] = [];
  let gain = 0;
  for (let j = 0; j < count; j++) {
    const pivot = rows[j][j];
    if (!(pivot > floors[j] && pivot > DEPENDENT * M[j][j])) continue;
    kept.push(j);
    gain += rows[j][count] ** 2 / pivot;
    for (let below = j + 1; below < count; below++) {
      const share = rows[below][j] / pivot;
      for (let k = j; k <= count; k++) rows[below][k] -= share * rows[j][k];
    }
  }
  const amounts = g.map(() => 0);
  for (const j of kept.toReversed())
    amounts[j] = amounts.reduce((rest, amount, k) => rest - rows[j][k] * amount, rows[j][count]) / rows[j][j];
  return {
    gain,
    rank: kept.length,
    amounts,
    sigmas: M.map((row, j) => 1 / Math.sqrt(row[j])),
    misfitAt(others) {
      const off = amounts.map((amount, j) => others[j] - amount);
      return M.reduce((sum, row, j) => sum + off[j] * row.reduce((inner, m, k) => inner + m * off[k], 0), 0);
    },
  };
}
