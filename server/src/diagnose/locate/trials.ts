import { coordinatesOf, isFixed, type Coordinates } from "../../adjust/coordinates";
import { fit, type Fit } from "../../adjust/fit";
import { isPlaced, type Job } from "../../adjust/job";
import { Use } from "../../adjust/solution";
import { determinedCoordinates } from "../../adjust/statistics/points";
import type { Network } from "../../network/network";
import { varied, type Variation } from "../variation";
import type { Leftover } from "./odds";

/** The adjustment of a what-if. Its squares hold a charge for each observation that it had to set aside. */
export interface Trial extends Leftover {
  readonly variation: Variation;
  readonly fit: Fit;
  readonly setAside: number;
  /** The numbers in its network that were fitted to the data. */
  readonly fitted: number;
}

/** To explain less is no better fit, so an observation that is set aside counts as one that misses by four sigmas. */
const SET_ASIDE_CHARGE = 15;
/** Observations. A job this small can afford to try everything. */
const SMALL = 400;
/** Work is counted in rows, with this much more for each trial. It is not timed: one file always gives one result. */
const OVERHEAD = 150;
/** Some seconds' worth of rows; and for a large job, this many trials. */
const [LEAST_WORK, LEAST_TRIALS] = [400_000, 6];
/** A trial that has not converged by then is not the answer. */
const ITERATIONS = { small: 25, large: 12 };

export const isSmall = ({ use }: Job): boolean => use.length <= SMALL;

/** The observations that a fit says nothing about: those set aside, and those left out whose points it could not place. */
function setAsideIn(fitted: Fit, { observations }: Variation = {}): number {
  const { job } = fitted;
  const leftOut = [...(observations?.keys() ?? [])].filter((i) => observations?.get(i)?.ignored);
  const xyz = leftOut.length > 0 ? determinedCoordinates(fitted) : undefined;
  const unplaced = leftOut.filter((i) => xyz && !isPlaced(job, i, xyz));
  return job.use.reduce((count, use) => count + Number(use === Use.setAside), unplaced.length);
}

/** These coordinates for a network that may have other fixed ones, and more points. */
export const startFor = (network: Network, from: Coordinates): Coordinates =>
  coordinatesOf(network.points).map((given, c) => (isFixed(network, c) ? given : (from[c] ?? NaN)));

/** Runs trials within a budget of work. */
export class Trials {
  readonly small: boolean;
  /** The file's own observations. Any after them are the loose holds of released points. */
  readonly observed: number;
  private left: number;
  /** The fewest observations that any trial had to set aside: those are not the mistake's doing. */
  private unusable: number;

  constructor(first: Fit) {
    this.observed = first.job.use.length;
    this.small = isSmall(first.job);
    this.left = Math.max(LEAST_TRIALS * this.observed, LEAST_WORK);
    this.unusable = setAsideIn(first);
  }

  get spent(): boolean {
    return this.left <= 0;
  }

  /** With no `from` the starting values are found afresh. */
  run(base: Trial, variation: Variation, from?: Coordinates): Trial {
    return this.runAll(base, [variation], from);
  }

  runAll(base: Trial, variations: readonly Variation[], from?: Coordinates): Trial {
    const network = variations.reduce(varied, base.fit.job.network);
    this.left -= network.observations.length + OVERHEAD;
    const iterations = this.small ? ITERATIONS.small : ITERATIONS.large;
    const adjusted = fit(network, { from: from && startFor(network, from), searching: false, iterations });
    return this.of(
      adjusted,
      variations.reduce((sum, { fitted = 0 }) => sum + fitted, base.fitted),
      variations.at(-1),
    );
  }

  of(adjusted: Fit, fitted = 0, variation: Variation = {}): Trial {
    const { job, design, run, dof } = adjusted;
    const setAside = setAsideIn(adjusted, variation);
    this.unusable = Math.min(this.unusable, setAside);
    const byKind = new Map<string, number>();
    design.rows.forEach((i, row) =>
      byKind.set(job.kinds[i].group, (byKind.get(job.kinds[i].group) ?? 0) + (run.f[row] ** 2 || 0)),
    );
    // A later trial may show that fewer were unusable.
    const squares = () => (run.squares || 0) + SET_ASIDE_CHARGE * (setAside - this.unusable);
    return {
      ...{ variation, fit: adjusted, setAside, fitted, byKind },
      dof: Math.max(0, dof - fitted),
      get squares() {
        return squares();
      },
    };
  }
}
