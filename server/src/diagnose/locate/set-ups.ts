import type { Coordinates } from "../../adjust/coordinates";
import type { Estimate } from "../../adjust/estimate";
import { instrumentHeight } from "../causes/instrument-height";
import { movedCircle } from "../causes/moved-circle";
import { reachesSeveral, setUpOf, type SetupLines } from "../causes/set-up";
import type { FileSlip } from "../causes/setting";
import { wrongStation } from "../causes/wrong-station";
import { largest } from "../largest";
import { changing, type Variation } from "../variation";
import { touchedBy, type Culprit } from "./culprit";
import type { LinearTests } from "./linear-tests";
import { WILD } from "./shortlist";
import type { Trials } from "./trials";

const MOST_SET_UPS = 4;

interface Search {
  /** The least bent that is known. */
  readonly estimate: Estimate;
  /** What an instrument height must take off vᵀPv. */
  readonly worth: number;
  readonly heightsOnly: boolean;
}

/** Those with the worst observations, of the suspects and of the whole network. */
function suspectSetUps(tests: LinearTests, suspects: readonly Culprit[]): SetupLines[] {
  const { job } = tests.fit;
  const gainOf = (i: number) => tests.gainOf(i);
  const own = suspects.flatMap((culprit) => largest(touchedBy(culprit, job), gainOf, 3));
  const setUps: SetupLines[] = [];
  for (const i of [...own, ...largest(job.use.keys(), gainOf, 4)]) {
    const known = setUps.some(({ observations }) => observations.includes(i));
    const setUp = known ? undefined : setUpOf(job.network, i);
    if (setUp) setUps.push(setUp);
  }
  return setUps.slice(0, MOST_SET_UPS);
}

/** What may be wrong with a set-up as a whole, each with the coordinates from which to try it. */
export function* setUpSlips(
  trials: Trials,
  tests: LinearTests,
  suspects: readonly Culprit[],
  { estimate, worth, heightsOnly }: Search,
): Generator<{ slip: FileSlip; from?: Coordinates }> {
  const { job, run } = tests.fit;
  const from = run.estimate.xyz;
  const refit = (variation: Variation) => trials.run(job.network, variation, from).fit;
  for (const setUp of suspectSetUps(tests, suspects)) {
    if (trials.spent) return;
    for (const slip of instrumentHeight(tests.fit, setUp, worth, refit)) yield { slip, from };
    if (heightsOnly) continue;
    for (const slip of movedCircle(tests, setUp, estimate)) yield { slip };

    const { observations } = setUp;
    const wild = observations.filter((i) => tests.gainOf(i) > WILD ** 2);
    if (!reachesSeveral(job.network, wild)) continue;
    // Such a set-up has spoilt the starting values of all that it sights.
    const without = trials.run(
      job.network,
      changing(observations, () => ({ ignored: true })),
    ).fit;
    for (const slip of wrongStation(job, setUp, without.run.estimate)) yield { slip };
  }
}
