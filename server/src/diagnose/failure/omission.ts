import type { Adjustment } from "../../adjust/adjustment";
import type { Fit } from "../../adjust/fit";
import { shiftOf, stepFor, whitened } from "../../adjust/statistics/influence";
import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import { unexplained } from "../../adjust/statistics/residuals";
import { addTo, dot } from "../../linalg/vectors";
import { EAST, NORTH } from "../../network/kinds/sight";
import { largest } from "../largest";

/** A correction that the job leaves out, tried on the factor that the adjustment has. */
export interface Omission {
  /** How the unknowns move for one unit of it. */
  readonly step: Float64Array;
  /** How many units the residuals show, and the standard deviation of that, which is huge where they can't tell. */
  readonly estimate: number;
  readonly sigma: number;
  /** The sigma0 that would be left, but at least 1. It is in `sigma` already. */
  readonly noise: number;
}

/** Metres. A coordinate that moves by less changes no decision, however small its sigma. */
export const LEAST_MOVE = 5e-4;

/** `change` is what one unit of the correction adds to an observation's computed value. */
export function omissionOf(fit: Fit, change: (i: number) => number): Omission {
  const { design, run, dof } = fit;
  const column = new Float64Array(design.rows.length);
  for (let row = 0; row < column.length; row++) column[row] = change(design.rows[row]);
  const step = stepFor(fit, whitened(design, column));
  const whole = dot(column, column);
  addTo(column, 1, design.times(run.values, step));
  if (design.heldRows.length > 0) unexplained(design, run, column);
  const weight = dot(column, column);
  if (!(weight > 1e-18 * whole)) return { step, estimate: 0, sigma: Infinity, noise: noiseOf(run.squares, dof) };
  const estimate = -dot(column, run.f) / weight;
  const noise = noiseOf(run.squares - weight * estimate ** 2, dof - 1);
  return { step, estimate, sigma: noise / Math.sqrt(weight), noise };
}

const noiseOf = (squares: number, dof: number): number => Math.sqrt(Math.max(1, dof > 0 ? squares / dof : 1));

/** Whether the residuals rule out this many units, at one chance in a thousand. */
export const rulesOut = ({ estimate, sigma }: Omission, units: number): boolean =>
  ((estimate - units) / sigma) ** 2 > chiSquareAbove(0.001, 1);

/** The point that so many units would move farthest, of those that they move by more than a sigma; and how far. */
export function farthestMoved({ design, solution }: Adjustment, { step, noise }: Omission, units: number) {
  const shift = (point: number, axis: number) => Math.abs(units * shiftOf(design, step, 3 * point + axis));
  const limit = (sigma: number) => Math.max(LEAST_MOVE, (sigma * noise) / solution.scaling.factor);
  const move = (point: number) => {
    const [east, north] = [shift(point, EAST), shift(point, NORTH)];
    const { sigmaEast, sigmaNorth } = solution.points[point];
    return east > limit(sigmaEast) || north > limit(sigmaNorth) ? Math.hypot(east, north) : 0;
  };
  return largest(solution.points.keys(), move, 1)
    .map((point) => ({ point, move: move(point) }))
    .at(0);
}
