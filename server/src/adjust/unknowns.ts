import { NONE } from "../network/network";
import { isFixed } from "./coordinates";
import { inUse, type Job } from "./job";
import { BLOCKS, type BoundBlock, type Parameter } from "./parameters";
import type { ParameterBlock } from "./parameters/block";

/** Which column each unknown has, or NONE. A point's columns stand together: its own parameters, then its coordinates. */
export interface Unknowns {
  readonly count: number;
  readonly ofCoordinate: Int32Array;
  /** For each of `BLOCKS`, the columns of its parameters. */
  readonly ofParameter: readonly Int32Array[];
  /** For each column, its coordinate or else its place in `BLOCKS`; NONE in the other. */
  readonly coordinate: Int32Array;
  readonly block: Int8Array;
  /** The parameters that stations share, in the order of `BLOCKS`. Theirs are the last columns. */
  readonly shared: readonly (Parameter & { readonly column: number })[];
  readonly groupStart: Int32Array;
}

/** A group is dense, so the parameters of a station with more than this (as in monitoring) each make their own. */
const MOST_IN_GROUP = 16;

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

export const columnOf = ({ ofParameter }: Unknowns, block: ParameterBlock, index: number): number =>
  ofParameter[BLOCKS.indexOf(block)][index] ?? NONE;

/** A parameter is an unknown if some observation in use reads it, unless it is dropped. */
export function unknownsOf(job: Job, blocks: readonly BoundBlock[], dropped: readonly Parameter[]): Unknowns {
  const { network } = job;
  const { observations, points } = network;
  const ofParameter = BLOCKS.map(() => new Int32Array(0));
  const stationOf = BLOCKS.map(() => new Int32Array(0));
  const countAt = new Int32Array(points.length);
  for (const { block, reads, count } of blocks) {
    const places = (ofParameter[block] = new Int32Array(count).fill(NONE));
    const stations = (stationOf[block] = new Int32Array(count));
    for (let i = 0; i < reads.length; i++) {
      const index = reads[i];
      if (index === NONE || places[index] !== NONE || !inUse(job, i)) continue;
      stations[index] = observations[i].from;
      places[index] = BLOCKS[block].shared ? 0 : countAt[stations[index]]++;
    }
  }
  for (const { block, index } of dropped) ofParameter[block].fill(NONE, index, index + 1);

  const observed = observedCoordinates(job);
  const ofCoordinate = new Int32Array(observed.length).fill(NONE);
  const firstOf = new Int32Array(points.length);
  const groupStart = [0];
  let count = 0;
  for (let point = 0; point < points.length; point++) {
    firstOf[point] = count;
    if (countAt[point] <= MOST_IN_GROUP) count += countAt[point];
    else for (let own = 0; own < countAt[point]; own++) groupStart.push(++count);
    for (let c = 3 * point; c < 3 * point + 3; c++) if (observed[c] && !isFixed(network, c)) ofCoordinate[c] = count++;
    if (count > groupStart[groupStart.length - 1]) groupStart.push(count);
  }
  const shared: (Parameter & { column: number })[] = [];
  ofParameter.forEach((columns, block) => {
    for (let index = 0; index < columns.length; index++) {
      if (columns[index] === NONE) continue;
      if (!BLOCKS[block].shared) columns[index] += firstOf[stationOf[block][index]];
      else {
        shared.push({ block, index, column: (columns[index] = count) });
        groupStart.push(++count);
      }
    }
  });

  const coordinate = new Int32Array(count).fill(NONE);
  for (let c = 0; c < ofCoordinate.length; c++) if (ofCoordinate[c] !== NONE) coordinate[ofCoordinate[c]] = c;
  const block = new Int8Array(count).fill(NONE);
  ofParameter.forEach((columns, place) => columns.forEach((j) => j !== NONE && (block[j] = place)));
  return { count, ofCoordinate, ofParameter, coordinate, block, shared, groupStart: Int32Array.from(groupStart) };
}
