import { whiten } from "../../adjust/correlation";
import { BACK, FROM, TO } from "../../adjust/earth/earth";
import type { Fit } from "../../adjust/fit";
import { inUse } from "../../adjust/job";
import { residualsOf, unexplained, type Residuals } from "../../adjust/statistics/residuals";
import { addTo, dot } from "../../linalg/vectors";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { touchedBy, type Culprit } from "./culprit";

/** How much of vᵀPv some extra unknowns take away, how many of them count, and the first one's estimate. */
export interface Relief {
  readonly gain: number;
  readonly rank: number;
  readonly estimate: number;
}

/** What one extra unknown does to each observation that it enters. */
export type Effect = readonly (readonly [observation: number, amount: number])[];

/** Baarda's tests in one linearisation: extra columns B take gᵀM⁻¹g off vᵀPv, with g = Bᵀv and M = Bᵀ(I − AQAᵀ)B. */
export class LinearTests {
  constructor(
    readonly fit: Fit,
    readonly residuals: Residuals,
  ) {}

  /** For a fit that took no step: its equations stand where it started, and are solved as if they were linear. */
  static at(fit: Fit): LinearTests {
    const { design, run } = fit;
    const f = design.times(run.values, run.factor.solve(design.rightHandSide(run.values, run.f)));
    addTo(f, 1, run.f);
    const solved = { ...fit, run: { ...run, f, squares: dot(f, f) } };
    return new LinearTests(solved, residualsOf(solved, run.factor.invert()));
  }

  gainOf(observation: number): number {
    const { pv, pqp } = this.residuals;
    return pqp[observation] > 0 ? pv[observation] ** 2 / pqp[observation] : 0;
  }

  effectsOf(culprit: Culprit, touched = touchedBy(culprit, this.fit.job)): Effect[] {
    const { design, run, job } = this.fit;
    if (culprit.point === NONE) return touched.map((i) => [[i, 1]]);
    const used = touched.filter((i) => inUse(job, i));
    return (culprit.vertical ? [UP] : [EAST, NORTH]).map((axis) =>
      used.map((i) => {
        const { from, to } = job.network.observations[i];
        design.misclosures.of(i, run.estimate);
        return [i, design.misclosures.d[axis + (to === culprit.point ? TO : from === culprit.point ? FROM : BACK)]];
      }),
    );
  }

  /** gᵀg / BᵀB, which needs no solve and never overstates the gain. */
  roughGain(effects: readonly Effect[]): number {
    const { pv, sigma } = this.residuals;
    const sum = (effect: Effect, term: (i: number, amount: number) => number) =>
      effect.reduce((total, [i, amount]) => total + term(i, amount), 0);
    return Math.max(
      ...effects.map((e) => sum(e, (i, b) => b * pv[i]) ** 2 / sum(e, (i, b) => (b / sigma[i]) ** 2) || 0),
    );
  }
}

export function reliefIn({ design, run }: Fit, effects: readonly Effect[]): Relief {
  const kept: Float64Array[] = [];
  let [gain, estimate] = [0, NaN];
  for (const effect of effects) {
    const column = new Float64Array(design.rows.length);
    for (const [i, amount] of effect)
      if (design.rowOf[i] !== NONE) column[design.rowOf[i]] = amount / design.divisor[design.rowOf[i]];
    for (const correlation of design.correlations) whiten(correlation, column);
    const whole = dot(column, column);
    // Keep only what neither the network's unknowns nor the earlier extra ones can take up.
    unexplained(design, run, column);
    for (const earlier of kept) addTo(column, -dot(column, earlier) / dot(earlier, earlier), earlier);
    const left = dot(column, column);
    if (!(left > 1e-8 * design.heldShare ** 2 * whole)) continue;
    const along = dot(column, run.f);
    gain += along ** 2 / left;
    if (kept.push(column) === 1) estimate = -along / left;
  }
  return { gain, rank: kept.length, estimate };
}
