import { flatReading } from "../../adjust/earth/plane";
import { faceOneValue, pointsOf, type Job } from "../../adjust/job";
import { AGREES } from "../../adjust/start/consensus";
import { observedLength } from "../../network/baseline";
import { NONE, type Network } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { largest } from "../largest";
import { fixOf } from "../remedies";
import { renaming } from "../renaming";
import { perNeighbour } from "../slips/wrong-target";
import { changing, type Variation } from "../variation";
import { perSetUp, type SetupLines } from "./around";
import { rereading } from "./attempts";
import { CHANCE } from "./chances";
import type { Attempt, Hypothesis } from "./hypothesis";
import { isNameable } from "./new-point";

const MOST_TRIED = 2;
/** The first few observations are enough to tell where the instrument stood. */
const MOST_COMPARED = 24;
/** Metres: shorter lengths are compared as if this long. */
const SHORTEST = 5;

/** The points from which some readings fit best, by the worst misfit in radians or as a share of the length. */
export function stationsFitting(job: Job, readings: readonly number[], xyz: Float64Array): number[] {
  const { observations, points } = job.network;
  const named = new Set(readings.flatMap((i) => pointsOf(observations[i])));
  const compared = readings.slice(0, MOST_COMPARED);
  const misfitFrom = (from: number) => {
    const zeros = new Map<number, number>();
    const misfits = compared.flatMap((i) => {
      const { round } = observations[i];
      const off = flatReading({ ...observations[i], from }, xyz) - faceOneValue(job, i);
      if (Number.isNaN(off)) return [];
      if (!job.kinds[i].angular) return Math.abs(off) / Math.max(SHORTEST, observedLength(job.network, i));
      const zero = round === NONE ? 0 : zeros.get(round);
      if (zero === undefined) zeros.set(round, off);
      return zero === undefined ? [] : Math.abs(signedAngle(off - zero));
    });
    return misfits.length > 0 ? Math.max(...misfits) : NaN;
  };
  return largest(points.keys(), (other) => (named.has(other) ? 0 : AGREES - misfitFrom(other)), MOST_TRIED).filter(
    (other) => isNameable(job.network, other),
  );
}

/** The readings as from another station. A round that they share with those before them becomes a new one. */
export function standingOn(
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

export function* wrongStation(setUp: SetupLines, attempt: Attempt): Generator<Hypothesis> {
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
        name: `the station ${named} booked for ${meant}`,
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
