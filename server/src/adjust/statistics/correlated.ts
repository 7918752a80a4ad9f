import { gramOf, quadraticForms, type Square } from "../../linalg/square";
import type { Cofactors } from "../../linalg/system";
import { addTo, dot } from "../../linalg/vectors";
import type { Correlation } from "../correlation";
import { Design } from "../design";
import type { Iteration } from "../iterate";
import { BY_NOTHING } from "../misclosure";

export interface CorrelatedResidual {
  readonly residual: number;
  /** (Qvv)ᵢᵢ, and its share of the observation's own variance. */
  readonly variance: number;
  readonly share: number;
  /** (Qvv P)ᵢᵢ. */
  readonly redundancy: number;
  /** Pᵢᵢ, (P v)ᵢ and (P Qvv P)ᵢᵢ. */
  readonly weight: number;
  readonly pv: number;
  readonly pqp: number;
}

const rowOf = ({ size, entries }: Square, i: number, length = size) => entries.subarray(i * size, i * size + length);

/** The lower triangle of M = A Q Aᵀ. The rows of A = L Ã have few entries, so this takes no dense product. */
function explainedCovariance(
  { pattern }: Design,
  run: Iteration,
  cofactors: Cofactors,
  correlation: Correlation,
): Square {
  const { rows, lower } = correlation;
  const { size } = lower;
  const { rowStart, column, slot } = pattern;
  const columns = column.subarray(rowStart[rows[0]], rowStart[rows[0] + 1]);
  const width = columns.length;
  const Q = new Float64Array(width * width);
  for (let p = 0; p < width; p++)
    for (let q = 0; q <= p; q++) Q[p * width + q] = Q[q * width + p] = cofactors.at(columns[p], columns[q]);

  const [ends, places, amounts]: number[][] = [[], [], []];
  const entries = new Float64Array(size * size);
  const aQ = new Float64Array(width);
  for (let i = 0; i < size; i++) {
    aQ.fill(0);
    for (let place = 0; place < width; place++) {
      if (slot[rowStart[rows[i]] + place] === BY_NOTHING) continue;
      let amount = 0;
      for (let j = 0; j <= i; j++) amount += lower.entries[i * size + j] * run.values[rowStart[rows[j]] + place];
      places.push(place);
      amounts.push(amount);
      addTo(aQ, amount, Q.subarray(place * width, (place + 1) * width));
    }
    ends.push(places.length);
    for (let j = 0, k = 0; j <= i; j++) for (; k < ends[j]; k++) entries[i * size + j] += aQ[places[k]] * amounts[k];
  }
  return { size, entries };
}

/** For each member of a block. Qvv = C − M, so Qvv P = I − M P and P Qvv P = P − P M P. */
export function correlatedResiduals(
  design: Design,
  run: Iteration,
  cofactors: Cofactors,
  correlation: Correlation,
): CorrelatedResidual[] {
  const { rows, lower, inverse } = correlation;
  const { size } = lower;
  const M = explainedCovariance(design, run, cofactors, correlation);
  const P = gramOf(inverse);
  const f = Float64Array.from(rows, (row) => run.f[row]);
  const v = f.map((_, i) => dot(rowOf(lower, i, i + 1), f));
  const explained = new Float64Array(size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) {
      const product = M.entries[i * size + j] * P.entries[i * size + j];
      explained[i] += product;
      if (j < i) explained[j] += product;
    }
  const pmp = quadraticForms(P, M);
  return rows.map((_, i) => {
    const own = dot(rowOf(lower, i, i + 1), rowOf(lower, i));
    const [variance, weight] = [own - M.entries[i * (size + 1)], P.entries[i * (size + 1)]];
    const [residual, redundancy, pv] = [v[i], 1 - explained[i], dot(rowOf(P, i), v)];
    return { residual, variance, share: variance / own, redundancy, weight, pv, pqp: weight - pmp[i] };
  });
}
