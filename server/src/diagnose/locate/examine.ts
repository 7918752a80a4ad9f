import type { Coordinates } from "../../adjust/coordinates";
import type { Diagnostic } from "../../network/diagnostic";
import { LAST_RESORTS, REREADINGS } from "../hypotheses";
import { onceEach, setUpsAt } from "../hypotheses/around";
import { fixedPoints } from "../hypotheses/fixed-point";
import type { Attempt, Hypothesis, Inquiry, Leaps } from "../hypotheses/hypothesis";
import { selfSights } from "../hypotheses/missing-station";
import { otherFrames } from "../hypotheses/other-frames";
import { readingsOnLeads } from "../hypotheses/readings";
import { wrongStation } from "../hypotheses/wrong-station";
import { everyLine, wildest } from "./gross";
import { isScattered, viewFrom, type Ground } from "./ground";
import { examinationOf, type Examination, type Tried } from "./judgement";
import { anySize, costOf, fits, misfitCost, noiseIn } from "./odds";
import { contendersOf, leadsOf, shortlistOf } from "./shortlist";
import { startFor, type Trials } from "./trials";
import type { LinearView } from "./view";

/** How many trials each step may take: of a shortlist, of the wildest readings, and of one hypothesis's slips. */
const MOST = { small: { listed: 24, wild: 150, slips: 4 }, large: { listed: 4, wild: 3, slips: 2 } };
/** A trial that can no longer use more observations than this has broken down. */
const MOST_LOST = 2;
/**
 * With this much redundancy left, a trial that leaves only this variance factor or this share of the misfit has found a mistake, and the rest
 * is other mistakes' doing.
 */
const ENOUGH = { dof: 20, noise: 25, small: 0.01, large: 0.5 };
/** The share of wild readings from which a large job may be misread as a whole. */
const WIDESPREAD = 0.1;
/** More wild readings than one point has come of a shared cause, which the view shows for less than a trial costs. */
const MANY_WILD = 40;
/** A job that passes its global test is tried only for a hypothesis that comes within this cost of a sound job. */
const WORTH_TRYING = 2;
/** How many of the wildest readings, or of a point's, are followed up. */
const FEW_READINGS = 6;

/** Among this few fixed points, one that is wrong looks much like another. */
const FEW_CONTROL = 4;

/** What a search works with. */
export interface Means {
  readonly trials: Trials;
  readonly refused: readonly Diagnostic[];
  /** False leaves out the broad hypotheses. */
  readonly broad: boolean;
}

/** Tries each plausible hypothesis for real, as the single cause of a misfit. */
class Examiner {
  private readonly tried = new Map<string, Tried>();
  /** The starts from which each hypothesis has been tried. */
  private readonly starts = new Map<string, Set<Coordinates | undefined>>();
  private readonly most;
  private readonly trials: Trials;

  constructor(
    private readonly ground: Ground,
    private readonly means: Means,
  ) {
    this.trials = means.trials;
    this.most = this.trials.small ? MOST.small : MOST.large;
  }

  run(): Examination {
    const { ground, trials } = this;
    const { view, trial: base } = ground;
    if (ground.gross) this.examineGross();
    else {
      this.tryShortlist(view);
      if (!fits(base)) this.tryLeaps([selfSights]);
      // One fixed point lets a job that is turned as a whole nearly fit.
      if (trials.small) this.tryLeaps([otherFrames]);
      if (noiseIn(base) > ENOUGH.noise && !this.settled()) this.tryLeaps(LAST_RESORTS);
    }
    return examinationOf(view, base, [...this.tried.values()], {
      most: this.most.slips,
      run: (slip, outcome) => trials.run(base, slip.variation, outcome.estimate.xyz),
    });
  }

  private examineGross(): void {
    const { ground, trials } = this;
    const { view, wild } = ground;
    const suspects = wildest(ground, trials.observed).slice(0, this.most.wild);
    const widespread = wild.length > WIDESPREAD * trials.observed;
    if (wild.length > MANY_WILD && !trials.small) this.tryShortlist(view);
    this.tryUntilSettled(suspects, view.fit.run.estimate.xyz);
    this.tryLeaps([selfSights]);
    if (trials.small || (widespread && !this.settled())) this.tryLeaps(REREADINGS);
    // The mistake may have spoilt the starting values, so find them again without each suspect.
    this.tryUntilSettled(suspects, undefined);
    if (!this.settled()) this.tryShortlist(view);
    // Several plain mistakes leave every trial unfit, and the last resorts have nothing to add.
    const plain = view.dof >= 2 * ENOUGH.dof && isScattered(ground);
    if (!plain && !fits(ground.trial) && !this.settled()) this.tryLeaps(LAST_RESORTS);
    if (!plain && trials.small && !this.settled(true))
      this.tryUntilSettled(everyLine(ground, trials.observed).slice(0, this.most.wild), undefined);
    // The best so far may have ended in a false minimum.
    const leading = this.best();
    if (leading && trials.small) this.tryOne(leading.hypothesis, view, undefined);
    const best = this.best();
    if (best && !trials.spent && best.hypothesis.columns(view.fit).length > 0) this.tryRivals(best);
  }

  private best(): Tried | undefined {
    const costIn = ({ hypothesis, outcome }: Tried) =>
      misfitCost(outcome) + costOf(hypothesis.chance) + anySize(outcome);
    return [...this.tried.values()].sort((a, b) => costIn(a) - costIn(b)).at(0);
  }

  /** Seen from the best solution so far the equations are sound again, and show what else could be to blame. */
  private tryRivals(best: Tried): void {
    const { trials } = this;
    const { view, wild, trial: base } = this.ground;
    const { point, readings, broad } = best.hypothesis;
    const from = startFor(view.network, best.outcome.estimate.xyz);
    if (point === undefined || trials.small) this.tryShortlist(viewFrom(base, from));
    if (!trials.small) return;
    const inquiry = { view, leads: readings.filter((i) => i < trials.observed).slice(0, FEW_READINGS), wild };
    const control = fixedPoints(inquiry);
    const related = control.filter((other) =>
      point === undefined ? other.readings.some((i) => readings.includes(i)) : control.length <= FEW_CONTROL,
    );
    for (const rival of [...(point !== undefined || broad ? readingsOnLeads(inquiry) : []), ...related].slice(
      0,
      this.most.listed,
    ))
      this.tryOne(rival, view, from);
    // Where a set-up has no other readings, its station's name is as suspect as they are.
    const setUp = setUpsAt(view.network, view.network.observations[readings[0]].from).find((each) =>
      each.readings.includes(readings[0]),
    );
    if (setUp?.readings.every((i) => readings.includes(i)))
      this.tryLeaps([(_, attempt) => wrongStation(setUp, attempt)]);
  }

  /** Some trial fits and has redundancy left to show it, or is so much better that the rest is other mistakes' doing. */
  private settled(evenBroadly = false): boolean {
    const { small } = this.trials;
    return [...this.tried.values()].some(({ hypothesis, outcome }) => {
      if (hypothesis.broad && !evenBroadly) return false;
      if (outcome.dof >= ENOUGH.dof && noiseIn(outcome) < ENOUGH.noise) return true;
      const share = small ? (outcome.dof < ENOUGH.dof ? 0 : ENOUGH.small) : ENOUGH.large;
      return (
        (fits(outcome) && (outcome.rank <= 1 || outcome.dof > 1)) || outcome.squares < share * this.ground.trial.squares
      );
    });
  }

  private inquiryOf(view: LinearView): Inquiry {
    const { wild } = this.ground;
    const { observed } = this.trials;
    const wildest = view === this.ground.view ? wild.filter((i) => i < observed).slice(0, FEW_READINGS) : [];
    return { view, leads: [...new Set([...leadsOf(view, observed), ...wildest])], wild };
  }

  private attemptFrom(view: LinearView, from: Coordinates | undefined): Attempt {
    return {
      trials: this.trials,
      base: this.ground.trial,
      view,
      from,
      gross: this.ground.gross,
      refused: this.means.refused,
    };
  }

  private tryOne(hypothesis: Hypothesis, view: LinearView, from: Coordinates | undefined): void {
    if (hypothesis.broad && !this.means.broad) return;
    const earlier = this.tried.get(hypothesis.key)?.outcome;
    const starts = this.starts.get(hypothesis.key) ?? new Set();
    if (this.trials.spent || (earlier && fits(earlier)) || starts.has(from)) return;
    this.starts.set(hypothesis.key, starts.add(from));
    const outcome = hypothesis.attempt(this.attemptFrom(view, from));
    if (!outcome || (outcome.trial?.setAside ?? 0) > this.ground.trial.setAside + MOST_LOST) return;
    if (!earlier || outcome.squares < earlier.squares) this.tried.set(hypothesis.key, { hypothesis, outcome });
  }

  private tryShortlist(view: LinearView): void {
    const contenders = contendersOf(this.inquiryOf(view), "wide").filter(
      ({ hypothesis }) => this.means.broad || !hypothesis.broad,
    );
    if (fits(this.ground.trial) && !contenders.some(({ least }) => least < misfitCost(view) + WORTH_TRYING)) return;
    for (const { hypothesis } of shortlistOf(view, contenders, this.ground.gross).slice(0, this.most.listed))
      this.tryOne(hypothesis, view, view.fit.run.estimate.xyz);
  }

  private tryUntilSettled(hypotheses: readonly Hypothesis[], from: Coordinates | undefined): void {
    for (const hypothesis of onceEach(hypotheses, ({ key }) => key))
      if (!this.settled()) this.tryOne(hypothesis, this.ground.view, from);
  }

  private tryLeaps(families: readonly Leaps[]): void {
    const { view } = this.ground;
    const inquiry = this.inquiryOf(view);
    for (const family of families) {
      let count = 0;
      for (const hypothesis of family(inquiry, this.attemptFrom(view, undefined))) {
        this.tryOne(hypothesis, view, undefined);
        if (this.trials.spent || ++count === 2 * this.most.listed) break;
      }
    }
  }
}

export const examine = (ground: Ground, means: Means): Examination => new Examiner(ground, means).run();
