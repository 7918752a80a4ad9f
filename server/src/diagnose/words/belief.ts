import type { Account } from "../hypotheses/hypothesis";
import type { Examination, FittingSlip, Judgement } from "../locate/judgement";
import { noiseIn, UNEXPLAINED } from "../locate/odds";
import { covers, isTwin, probabilityIn, WORTH_NAMING } from "./rivals";

/** How sure a suspect is. */
export interface Belief {
  /** That its hypothesis holds, or one that its fix mends as well. */
  readonly ofCause: number;
  /** That its first fix is right. */
  readonly ofFix: number;
  /** The slips that are worth offering, likeliest first; and those of them that do otherwise than the first. */
  readonly slips: readonly FittingSlip[];
  readonly alternatives: readonly FittingSlip[];
}

/** Among the many slips that are tried some fit by luck. One is offered only if it is at least this probable. */
export const WORTH_OFFERING = 0.2;
const MOST_SLIPS = 3;
/** A slip is offered only while what remains has a variance factor below this. */
const TOO_NOISY = 36;
/** The most that is claimed where the data can't tell two readings of them apart: short of "probably". */
const UNSURE = 0.75;
/** The degrees of freedom that must be left when one of several mistakes is called probable. */
const ROOM = 3;
/** A slip that explains an error of a hundred sigmas is no chance fit, however thin the job. */
const STRIKING = 100 ** 2;
/** Where the rest does not fit either, an error is sure only at fifteen times the real noise. */
const CLEAR_OF_NOISE = 15 ** 2;
/** Nothing is claimed beyond this, since the list of what can go wrong is itself no surer. */
export const SUREST = 0.99;

export function beliefIn(
  examination: Examination,
  judgement: Judgement,
  account: Account,
  rivals: readonly Judgement[],
  alone: boolean,
): Belief {
  const own = probabilityIn(examination, judgement.cost);
  const [top] = judgement.slips;
  // Slips that change the job alike are one fix in two spellings.
  const isTop = ({ slip }: FittingSlip) =>
    slip === top.slip || slip.amounts?.every((amount, k) => amount === top.slip.amounts?.[k]);
  const share = judgement.slips.filter(isTop).reduce((sum, each) => sum + each.share, 0);
  // A fitted amount is written in anyway, and a slip only rounds it. A value that is guessed at must be the very one.
  const guessed = !account.correction;
  const offered = (guessed ? own * share : share) >= WORTH_OFFERING && noiseIn(judgement.outcome) < TOO_NOISY;
  const slips = offered
    ? judgement.slips.filter((each) => each.share > WORTH_OFFERING * top.share).slice(0, MOST_SLIPS)
    : [];

  // A slip of the pen that fits is evidence beyond the geometry. A fitted amount is none.
  const twins = rivals.filter((rival) => isTwin(judgement, rival));
  const settled =
    twins.length === 0 ||
    (offered && guessed && twins.every(({ cost }) => probabilityIn(examination, cost) < WORTH_NAMING));
  // Several mistakes in a thin job can pass for others, and so can one beside a misfit that nothing explains.
  const { outcome } = judgement;
  const crowded = !alone && outcome.dof < ROOM && !(offered && guessed && outcome.size > STRIKING);
  const noise = noiseIn(outcome);
  const sure = settled && !crowded && noise < UNEXPLAINED && (noise === 1 || outcome.size > CLEAR_OF_NOISE * noise);
  const capped = (probability: number) => Math.min(examination.trust * probability, sure ? SUREST : UNSURE);
  const covered = examination.judgements.filter(
    (other) => other === judgement || (judgement === examination.judgements[0] && covers(judgement, other, account)),
  );
  const ofCause = capped(covered.reduce((sum, { cost }) => sum + probabilityIn(examination, cost), 0));
  return {
    ofCause,
    ofFix: offered && guessed ? capped(own * share) : ofCause,
    slips,
    alternatives: slips.filter((each) => !isTop(each)),
  };
}
