import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import type { Hypothesis, Outcome } from "../hypotheses/hypothesis";
import type { Scene, Slip } from "../slips/slip";
import { costOf, eitherCost, FALSE_ALARM, fits, misfitCost, noiseIn, type Leftover } from "./odds";
import { sceneOf } from "./scene";
import { explainsSame, INSEPARABLE, SHARP } from "./shortlist";
import type { Trial } from "./trials";
import type { LinearView } from "./view";

/** A slip that makes the data fit, and its probability given its hypothesis. */
export interface FittingSlip {
  readonly slip: Slip;
  readonly share: number;
  readonly trial?: Trial;
}

export interface Tried {
  readonly hypothesis: Hypothesis;
  readonly outcome: Outcome;
}

/** How well one hypothesis accounts for the misfit. */
export interface Judgement extends Tried {
  readonly scene: Scene;
  /** Likeliest first. */
  readonly slips: readonly FittingSlip[];
  /** −2 ln of the probability of the hypothesis and the data together. */
  readonly cost: number;
}

/** One misfit and all that could explain it. */
export interface Examination {
  readonly view: LinearView;
  /** Likeliest first. */
  readonly judgements: readonly Judgement[];
  /** The cost that nothing is wrong, or only the sigmas. */
  readonly soundCost: number;
  /** What a hypothesis must save before it is told. */
  readonly threshold: number;
  /** The probability that the job's other mistakes are as this assumes. */
  readonly trust: number;
  /** What would explain the job if they are not. */
  readonly instead: readonly Hypothesis[];
}

/** By how much the best hypothesis, with those that the geometry can't tell from it, beats a sound job. */
export function savingOf({ judgements, soundCost, threshold }: Examination): number {
  // A mild misfit that could lie anywhere is better told as one of the sigmas.
  const alike = judgements
    .slice(0, judgements[0]?.outcome.size < SHARP ? 1 : undefined)
    .filter(({ outcome }) => fitsAsWell(judgements[0].outcome, outcome) && outcome.dof >= judgements[0].outcome.dof);
  return soundCost - threshold - eitherCost(alike.map(({ cost }) => cost));
}

/** Tries a slip for real. */
export interface SlipTrials {
  readonly most: number;
  run(slip: Slip, outcome: Outcome): Trial;
}

/**
 * The odds that a suspect needs in a job that passes its global test; and in one that fails it either way, since real
 * noise has longer tails than Gauss's.
 */
const NEEDED_ODDS = { passing: 3, noisy: 20 };
/** Readings that are within three sigmas of the rest are not at fault after all. */
const LEAST_SIZE = 9;
/** Holding the rest of the network still can overstate a slip's misfit about this many times. */
const SCREEN_SLACK = 400;
/** A hypothesis that leaves this much more than the best, in variances and for each parameter fewer, is not worth words. */
const BEHIND = { whole: 25, each: 2 };

function judge(
  view: LinearView,
  hypothesis: Hypothesis,
  outcome: Outcome,
  noise: number,
  trials?: SlipTrials,
): Judgement[] {
  const { rank, size } = outcome;
  if (rank > 0 && size < LEAST_SIZE) return [];
  const scene = sceneOf(view.network, outcome);
  const costWith = (misfit: Leftover) => misfitCost(misfit, view.basis.redundancies);
  const plain = costWith(outcome) + hypothesis.sizeCost(outcome);
  const limit = noise * chiSquareAbove(FALSE_ALARM, Math.max(1, rank));
  const { group } = view.fit.job.kinds[hypothesis.readings[0] ?? 0];
  const adding = (misfit: number): Leftover => ({
    squares: outcome.squares + misfit,
    dof: outcome.dof + rank,
    byKind: new Map(outcome.byKind).set(group, (outcome.byKind.get(group) ?? 0) + misfit),
  });

  const screened = (size < SHARP * noise ? [] : (hypothesis.slips?.(scene) ?? []))
    .map((slip) => ({ slip, ...outcome.screen(slip) }))
    .filter(
      ({ misfit, exact }) =>
        misfit < (exact ? limit : Math.min(SCREEN_SLACK * limit * hypothesis.readings.length, size / 2)),
    )
    .sort((a, b) => (a.misfit - b.misfit) / noise + costOf(a.slip.chance / b.slip.chance));
  const fitting = [
    ...screened
      .filter(({ exact }) => exact)
      .map(({ slip, misfit }) => ({ slip, left: adding(misfit), trial: undefined })),
    ...screened
      .filter(({ exact }) => !exact)
      .slice(0, trials?.most ?? 0)
      .flatMap(({ slip }) => {
        const trial = trials?.run(slip, outcome);
        return trial && trial.squares - outcome.squares < limit ? { slip, left: trial, trial } : [];
      }),
  ].map(({ slip, left, trial }) => ({ slip, trial, cost: costWith(left) + costOf(slip.chance) }));
  const either = eitherCost([plain, ...fitting.map(({ cost }) => cost)]);
  const slips = fitting
    .map(({ slip, trial, cost }) => ({ slip, trial, share: Math.exp((either - cost) / 2) }))
    .sort((a, b) => b.share - a.share);
  return Number.isFinite(either)
    ? [{ hypothesis, outcome, scene, slips, cost: either + costOf(hypothesis.chance) }]
    : [];
}

export function examinationOf(
  view: LinearView,
  before: Leftover,
  tried: readonly Tried[],
  trials?: SlipTrials,
): Examination {
  const [best] = tried.map(({ outcome }) => outcome).sort((a, b) => misfitCost(a) - misfitCost(b));
  const noise = best ? noiseIn(best) : 1;
  const close = ({ squares, dof }: Outcome) =>
    squares - best.squares < noise * (BEHIND.whole + BEHIND.each * Math.max(0, dof - best.dof));
  // One that fits less well may still be far simpler, so it is judged too, but without the work of its slips.
  const judgements = tried.flatMap(({ hypothesis, outcome }) =>
    judge(view, close(outcome) ? hypothesis : { ...hypothesis, slips: undefined }, outcome, noise, trials),
  );
  const [first] = judgements.sort((a, b) => a.cost - b.cost);
  // Two that each take away most of the misfit must take the same.
  const takesMost = ({ outcome }: Judgement) => outcome.squares < before.squares / 2;
  const columnsOf = ({ hypothesis }: Judgement) => hypothesis.columns(view.fit);
  const isRival = (other: Judgement) =>
    other === first || (takesMost(first) && takesMost(other)) || explainsSame(view, columnsOf(first), columnsOf(other));
  const odds = fits(before) ? NEEDED_ODDS.passing : !first || fits(first.outcome) ? 1 : NEEDED_ODDS.noisy;
  return {
    view,
    judgements: judgements.filter(isRival),
    threshold: costOf(1 / odds),
    trust: 1,
    instead: [],
    soundCost: misfitCost(before, view.basis.redundancies),
  };
}

/** Whether the second fits as well as the first. */
export const fitsAsWell = (first: Outcome, second: Outcome): boolean =>
  second.squares - first.squares < INSEPARABLE * noiseIn(first);
