import type { Coordinates } from "../../adjust/coordinates";
import { fit } from "../../adjust/fit";
import { inUse } from "../../adjust/job";
import { NONE } from "../../network/network";
import { angleUnit } from "../causes/angle-unit";
import { axesOrder } from "../causes/axes-order";
import { commonLength } from "../causes/common-length";
import { lengthUnit } from "../causes/length-unit";
import type { FileSlip } from "../causes/setting";
import { fixedCulprits, keyOf, observationCulprit, sightCulprit, touchedBy, type Culprit } from "./culprit";
import { LinearTests } from "./linear-tests";
import { release } from "./release";
import { robustEstimate } from "./robust";
import { setUpSlips } from "./set-ups";
import { everyCulprit, grossShortlist, isGross, linearShortlist, WILD } from "./shortlist";
import { fits, noiseIn, type Trial, type Trials } from "./trials";
import { judgementOn, judgementOnFile, type Judgement } from "./judgement";

/** A culprit whose trial is this much worse than the best, in variances, is not worth explaining. */
const BEHIND = 25;
/** A trial that can no longer use more observations than this has broken down. */
const MOST_LOST = 2;

/** Metres. No tripod is set further off its mark, and the linear model of that error would not hold. */
const MOST_OFF_MARK = 0.5;

const isFarOffMark = ({ observations }: Culprit, { fit: { job, design, run } }: Trial): boolean =>
  observations.some((i) => job.kinds[i].setup && Math.abs(design.misclosures.of(i, run.estimate)) > MOST_OFF_MARK);

const STANDING = { iterations: 0, searching: false };

/** Tries each plausible culprit as the single cause of a solution's misfit. */
class Examination {
  private readonly released = new Map<string, { culprit: Culprit; trial: Trial }>();
  private readonly mended: { slip: FileSlip; trial: Trial }[] = [];
  private readonly before: Trial;

  constructor(
    private readonly trials: Trials,
    private readonly tests: LinearTests,
  ) {
    this.before = trials.of(tests.fit);
  }

  run(): Judgement[] {
    const { tests, trials } = this;
    const { xyz } = tests.fit.run.estimate;
    const robust = isGross(tests, trials.small) ? this.robustView() : undefined;
    if (robust) this.examineGross(robust);
    else this.tryAll(linearShortlist(tests, trials.small), xyz, false);
    if (fits(this.before)) return this.judgements();
    const { squares } = tests.fit.run;
    const most = Math.max(0, ...this.all().map((trial) => squares - trial.squares));
    const worth = Math.max(12, 0.7 * most);
    this.tryFile(commonLength(tests, worth), xyz);
    const ranked = this.ranked();
    const best = ranked.at(0)?.culprit;
    // Where no one value mends the data, a set-up may be wrong as a whole. A fixed height may also be a wrong `hi`.
    const mended = this.all().some(fits) && (best?.observations.length ?? 0) < 2;
    if (best && (!mended || best.vertical)) {
      const suspects = ranked.slice(0, 3).map(({ culprit }) => culprit);
      const search = { estimate: robust?.estimate ?? tests.fit.run.estimate, worth, heightsOnly: mended };
      for (const { slip, from } of setUpSlips(trials, tests, suspects, search)) this.tryFile([slip], from);
    }
    return this.judgements();
  }

  private ranked() {
    return [...this.released.values()].sort((a, b) => a.trial.squares - b.trial.squares);
  }

  private examineGross(robust: ReturnType<Examination["robustView"]>): void {
    const { trials } = this;
    const base = this.tests.fit;
    const { network } = base.job;
    const suspects = grossShortlist(robust.standing, robust.f);
    this.tryUntilFit(suspects.slice(0, trials.small ? undefined : 3), robust.estimate.xyz);
    const widespread = robust.wild > 0.1 * robust.f.length;
    if (trials.small || (widespread && !this.settled()))
      this.tryFile([...axesOrder(network), ...angleUnit(network), ...lengthUnit(network)], undefined);
    // The mistake may have spoilt the starting values, so find them again without each suspect.
    if (!this.settled()) this.tryUntilFit(suspects.slice(0, trials.small ? undefined : 3), undefined);
    if (!this.settled() && trials.small) this.tryUntilFit(everyCulprit(base, suspects), undefined);

    // Seen from the best solution so far the equations are sound again, and show who else could be to blame.
    const [best] = this.ranked();
    if (!best || best.trial.squares > 0.9 * this.before.squares) return;
    const from = best.trial.fit.run.estimate.xyz.slice();
    const { point } = best.culprit;
    if (point !== NONE) from.set(base.start.xyz.subarray(3 * point, 3 * point + 3), 3 * point);
    const touched = touchedBy(best.culprit, base.job);
    const rivals =
      point === NONE ? linearShortlist(LinearTests.at(fit(network, { from, ...STANDING })), trials.small) : [];
    if (point !== NONE && touched.length <= 6)
      rivals.push(...touched.flatMap((i) => [observationCulprit(i), sightCulprit(base.job, i)]));
    if (trials.small) {
      const fixed = fixedCulprits(base.job, (i) => inUse(best.trial.fit.job, i) || touched.includes(i));
      const related = fixed.filter(({ seenBy }) =>
        point === NONE ? seenBy.some((i) => touched.includes(i)) : fixed.length <= 4,
      );
      rivals.push(...related.map(({ culprit }) => culprit));
    }
    this.tryAll(rivals, from, true);
  }

  /** From the starting values or, where the mistake has spoilt those, from where the iteration gave up. */
  private robustView() {
    const { job, start, run } = this.tests.fit;
    const viewFrom = (from: Coordinates) => {
      const standing = fit(job.network, { from, ...STANDING });
      const { estimate, f } = robustEstimate(standing);
      return { standing, estimate, f, wild: f.filter((misclosure) => Math.abs(misclosure) > WILD).length };
    };
    const first = viewFrom(start.xyz);
    if (this.trials.small || run.converged || first.wild <= 1) return first;
    const second = viewFrom(run.estimate.xyz);
    return second.wild < first.wild ? second : first;
  }

  private all(): Trial[] {
    return [...this.released.values(), ...this.mended].map(({ trial }) => trial);
  }

  /** Some trial fits, or with much redundancy is so much better that the rest is other mistakes' doing. */
  private settled(): boolean {
    const share = (trial: Trial) => (this.trials.small ? (trial.dof < 20 ? 0 : 0.01) : 0.5);
    return this.all().some((trial) => fits(trial) || trial.squares < share(trial) * this.before.squares);
  }

  private tryOne(culprit: Culprit, from: Coordinates | undefined, gross: boolean): void {
    const inFile = culprit.observations.some((i) => i < this.trials.observed);
    if (culprit.point === NONE && !inFile) return;
    const earlier = this.released.get(keyOf(culprit))?.trial;
    if (this.trials.spent || (earlier && (fits(earlier) || (from && earlier.fit.run.converged)))) return;
    const trial = release(this.trials, this.tests.fit, culprit, from, gross);
    if (trial.setAside > this.before.setAside + MOST_LOST || isFarOffMark(culprit, trial)) return;
    if (!earlier || trial.squares < earlier.squares) this.released.set(keyOf(culprit), { culprit, trial });
  }

  private tryAll(culprits: readonly Culprit[], from: Coordinates, gross: boolean): void {
    for (const culprit of culprits.slice(0, this.trials.small ? 24 : 4)) this.tryOne(culprit, from, gross);
  }

  private tryUntilFit(culprits: readonly Culprit[], from: Coordinates | undefined): void {
    const once = new Map(culprits.map((culprit) => [keyOf(culprit), culprit]));
    let tried = 0;
    for (const culprit of once.values()) if (tried++ < 150 && !this.settled()) this.tryOne(culprit, from, true);
  }

  private tryFile(slips: readonly FileSlip[], from: Coordinates | undefined): void {
    for (const slip of fits(this.before) ? [] : slips) {
      const trial = this.trials.run(this.tests.fit.job.network, slip.variation, from, Number(slip.estimated));
      // A slip of many lines is a strong claim: it must take away nearly all the misfit.
      const mends = fits(trial) || trial.squares < (slip.estimated ? 0.1 : 1e-3) * this.before.squares;
      if (mends && trial.dof > 0 && trial.setAside <= this.before.setAside) this.mended.push({ slip, trial });
    }
  }

  private judgements(): Judgement[] {
    const [best] = this.all().sort((a, b) => a.squares - b.squares);
    if (!best) return [];
    const noise = noiseIn(best);
    const close = ({ trial }: { trial: Trial }) => trial.squares - best.squares < BEHIND * noise;
    return [
      ...[...this.released.values()]
        .filter(close)
        .flatMap(({ culprit, trial }) => judgementOn(this.trials, this.tests.fit, culprit, trial, noise) ?? []),
      ...this.mended.filter(close).map(({ slip, trial }) => judgementOnFile(slip, trial, this.before, noise)),
    ].sort((a, b) => a.cost - b.cost);
  }
}

/** The culprits that could be the single cause, likeliest first. */
export const examine = (trials: Trials, tests: LinearTests): Judgement[] => new Examination(trials, tests).run();
