import type { Linearised } from "../../adjust/design";
import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";

/** Misclosures up to this many sigmas keep most of their weight in the end. */
const FINAL_WIDTH = 4;
/** At first it is twice the misclosure that this share of the observations keep within. */
const MAJORITY = 0.7;
const MOST_STEPS = 16;
/** The width narrows by this factor at each step, and by the second once a step gains next to nothing. */
const NARROWING = { gaining: 4, settled: 30 };
/** A gain below the first, or below the second for each observation, is next to nothing. */
const SETTLED = { whole: 0.2, each: 1e-4 };
/** A step that gains nothing is tried at these shares. */
const SHARES = [1, 1 / 4, 1 / 16];
/** Enough to keep the equations regular where all of a point's observations have lost their weight. */
const DAMPING = 1e-10;

/** Cauchy's loss, Σ ln(1 + (f / width)²). */
function lossOf(f: Float64Array, width: number): number {
  let loss = 0;
  for (let row = 0; row < f.length; row++) loss += Math.log(1 + (f[row] / width) ** 2);
  return loss;
}

/**
 * Reweights by Cauchy's function, narrowing it as the majority comes to agree, so that a gross mistake is left standing
 * in its own misclosure `f`. It takes over the storage of the fit's factor.
 */
export function robustEstimate({ design, datum }: Fit, start: Estimate): { estimate: Estimate; f: Float64Array } {
  const { rowStart } = design.pattern;
  let estimate = start;
  design.weighAt(estimate);
  let now: Linearised = design.linearise(estimate);
  let spare: Linearised = design.linearise(estimate);
  datum.follow(estimate, now.values);
  const sizes = now.f.map(Math.abs).sort();
  const little = Math.max(SETTLED.whole, SETTLED.each * sizes.length);
  let width = Math.max(FINAL_WIDTH, 2 * sizes[Math.floor(MAJORITY * sizes.length)] || 0);
  for (let step = 0; step < MOST_STEPS; step++) {
    const { values, f } = spare;
    for (let row = 0; row < f.length; row++) {
      const root = 1 / Math.sqrt(1 + (now.f[row] / width) ** 2);
      f[row] = root * now.f[row];
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) values[k] = root * now.values[k];
    }
    const factor = design.system.factor(values, { damping: DAMPING, held: datum.held });
    const correction = factor.solve(design.rightHandSide(values, f));
    const before = lossOf(now.f, width);
    let gain = 0;
    for (const share of SHARES) {
      const trial = design.advance(estimate, correction, share);
      gain = Math.max(0, before - lossOf(design.linearise(trial, spare).f, width)) || 0;
      if (gain === 0) continue;
      [estimate, now, spare] = [trial, spare, now];
      break;
    }
    if (width === FINAL_WIDTH && gain < little) break;
    width = Math.max(FINAL_WIDTH, width / (gain < little ? NARROWING.settled : NARROWING.gaining));
  }
  return { estimate, f: now.f };
}
