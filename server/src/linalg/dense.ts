import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { falsePivots, type Triangle } from "./rank";
import { type Cofactors, DEPENDENT_PIVOT, type DesignPattern, type Factor, type NormalSystem } from "./system";

/** Small problems, on ml-matrix's Cholesky decomposition. */
export function denseSystem(pattern: DesignPattern): NormalSystem {
  return {
    factor(values, { damping = 0, held } = {}) {
      const n = pattern.columns;
      const normal = normalMatrix(pattern, values);
      const diagonal = new Float64Array(n);
      const dependent: number[] = [];
      for (let j = 0; j < n; j++) {
        if (held?.[j]) continue;
        const entry = normal[j * n + j] * (1 + damping);
        if (entry > 0 && entry < Infinity) diagonal[j] = entry;
        else dependent.push(j);
      }
      // ml-matrix carries on past a null pivot, so each one found means a fresh start without its column.
      for (;;) {
        const factor = new DenseFactor(pattern, normal, diagonal, dependent);
        let dropped = factor.firstNullPivot();
        if (dropped.length === 0 && damping < DEPENDENT_PIVOT) dropped = falsePivots(pattern, values, factor);
        if (dropped.length === 0) return factor;
        for (const j of dropped) diagonal[j] = 0;
        dependent.push(...dropped);
        dependent.sort((a, b) => a - b);
      }
    },
  };
}

/** N = AᵀA by rows, exactly symmetric. */
function normalMatrix({ columns: n, rowStart, column }: DesignPattern, values: Float64Array): Float64Array {
  const normal = new Float64Array(n * n);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    const [start, end] = [rowStart[row], rowStart[row + 1]];
    for (let p = start; p < end; p++) {
      for (let q = start; q < end; q++) normal[column[p] * n + column[q]] += values[p] * values[q];
    }
  }
  return normal;
}

/** Decomposes S N S = L Lᵀ, where S makes the diagonal 1. A dropped column has S = 0 and stands as a unit column. */
class DenseFactor implements Factor, Triangle {
  private readonly scale: Float64Array;
  private readonly cholesky: CholeskyDecomposition;

  constructor(
    private readonly pattern: DesignPattern,
    normal: Float64Array,
    readonly diagonal: Float64Array,
    readonly dependent: readonly number[],
  ) {
    const n = pattern.columns;
    const scale = (this.scale = diagonal.map((entry) => (entry > 0 ? 1 / Math.sqrt(entry) : 0)));
    const scaled = Matrix.eye(n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) {
        const entry = normal[i * n + j] * scale[i] * scale[j] || 0;
        scaled.set(i, j, entry).set(j, i, entry);
      }
    }
    this.cholesky = new CholeskyDecomposition(scaled);
  }

  firstNullPivot(): number[] {
    const l = this.cholesky.lowerTriangularMatrix;
    for (let j = 0; j < l.rows; j++) if (!(l.get(j, j) ** 2 > DEPENDENT_PIVOT)) return [j];
    return [];
  }

  forward(x: Float64Array): void {
    const l = this.cholesky.lowerTriangularMatrix;
    for (let i = 0; i < x.length; i++) {
      let sum = this.scale[i] && x[i] * this.scale[i];
      for (let j = 0; j < i; j++) sum -= l.get(i, j) * x[j];
      x[i] = sum / l.get(i, i);
    }
  }

  backward(x: Float64Array): void {
    const l = this.cholesky.lowerTriangularMatrix;
    for (let i = x.length - 1; i >= 0; i--) {
      const entry = x[i] / l.get(i, i);
      for (let j = 0; j < i; j++) x[j] -= l.get(i, j) * entry;
      x[i] = this.scale[i] && entry * this.scale[i];
    }
  }

  solve(b: Float64Array): Float64Array {
    const x = b.slice();
    this.forward(x);
    this.backward(x);
    return x;
  }

  invert(): Cofactors {
    const { scale } = this;
    const { columns, rowStart, column } = this.pattern;
    const inverse = this.cholesky.solve(Matrix.eye(columns));
    const at = (i: number, j: number) => (i < j ? inverse.get(j, i) : inverse.get(i, j)) * (scale[i] * scale[j]) || 0;
    const ofRows = (values: Float64Array, skipped: readonly number[] = []) => {
      const forms = new Float64Array(rowStart.length - 1);
      for (const row of skipped) forms[row] = NaN;
      for (let row = 0; row < forms.length; row++) {
        if (Number.isNaN(forms[row])) continue;
        for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
          let sum = 0;
          for (let q = rowStart[row]; q < p; q++) sum += at(column[p], column[q]) * values[q];
          forms[row] += values[p] * (2 * sum + at(column[p], column[p]) * values[p]);
        }
      }
      return forms;
    };
    const timesRows = (values: Float64Array, skipped: readonly number[] = []) => {
      const products = new Float64Array(values.length);
      for (let row = 0; row + 1 < rowStart.length; row++) {
        if (skipped.includes(row)) continue;
        for (let p = rowStart[row]; p < rowStart[row + 1]; p++)
          for (let q = rowStart[row]; q < rowStart[row + 1]; q++) products[p] += at(column[p], column[q]) * values[q];
      }
      return products;
    };
    return { at, ofRows, timesRows };
  }
}
