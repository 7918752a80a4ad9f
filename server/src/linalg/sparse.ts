import { intsAt, type Kernels, loadKernels, realsAt } from "./kernels";
import { falsePivots } from "./rank";
import { type Cofactors, DEPENDENT_PIVOT, type DesignPattern, type Factor, type FactorOptions } from "./system";
import type { NormalSystem } from "./system";

/** Large problems, on the WebAssembly solver in kernels/. */
export class SparseSystem implements NormalSystem {
  private readonly kernels: Kernels;
  /** The factor and the cofactors that the storage now holds. */
  private current?: Factor;
  private inverted?: Factor;

  constructor(private readonly pattern: DesignPattern) {
    const { columns, rowStart, column, groupStart } = pattern;
    const kernels = (this.kernels = loadKernels());
    kernels.reserve(rowStart.length - 1, columns, groupStart.length - 1, this.entries);
    intsAt(kernels, kernels.rowStart, rowStart.length).set(rowStart);
    intsAt(kernels, kernels.column, this.entries).set(column.subarray(0, this.entries));
    intsAt(kernels, kernels.groupStart, groupStart.length).set(groupStart);
    kernels.analyse();
  }

  factor(values: Float64Array, { damping = 0, held }: FactorOptions = {}): Factor {
    const { kernels, pattern } = this;
    this.setValues(values);
    kernels.sumDiagonal();
    const diagonal = realsAt(kernels, kernels.diagonal, pattern.columns);
    if (held) for (let j = 0; j < diagonal.length; j++) if (held[j]) diagonal[j] = 0;

    const triangle = {
      diagonal,
      forward: (x: Float64Array) => x.set(this.substitute(x, kernels.forward)),
      backward: (x: Float64Array) => x.set(this.substitute(x, kernels.backward)),
    };
    for (;;) {
      kernels.factor(damping, DEPENDENT_PIVOT);
      const dropped = damping < DEPENDENT_PIVOT ? falsePivots(pattern, values, triangle) : [];
      if (dropped.length === 0) break;
      for (const j of dropped) diagonal[j] = 0;
    }

    const dependent: number[] = [];
    for (let j = diagonal.indexOf(0); j >= 0; j = diagonal.indexOf(0, j + 1)) if (!held?.[j]) dependent.push(j);
    const factor: Factor = {
      dependent,
      solve: (b) => {
        mustBe(factor, this.current);
        return this.substitute(b, kernels.forward, kernels.backward).slice();
      },
      invert: () => this.invert(factor),
    };
    return (this.current = factor);
  }

  private invert(factor: Factor): Cofactors {
    const { kernels, pattern } = this;
    mustBe(factor, this.current);
    if (this.inverted !== factor) kernels.invert();
    this.inverted = factor;
    const offer = (values: Float64Array, skipped: readonly number[] = []) => {
      mustBe(factor, this.inverted);
      this.setValues(values);
      const forms = realsAt(kernels, kernels.forms, pattern.rowStart.length - 1).fill(0);
      for (const row of skipped) forms[row] = NaN;
      return forms;
    };
    return {
      at: (i, j) => {
        mustBe(factor, this.inverted);
        const entry = kernels.at(i, j);
        if (!Number.isNaN(entry)) return entry;
        const unit = new Float64Array(pattern.columns);
        unit[j] = 1;
        return factor.solve(unit)[i];
      },
      ofRows: (values, skipped) => {
        const forms = offer(values, skipped);
        kernels.ofRows();
        return forms.slice();
      },
      timesRows: (values, skipped) => {
        offer(values, skipped);
        kernels.timesRows();
        return realsAt(kernels, kernels.values, this.entries);
      },
    };
  }

  private get entries(): number {
    return this.pattern.rowStart[this.pattern.rowStart.length - 1];
  }

  private setValues(values: Float64Array): void {
    realsAt(this.kernels, this.kernels.values, this.entries).set(values.subarray(0, this.entries));
  }

  private substitute(b: Float64Array, ...steps: (() => void)[]): Float64Array {
    const unknowns = realsAt(this.kernels, this.kernels.unknowns, this.pattern.columns);
    unknowns.set(b);
    for (const step of steps) step();
    return unknowns;
  }
}

function mustBe(factor: Factor, stored: Factor | undefined): void {
  if (factor !== stored) throw new Error("A newer factor of this system has taken over this one's storage.");
}
