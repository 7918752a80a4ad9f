import { examine } from "./examine";
import { groundOf, isTangled, type Ground } from "./ground";
import { savingOf, type Examination } from "./judgement";
import { fits } from "./odds";
import type { Trial, Trials } from "./trials";

/** The mistakes that trials found, and the job with all of them mended. */
export interface Taken {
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
/** Up to this many observations any gross mistake gets its trials. Above, only one that the view can't untangle. */
const AFFORDABLE = 5000;
/** With less redundancy than this, a job that passes its global test hides no further mistake. */
const ROOM_TO_HIDE = 30;
/** The search goes on from a slip only if it is this likely, and otherwise leaves the readings free. */
const TRUSTED_SLIP = 0.8;

function stepOn(ground: Ground, trials: Trials): Step | undefined {
  const examination = examine(ground, trials);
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
  small || (ground.gross && (observed <= AFFORDABLE || isTangled(ground)));

/** Takes out one mistake after another, and keeps as many as explain the data at the least cost. */
export function takeInTurn(first: Ground, trials: Trials): Taken {
  const [steps, grounds]: [Step[], Ground[]] = [[], [first]];
  let [saved, most, kept] = [0, 0, 0];
  for (
    let ground = first;
    needsTrials(ground, trials) && steps.length < Math.min(MOST_MISTAKES, kept + LOOK_AHEAD) && !trials.spent;
  ) {
    const step = stepOn(ground, trials);
    if (!step) break;
    steps.push(step);
    grounds.push((ground = groundOf(step.after, trials.small)));
    saved += savingOf(step.examination);
    if (saved > most) [most, kept] = [saved, steps.length];
    if (step.after.dof === 0 || (step.after.dof < ROOM_TO_HIDE && fits(step.after))) break;
  }
  const unfinished = (trials.spent || kept === MOST_MISTAKES) && !fits(grounds[kept].trial);
  if (kept > 1) return { ...reconsidered(first.trial, steps.slice(0, kept), grounds[kept], trials), unfinished };
  return { examinations: steps.slice(0, kept).map(({ examination }) => examination), rest: grounds[kept], unfinished };
}

/** The first mistakes were judged while the later ones blurred the view. Judge each again with the others mended. */
function reconsidered(first: Trial, found: readonly Step[], last: Ground, trials: Trials): Omit<Taken, "unfinished"> {
  const steps: (Step | undefined)[] = [...found];
  let rest = last.trial;
  found.forEach(({ examination: { judgements, view } }, k) => {
    if (trials.spent) return;
    const others = steps.flatMap((other, j) => (other && j !== k ? other.after.variation : []));
    // A job that is read anew has other starting values too.
    const anew = judgements[0].hypothesis.columns(view.fit).length === 0;
    const base = trials.runAll(first, others, anew ? undefined : rest.fit.run.estimate.xyz);
    const step = stepOn(groundOf(base, trials.small), trials);
    if (step && savingOf(step.examination) > 0) [steps[k], rest] = [step, step.after];
    else if (!trials.spent) [steps[k], rest] = [undefined, base];
  });
  return {
    examinations: steps.flatMap((step) => step?.examination ?? []),
    rest: rest === last.trial ? last : groundOf(rest, trials.small),
  };
}
