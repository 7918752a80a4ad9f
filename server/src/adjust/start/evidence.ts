import type { Place } from "../../network/network";
import { signedAngle } from "../../network/notation";
import type { StartMethod } from "../solution";
import { AGREES, consensusAngle } from "./consensus";
import type { Frame } from "./frame";
import { AZIMUTHS } from "./ray";
import { otherEnd } from "./sights";

/** A placed point, and an azimuth from it, a distance from it, or the circle reading towards it. */
export interface Clue extends Place {
  readonly point: number;
  readonly value: number;
  readonly sigma: number;
}

/** What the placed points say about one that is not. */
export interface Evidence {
  readonly azimuths: readonly Clue[];
  readonly distances: readonly Clue[];
  /** Readings made at the point itself, by bundle, where a bundle has two or more. */
  readonly fans: readonly (readonly Clue[])[];
}

export interface Candidate extends Place {
  readonly method: StartMethod;
  /** Its loci cut at a narrow angle, or miss each other. */
  readonly weak?: boolean;
  /** The other place where the same two loci cut. */
  readonly twin?: Place;
}

const MOST_CLUES = 40;

/** `placed` is for a point that has a position already, on which its own bundles were oriented. */
export function evidenceFor(frame: Frame, point: number, placed = false): Evidence {
  const { raysFrom, raysTo, lengths } = frame.sights;
  const clue = (other: number, value: number, sigma: number): Clue => {
    return { east: frame.east[other], north: frame.north[other], point: other, value, sigma };
  };
  const [azimuths, distances]: Clue[][] = [[], []];
  for (const { from, bundle, reading, sigma } of raysTo[point])
    if (frame.has(from) && frame.isOriented(bundle) && azimuths.length < MOST_CLUES)
      azimuths.push(clue(from, frame.zero[bundle] + reading, sigma));
  for (const length of frame.scaled ? lengths[point] : [])
    if (frame.has(otherEnd(length, point)) && distances.length < MOST_CLUES)
      distances.push(clue(otherEnd(length, point), length.value, length.sigma));

  const fans: Clue[][] = [];
  let current = AZIMUTHS;
  for (const { to, bundle, reading, sigma } of frame.handed ? raysFrom[point] : []) {
    if (!frame.has(to) || (frame.isOriented(bundle) && !placed)) continue;
    if (bundle !== current || fans.length === 0) fans.push([]);
    current = bundle;
    if (fans[fans.length - 1].length < 2 * MOST_CLUES) fans[fans.length - 1].push(clue(to, reading, sigma));
  }
  return { azimuths, distances, fans: fans.filter((fan) => fan.some(({ point }) => point !== fan[0].point)) };
}

/** The first clue for each point. */
export const distinct = (clues: readonly Clue[]): Clue[] =>
  clues.filter((clue, i) => clues.findIndex(({ point }) => point === clue.point) === i);

export const azimuthBetween = (from: Place, to: Place): number =>
  Math.atan2(to.east - from.east, to.north - from.north);

export function distanceBetween(from: Place, to: Place): number {
  const [east, north] = [to.east - from.east, to.north - from.north];
  return Math.sqrt(east * east + north * north);
}

export interface Misfit {
  /** Σ ln(1 + (misfit / 3σ)²): it grows so slowly that the majority of the evidence decides. */
  score: number;
  /** How many clues disagree grossly. */
  against: number;
}

export function misfitAt({ azimuths, distances, fans }: Evidence, place: Place): Misfit {
  const misfit = { score: 0, against: 0 };
  const count = (off: number, sigma: number, size: number) => {
    misfit.score += Math.log(1 + (off / (3 * sigma)) ** 2);
    if (!(Math.abs(off) <= AGREES * size)) misfit.against++;
  };
  for (const clue of azimuths) count(signedAngle(azimuthBetween(clue, place) - clue.value), clue.sigma, 1);
  for (const clue of distances) count(distanceBetween(clue, place) - clue.value, clue.sigma, clue.value);
  for (const fan of fans) {
    const zeros = fan.map((clue) => azimuthBetween(place, clue) - clue.value);
    const zero = consensusAngle(zeros);
    for (let i = 0; i < fan.length; i++) count(signedAngle(zeros[i] - zero), fan[i].sigma, 1);
  }
  return misfit;
}
