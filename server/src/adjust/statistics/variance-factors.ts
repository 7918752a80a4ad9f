import type { Fit } from "../fit";
import type { VarianceFactor } from "../solution";
import { UNCHECKED, type Residuals } from "./residuals";

/** Förstner's estimate: each kind's share of vᵀPv over its share of the redundancy. */
export function varianceFactors({ job, design }: Fit, { residual, pv, redundancy }: Residuals): VarianceFactor[] {
  const sums = new Map<string, { count: number; redundancy: number; squares: number }>();
  for (let row = 0; row < design.rows.length; row++) {
    const i = design.rows[row];
    if (job.network.observations[i].weighting.held) continue;
    const kind = job.kinds[i].group;
    let sum = sums.get(kind);
    if (!sum) sums.set(kind, (sum = { count: 0, redundancy: 0, squares: 0 }));
    sum.count++;
    sum.redundancy += redundancy[i];
    sum.squares += residual[i] * pv[i];
  }
  return [...sums].map(([kind, { count, redundancy, squares }]) => {
    return { kind, count, redundancy, factor: redundancy > UNCHECKED ? Math.max(0, squares) / redundancy : NaN };
  });
}
