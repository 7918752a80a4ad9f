import { isCircleReading } from "../network/kinds/kind";
import { NORTH } from "../network/kinds/sight";
import { isCentred, NONE, type Place } from "../network/network";
import { signedAngle } from "../network/notation";
import type { Coordinates } from "./coordinates";
import { givenCoordinates } from "./start";
import { faceOneValue, fixesPlane, type Job } from "./job";
import type { Circle } from "./solution";
import { bundlesAtStation } from "./start/bundles";
import { azimuthBetween, distanceBetween, distinct, type Clue } from "./start/evidence";
import { AZIMUTHS, type Ray } from "./start/ray";
import { triplesOf } from "./start/three-point";
import { sigmaOf } from "./weights";

/** A station's readings towards known points, on one zero; the largest such bundle, if it has several. */
export function fanAt(job: Job, known: Coordinates, observations: readonly number[]): Clue[] {
  const pieces = new Map<number, Ray[]>();
  for (const i of observations) {
    const observation = job.network.observations[i];
    const { from, to, back, round, value, weighting } = observation;
    if (!isCircleReading(job.kinds[i])) continue;
    const sigma = isCentred(weighting) ? weighting.constant : sigmaOf(observation, known);
    const ray = (target: number, reading: number): Ray => {
      return { from, to: target, reading, sigma, bundle: AZIMUTHS, reverse: undefined };
    };
    if (back !== NONE) pieces.set(-1 - i, [ray(back, 0), ray(to, value)]);
    else if (!pieces.get(round)?.push(ray(to, faceOneValue(job, i))))
      pieces.set(round, [ray(to, faceOneValue(job, i))]);
  }
  const clue = ({ to, reading, sigma }: Ray): Clue => {
    return { point: to, east: known[3 * to], north: known[3 * to + NORTH], value: reading, sigma };
  };
  return bundlesAtStation([...pieces.values()])
    .map((rays) => distinct(rays.filter(({ to }) => !Number.isNaN(known[3 * to] + known[3 * to + NORTH])).map(clue)))
    .reduce((largest, fan) => (fan.length > largest.length ? fan : largest), []);
}

/** The stations that hang on nothing but their own readings towards three or more known points, with those readings. */
export function pureResections(job: Job): Map<number, Clue[]> {
  const { observations, points } = job.network;
  const known = givenCoordinates(job, false);
  const isKnown = (point: number) => !Number.isNaN(known[3 * point] + known[3 * point + NORTH]);
  // Most stations of a large network see no known point, and that is quick to tell.
  const knownSeen = new Int32Array(points.length);
  for (let i = 0; i < observations.length; i++) {
    const { from, to, back } = observations[i];
    if (job.kinds[i].turned && !isKnown(from))
      knownSeen[from] += Number(isKnown(to)) + Number(back !== NONE && isKnown(back));
  }
  if (knownSeen.every((count) => count < 3)) return new Map();
  // A new point that only one station sights is its side shot, and does not help to fix it.
  const SEVERAL = -2;
  const tiedTo = new Int32Array(points.length).fill(NONE);
  const tie = (point: number, other: number) =>
    (tiedTo[point] = tiedTo[point] === NONE || tiedTo[point] === other ? other : SEVERAL);
  const inPlane = (i: number) => fixesPlane(job, i);
  for (let i = 0; i < observations.length; i++) {
    if (!inPlane(i)) continue;
    const { from, to, back } = observations[i];
    tie(from, to);
    tie(to, from);
    if (back !== NONE) tie(back, from);
  }
  const mixed = new Uint8Array(points.length);
  const helps = (point: number) => isKnown(point) || tiedTo[point] === SEVERAL;
  for (let i = 0; i < observations.length; i++) {
    if (!inPlane(i)) continue;
    const { from, to, back, offset } = observations[i];
    const reading = isCircleReading(job.kinds[i]) && !offset;
    if (job.kinds[i].oriented) mixed[from] = mixed[to] = 1;
    if (helps(from)) mixed[to] = 1;
    if (helps(to) && !(reading && isKnown(to))) mixed[from] = 1;
    if (back === NONE) continue;
    mixed[back] = 1;
    if (helps(back) && !isKnown(back)) mixed[from] = 1;
  }
  const own = new Map<number, number[]>();
  for (let i = 0; i < observations.length; i++) {
    const { from } = observations[i];
    if (!mixed[from] && inPlane(i) && !isKnown(from) && !own.get(from)?.push(i)) own.set(from, [i]);
  }
  const fans = [...own].map(([station, readings]) => [station, fanAt(job, known, readings)] as const);
  // With known targets in a second bundle, this fan is not all that fixes the station.
  const sighted = (station: number) =>
    new Set(
      own
        .get(station)
        ?.flatMap((i) => [observations[i].to, observations[i].back].filter((p) => p !== NONE && isKnown(p))),
    );
  return new Map(fans.filter(([station, fan]) => fan.length >= 3 && fan.length === sighted(station).size));
}

/** The targets that do not stand on top of an earlier one. */
export const apart = (fan: readonly Clue[]): Clue[] =>
  fan.filter((clue, i) => fan.findIndex((other) => distanceBetween(other, clue) < 1e-3) === i);

/**
 * On the circle through its targets, a station sees each two of them under the same angle as the third does (or its
 * supplement). The readings show this, within three sigmas, before any position is computed.
 */
export function onDangerCircle(fan: readonly Clue[]): boolean {
  const asFromThird = (left: Clue, right: Clue, third: Clue) => {
    const off = right.value - left.value - azimuthBetween(third, right) + azimuthBetween(third, left);
    return Math.abs(signedAngle(2 * off) / 2) < 3 * Math.hypot(left.sigma, right.sigma);
  };
  return triplesOf(apart(fan)).every(
    ([a, b, c]) => Number(asFromThird(a, b, c)) + Number(asFromThird(b, c, a)) + Number(asFromThird(c, a, b)) >= 2,
  );
}

/** Undefined for points in one line. */
export function circleThrough(a: Place, b: Place, c: Place): Circle | undefined {
  const [be, bn, ce, cn] = [b.east - a.east, b.north - a.north, c.east - a.east, c.north - a.north];
  const [bb, cc, twice] = [be * be + bn * bn, ce * ce + cn * cn, 2 * (be * cn - bn * ce)];
  if (Math.abs(twice) < 1e-9 * (bb + cc)) return undefined;
  const [east, north] = [(cn * bb - bn * cc) / twice, (be * cc - ce * bb) / twice];
  return { east: a.east + east, north: a.north + north, radius: Math.hypot(east, north) };
}
