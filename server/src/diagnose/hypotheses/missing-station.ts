import { quoteName } from "../../../../grammar/src";
import { pointsOf } from "../../adjust/job";
import { determinedCoordinates } from "../../adjust/statistics/points";
import { spanOf, type Span } from "../../network/diagnostic";
import { isSloping } from "../../network/kinds/kind";
import { NONE, type Network } from "../../network/network";
import { pointingOf } from "../../network/pointing";
import { largest } from "../largest";
import { anySize, onePlace } from "../locate/odds";
import { reliefIn } from "../locate/view";
import { fixOf } from "../remedies";
import type { Hedge } from "../slips/slip";
import { perNeighbour } from "../slips/wrong-target";
import { above, heightText } from "../source-line";
import { onceEach, perLine, reachesSeveral, setUpsAround, setUpsAt, type SetupLines } from "./around";
import { byLeap, rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Attempt, Hypothesis, Inquiry, Leaps } from "./hypothesis";
import { axesOf, isPlacedIn, nameLike, namesakesOf } from "./new-point";
import { columnOfHeight, HEIGHT_SIZES } from "./wrong-height";
import { standingOn, stationsFitting, wrongStation } from "./wrong-station";

/** How many set-ups are suspected, and at how many places each may be cut. */
const MOST = { small: { setUps: 4, cuts: 6 }, large: { setUps: 1, cuts: 1 } };
/** How much less likely a lost line is anywhere but where the targets begin again. */
const MIDWAY = 0.3;
/** The w² of a reading that is out by far more than any noise. */
const FAILING = 64;
/** The new set-up keeps the old one's `hi` unless another would take this much off vᵀPv. */
const OTHER_HEIGHT = 4;

/** A place where a `station` line may be missing: above `line`, which is at or above the set-up's reading number `at`. */
interface Cut {
  readonly setUp: SetupLines;
  readonly at: number;
  readonly line: Span;
  readonly chance: number;
}

function* missingAt(
  { setUp: { station, readings: all }, at, line, chance }: Cut,
  attempt: Attempt,
): Generator<Hypothesis> {
  const { job } = attempt.base.fit;
  const { network } = job;
  const { observations, points } = network;
  const readings = all.slice(at);
  const first = observations[readings[0]];
  const axes = axesOf(network, readings);
  const turns = Number(readings.some((i) => observations[i].round !== NONE));
  const sloping = readings.filter((i) => isSloping(job.kinds[i]));
  const told = (id: string, hi: number, share: number, known: boolean) => ({
    ...{
      name: `a missing “station” line for ${known ? id : "a new point"}`,
      span: line,
      readings,
      chance: chance * share,
    },
    account: {
      cause: "missing-station",
      headline: ({ probably }: Hedge) =>
        `A “station” line is ${probably} missing here: the readings from this one on fit ${known ? id : "another point"}, not ${points[station].id}.`,
      remarks:
        sloping.length > 0 ? ["Its instrument height is not in the file, so take that from the field book."] : [],
      correction: () => {
        const statement = `station ${quoteName(id)}${hi === 0 ? "" : ` hi ${heightText(undefined, "hi", hi, first.notation)}`}`;
        return fixOf(`Add “${statement}”`, above(network, line, statement, false));
      },
    },
  });

  const variation = { ...standingOn(network, readings, points.length, true), points: namesakesOf(network, station) };
  const outcome = byLeap(attempt, variation, axes.length + turns);
  const xyz = determinedCoordinates(outcome.fit);
  if (isPlacedIn(xyz, points.length, axes))
    yield {
      ...rereading({ ...told(nameLike(network, station), first.hi, 1, false), variation }),
      sizeCost: onePlace,
      broad: true,
      attempt: () => outcome,
    };

  // In a traverse the instrument goes on to the point last sighted, and nothing else may be there to show it.
  const foresight = observations[all[at - 1]].to;
  const onward =
    setUpsAt(network, foresight).length === 0 && !readings.some((i) => pointsOf(observations[i]).includes(foresight));
  for (const other of new Set([...stationsFitting(job, readings, xyz), ...(onward ? [foresight] : [])])) {
    const level = standingOn(network, readings, other, true);
    const there = sloping.length > 0 ? attempt.trials.run(attempt.base, level, attempt.from).fit : undefined;
    const height = there && reliefIn(there, [columnOfHeight(there, sloping, "hi")]);
    const raise = height && height.gain > OTHER_HEIGHT ? height.amounts[0] : 0;
    const fitted = Number(raise !== 0);
    const share = onward && other === foresight ? 1 : perNeighbour({ network });
    yield {
      ...rereading({
        ...told(points[other].id, first.hi + raise, share, true),
        variation: { ...standingOn(network, readings, other, true, raise), fitted },
        rank: turns + fitted,
      }),
      sizeCost: (estimated) =>
        anySize({ ...estimated, rank: turns }) +
        (height && fitted ? HEIGHT_SIZES({ ...height, size: height.gain }) : 0),
    };
  }
}

/** The places among a set-up's readings at which a new pointing begins on a new line. */
const startsIn = (network: Network, readings: readonly number[]): number[] =>
  [...readings.keys()].filter(
    (k) =>
      k > 0 &&
      pointingOf(network, readings[k])[0] === readings[k] &&
      network.observations[readings[k]].line !== network.observations[readings[k - 1]].line,
  );

/** Where the instrument may have moved: where the targets begin again, or the readings begin to fit or to fail. */
function cutsIn({ view: { network }, wild }: Inquiry, setUp: SetupLines, most: number): Cut[] {
  const { readings } = setUp;
  const targetAt = (k: number) => network.observations[readings[k]].to;
  const isWild = new Set(wild);
  const starts = startsIn(network, readings).filter((k) => k < readings.length - 1);
  const firstOf = new Map(readings.map((_, k) => [targetAt(k), k] as const).reverse());
  const again = starts.find((k) => (firstOf.get(targetAt(k)) ?? k) < k);
  const wildBefore = readings.reduce((counts, i, k) => (counts.push(counts[k] + Number(isWild.has(i))), counts), [0]);
  const likeness = (k: number) => {
    const contrast = Math.abs(
      wildBefore[k] / k - (wildBefore[readings.length] - wildBefore[k]) / (readings.length - k),
    );
    return Number.MIN_VALUE + contrast + (Number(k === again) + Number(targetAt(k) === targetAt(0))) / 2;
  };
  const chanceAt = (k: number) => CHANCE.missingStation * perLine(network) * (k === again ? 1 : MIDWAY);
  return largest(starts, likeness, most).map((at) => ({
    setUp,
    at,
    chance: chanceAt(at),
    line: spanOf(network.observations[readings[at]]),
  }));
}

/** The instrument stood elsewhere: for a whole set-up, or from some reading on. */
export const otherStations: Leaps = function* (inquiry, attempt) {
  const { view } = inquiry;
  const { network } = view;
  const { small } = attempt.trials;
  const most = small ? MOST.small : MOST.large;
  const wild = new Set(inquiry.wild);
  const strain = ({ readings }: SetupLines) => {
    const gains = readings.map((i) => view.gainOf(i));
    const failing =
      wild.size > 0 ? readings.filter((i) => wild.has(i)).length : gains.filter((gain) => gain > FAILING).length;
    const mean = gains.reduce((sum, gain) => sum + gain, 0) / (view.squares * readings.length);
    return failing > 0 || wild.size > 0 ? failing + mean : 0;
  };
  const setUps = small
    ? [...network.points.keys()].flatMap((point) => setUpsAt(network, point))
    : setUpsAround(inquiry);
  for (const setUp of largest(
    setUps.filter(({ readings }) => reachesSeveral(network, readings)),
    strain,
    most.setUps,
  )) {
    yield* wrongStation(setUp, attempt);
    for (const cut of cutsIn(inquiry, setUp, most.cuts)) if (!attempt.trials.spent) yield* missingAt(cut, attempt);
  }
};

/** A station that sights itself is the next one's backsight, so the line is missing there or a little above. */
export const selfSights: Leaps = function* ({ view: { network } }, attempt) {
  const { observations, setups } = network;
  const most = attempt.trials.small ? MOST.small : MOST.large;
  const refusals = attempt.refused
    .filter(({ code }) => code === "sight-to-itself")
    .map(({ span }) => ({
      span,
      setup: setups.findLastIndex((each) => each.span.file === span.file && each.span.line < span.line),
    }));
  for (const { span, setup } of onceEach(refusals, (each) => each.setup).slice(0, most.setUps)) {
    const station = observations.find((each) => each.setup === setup)?.from;
    const setUp =
      station === undefined
        ? undefined
        : setUpsAt(network, station).find(({ readings }) => observations[readings[0]].setup === setup);
    if (!setUp) continue;
    const { readings } = setUp;
    const below = readings.findIndex((i) => observations[i].line > span.line);
    const higher = startsIn(network, readings)
      .filter((at) => below < 0 || at < below)
      .slice(-most.cuts);
    if (below > 0) yield* missingAt({ setUp, at: below, line: span, chance: CHANCE.selfSight }, attempt);
    for (const at of higher.reverse())
      yield* missingAt(
        { setUp, at, line: spanOf(observations[readings[at]]), chance: CHANCE.selfSight / most.cuts },
        attempt,
      );
  }
};
