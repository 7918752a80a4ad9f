import type { Coordinates } from "../../adjust/coordinates";
import { fit, type Fit } from "../../adjust/fit";
import { isPlaced } from "../../adjust/job";
import { determinedCoordinates } from "../../adjust/statistics/points";
import { Use } from "../../adjust/solution";
import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import type { Network } from "../../network/network";
import { varied, type Variation } from "../variation";

/** The adjustment of a what-if. */
export interface Trial {
  readonly variation: Variation;
  readonly fit: Fit;
  /** vᵀPv, with a charge for each observation that had to be set aside: explaining less is no better fit. */
  readonly squares: number;
  readonly dof: number;
  readonly setAside: number;
}

const SET_ASIDE_CHARGE = 15;
/** Work is counted in rows, with this much more for each trial. It is not timed: one file always gives one result. */
const OVERHEAD = 150;

/** The observations that a fit says nothing about: those set aside, and those left out whose points it could not place. */
function setAsideIn(fitted: Fit, { observations }: Variation = {}): number {
  const { job } = fitted;
  const leftOut = [...(observations?.keys() ?? [])].filter((i) => observations?.get(i)?.ignored);
  const xyz = leftOut.length > 0 ? determinedCoordinates(fitted) : undefined;
  const unplaced = leftOut.filter((i) => xyz && !isPlaced(job, i, xyz));
  return job.use.reduce((count, use) => count + Number(use === Use.setAside), unplaced.length);
}

/** Runs trials within a budget of work. */
export class Trials {
  /** A network this small can afford to try everything. */
  readonly small: boolean;
  /** The file's own observations. Any after them are the loose holds of released points. */
  readonly observed: number;
  private left: number;
  /** The fewest observations that any trial had to set aside: those are not the mistake's doing. */
  private unusable: number;

  constructor(first: Fit) {
    const rows = (this.observed = first.job.use.length);
    this.small = rows <= 400;
    this.left = Math.max(16 * rows, 400_000);
    this.unusable = setAsideIn(first);
  }

  get spent(): boolean {
    return this.left <= 0;
  }

  /** With no `from` the starting values are found afresh. */
  run(network: Network, variation: Variation, from?: Coordinates, extraUnknowns = 0): Trial {
    this.left -= network.observations.length + OVERHEAD;
    return this.of(
      fit(varied(network, variation), { from, searching: false, iterations: this.small ? 25 : 12 }),
      variation,
      extraUnknowns,
    );
  }

  of(fitted: Fit, variation: Variation = {}, extraUnknowns = 0): Trial {
    const setAside = setAsideIn(fitted, variation);
    this.unusable = Math.min(this.unusable, setAside);
    const squares = () => (fitted.run.squares || 0) + SET_ASIDE_CHARGE * (setAside - this.unusable);
    return {
      variation,
      fit: fitted,
      setAside,
      dof: Math.max(0, fitted.dof - extraUnknowns),
      get squares() {
        return squares();
      },
    };
  }
}

/** Whether the data agree with their sigmas, generously: chance fails this once in a thousand times. */
export const fits = ({ squares, dof }: Pick<Trial, "squares" | "dof">): boolean =>
  squares <= chiSquareAbove(0.001, Math.max(1, dof));

/** The variance factor by which to judge differences: 1, unless misfit remains. */
export const noiseIn = (trial: Pick<Trial, "squares" | "dof">): number =>
  fits(trial) ? 1 : trial.squares / Math.max(1, trial.dof);
