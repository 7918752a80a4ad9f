import { normalSystem } from "../linalg";
import type { NormalSystem } from "../linalg/system";
import { dot } from "../linalg/vectors";
import { isCentred, NONE } from "../network/network";
import type { Coordinates } from "./coordinates";
import { correlationOf, whiten, whitenRows, type Correlation } from "./correlation";
import type { Estimate } from "./estimate";
import { inUse, type Job } from "./job";
import { Misclosures } from "./misclosure";
import { estimateAt, type Parameter } from "./parameters";
import { patternOf, RowWriter, type Pattern } from "./pattern";
import { unknownsOf, type Unknowns } from "./unknowns";
import { weighHeld } from "./weights";

/** The equations at one estimate, each divided by its standard deviation: v = f + A dx. */
export interface Linearised {
  readonly values: Float64Array;
  readonly f: Float64Array;
  squares: number;
}

/** One row for each observation in use, one column for each unknown. */
export class Design {
  /** Each row's observation, and each observation's row or NONE. */
  readonly rows: Int32Array;
  readonly rowOf: Int32Array;
  readonly unknowns: Unknowns;
  readonly correlations: readonly Correlation[];
  readonly pattern: Pattern;
  readonly system: NormalSystem;
  readonly misclosures: Misclosures;
  /** What each row is divided by: its sigma, or 1 in a block, which is whitened as a whole. */
  readonly divisor: Float64Array;
  /** Whether weights or reductions change as the points move. */
  readonly drifts: boolean;
  /** The rows of held observations, and their sigma as a share of that of a typical row. */
  readonly heldRows: number[] = [];
  heldShare = 1;
  private readonly writer: RowWriter;

  constructor(
    readonly job: Job,
    dropped: readonly Parameter[] = [],
  ) {
    const { observations, blocks } = job.network;
    const rows = new Int32Array(observations.length);
    this.rowOf = new Int32Array(observations.length).fill(NONE);
    let [count, weightsDrift] = [0, false];
    for (let i = 0; i < observations.length; i++) {
      if (!inUse(job, i)) continue;
      const { weighting } = observations[i];
      weightsDrift ||= isCentred(weighting) || (weighting.ppm !== 0 && job.kinds[i].linear);
      if (weighting.held) this.heldRows.push(count);
      this.rowOf[i] = count;
      rows[count++] = i;
    }
    this.rows = rows.subarray(0, count);
    this.misclosures = new Misclosures(job);
    this.unknowns = unknownsOf(job, this.misclosures.blocks, dropped);
    this.correlations = blocks.flatMap((block) => correlationOf(block, this.rowOf) ?? []);
    this.writer = new RowWriter(job, this.misclosures.blocks, this.unknowns);
    this.pattern = patternOf(this.writer, this.unknowns, this.rows, this.correlations);
    this.system = normalSystem(this.pattern);
    this.divisor = new Float64Array(count);
    this.drifts = weightsDrift || this.misclosures.earth.drifts;
  }

  /** These coordinates, with a starting value for each parameter. */
  estimateAt(xyz: Coordinates): Estimate {
    return estimateAt(this.misclosures.blocks, xyz);
  }

  /** Takes the weights and the reductions at this estimate. */
  weighAt(estimate: Estimate): void {
    const { rows, divisor, misclosures } = this;
    misclosures.earth.settleAt(estimate.xyz);
    for (let row = 0; row < rows.length; row++) divisor[row] = misclosures.sigmaOf(rows[row], estimate);
    if (this.heldRows.length > 0) weighHeld(this.job, rows, divisor, estimate.xyz, this.heldShare);
    for (const correlation of this.correlations) for (const row of correlation.rows) divisor[row] = 1;
  }

  /** An observation's derivatives by every unknown, whether it has a row or not. */
  gradientOf(i: number, estimate: Estimate): Float64Array {
    const { writer, misclosures } = this;
    const [column, slot] = [new Int32Array(writer.widest), new Uint8Array(writer.widest)];
    const gradient = new Float64Array(this.unknowns.count);
    misclosures.of(i, estimate);
    for (let k = writer.write(i, column, slot, 0) - 1; k >= 0; k--) gradient[column[k]] = misclosures.d[slot[k]];
    return gradient;
  }

  /** `into` lends its arrays. A plan has no misclosures. */
  linearise(estimate: Estimate, into?: Linearised): Linearised {
    const { rowStart, slot } = this.pattern;
    const values = into?.values ?? new Float64Array(slot.length);
    const f = into?.f ?? new Float64Array(this.rows.length);
    for (let row = 0; row < f.length; row++) this.fillRow(row, estimate, values, f);
    if (this.job.planned) f.fill(0);
    for (const correlation of this.correlations) {
      whitenRows(correlation, values, rowStart);
      whiten(correlation, f);
    }
    return { values, f, squares: dot(f, f) };
  }

  /** A function of its own, which V8 optimises once and for all, where a long loop is optimised anew at each exit. */
  private fillRow(row: number, estimate: Estimate, values: Float64Array, f: Float64Array): void {
    const { rowStart, slot } = this.pattern;
    const { d } = this.misclosures;
    const weight = 1 / this.divisor[row];
    f[row] = this.misclosures.of(this.rows[row], estimate) * weight;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) values[k] = d[slot[k]] * weight;
  }

  /** A x. */
  times(values: Float64Array, x: Float64Array): Float64Array {
    const { rowStart, column } = this.pattern;
    const product = new Float64Array(this.rows.length);
    for (let row = 0; row < product.length; row++) {
      let sum = 0;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) sum += values[k] * x[column[k]];
      product[row] = sum;
    }
    return product;
  }

  /** −Aᵀ f: the right-hand side of the normal equations. */
  rightHandSide(values: Float64Array, f: Float64Array): Float64Array {
    const { rowStart, column, columns } = this.pattern;
    const side = new Float64Array(columns);
    for (let row = 0; row < f.length; row++) {
      const own = f[row];
      if (own !== 0) for (let k = rowStart[row]; k < rowStart[row + 1]; k++) side[column[k]] -= values[k] * own;
    }
    return side;
  }

  /** The estimate after a share of a step. */
  advance(estimate: Estimate, step: Float64Array, share = 1): Estimate {
    const { coordinate, ofParameter } = this.unknowns;
    const xyz = estimate.xyz.slice();
    for (let j = 0; j < step.length; j++) if (coordinate[j] !== NONE) xyz[coordinate[j]] += share * step[j];
    const parameters = ofParameter.map((columns, block) => {
      const values = estimate.parameters[block].slice();
      for (let k = 0; k < columns.length; k++) if (columns[k] !== NONE) values[k] += share * step[columns[k]];
      return values;
    });
    return { xyz, parameters };
  }
}
