import type { Fit } from "../../adjust/fit";
import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import { slipsOf } from "../causes";
import type { FileSlip } from "../causes/setting";
import type { Slip } from "../causes/slip";
import { WHOLE_FILE, type Culprit } from "./culprit";
import { unknownsFreed } from "./release";
import { SceneOf } from "./scene";
import type { Trial, Trials } from "./trials";

/**
 * How well one culprit accounts for the misfit. Costs are −2 ln of a probability, so they add to vᵀPv: a simple slip
 * that fits beats an arbitrary error, and one arbitrary number beats two.
 */
export interface Judgement {
  readonly culprit: Culprit;
  /** The adjustment without the culprit. */
  readonly freed: Trial;
  /** The slips that make the data fit, likeliest first. */
  readonly slips: readonly Slip[];
  /** The probability of the first slip, if this is the culprit. */
  readonly slipChance: number;
  /** With the first slip undone, where that was tried; otherwise `freed`. */
  readonly after: Trial;
  /** The cost of the explanation alone, and with the misfit that remains. */
  readonly price: number;
  readonly cost: number;
}

const costOf = (chance: number): number => -2 * Math.log(chance);

/** The chance of an error with no pattern, times the share of such errors' sizes that lie within a sigma of a given one. */
const arbitrary = (squares: number, unknowns: number): number =>
  costOf(0.03) + unknowns * Math.log(Math.max(10, squares));

/** Among the many slips that are tried some fit by luck. One is offered only if it is at least this probable. */
export const WORTH_OFFERING = 0.2;
/** An error under seven of its own sigmas is known too roughly to tell one slip from another. */
const SHARP = 7 ** 2;
/** Holding the rest of the network still can overstate a slip's misfit about this many times. */
const SCREEN_SLACK = 400;

/** Undefined if the culprit agrees with the rest after all. `noise` is the variance factor of what remains. */
export function judgementOn(
  trials: Trials,
  base: Fit,
  culprit: Culprit,
  freed: Trial,
  noise: number,
): Judgement | undefined {
  const scene = new SceneOf(base, culprit, freed.fit);
  const asTyped = scene.squaresWith({});
  if (asTyped < 9) return undefined;
  const unknowns = unknownsFreed(culprit, base);
  const plain =
    arbitrary(Math.min(asTyped, 1e3 * base.run.squares + 1e4) / noise, unknowns) +
    (culprit.observations.length > 1 ? 3 : 0);
  const limit = chiSquareAbove(0.001, unknowns);

  // The screen is exact where only the value of the one observation left out changes.
  const isExact = ({ variation }: Slip) =>
    culprit.observations.length === 1 &&
    !variation.points &&
    base.job.network.blocks.length === 0 &&
    [...(variation.observations ?? [])].every(
      ([i, change]) => i === culprit.observations[0] && Object.keys(change).join() === "value",
    );
  const screened = (asTyped / noise < SHARP ? [] : slipsOf(scene))
    .map((slip) => ({
      slip,
      squares: scene.squaresWith(slip.variation) / noise,
      trial: undefined as Trial | undefined,
    }))
    .filter(({ slip, squares }) =>
      isExact(slip)
        ? squares < limit
        : squares < Math.min(SCREEN_SLACK * limit * scene.touched.length, asTyped / noise / 2),
    )
    .sort((a, b) => a.squares + costOf(a.slip.chance) - b.squares - costOf(b.slip.chance));
  const mend = (slip: Slip) => trials.run(base.job.network, slip.variation, startFor(slip, freed, base));
  const tried = screened.filter(({ slip }) => !isExact(slip)).slice(0, trials.small ? 4 : 2);
  for (const each of tried) {
    each.trial = mend(each.slip);
    each.squares = Math.max(0, each.trial.squares - freed.squares) / noise;
  }
  const priced = screened
    .filter((each) => (isExact(each.slip) || each.trial) && each.squares < limit)
    .map((each) => ({ ...each, price: each.squares + costOf(each.slip.chance) }))
    .sort((a, b) => a.price - b.price);
  const least = Math.min(plain, priced.at(0)?.price ?? Infinity);
  const odds = (price: number) => Math.exp((least - price) / 2);
  const either = priced.reduce((sum, { price }) => sum + odds(price), odds(plain));
  const slipChance = priced.length > 0 ? odds(priced[0].price) / either : 0;
  const offered =
    slipChance < WORTH_OFFERING
      ? []
      : priced.filter(({ price }) => odds(price) > WORTH_OFFERING * odds(priced[0].price));
  const best = offered.at(0);
  const price = least + costOf(either) + costOf(1 / base.job.use.length);
  const after = best?.trial ?? (best && trials.small ? mend(best.slip) : freed);
  return {
    culprit,
    freed,
    slips: offered.map(({ slip }) => slip),
    slipChance,
    after,
    price,
    cost: freed.squares / noise + price,
  };
}

/** The solution without the culprit, with the fixed points where the slip would have them. */
function startFor({ variation }: Slip, freed: Trial, { job }: Fit): Float64Array {
  const xyz = freed.fit.run.estimate.xyz.slice();
  for (const point of freed.variation.points?.keys() ?? []) {
    const { east, north, up, fixedEast, fixedNorth, fixedUp } = {
      ...job.network.points[point],
      ...variation.points?.get(point),
    };
    [fixedEast && east, fixedNorth && north, fixedUp && up].forEach(
      (value, axis) => value === false || xyz.set([value], 3 * point + axis),
    );
  }
  return xyz;
}

export function judgementOnFile(slip: FileSlip, trial: Trial, before: Trial, noise: number): Judgement {
  const price =
    costOf(slip.chance / 3) +
    (slip.estimated ? Math.log(Math.max(10, (before.squares - trial.squares) / noise)) + 3 : 0);
  return {
    culprit: WHOLE_FILE,
    freed: trial,
    slips: [slip],
    slipChance: 1,
    after: trial,
    price,
    cost: trial.squares / noise + price,
  };
}
