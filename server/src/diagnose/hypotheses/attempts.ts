import type { Fit } from "../../adjust/fit";
import type { ExtraColumn } from "../locate/column";
import { anySize, fits, noiseIn, type Amounts } from "../locate/odds";
import type { Trial } from "../locate/trials";
import { reliefIn } from "../locate/view";
import type { Variation } from "../variation";
import type { Account, Attempt, Hypothesis, Outcome } from "./hypothesis";

const unscreened = () => ({ misfit: 0, exact: false });

export const outcomeOf = (
  trial: Trial,
  { rank, size, amounts, sigmas }: Amounts,
  screen: Outcome["screen"] = unscreened,
): Outcome => ({
  ...{ trial, rank, size, amounts, sigmas, screen },
  fit: trial.fit,
  estimate: trial.fit.run.estimate,
  dof: trial.dof,
  byKind: trial.byKind,
  get squares() {
    return trial.squares;
  },
});

/** For a variation with nothing to estimate but `rank` unknowns that the adjustment finds by itself. */
export function byLeap({ trials, base, from }: Attempt, variation: Variation, rank = 0): Outcome {
  const trial = trials.run(base, variation, from);
  return outcomeOf(trial, { rank, size: base.squares - trial.squares, amounts: [], sigmas: [] });
}

/** An amount is refined by Newton's method until a step would gain less than this, or this many times. */
const [SETTLED, MOST_STEPS] = [0.1, 4];

/** For amounts that can be written into the network: a trial with the view's estimate of them, made again from close by. */
export const byAmounts =
  (columnsIn: (fit: Fit) => ExtraColumn[], mended: (amounts: readonly number[]) => Variation): Hypothesis["attempt"] =>
  ({ trials, base, view, from }) => {
    const first = view.test(columnsIn(view.fit));
    const { rank } = first;
    let { amounts } = first;
    for (let step = 1; rank > 0; step++) {
      const trial = trials.run(base, { ...mended(amounts), fitted: rank }, from);
      const closer = reliefIn(trial.fit, columnsIn(trial.fit));
      const reached = amounts;
      amounts = amounts.map((amount, k) => amount + closer.amounts[k]);
      if (closer.gain > SETTLED * noiseIn(trial) && step < MOST_STEPS && !trials.spent) {
        from = trial.fit.run.estimate.xyz;
        continue;
      }
      const misfitAt = (others: readonly number[]) => closer.misfitAt(others.map((other, k) => other - reached[k]));
      const size = misfitAt(amounts.map(() => 0));
      return outcomeOf(trial, { rank, size, amounts, sigmas: closer.sigmas }, (slip) => ({
        misfit: slip.amounts ? misfitAt(slip.amounts) : Infinity,
        exact: true,
      }));
    }
    return undefined;
  };

/** To read many lines anew is a strong claim. It may leave this share of the misfit if it fits, and far less if not. */
const MOST_LEFT = { fitting: 0.05, otherwise: 1e-3 };

/** One new check can pass by luck. */
const NEW_CHECKS = 2;

/** A fault with no amount: one way to read the file anew. */
export interface Rereading extends Pick<Hypothesis, "name" | "span" | "chance" | "readings"> {
  readonly variation: Variation;
  /** The unknowns that it adds to the adjustment. */
  readonly rank?: number;
  readonly account: Account;
}

export const rereading = ({ variation, rank = 0, account, ...told }: Rereading): Hypothesis => ({
  ...told,
  key: `${told.name} ${told.readings[0]} ${told.readings.length}`,
  sizeCost: anySize,
  columns: () => [],
  attempt(attempt) {
    const outcome = byLeap(attempt, variation, rank);
    const share = fits(outcome) ? MOST_LEFT.fitting : outcome.fit.run.converged ? MOST_LEFT.otherwise : 0;
    const { base } = attempt;
    // Observations that could not be used before prove it only if they are now checked.
    const before = outcome.dof >= base.dof + NEW_CHECKS ? base.squares : base.fit.run.squares;
    return outcome.dof > 0 && !fits({ squares: before, dof: base.dof }) && outcome.squares < share * before
      ? outcome
      : undefined;
  },
  account: () => account,
});
