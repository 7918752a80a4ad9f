import type { Cofactors } from "../../linalg/system";
import { NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import type { Fit } from "../fit";
import type { PointFlags } from "./checks";
import type { Covariance } from "./ellipses";
import { sensitivitiesOf } from "./influence";
import { estimatedShifts, type Shifts } from "./reliability-estimate";

/** The exact figure takes a solve for each coordinate. This many coordinates times entries take about 0.1 s. */
const MOST_EXACT_WORK = 1e7;

/** Column by column of S Q AᵀP. */
function exactShifts(fit: Fit, errors: Float64Array, unchecked: PointFlags): Shifts {
  const { ofCoordinate, count } = fit.design.unknowns;
  const still = new Float64Array(errors.length);
  const sensitivities = (c: number) => {
    if (ofCoordinate[c] === NONE) return still;
    const unit = new Float64Array(count);
    unit[ofCoordinate[c]] = 1;
    return sensitivitiesOf(fit, unit);
  };
  const farthest = (along: Float64Array, across: Float64Array) => {
    let most = 0;
    if (along === still && across === still) return most;
    for (let row = 0; row < errors.length; row++)
      most = Math.max(most, (along[row] * along[row] + across[row] * across[row]) * errors[row] * errors[row]);
    return Math.sqrt(most);
  };
  return {
    plane: Float64Array.from(unchecked.plane, (skip, point) =>
      skip ? 0 : farthest(sensitivities(3 * point), sensitivities(3 * point + NORTH)),
    ),
    height: Float64Array.from(unchecked.height, (skip, point) =>
      skip ? 0 : farthest(sensitivities(3 * point + UP), still),
    ),
  };
}

/** Each row's detectable error, or 0 where it has none. */
function detectableByRow({ design: { rows } }: Fit, detectable: Float64Array): Float64Array {
  const errors = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) errors[row] = detectable[rows[row]] || 0;
  return errors;
}

/** Baarda's external reliability: the most that the detectable error of any one observation moves each point. */
export function undetectedShifts(
  fit: Fit,
  cofactors: Cofactors,
  covariance: Covariance,
  detectable: Float64Array,
  unchecked: PointFlags,
  mostWork = MOST_EXACT_WORK,
): Shifts & { readonly exact: boolean } {
  const { unknowns, pattern } = fit.design;
  const errors = detectableByRow(fit, detectable);
  const wanted = unknowns.coordinate.reduce(
    (sum, c) => sum + Number(c !== NONE && !(c % 3 === UP ? unchecked.height : unchecked.plane)[Math.floor(c / 3)]),
    0,
  );
  const exact = wanted * pattern.column.length <= mostWork;
  const { plane, height } = exact
    ? exactShifts(fit, errors, unchecked)
    : estimatedShifts(fit, cofactors, covariance, errors);
  for (let point = 0; point < plane.length; point++) {
    if (unchecked.plane[point]) plane[point] = Infinity;
    if (unchecked.height[point]) height[point] = Infinity;
  }
  return { plane, height, exact };
}
