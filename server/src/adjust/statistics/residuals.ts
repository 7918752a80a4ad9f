import type { Cofactors } from "../../linalg/system";
import { addTo, dot } from "../../linalg/vectors";
import { Design } from "../design";
import type { Fit } from "../fit";
import type { Iteration } from "../iterate";
import { Use } from "../solution";
import { correlatedResiduals } from "./correlated";

/** Below this redundancy nothing checks an observation, and its w would be rounding over rounding. */
export const UNCHECKED = 1e-6;

/** The Earth's curve lends about this much to an observation that nothing would check on a plane. */
const UNCHECKED_ON_ELLIPSOID = 1e-4;

/** Each held value takes a solve to test. Past this many of them times rows, about two seconds, the rest go untested. */
const MOST_HELD_WORK = 2e7;

/** Parallel to the observations. NaN where a figure does not exist. */
export interface Residuals {
  readonly sigma: Float64Array;
  readonly residual: Float64Array;
  readonly redundancy: Float64Array;
  readonly w: Float64Array;
  /** (P v)ᵢ and (P Qvv P)ᵢᵢ. An error in observation i alone is estimated as −pv / pqp, with variance 1 / pqp. */
  readonly pv: Float64Array;
  readonly pqp: Float64Array;
}

export function residualsOf(fit: Fit, cofactors: Cofactors): Residuals {
  const { design, run, job } = fit;
  const { observations, blocks } = job.network;
  const blank = () => new Float64Array(observations.length).fill(NaN);
  const all = { sigma: blank(), residual: blank(), redundancy: blank(), w: blank(), pv: blank(), pqp: blank() };
  const least = design.misclosures.earth.curved ? UNCHECKED_ON_ELLIPSOID : UNCHECKED;
  const leverage = cofactors.ofRows(
    run.values,
    design.correlations.flatMap(({ rows }) => rows),
  );
  for (let row = 0; row < design.rows.length; row++) {
    const [i, sigma] = [design.rows[row], design.divisor[row]];
    // A lowered zenith's share is small on any Earth, and is a true check.
    const redundancy =
      leverage[row] > 1 - (job.lowered.has(i) ? UNCHECKED : least) ? 0 : Math.min(1, 1 - leverage[row]);
    all.sigma[i] = sigma;
    all.residual[i] = run.f[row] * sigma;
    all.redundancy[i] = redundancy;
    all.w[i] = redundancy > 0 ? run.f[row] / Math.sqrt(redundancy) : NaN;
    all.pv[i] = run.f[row] / sigma;
    all.pqp[i] = redundancy / (sigma * sigma);
  }
  for (const correlation of design.correlations)
    correlatedResiduals(design, run, cofactors, correlation).forEach((figures, k) => {
      const i = design.rows[correlation.rows[k]];
      const testable = figures.pqp > least * figures.weight;
      all.residual[i] = figures.residual;
      all.redundancy[i] = testable ? figures.redundancy : 0;
      all.w[i] = figures.share > least ? figures.residual / Math.sqrt(figures.variance) : NaN;
      all.pv[i] = figures.pv;
      all.pqp[i] = testable ? figures.pqp : 0;
    });
  design.heldRows.forEach((row, k) =>
    testHeld(fit, row, k * design.rows.length < MOST_HELD_WORK ? least : Infinity, all),
  );

  const surplus = new Set(fit.surplus);
  for (let i = 0; i < observations.length; i++) {
    if (job.use[i] === Use.ignored || surplus.has(i)) all.residual[i] = design.misclosures.of(i, run.estimate);
    if (job.use[i] === Use.ignored || job.use[i] === Use.setAside)
      all.sigma[i] = design.misclosures.sigmaOf(i, run.estimate);
  }
  for (const { observations: members, covariance } of blocks)
    members.forEach((i, k) => (all.sigma[i] = Math.sqrt(covariance[k * (members.length + 1)])));
  if (job.planned) for (const figures of [all.residual, all.w, all.pv]) figures.fill(NaN);
  return all;
}

/**
 * A held value has no residual, but the others may strain against it. Its redundancy is far too small to be had as
 * 1 − leverage, so it is summed from what a unit error in it would leave in every row. With no `least`
 * redundancy that would do, it goes untested.
 */
function testHeld({ design, run }: Fit, row: number, least: number, all: Residuals): void {
  const [i, sigma] = [design.rows[row], design.divisor[row]];
  [all.redundancy[i], all.w[i], all.pv[i], all.pqp[i]] = [0, NaN, 0, 0];
  if (least === Infinity) return;
  const unit = new Float64Array(design.rows.length);
  unit[row] = 1;
  const left = unexplained(design, run, unit);
  const redundancy = dot(left, left);
  if (!(redundancy > least * design.heldShare ** 2)) return;
  const strain = dot(left, run.f);
  all.w[i] = strain / Math.sqrt(redundancy);
  all.pv[i] = strain / sigma;
  all.pqp[i] = redundancy / (sigma * sigma);
}

/** (I − A Q Aᵀ) b, in place: what the unknowns can't take up of a whitened column. `moves` gains what they do take. */
export function unexplained(
  design: Design,
  { values, factor }: Iteration,
  column: Float64Array,
  moves?: Float64Array,
): Float64Array {
  // With held rows the first pass leaves rounding as large as the answer.
  for (let pass = design.heldRows.length > 0 ? 2 : 1; pass > 0; pass--) {
    const step = factor.solve(design.rightHandSide(values, column));
    addTo(column, 1, design.times(values, step));
    if (moves) addTo(moves, 1, step);
  }
  return column;
}
