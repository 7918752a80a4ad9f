import type { Cofactors } from "../../linalg/system";
import type { Correlation } from "../correlation";
import { dot } from "../design";
import type { Fit } from "../fit";
import { Use } from "../solution";
import { sigmaOf } from "../weights";

/** Below this redundancy nothing checks an observation, and its w would be rounding over rounding. */
export const UNCHECKED = 1e-6;

/** Parallel to the observations. NaN where a figure does not exist. */
export interface Residuals {
  readonly sigma: Float64Array;
  readonly residual: Float64Array;
  readonly redundancy: Float64Array;
  readonly w: Float64Array;
  /** (P v)ᵢ and (P Qvv P)ᵢᵢ. An error in observation i alone is estimated as −pv / pqp, with variance 1 / pqp. */
  readonly pv: Float64Array;
  readonly pqp: Float64Array;
}

export function residualsOf(fit: Fit, cofactors: Cofactors): Residuals {
  const { design, run, job } = fit;
  const { observations, blocks } = job.network;
  const blank = () => new Float64Array(observations.length).fill(NaN);
  const all = { sigma: blank(), residual: blank(), redundancy: blank(), w: blank(), pv: blank(), pqp: blank() };
  const leverage = cofactors.ofRows(run.values);
  for (let row = 0; row < design.rows.length; row++) {
    const [i, sigma] = [design.rows[row], design.divisor[row]];
    const redundancy = leverage[row] > 1 - UNCHECKED ? 0 : Math.min(1, 1 - leverage[row]);
    all.sigma[i] = sigma;
    all.residual[i] = run.f[row] * sigma;
    all.redundancy[i] = redundancy;
    all.w[i] = redundancy > 0 ? run.f[row] / Math.sqrt(redundancy) : NaN;
    all.pv[i] = run.f[row] / sigma;
    all.pqp[i] = redundancy / (sigma * sigma);
  }
  for (const block of design.blocks) correlatedResiduals(fit, cofactors, block, all);

  for (let i = 0; i < observations.length; i++) {
    if (job.use[i] === Use.ignored) all.residual[i] = design.misclosures.of(i, run.estimate);
    if (job.use[i] === Use.ignored || job.use[i] === Use.setAside)
      all.sigma[i] = sigmaOf(observations[i], run.estimate.xyz);
  }
  for (const { observations: members, covariance } of blocks)
    members.forEach((i, k) => (all.sigma[i] = Math.sqrt(covariance[k * (members.length + 1)])));
  if (job.planned) for (const figures of [all.residual, all.w, all.pv]) figures.fill(NaN);
  return all;
}

/** With R = I − Ã Q Ãᵀ of the whitened rows: Qvv = L R Lᵀ, Qvv P = L R L⁻¹ and P Qvv P = L⁻ᵀ R L⁻¹. */
function correlatedResiduals({ design, run }: Fit, cofactors: Cofactors, block: Correlation, all: Residuals): void {
  const { rows, lower } = block;
  const { rowStart, column } = design.pattern;
  const columns = column.subarray(rowStart[rows[0]], rowStart[rows[0] + 1]);
  const Q = Array.from(columns, (i) => Float64Array.from(columns, (j) => cofactors.at(i, j)));
  const A = rows.map((row) => run.values.subarray(rowStart[row], rowStart[row + 1]));
  const R = A.map((a, i) => {
    const aQ = Float64Array.from(Q, (q) => dot(a, q));
    return Float64Array.from(A, (b, j) => Number(i === j) - dot(aQ, b));
  });
  const f = Float64Array.from(rows, (row) => run.f[row]);
  rows.forEach((row, k) => {
    const i = design.rows[row];
    const inverse = inverseColumn(block, k);
    const [byRow, byInverse] = [lower[k], inverse].map((x) => Float64Array.from(R, (r) => dot(x, r)));
    const variance = dot(lower[k], byRow);
    const checked = variance > UNCHECKED * dot(lower[k], lower[k]);
    const pqp = dot(inverse, byInverse);
    const testable = pqp > UNCHECKED * dot(inverse, inverse);
    all.residual[i] = dot(lower[k], f);
    all.redundancy[i] = testable ? dot(lower[k], byInverse) : 0;
    all.w[i] = checked ? all.residual[i] / Math.sqrt(variance) : NaN;
    all.pv[i] = dot(inverse, f);
    all.pqp[i] = testable ? pqp : 0;
  });
}

/** Column k of L⁻¹: what a unit error in member k does to the whitened rows. */
export function inverseColumn({ lower }: Correlation, k: number): Float64Array {
  const x = new Float64Array(lower.length);
  for (let i = k; i < lower.length; i++) x[i] = (Number(i === k) - dot(lower[i], x)) / lower[i][i];
  return x;
}
