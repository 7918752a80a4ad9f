import { flatReading } from "../../adjust/earth/plane";
import type { Estimate } from "../../adjust/estimate";
import { faceOneValue, pointsOf, type Job } from "../../adjust/job";
import { AGREES } from "../../adjust/start/consensus";
import { NONE } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { largest } from "../largest";
import { renaming } from "../renaming";
import { changing } from "../variation";
import type { SetupLines } from "./set-up";
import type { FileSlip } from "./setting";

/** The first few observations are enough to tell where the instrument stood. */
const MOST_COMPARED = 24;

/** The instrument stood on another of the network's points than the one that is named. */
export function wrongStation(
  job: Job,
  { station, observations: members, span }: SetupLines,
  { xyz }: Estimate,
): FileSlip[] {
  const { network } = job;
  const { observations, points } = network;
  const sighted = new Set(members.flatMap((i) => pointsOf(observations[i])));
  const compared = members.filter((i) => !observations[i].ignored).slice(0, MOST_COMPARED);

  /** The worst misfit from there, in radians or as a share of the length. NaN where nothing can be compared. */
  const misfitFrom = (from: number) => {
    const zeros = new Map<number, number>();
    const misfits = compared.flatMap((i) => {
      const { round, value } = observations[i];
      const off = flatReading({ ...observations[i], from }, xyz) - faceOneValue(job, i);
      if (Number.isNaN(off)) return [];
      if (!job.kinds[i].angular) return Math.abs(off) / Math.max(5, Math.abs(value));
      const zero = round === NONE ? 0 : zeros.get(round);
      if (zero === undefined) zeros.set(round, off);
      return zero === undefined ? [] : Math.abs(signedAngle(off - zero));
    });
    return misfits.length > 1 ? Math.max(...misfits) : NaN;
  };

  return largest(points.keys(), (other) => (sighted.has(other) ? 0 : AGREES - misfitFrom(other)), 2).map((other) => ({
    cause: "wrong-station",
    name: `the name of the station ${points[station].id}`,
    story: `The wrong station is probably named: these sights fit ${points[other].id}, not ${points[station].id}.`,
    chance: 0.3 / (observations.length * Math.min(points.length, 200)),
    estimated: false,
    variation: changing(members, () => ({ from: other })),
    title: `Change the station to ${points[other].id}`,
    span,
    edits: renaming(network, [span], station, other),
  }));
}
