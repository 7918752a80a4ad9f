import { KINDS } from "../network/kinds";
import { describeKind, type Kind } from "../network/kinds/kind";
import { EAST, NORTH, UP } from "../network/kinds/sight";
import { NONE, type Network } from "../network/network";
import { planeDistance, type Coordinates } from "./coordinates";
import { controlOf } from "./datum/control";
import { inUse, newJob, type Job } from "./job";
import { lineOf, zenithPartners } from "./partners";
import { Use } from "./solution";

// A zenith and a length on one line make a triangle of a level leg and a rise. Where the coordinates give only one of
// those legs, the other becomes a parameter, and the readings keep their own residuals. They are then "lowered".

const variants = new Map<string, Kind>();

function narrow(job: Job, i: number, axes: readonly number[]): void {
  const { kind } = job.network.observations[i];
  const key = `${kind} ${axes.join()}`;
  const sighted = KINDS[kind].spans === "sight";
  const inPlane = axes.includes(EAST) && sighted;
  const variant = variants.get(key) ?? describeKind({ ...KINDS[kind], axes, scaled: inPlane, linear: !inPlane });
  variants.set(key, variant);
  job.kinds[i] = variant;
}

function lower(job: Job, i: number, axes: readonly number[], zenith: number, length: number): void {
  narrow(job, i, axes);
  job.lowered.set(i, { zenith, length });
}

/** Under `adjust plane` each slope and its zenith give a level length, and nothing else about heights takes part. */
export function lowerToPlane(job: Job): void {
  const { network, kinds, use } = job;
  const { observations, points } = network;
  const partner = zenithPartners(job);
  const spatial = [...observations.keys()].filter((i) => kinds[i].height && inUse(job, i));
  for (const slope of spatial.filter((i) => kinds[i].ranged && partner[i] !== NONE)) {
    const zenith = partner[slope];
    if (!kinds[zenith].implied) for (const i of [slope, zenith]) lower(job, i, [EAST, NORTH], zenith, slope);
  }
  for (const i of spatial.filter((each) => !job.lowered.has(each))) {
    const { from, to } = observations[i];
    if (kinds[i].geocentric && kinds[i].component !== UP) narrow(job, i, [EAST, NORTH]);
    // A slope with no zenith can still be reduced between two known heights.
    else if (!kinds[i].ranged || partner[i] !== NONE) use[i] = Use.ignored;
    else if (!points[from].fixedUp || !points[to].fixedUp) use[i] = Use.setAside;
  }
}

/**
 * The zeniths and lengths in use between points of which one has no position. None where no height is known and angles
 * show that positions were wanted: heights in a local frame are no answer to that.
 */
export function heightSights(job: Job, xyz: Coordinates): number[] {
  const { kinds, network } = job;
  if (network.planeOnly || !job.present.some(({ zenith }) => zenith)) return [];
  if (!xyz.some((value, c) => c % 3 !== UP && Number.isNaN(value))) return [];
  if (job.present.some(({ turned }) => turned) && !controlOf(job).height) return [];
  return [...kinds.keys()].filter((i) => {
    const { from, to } = network.observations[i];
    const measured = kinds[i].ranged || kinds[i].zenith;
    return measured && kinds[i].plane && inUse(job, i) && Number.isNaN(planeDistance(xyz, from, to));
  });
}

/** These give a difference of height, over one unknown level length for each pair of points. */
export function lowerToHeights(job: Job, sights: readonly number[]): void {
  const { kinds, network } = job;
  const lines = new Map<number, number[]>();
  for (const i of sights) {
    const line = lineOf(network, i);
    if (!lines.get(line)?.push(i)) lines.set(line, [i]);
  }
  for (const members of lines.values()) {
    const zenith = members.find((i) => kinds[i].zenith);
    const length = members.find((i) => kinds[i].ranged && !Number.isNaN(network.observations[i].value));
    if (zenith === undefined || length === undefined) continue;
    for (const i of members) {
      // The sight is taken to run north, so a plumb line's lean to the east would be a check on nothing.
      if (kinds[i].component === EAST) job.use[i] = Use.ignored;
      else lower(job, i, [UP], zenith, length);
    }
  }
}

/** A job as a solution had it. */
export function jobLike(network: Network, lowered: readonly number[]): Job {
  const job = newJob(network);
  if (network.planeOnly) lowerToPlane(job);
  else lowerToHeights(job, lowered);
  return job;
}
