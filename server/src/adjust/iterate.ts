import { MEAN_EARTH_RADIUS } from "../geodesy/ellipsoid";
import type { Factor } from "../linalg/system";
import { addTo, dot } from "../linalg/vectors";
import { NONE } from "../network/network";
import { planeDistance } from "./coordinates";
import type { FreeDatum } from "./datum/free-datum";
import type { Design, Linearised } from "./design";
import type { Estimate } from "./estimate";
import { BLOCKS } from "./parameters";

export interface Iteration {
  readonly estimate: Estimate;
  readonly converged: boolean;
  readonly iterations: number;
  /** The whitened residuals at the estimate, and the sum of their squares. */
  readonly f: Float64Array;
  readonly squares: number;
  /** The undamped factor, and the design matrix from which it was made. */
  readonly factor: Factor;
  readonly values: Float64Array;
  readonly lastStep: Float64Array;
  /** Whether the equations were regular where it began. */
  readonly regularStart: boolean;
}

/** The iteration ends on a step below a micrometre, or one that would gain less than this of vᵀPv (10⁻⁵ sigma). */
const SMALL_STEP = 1e-6;
const SMALL_GAIN = 1e-10;
/** A gross mistake makes vᵀPv so large that a gain below this share of it is lost in rounding. */
const ROUNDING = 1e-13;
/** A factor serves on while no point has moved by more than this share of the shortest sight. */
const SAME_SHAPE = 2e-5;
/** Above this sigma0 a solution's shape is not to be trusted: it may be a false minimum, or bent by a gross mistake. */
export const DOUBTFUL_SIGMA0 = 30;
/**
 * Gross mistakes make the last steps crawl, however fresh the factor. A large job that is so bent keeps one while its
 * shape holds to this share, from a step that gains less than this share of vᵀPv.
 */
const [ROUGH_SHAPE, CRAWLING, MANY_ROWS] = [0.05, 0.01, 20_000];
/** A defect that is still there after this many steps is the network's, not an unlucky start's. */
const STEPS_WITH_DEFECT = 3;

export const iterationLimit = (design: Design): number => (design.rows.length < 1000 ? 100 : 30);

/**
 * Gauss–Newton. A step that makes things worse is shortened, and failing that damped (Levenberg–Marquardt). `rough` is
 * the factor of nearly the same equations, if there is one, and serves for the first step.
 */
export function iterate(
  design: Design,
  start: Estimate,
  datum: FreeDatum,
  limit = iterationLimit(design),
  rough?: Factor,
): Iteration {
  let estimate = start;
  design.weighAt(estimate);
  let now = design.linearise(estimate);
  let spare: Linearised | undefined;
  const factored = new Float64Array(now.values.length);
  const factorise = (damping: number) => {
    factored.set(now.values);
    datum.follow(estimate, factored);
    const made = design.system.factor(factored, { damping, held: datum.held });
    datum.bend(made, factored);
    return made;
  };

  const sameShape = SAME_SHAPE * shortestSight(design, estimate);
  let factor = rough ?? factorise(0);
  const regularStart = factor.dependent.length === 0;
  let lastStep: Float64Array = new Float64Array(design.unknowns.count);
  let [damping, moved, iterations, converged] = [0, rough ? Infinity : 0, 0, design.job.planned];
  while (!converged && iterations < limit && damping < 1e9) {
    if (factor.dependent.length > 0 && iterations >= STEPS_WITH_DEFECT) break;
    iterations++;
    const side = design.rightHandSide(now.values, now.f);
    const step = (lastStep = factor.solve(side));
    const gain = dot(step, side);
    datum.place(step, estimate);
    const size = sizeOf(design, step);
    const small = size < SMALL_STEP || (gain < Math.max(SMALL_GAIN, ROUNDING * now.squares) && size < 100 * SMALL_STEP);

    // On the ellipsoid the move onto the datum is not quite rigid, and what that costs must be borne.
    const borne = datum.isCurved ? Math.max(0, 2 * (squaresAfter(design, now, step) - now.squares)) : 0;
    let taken = 0;
    for (let share = 1; share > 0.01 && !taken; share /= 3) {
      const trial = design.advance(estimate, step, share);
      spare = design.linearise(trial, spare);
      // Close to the minimum, rounding in the coordinates outweighs the gain.
      if (!(spare.squares <= now.squares + borne || (size < sameShape && gain < 1e-3))) continue;
      [estimate, now, spare, taken] = [trial, spare, now, share];
    }
    converged = small && damping === 0;
    moved += taken * size;
    if (design.drifts && !converged) {
      design.weighAt(estimate);
      now = design.linearise(estimate, now);
    }
    const crawls =
      now.f.length > MANY_ROWS && gain < CRAWLING * now.squares && now.squares > DOUBTFUL_SIGMA0 ** 2 * now.f.length;
    const before = damping;
    if (taken < 0.1 && !small) damping = Math.max(1e-4, 10 * damping);
    else if (taken === 1 || small) damping = damping > 1e-6 && !small ? damping / 30 : 0;
    if (!converged && (moved > (crawls ? ROUGH_SHAPE / SAME_SHAPE : 1) * sameShape || damping !== before))
      [factor, moved] = [factorise(damping), 0];
  }
  if (damping > 0 || moved > 2 * sameShape + 100 * SMALL_STEP) factor = factorise(0);
  return {
    estimate,
    converged,
    iterations,
    f: now.f,
    squares: now.squares,
    factor,
    values: factored,
    lastStep,
    regularStart,
  };
}

/** |f + A dx|². */
function squaresAfter(design: Design, { values, f }: Linearised, step: Float64Array): number {
  const residuals = design.times(values, step);
  addTo(residuals, 1, f);
  return dot(residuals, residuals);
}

/** The largest correction, in metres. */
export function sizeOf({ unknowns: { block } }: Design, step: Float64Array): number {
  let size = 0;
  for (let j = 0; j < step.length; j++)
    size = Math.max(size, Math.abs(step[j]) * (block[j] === NONE ? 1 : (BLOCKS[block[j]].reach ?? 0)));
  return size;
}

function shortestSight({ job, rows }: Design, { xyz }: Estimate): number {
  // A baseline's equations change only with the vertical.
  let shortest = job.present.some(({ geocentric }) => geocentric) ? MEAN_EARTH_RADIUS : Infinity;
  for (let row = 0; row < rows.length; row++) {
    if (job.kinds[rows[row]].linear) continue;
    const { from, to } = job.network.observations[rows[row]];
    shortest = Math.min(shortest, planeDistance(xyz, from, to));
  }
  return Math.max(shortest, 1);
}
