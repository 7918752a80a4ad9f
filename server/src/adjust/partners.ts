import { KINDS } from "../network/kinds";
import { NONE, type Network } from "../network/network";
import { inUse, type Job } from "./job";

/** The same number for every observation between two points, from either end. */
export function lineOf({ observations, points }: Network, i: number): number {
  const { from, to } = observations[i];
  return Math.min(from, to) * points.length + Math.max(from, to);
}

/** For each slope a zenith of the same line, and the other way round: its neighbour if it has one. NONE otherwise. */
export function zenithPartners(job: Job): Int32Array {
  const { network, kinds } = job;
  const { observations } = network;
  const partner = new Int32Array(observations.length).fill(NONE);
  const pairs = (i: number) =>
    inUse(job, i) && (kinds[i].zenith || (kinds[i].ranged && KINDS[observations[i].kind].height));
  const keyOf = (i: number, zenith: boolean) => 2 * lineOf(network, i) + Number(zenith);
  const any = new Map<number, number>();
  for (let i = 0; i < observations.length; i++) if (pairs(i)) any.set(keyOf(i, kinds[i].zenith), i);
  for (let i = 0; i < observations.length && any.size > 0; i++) {
    if (!pairs(i)) continue;
    const wanted = keyOf(i, !kinds[i].zenith);
    const fits = (j: number) => pairs(j) && keyOf(j, kinds[j].zenith) === wanted;
    // Where slopes and zeniths take turns, one that is taken by the line above is not this one's.
    const beside = [i - 1, i + 1].filter(fits);
    partner[i] = beside.find((j) => j > i || partner[j] === i) ?? beside.at(0) ?? any.get(wanted) ?? NONE;
  }
  return partner;
}
