import { weigh } from "../../adjust/correlation";
import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";
import { unexplained } from "../../adjust/statistics/residuals";
import { addTo, dot } from "../../linalg/vectors";
import { NONE, type Network } from "../../network/network";
import { responseIn, type Basis, type Response } from "./basis";
import { combined, type ExtraColumn } from "./column";
import { fits, type Leftover } from "./odds";
import { reliefOf, type ExtraNormals, type Relief } from "./relief";

/** A solve on this many rows takes some milliseconds. A job that passes its global test is worth fewer. */
const DEAR_ROWS = { failing: 20_000, passing: 5000 };

function normalsFrom(responses: readonly Response[], v: Float64Array): ExtraNormals {
  const M = responses.map((): number[] => []);
  for (let j = 0; j < responses.length; j++)
    for (let k = 0; k <= j; k++) M[j][k] = M[k][j] = dot(responses[j].residuals, responses[k].residuals);
  return { M, g: responses.map(({ residuals }) => dot(residuals, v)), floors: responses.map(({ floor }) => floor) };
}

/** The test of some columns in a converged fit, which needs no cofactors. */
export const reliefIn = (fit: Fit, columns: readonly ExtraColumn[]): Relief =>
  reliefOf(
    normalsFrom(
      columns.map((column) => responseIn(fit, column)),
      fit.run.f,
    ),
  );

/** The solution of a basis's linear equations, in which hypotheses are tested. */
export class LinearView implements Leftover {
  readonly squares: number;
  readonly fit: Fit;
  readonly network: Network;
  private readonly weighed: Float64Array;
  private sums?: Map<string, number>;
  private reached?: Estimate;

  constructor(
    readonly basis: Basis,
    readonly dof: number,
    /** The whitened residuals, and the step from the basis's estimate that leaves them. */
    private readonly v = basis.fit.run.f,
    private readonly step = new Float64Array(basis.fit.design.unknowns.count),
  ) {
    const { design, job } = (this.fit = basis.fit);
    this.network = job.network;
    this.squares = dot(v, v);
    this.weighed = design.correlations.length > 0 ? v.slice() : v;
    for (const correlation of design.correlations) weigh(correlation, this.weighed);
  }

  /** For a basis that stands elsewhere than at its own solution. */
  static solving(basis: Basis, dof: number): LinearView {
    const { design, run } = basis.fit;
    const step = new Float64Array(design.unknowns.count);
    return new LinearView(basis, dof, unexplained(design, run, run.f.slice(), step), step);
  }

  /** Whether a solve costs so much that only promising columns get one. */
  get isDear(): boolean {
    return this.v.length > (fits(this) ? DEAR_ROWS.passing : DEAR_ROWS.failing);
  }

  get byKind(): ReadonlyMap<string, number> {
    if (this.sums) return this.sums;
    const { groups, groupOfRow } = this.basis;
    const sums = new Float64Array(groups.length);
    const { v } = this;
    for (let row = 0; row < v.length; row++) sums[groupOfRow[row]] += v[row] * v[row];
    return (this.sums = new Map(groups.map((group, k) => [group, sums[k]])));
  }

  estimate(): Estimate {
    return (this.reached ??= this.fit.design.advance(this.fit.run.estimate, this.step));
  }

  /** Whether an error in this observation would show. One that was set aside may be the very mistake. */
  isChecked(i: number): boolean {
    return this.basis.residuals.pqp[i] !== 0;
  }

  /** What an error in one observation alone would explain: Baarda's w². */
  gainOf(i: number): number {
    const row = this.fit.design.rowOf[i] ?? NONE;
    return row === NONE ? 0 : this.weighed[row] ** 2 * this.basis.scales[row];
  }

  /** The same for every row. */
  gains(): Float64Array {
    const { weighed } = this;
    const { scales } = this.basis;
    const gains = new Float64Array(weighed.length);
    for (let row = 0; row < gains.length; row++) gains[row] = weighed[row] * weighed[row] * scales[row];
    return gains;
  }

  /** bᵀPv. */
  pull({ readings, effects }: ExtraColumn): number {
    return readings.reduce((sum, i, k) => sum + effects[k] * this.pullOn(i), 0);
  }

  /** bᵀP Qvv P b, or for several readings an upper bound that needs no solve. */
  roughWeight({ readings, effects }: ExtraColumn): number {
    const { pqp, sigma } = this.basis.residuals;
    if (readings.length === 1) return effects[0] ** 2 * pqp[readings[0]] || 0;
    return readings.reduce((sum, i, k) => sum + ((effects[k] / sigma[i]) ** 2 || 0), 0);
  }

  normalsOf(columns: readonly ExtraColumn[]): ExtraNormals {
    if (columns.length === 1 && columns[0].readings.length === 1)
      return { M: [[this.roughWeight(columns[0])]], g: [this.pull(columns[0])], floors: [0] };
    return normalsFrom(
      columns.map((column) => this.basis.responseTo(column)),
      this.v,
    );
  }

  test(columns: readonly ExtraColumn[]): Relief {
    return reliefOf(this.normalsOf(columns));
  }

  /** With these amounts taken out. `fitted` says how many degrees of freedom that uses up. */
  mended(columns: readonly ExtraColumn[], amounts: readonly number[], fitted: number): LinearView {
    const [column, share] = columns.length === 1 ? [columns[0], amounts[0]] : [combined(columns, amounts), 1];
    return this.moved(this.basis.responseTo(column), share, fitted);
  }

  private moved({ residuals, moves }: Omit<Response, "floor">, share: number, fitted: number): LinearView {
    const [v, step] = [this.v.slice(), this.step.slice()];
    addTo(v, share, residuals);
    addTo(step, share, moves);
    return new LinearView(this.basis, this.dof - fitted, v, step);
  }

  /** Mends by these amounts, all scaled by the one factor that leaves the least misfit. */
  mendedAlong(columns: readonly ExtraColumn[], amounts: readonly number[]): { view: LinearView; factor: number } {
    const { residuals, moves } = this.basis.responseTo(combined(columns, amounts));
    const factor = -dot(residuals, this.v) / dot(residuals, residuals) || 0;
    return { view: this.moved({ residuals, moves }, factor, 0), factor };
  }

  private pullOn(i: number): number {
    const { rowOf, divisor } = this.fit.design;
    return rowOf[i] === NONE ? 0 : this.weighed[rowOf[i]] / divisor[rowOf[i]];
  }
}
