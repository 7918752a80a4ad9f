import { NONE } from "../../network/network";
import { whiten } from "../correlation";
import type { FreeDatum } from "../datum/free-datum";
import type { Design } from "../design";
import type { Fit } from "../fit";

// What a change in the observations does to the unknowns. Each answer costs one solve on the factor that the fit has.

/** A change of each row's misclosure, given in the observation's own unit, as the design weighs it. In place. */
export function whitened({ divisor, correlations }: Design, column: Float64Array): Float64Array {
  for (let row = 0; row < column.length; row++) column[row] /= divisor[row];
  for (const correlation of correlations) whiten(correlation, column);
  return column;
}

/** Baarda's S = I − G GᵀW, or its transpose, in place. */
function intoDatum({ parts }: FreeDatum, vector: Float64Array, transposed: boolean): Float64Array {
  for (const { columns, onDatum, motions } of parts)
    for (const motion of motions) {
      let share = 0;
      for (let k = 0; k < columns.length; k++) share += motion[k] * vector[columns[k]] * (transposed ? 1 : onDatum[k]);
      for (let k = 0; k < columns.length; k++) vector[columns[k]] -= share * motion[k] * (transposed ? onDatum[k] : 1);
    }
  return vector;
}

/** −S Q Aᵀ b: how the unknowns move, in the reported datum, when the misclosures grow by a whitened column. */
export const stepFor = ({ design, run, datum }: Fit, column: Float64Array): Float64Array =>
  intoDatum(datum, run.factor.solve(design.rightHandSide(run.values, column)), false);

/** The step for an error of this size in one row alone. */
export function stepForError(fit: Fit, row: number, size: number): Float64Array {
  const column = new Float64Array(fit.design.rows.length);
  column[row] = -size;
  return stepFor(fit, whitened(fit.design, column));
}

/** S Q Sᵀ g: the covariance of each unknown with the function gᵀx. */
export const covariancesWith = ({ run, datum }: Fit, g: Float64Array): Float64Array =>
  intoDatum(datum, run.factor.solve(intoDatum(datum, g.slice(), true)), false);

/** P A x: with x = Q g, by how much a unit error in each row changes the function gᵀx. */
export function weightedRows({ design, run }: Fit, x: Float64Array): Float64Array {
  const product = design.times(run.values, x);
  for (const { rows, inverse } of design.correlations)
    for (let j = 0; j < rows.length; j++) {
      let sum = 0;
      for (let i = j; i < rows.length; i++) sum += inverse.entries[i * inverse.size + j] * product[rows[i]];
      product[rows[j]] = sum;
    }
  for (let row = 0; row < product.length; row++) product[row] /= design.divisor[row];
  return product;
}

/** P A Q Sᵀ g: the same in the reported datum. It overwrites g. */
export const sensitivitiesOf = (fit: Fit, g: Float64Array): Float64Array =>
  weightedRows(fit, fit.run.factor.solve(intoDatum(fit.datum, g, true)));

/** A step's part for one coordinate; 0 for a fixed one. */
export function shiftOf({ unknowns: { ofCoordinate } }: Design, step: Float64Array, c: number): number {
  return ofCoordinate[c] === NONE ? 0 : step[ofCoordinate[c]];
}
