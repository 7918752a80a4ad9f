import { quoteName } from "../../../../grammar/src";
import { flatReading } from "../../adjust/earth/plane";
import { faceOneValue, pointsOf, type Job } from "../../adjust/job";
import { AGREES } from "../../adjust/start/consensus";
import { determinedCoordinates } from "../../adjust/statistics/points";
import { spanOf } from "../../network/diagnostic";
import { isSloping } from "../../network/kinds/kind";
import { UP } from "../../network/kinds/sight";
import { NONE, type Network } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { pointingOf } from "../../network/pointing";
import { largest } from "../largest";
import { onePlace } from "../locate/odds";
import { fixOf } from "../remedies";
import { renaming } from "../renaming";
import type { Hedge } from "../slips/slip";
import { perNeighbour } from "../slips/wrong-target";
import { above, heightText } from "../source-line";
import { changing, type Variation } from "../variation";
import { perLine, perSetUp, reachesSeveral, setUpsAround, setUpsAt, type SetupLines } from "./around";
import { byLeap, rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Attempt, Hypothesis, Inquiry, Leaps } from "./hypothesis";
import { axesOf, isPlacedIn, twinOf } from "./new-point";

/** How many set-ups are suspected, at how many places each may be cut, and how many known points are tried for each part. */
const MOST = { small: { setUps: 4, cuts: 6 }, large: { setUps: 1, cuts: 1 }, stations: 2 };
/** The first few observations are enough to tell where the instrument stood. */
const MOST_COMPARED = 24;
/** Metres: shorter lengths are compared as if this long. */
const SHORTEST = 5;

/** The points from which some readings fit best, by the worst misfit in radians or as a share of the length. */
function stationsFitting(job: Job, readings: readonly number[], xyz: Float64Array): number[] {
  const { observations, points } = job.network;
  const named = new Set(readings.flatMap((i) => pointsOf(observations[i])));
  const compared = readings.slice(0, MOST_COMPARED);
  const misfitFrom = (from: number) => {
    const zeros = new Map<number, number>();
    const misfits = compared.flatMap((i) => {
      const { round, value } = observations[i];
      const off = flatReading({ ...observations[i], from }, xyz) - faceOneValue(job, i);
      if (Number.isNaN(off)) return [];
      if (!job.kinds[i].angular) return Math.abs(off) / Math.max(SHORTEST, Math.abs(value));
      const zero = round === NONE ? 0 : zeros.get(round);
      if (zero === undefined) zeros.set(round, off);
      return zero === undefined ? [] : Math.abs(signedAngle(off - zero));
    });
    return misfits.length > 0 ? Math.max(...misfits) : NaN;
  };
  return largest(points.keys(), (other) => (named.has(other) ? 0 : AGREES - misfitFrom(other)), MOST.stations);
}

/** The readings as from another station. A round that they share with those before them becomes a new one. */
function standingOn(
  { observations, rounds }: Network,
  readings: readonly number[],
  from: number,
  cut: boolean,
  raise = 0,
): Variation {
  const shared = cut ? readings.map((i) => observations[i].round).find((round) => round !== NONE) : undefined;
  return changing(readings, (i) => ({
    from,
    hi: observations[i].hi + raise,
    ...(observations[i].round === shared && { round: rounds.length }),
  }));
}

function* wrongStation(setUp: SetupLines, attempt: Attempt): Generator<Hypothesis> {
  const { job } = attempt.base.fit;
  const { network } = job;
  const { station, readings, span } = setUp;
  const without = attempt.trials.run(
    attempt.base,
    changing(readings, () => ({ ignored: true })),
    attempt.from,
  );
  for (const other of stationsFitting(job, readings, without.fit.run.estimate.xyz)) {
    const [named, meant] = [network.points[station].id, network.points[other].id];
    yield rereading({
      ...{
        name: `the name of the station ${named}`,
        span,
        readings,
        variation: standingOn(network, readings, other, false),
      },
      chance: CHANCE.wrongStation * perSetUp(network) * perNeighbour({ network }),
      account: {
        cause: "wrong-station",
        headline: ({ probably }) =>
          `The station booked as ${named} is ${probably} ${meant}: its sights fit that point.`,
        correction: () => fixOf(`Change the station to ${meant}`, renaming(network, [span], station, other)),
      },
    });
  }
}

/** Where in a set-up the instrument may have moved: where its targets begin again, or its readings begin to fit or to fail. */
function cutsIn({ view, wild }: Inquiry, { readings }: SetupLines, most: number): number[] {
  const { network } = view;
  const { observations } = network;
  const isWild = new Set(wild);
  const starts = [...readings.keys()].filter(
    (k) =>
      k > 0 &&
      pointingOf(network, readings[k])[0] === readings[k] &&
      observations[readings[k]].line !== observations[readings[k - 1]].line,
  );
  const firstOf = new Map(readings.map((i, k) => [observations[i].to, k] as const).reverse());
  const again = starts.find((k) => (firstOf.get(observations[readings[k]].to) ?? k) < k);
  let count = 0;
  const wildBefore = readings.map((i) => (count += Number(isWild.has(i))) - Number(isWild.has(i)));
  const likeness = (k: number) => {
    const contrast = Math.abs(wildBefore[k] / k - (count - wildBefore[k]) / (readings.length - k));
    const newRound =
      observations[readings[k]].round !== NONE && observations[readings[k]].to === observations[readings[0]].to;
    return Number.MIN_VALUE + contrast + (Number(k === again) + Number(newRound)) / 2;
  };
  return largest(starts, likeness, most);
}

function* missingStation({ station, readings: all }: SetupLines, cut: number, attempt: Attempt): Generator<Hypothesis> {
  const { job } = attempt.base.fit;
  const { network } = job;
  const { observations, points } = network;
  const readings = all.slice(cut);
  const first = observations[readings[0]];
  const axes = axesOf(network, readings);
  const turns = Number(readings.some((i) => observations[i].round !== NONE));
  const sloping = readings.some((i) => isSloping(job.kinds[i]));
  const told = (id: string, hi: number, chance: number, known: boolean) => ({
    ...{
      name: "a missing “station” line",
      span: spanOf(first),
      readings,
      chance: CHANCE.missingStation * perLine(network) * chance,
    },
    account: {
      cause: "missing-station",
      headline: ({ probably }: Hedge) =>
        `A “station” line is ${probably} missing here: the readings from this one on fit ${known ? id : "another point"}, not ${points[station].id}.`,
      remarks: sloping ? ["Its instrument height is not in the file, so take that from the field book."] : [],
      correction: () => {
        const statement = `station ${quoteName(id)}${hi === 0 ? "" : ` hi ${heightText(undefined, "hi", hi, first.notation)}`}`;
        return fixOf(`Add “${statement}”`, above(network, first, statement, false));
      },
    },
  });

  const twin = twinOf(network, station);
  const variation = { ...standingOn(network, readings, twin.index, true), points: twin.points };
  const outcome = byLeap(attempt, variation, axes.length + turns);
  const xyz = determinedCoordinates(outcome.fit);
  if (isPlacedIn(xyz, twin.index, axes))
    yield {
      ...rereading({ ...told(twin.id, first.hi, 1, false), variation }),
      sizeCost: onePlace,
      attempt: () => outcome,
    };

  // In a traverse the instrument goes on to the point last sighted, and nothing else may be there to show it.
  const foresight = observations[all[cut - 1]].to;
  const onward =
    setUpsAt(network, foresight).length === 0 && !readings.some((i) => pointsOf(observations[i]).includes(foresight));
  for (const other of new Set([...stationsFitting(job, readings, xyz), ...(onward ? [foresight] : [])])) {
    const raise = (sloping && xyz[3 * twin.index + UP] - xyz[3 * other + UP]) || 0;
    const there = { ...standingOn(network, readings, other, true, raise), fitted: Number(raise !== 0) };
    const chance = onward && other === foresight ? 1 : perNeighbour({ network });
    yield rereading({
      ...told(points[other].id, first.hi + raise, chance, true),
      variation: there,
      rank: turns + there.fitted,
    });
  }
}

/** The instrument stood elsewhere: for a whole set-up, or from some reading on. */
export const otherStations: Leaps = function* (inquiry, attempt) {
  const { view } = inquiry;
  const most = attempt.trials.small ? MOST.small : MOST.large;
  const wild = new Set(inquiry.wild);
  const failing = ({ readings }: SetupLines) =>
    readings.filter((i) => (wild.size > 0 ? wild.has(i) : view.gainOf(i) > FAILING));
  const strain = (setUp: SetupLines) =>
    failing(setUp).length +
    setUp.readings.reduce((sum, i) => sum + view.gainOf(i), 0) / (view.squares * setUp.readings.length);
  for (const setUp of largest(
    setUpsAround(inquiry),
    (each) => (failing(each).length > 0 ? strain(each) : 0),
    most.setUps,
  )) {
    if (reachesSeveral(view.network, setUp.readings)) yield* wrongStation(setUp, attempt);
    for (const cut of cutsIn(inquiry, setUp, most.cuts))
      if (cut < setUp.readings.length - 1 && !attempt.trials.spent) yield* missingStation(setUp, cut, attempt);
  }
};

/** The w² of a reading that is out by far more than any noise. */
const FAILING = 64;
