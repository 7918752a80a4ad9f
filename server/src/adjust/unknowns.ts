import { NONE } from "../network/network";
import { isFixed } from "./estimate";
import { inUse, type Job } from "./job";

/** Which column each unknown has, or NONE. A point's columns stand together: its rounds' zeros, then its coordinates. */
export interface Unknowns {
  readonly count: number;
  readonly ofCoordinate: Int32Array;
  readonly ofRound: Int32Array;
  readonly ofScale: number;
  /** For each column, its coordinate, or NONE for a zero or the scale. */
  readonly coordinate: Int32Array;
  readonly groupStart: Int32Array;
}

/** A group is dense, so the zeros of a station with more rounds than this (monitoring) each make their own. */
const MOST_ZEROS_IN_GROUP = 16;

/** Marks each coordinate on which some observation in use depends. */
export function observedCoordinates(job: Job): Uint8Array {
  const { observations, points } = job.network;
  const observed = new Uint8Array(3 * points.length);
  for (let i = 0; i < observations.length; i++) {
    if (!inUse(job, i)) continue;
    const { from, to, back } = observations[i];
    const { axes } = job.kinds[i];
    for (let a = 0; a < axes.length; a++) {
      observed[3 * from + axes[a]] = observed[3 * to + axes[a]] = 1;
      if (back !== NONE) observed[3 * back + axes[a]] = 1;
    }
  }
  return observed;
}

export function unknownsOf(job: Job, withScale: boolean): Unknowns {
  const { network } = job;
  const { observations, points, rounds } = network;
  const observed = observedCoordinates(job);
  const ofRound = new Int32Array(rounds.length).fill(NONE);
  const zerosAt = new Int32Array(points.length);
  for (let i = 0; i < observations.length; i++) {
    const { round } = observations[i];
    if (round !== NONE && ofRound[round] === NONE && inUse(job, i)) ofRound[round] = zerosAt[rounds[round].station]++;
  }

  const ofCoordinate = new Int32Array(observed.length).fill(NONE);
  const firstOf = new Int32Array(points.length);
  const groupStart = [0];
  let count = 0;
  for (let point = 0; point < points.length; point++) {
    firstOf[point] = count;
    if (zerosAt[point] <= MOST_ZEROS_IN_GROUP) count += zerosAt[point];
    else for (let zero = 0; zero < zerosAt[point]; zero++) groupStart.push(++count);
    for (let c = 3 * point; c < 3 * point + 3; c++) if (observed[c] && !isFixed(network, c)) ofCoordinate[c] = count++;
    if (count > groupStart[groupStart.length - 1]) groupStart.push(count);
  }
  for (let round = 0; round < rounds.length; round++)
    if (ofRound[round] !== NONE) ofRound[round] += firstOf[rounds[round].station];
  const ofScale = withScale ? count++ : NONE;
  if (withScale) groupStart.push(count);

  const coordinate = new Int32Array(count).fill(NONE);
  for (let c = 0; c < ofCoordinate.length; c++) if (ofCoordinate[c] !== NONE) coordinate[ofCoordinate[c]] = c;
  return { count, ofCoordinate, ofRound, ofScale, coordinate, groupStart: Int32Array.from(groupStart) };
}
