import { normalSystem } from "../linalg";
import type { NormalSystem } from "../linalg/system";
import { NONE } from "../network/network";
import { correlationOf, whiten, type Correlation } from "./correlation";
import type { Coordinates } from "./equations/equation";
import type { Estimate } from "./estimate";
import { inUse, type Job } from "./job";
import { Misclosures } from "./misclosure";
import { patternOf, type Pattern } from "./pattern";
import { unknownsOf, type Unknowns } from "./unknowns";
import { sigmaOf } from "./weights";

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
  readonly blocks: readonly Correlation[];
  readonly pattern: Pattern;
  readonly system: NormalSystem;
  readonly misclosures: Misclosures;
  /** What each row is divided by: its sigma, or 1 in a block, which is whitened as a whole. */
  readonly divisor: Float64Array;
  /** Whether weights or reductions change as the points move. */
  readonly drifts: boolean;

  constructor(
    readonly job: Job,
    withScale: boolean,
  ) {
    const { observations, blocks } = job.network;
    const rows = new Int32Array(observations.length);
    this.rowOf = new Int32Array(observations.length).fill(NONE);
    let [count, weightsDrift] = [0, false];
    for (let i = 0; i < observations.length; i++) {
      if (!inUse(job, i)) continue;
      const { centering, ppm } = observations[i].weighting;
      weightsDrift ||= centering !== 0 || (ppm !== 0 && job.kinds[i].linear);
      this.rowOf[i] = count;
      rows[count++] = i;
    }
    this.rows = rows.subarray(0, count);
    this.unknowns = unknownsOf(job, withScale);
    this.blocks = blocks.map((block) => correlationOf(block, this.rowOf)).filter((block) => block.rows.length > 0);
    this.pattern = patternOf(job, this.unknowns, this.rows, this.blocks);
    this.system = normalSystem(this.pattern);
    this.misclosures = new Misclosures(job);
    this.divisor = new Float64Array(count);
    this.drifts = weightsDrift || this.misclosures.reducer !== undefined;
  }

  /** Takes the weights and the reductions at these coordinates. */
  weighAt(xyz: Coordinates): void {
    const { rows, divisor } = this;
    const { observations } = this.job.network;
    for (let row = 0; row < rows.length; row++) divisor[row] = sigmaOf(observations[rows[row]], xyz);
    for (const block of this.blocks) for (const row of block.rows) divisor[row] = 1;
    this.misclosures.reduceAt(xyz);
  }

  /** `into` lends its arrays. A plan has no misclosures. */
  linearise(estimate: Estimate, into?: Linearised): Linearised {
    const { rows, divisor, misclosures } = this;
    const { rowStart, slot } = this.pattern;
    const values = into?.values ?? new Float64Array(slot.length);
    const f = into?.f ?? new Float64Array(rows.length);
    const { d } = misclosures;
    for (let row = 0; row < rows.length; row++) {
      const weight = 1 / divisor[row];
      f[row] = misclosures.of(rows[row], estimate) * weight;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) values[k] = d[slot[k]] * weight;
    }
    if (this.job.planned) f.fill(0);
    for (const block of this.blocks) {
      whiten(block, values, (row) => rowStart[row], rowStart[block.rows[0] + 1] - rowStart[block.rows[0]]);
      whiten(block, f, (row) => row, 1);
    }
    return { values, f, squares: dot(f, f) };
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
    for (let row = 0; row < f.length; row++)
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) side[column[k]] -= values[k] * f[row];
    return side;
  }

  /** The estimate after a share of a step. */
  advance(estimate: Estimate, step: Float64Array, share = 1): Estimate {
    const { coordinate, ofRound, ofScale } = this.unknowns;
    const [xyz, zeros] = [estimate.xyz.slice(), estimate.zeros.slice()];
    for (let j = 0; j < step.length; j++) if (coordinate[j] !== NONE) xyz[coordinate[j]] += share * step[j];
    for (let r = 0; r < zeros.length; r++) if (ofRound[r] !== NONE) zeros[r] += share * step[ofRound[r]];
    return { xyz, zeros, scale: estimate.scale * (ofScale === NONE ? 1 : Math.exp(share * step[ofScale])) };
  }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** a += share · b. */
export function addTo(a: Float64Array, share: number, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += share * b[i];
}
