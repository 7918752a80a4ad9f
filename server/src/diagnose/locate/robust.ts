import type { Linearised } from "../../adjust/design";
import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";

/** Misclosures up to this many sigmas keep most of their weight in the end. */
const FINAL_WIDTH = 4;
const MOST_STEPS = 16;

/** Cauchy's loss, Σ ln(1 + (f / width)²). */
const lossOf = (f: Float64Array, width: number): number =>
  f.reduce((sum, x) => sum + Math.log(1 + (x / width) ** 2), 0);

/**
 * Reweights by Cauchy's function from a fit that took no step, narrowing it as the majority comes to agree, so that a
 * gross mistake is left standing in its own misclosure.
 */
export function robustEstimate({ design, datum, run }: Fit): { estimate: Estimate; f: Float64Array } {
  const { rowStart } = design.pattern;
  let { estimate } = run;
  let now: Linearised = design.linearise(estimate);
  const sizes = now.f.map(Math.abs).sort();
  let width = Math.max(FINAL_WIDTH, 2 * sizes[Math.floor(0.7 * sizes.length)] || 0);
  for (let step = 0; step < MOST_STEPS; step++) {
    const [values, f] = [now.values.slice(), now.f.slice()];
    for (let row = 0; row < f.length; row++) {
      const root = 1 / Math.sqrt(1 + (f[row] / width) ** 2);
      f[row] *= root;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) values[k] *= root;
    }
    const factor = design.system.factor(values, { damping: 1e-10, held: datum.held });
    const correction = factor.solve(design.rightHandSide(values, f));
    const before = lossOf(now.f, width);
    let gain = 0;
    for (let share = 1; share > 0.05 && gain === 0; share /= 4) {
      const trial = design.advance(estimate, correction, share);
      const there = design.linearise(trial);
      gain = Math.max(0, before - lossOf(there.f, width)) || 0;
      if (gain > 0) [estimate, now] = [trial, there];
    }
    if (width === FINAL_WIDTH && gain < 0.2) break;
    width = Math.max(FINAL_WIDTH, width / (gain < 0.2 ? 30 : 4));
  }
  return { estimate, f: now.f };
}
