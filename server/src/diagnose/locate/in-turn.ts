import type { Diagnostic } from "../../network/diagnostic";
import { examine, type Means } from "./examine";
import { groundOf, isTangled, type Ground } from "./ground";
import { savingOf, type Examination } from "./judgement";
import { fits, noiseIn, UNEXPLAINED } from "./odds";
import type { Trial, Trials } from "./trials";

/** The mistakes that trials found, and the job with all of them mended. */
export interface TakenInTurn {
  readonly examinations: readonly Examination[];
  readonly rest: Ground;
  /** The work ran out before the mistakes did. */
  readonly unfinished: boolean;
}

interface Step {
  readonly examination: Examination;
  readonly after: Trial;
}

const MOST_MISTAKES = 20;
/** Two mistakes of one size hide each other, so the search looks this far past a step that does not pay. */
const LOOK_AHEAD = 3;
/** Where the rest is still wild, a chain is believed only if it leaves less than this share of the misfit. */
const MOST_LEFT = 0.01;
/** Up to this many observations, and wild ones, any gross mistake gets its trials. Above, only a tangle does. */
const AFFORDABLE = { observations: 5000, wild: 6 };
/** With less redundancy than this, a job that passes its global test hides no further mistake. */
export const ROOM_TO_HIDE = 30;
/** The search goes on from a slip only if it is this likely, and otherwise leaves the readings free. */
const TRUSTED_SLIP = 0.8;

function stepOn(ground: Ground, means: Means): Step | undefined {
  const { trials } = means;
  const examination = examine(ground, means);
  const { outcome, slips } = examination.judgements.at(0) ?? {};
  if (!outcome?.trial) return undefined;
  const [first] = slips ?? [];
  const trusted = first && first.share > TRUSTED_SLIP && fits(outcome);
  const mended = trusted
    ? (first.trial ?? (trials.small ? trials.run(ground.trial, first.slip.variation, outcome.estimate.xyz) : undefined))
    : undefined;
  return { examination, after: mended ?? outcome.trial };
}

const needsTrials = (ground: Ground, { small, observed }: Trials): boolean =>
  small ||
  (ground.gross &&
    ((observed <= AFFORDABLE.observations && ground.wild.length <= AFFORDABLE.wild) || isTangled(ground)));

interface Chain {
  readonly steps: readonly Step[];
  readonly rest: Ground;
  readonly saving: number;
}

/** Takes out one mistake after another, and keeps as many as explain the data at the least cost. */
function chainFrom(first: Ground, means: Means, longest: number, narrowSteps = 0): Chain {
  const { trials } = means;
  let best: Chain = { steps: [], rest: first, saving: 0 };
  for (let [chain, paid] = [best, best]; needsTrials(chain.rest, trials) && !trials.spent;) {
    const step = stepOn(chain.rest, { ...means, broad: chain.steps.length >= narrowSteps });
    if (!step) break;
    const { examination, after } = step;
    chain = {
      steps: [...chain.steps, step],
      rest: groundOf(after, trials.small),
      saving: chain.saving + savingOf(examination),
    };
    const credible =
      noiseIn(after) < UNEXPLAINED || (after.fit.run.converged && after.squares < MOST_LEFT * first.trial.squares);
    if (chain.saving > paid.saving) paid = chain;
    if (chain.saving > best.saving && credible) best = chain;
    const done = after.dof === 0 || (after.dof < ROOM_TO_HIDE && fits(after));
    if (done || chain.steps.length >= Math.min(longest, paid.steps.length + LOOK_AHEAD)) break;
  }
  return best;
}

const isBroad = ({ examination }: Step): boolean => examination.judgements[0].hypothesis.broad === true;

/** The mistakes that need trials. A broad hypothesis must also beat the best chain that takes a simple one in its place. */
export function takeInTurn(first: Ground, trials: Trials, refused: readonly Diagnostic[]): TakenInTurn {
  const all = { trials, refused, broad: true };
  const main = chainFrom(first, all, MOST_MISTAKES);
  const broadAt = trials.small ? main.steps.findIndex(isBroad) : -1;
  const simple = broadAt < 0 ? undefined : chainFrom(first, all, broadAt + LOOK_AHEAD, broadAt + 1);
  // A chain of one step was among the broad one's rivals already.
  const rival = simple && simple.steps.length > 1 ? simple : undefined;
  const [chain, loser] = rival && rival.saving > main.saving ? [rival, main] : [main, rival];
  const unfinished = (trials.spent || chain.steps.length === MOST_MISTAKES) && !fits(chain.rest.trial);
  const { steps, rest } = chain.steps.length > 1 ? reconsidered(first.trial, chain, all) : chain;
  const trust = loser ? 1 / (1 + Math.exp((loser.saving - chain.saving) / 2)) : 1;
  const instead = loser?.steps.map(({ examination }) => examination.judgements[0].hypothesis) ?? [];
  return { examinations: steps.map(({ examination }) => ({ ...examination, trust, instead })), rest, unfinished };
}

/** The first mistakes were judged while the later ones blurred the view. Judge each again with the others mended. */
function reconsidered(first: Trial, { steps: found, rest: last }: Chain, means: Means): Omit<Chain, "saving"> {
  const { trials } = means;
  const steps: (Step | undefined)[] = [...found];
  let rest = last.trial;
  found.forEach((earlier, k) => {
    const { judgements, view } = earlier.examination;
    if (trials.spent) return;
    const others = steps.flatMap((other, j) => (other && j !== k ? other.after.variation : []));
    // A job that is read anew has other starting values too.
    const anew = judgements[0].hypothesis.columns(view.fit).length === 0;
    const base = trials.runAll(first, others, anew ? undefined : rest.fit.run.estimate.xyz);
    const step = stepOn(groundOf(base, trials.small), {
      ...means,
      broad: isBroad(earlier) || found.length > LOOK_AHEAD,
    });
    if (step && savingOf(step.examination) > 0) [steps[k], rest] = [step, step.after];
    else if (!trials.spent) [steps[k], rest] = [undefined, base];
  });
  return {
    steps: steps.filter((step) => step !== undefined),
    rest: rest === last.trial ? last : groundOf(rest, trials.small),
  };
}
