import { whiten } from "../../adjust/correlation";
import type { Fit } from "../../adjust/fit";
import { residualsOf, unexplained, type Residuals } from "../../adjust/statistics/residuals";
import { dot } from "../../linalg/vectors";
import { NONE } from "../../network/network";
import type { ExtraColumn } from "./column";

/** What a unit of an extra parameter does, once the unknowns have taken up what they can. */
export interface Response {
  /** To the whitened residuals, and to the unknowns. */
  readonly residuals: Float64Array;
  readonly moves: Float64Array;
  /** Below this much of its square nothing checks the parameter. */
  readonly floor: number;
}

/** The share of a column that rounding leaves when the unknowns take up all of it. */
const ROUNDING = 1e-8;
/** Responses to columns this short are kept for their next use, up to this many numbers in all (32 MB). */
const [SHORT, MOST_KEPT] = [12, 4e6];

export function responseIn({ design, run }: Fit, { readings, effects }: ExtraColumn): Response {
  const residuals = new Float64Array(design.rows.length);
  readings.forEach((i, k) => {
    const row = design.rowOf[i];
    if (row !== NONE) residuals[row] += effects[k] / design.divisor[row];
  });
  for (const correlation of design.correlations) whiten(correlation, residuals);
  const floor = ROUNDING * design.heldShare ** 2 * dot(residuals, residuals);
  const moves = new Float64Array(design.unknowns.count);
  return { residuals: unexplained(design, run, residuals, moves), moves, floor };
}

/** One linearisation with its factor. Each extra column costs a solve on that factor, and no new adjustment. */
export class Basis {
  /** The groups of observations, which of them each row is, and the redundancy of each. */
  readonly groups: string[] = [];
  readonly groupOfRow: Uint8Array;
  readonly redundancies = new Map<string, number>();
  /** For each row, what turns the square of its weighed residual into w². */
  readonly scales: Float64Array;
  private readonly kept = new Map<string, Response>();

  constructor(
    readonly fit: Fit,
    readonly residuals: Residuals = residualsOf(fit, fit.run.factor.invert()),
  ) {
    const { rows, divisor } = fit.design;
    this.scales = new Float64Array(rows.length);
    const sums: number[] = [];
    this.groupOfRow = new Uint8Array(rows.length);
    for (let row = 0; row < rows.length; row++) {
      const { group } = fit.job.kinds[rows[row]];
      const weight = residuals.pqp[rows[row]] * divisor[row] ** 2;
      this.scales[row] = weight > 0 ? 1 / weight : 0;
      const place = this.groups.indexOf(group);
      const k = (this.groupOfRow[row] = place < 0 ? this.groups.push(group) - 1 : place);
      sums[k] = (sums[k] ?? 0) + residuals.redundancy[rows[row]];
    }
    this.groups.forEach((group, k) => this.redundancies.set(group, sums[k]));
  }

  responseTo(column: ExtraColumn): Response {
    if (column.readings.length > SHORT) return responseIn(this.fit, column);
    const key = `${column.readings.join()} ${column.effects.join()}`;
    const response = this.kept.get(key) ?? responseIn(this.fit, column);
    this.kept.delete(key);
    this.kept.set(key, response);
    const [oldest] = this.kept.keys();
    if (oldest !== key && this.kept.size * response.residuals.length > MOST_KEPT) this.kept.delete(oldest);
    return response;
  }
}
