import type { Place } from "../../network/network";
import type { FieldBook } from "./book";
import { exactSpotOf, halfTurnOf, type BookedPoint, type BookedSetup, type BookedSight } from "./entries";
import { linksOf } from "./links";
import type { BookedLength } from "./value";

/** Metres by which two sights on one point can differ, with a poor pole and a grid's scale. */
const leeway = (length: number): number => 0.1 + 1e-3 * length;

/** As people key in for want of real ones: 0, 100, 5000. */
export const isRound = (value?: BookedLength): boolean => value !== undefined && Number(value.text) % 10 === 0;

const levelLength = ({ slope, zenith, distance }: BookedSight): number | undefined =>
  slope && zenith ? Math.abs(slope.size * Math.sin(zenith.size)) : distance?.size;

/** A target as one set-up had it. NaN where that was not measured. */
interface Ray {
  readonly length: number;
  readonly azimuth: number;
}

function raysOf({ rounds }: BookedSetup, clockwise: boolean): Map<string, Ray> {
  const rays = new Map<string, Ray>();
  for (const { sights, orientation = NaN } of rounds)
    for (const sight of sights) {
      const { target, reading, ignored } = sight;
      const turn = (reading?.size ?? NaN) + orientation + halfTurnOf(sight);
      const azimuth = sight.azimuth?.size ?? (clockwise ? turn : -turn);
      if (!ignored && !(Number(rays.get(target)?.length) >= 0))
        rays.set(target, { length: levelLength(sight) ?? NaN, azimuth });
    }
  return rays;
}

const gapOf = (a: Ray, b: Ray): number =>
  Math.hypot(a.length - b.length, 2 * a.length * Math.sin((a.azimuth - b.azimuth) / 2) || 0);

interface Standing {
  readonly setup: BookedSetup;
  readonly mark: BookedPoint;
}

/** Each set-up with the coordinates that it was given. */
function standingsOf({ setups, marks }: FieldBook): Standing[] {
  const placed = marks.filter(({ east }) => east).sort((a, b) => b.line - a.line);
  const latest = new Map<string, BookedPoint>();
  const standings: Standing[] = [];
  for (const setup of setups) {
    const first = setup.rounds.find(({ sights }) => sights.length > 0)?.sights[0];
    if (!first) continue;
    const upTo = Math.max(first.line, setup.line);
    for (let next = placed.at(-1); next && next.line <= upTo; placed.pop(), next = placed.at(-1))
      latest.set(next.name, next);
    const mark = latest.get(setup.station);
    if (mark?.origin !== "keyed" && mark?.origin !== "recalled") continue;
    standings.push({ setup, mark });
  }
  return standings;
}

/** A station on the very coordinates that the job computed earlier for a point of another name. */
export interface CopiedStation extends Standing {
  readonly source: BookedPoint;
  /** Whether it measures a distance to that point, and so does not stand on it. */
  readonly isElsewhere: boolean;
}

export function copiedStations(book: FieldBook): CopiedStation[] {
  const sighted = new Set(linksOf(book).flatMap(({ to, plane }) => (plane ? to : [])));
  /** The first record of each position. */
  const first = new Map<string, BookedPoint>();
  for (const mark of book.marks) if (mark.east && !first.has(exactSpotOf(mark))) first.set(exactSpotOf(mark), mark);
  return standingsOf(book).flatMap(({ setup, mark }) => {
    const source = first.get(exactSpotOf(mark));
    if (source?.origin !== "computed" || source.name === mark.name || !sighted.has(source.name)) return [];
    if (isRound(mark.east) && isRound(mark.north)) return [];
    const isElsewhere = Number(raysOf(setup, book.clockwise).get(source.name)?.length) > leeway(0);
    return { setup, mark, source, isElsewhere };
  });
}

/** The set-ups under several names on one position, gathered by it. */
function sharedStandings(book: FieldBook): Standing[][] {
  const groups = new Map<string, Standing[]>();
  for (const standing of standingsOf(book))
    if (!groups.get(exactSpotOf(standing.mark))?.push(standing)) groups.set(exactSpotOf(standing.mark), [standing]);
  return [...groups.values()].filter((group) => group.some(({ mark }) => mark.name !== group[0].mark.name));
}

/** Of set-ups under several names on one position, those that did not stand there. */
function displaced(book: FieldBook, group: readonly Standing[], keyed: ReadonlyMap<string, Place>): Standing[] {
  const { east, north } = group[0].mark;
  const round = isRound(east) && isRound(north);
  const stations = new Set(group.map(({ setup }) => setup.station));
  const seen = new Map<string, Ray & { readonly station: string }>();
  /** By station: sights that put it there, less those that put it elsewhere. */
  const votes = new Map<string, number>();
  const vote = (station: string, count: number) => votes.set(station, (votes.get(station) ?? 0) + count);
  const confirmed = new Set<string>();
  for (const { setup } of group) {
    const { station } = setup;
    if ((seen.get(station)?.length ?? 0) > leeway(0)) vote(station, -Infinity);
    for (const [target, ray] of raysOf(setup, book.clockwise)) {
      const [earlier, control] = [seen.get(target), keyed.get(target)];
      if (stations.has(target)) {
        if (!(ray.length <= leeway(0))) vote(station, -Infinity);
      } else if (control) {
        const length = Math.hypot(control.east - (east?.size ?? NaN), control.north - (north?.size ?? NaN));
        if (Math.abs(length - ray.length) < leeway(length)) confirmed.add(station);
      } else if (earlier && earlier.station !== station && !Number.isNaN(earlier.length + ray.length)) {
        const agrees = gapOf(earlier, ray) < leeway(ray.length);
        vote(station, agrees ? 1 : -1);
        if (agrees) vote(earlier.station, 1);
      }
      if (!earlier) seen.set(target, { ...ray, station });
    }
  }
  // Coordinates that are not round were real for the first station, and may be so for another name of its mark.
  const first = group[0].setup.station;
  return group.filter(({ setup: { station } }) => {
    const count = votes.get(station) ?? 0;
    return !confirmed.has(station) && (round ? count <= 0 : count < 0 && station !== first);
  });
}

/** Each with the record of those coordinates, in the file's order. */
export function setupsOnDummyCoordinates(book: FieldBook): Map<BookedSetup, BookedPoint> {
  const keyed = new Map<string, Place>();
  for (const { name, east, north, origin } of book.marks)
    if (origin === "keyed" && east && north) keyed.set(name, { east: east.size, north: north.size });
  const found = [
    ...sharedStandings(book).flatMap((group) => displaced(book, group, keyed)),
    ...copiedStations(book).filter(({ isElsewhere }) => isElsewhere),
  ];
  return new Map(found.sort((a, b) => a.setup.line - b.setup.line).map(({ setup, mark }) => [setup, mark]));
}

/** The keyed heights of backsights, where different points have the same round one. */
export function startsOnDummyHeights({ levels, marks }: FieldBook): BookedPoint[] {
  const backs = new Set(
    levels.flatMap(({ readings }) => readings.flatMap(({ role, point }) => (role === "back" ? point : []))),
  );
  const starts = marks.filter(
    ({ name, east, up, origin }) =>
      backs.has(name) && !east && isRound(up) && (origin === "keyed" || origin === "recalled"),
  );
  const names = new Map<number | undefined, Set<string>>();
  for (const { name, up } of starts) names.set(up?.size, (names.get(up?.size) ?? new Set<string>()).add(name));
  return starts.filter(({ up }) => (names.get(up?.size)?.size ?? 0) > 1);
}
