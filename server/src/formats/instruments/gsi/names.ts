import type { Place } from "../../../network/network";
import { ARCSECOND, signedAngle } from "../../../network/notation";
import type { FieldBook } from "../book";
import { setupsOnDummyCoordinates } from "../dummy-coordinates";
import { between, lengthRead, placeOfMark, type BookedPoint, type BookedSetup, type BookedSight } from "../entries";
import { Namesakes } from "../namesakes";
import { standpointOf } from "./stations";

/** Metres between two sets of computed coordinates that can't be of one point. */
const ELSEWHERE = 1;

interface Shot {
  readonly sight: BookedSight;
  readonly mark: BookedPoint;
  readonly place: Place;
}

interface Pair {
  readonly before: Place;
  readonly now: Place;
}

/** Whether most of these points lie as far from each other as they did before. */
function keepShape(pairs: readonly Pair[]): boolean {
  const kept = pairs
    .slice(1)
    .filter(({ before, now }, at) => Math.abs(between(before, pairs[at].before) - between(now, pairs[at].now)) < 0.1);
  return kept.length > (pairs.length - 1) / 2 && kept.length > 0;
}

/** The points seen before keep their distances but not their places: the set-up was not given its coordinates. */
function inOwnFrame({ station }: BookedSetup, shots: readonly Shot[], places: ReadonlyMap<string, Place>): boolean {
  const [was, is] = [places.get(station), standpointOf(shots[0].sight, shots[0].place)];
  if (was && is && between(was, is) > ELSEWHERE) return true;
  const pairs = [...new Map(shots.map(({ sight, place }) => [sight.target, place]))].flatMap(([name, now]) => {
    const before = places.get(name);
    return before && between(before, now) > ELSEWHERE ? [{ before, now }] : [];
  });
  if (was && is) pairs.push({ before: was, now: is });
  return keepShape(pairs);
}

/** Where a point was last computed, and from which set-up. */
type Sightings = Map<string, { readonly place: Place; readonly setup: BookedSetup }>;

/** Across frames, only two or more names that one earlier set-up shares can show that they are other points. */
function misfitsOf(shots: readonly Shot[], sightings: Sightings): Set<string> {
  const shared = new Map<BookedSetup, (Pair & { name: string })[]>();
  for (const [name, now] of new Map(shots.map(({ sight, place }) => [sight.target, place]))) {
    const earlier = sightings.get(name);
    if (!earlier) continue;
    const pair = { name, before: earlier.place, now };
    if (!shared.get(earlier.setup)?.push(pair)) shared.set(earlier.setup, [pair]);
  }
  const unlike = [...shared.values()].filter((pairs) => pairs.length > 1 && !keepShape(pairs));
  return new Set(unlike.flat().map(({ name }) => name));
}

/** Point numbers get used twice. The instrument's coordinates show it, and the later point is then named apart. */
export function separateNamesakes(book: FieldBook, computed: ReadonlyMap<BookedSight, BookedPoint>): void {
  const dummies = setupsOnDummyCoordinates(book);
  const places = new Map<string, Place>();
  const sightings: Sightings = new Map();
  const names = new Namesakes(book);
  const dropped = new Set<BookedPoint>();
  for (const setup of book.setups) {
    const shots = setup.rounds
      .flatMap(({ sights }) => sights)
      .flatMap((sight) => {
        const mark = computed.get(sight);
        const place = placeOfMark(mark);
        return mark && place ? [{ sight, mark, place }] : [];
      });
    if (shots.length === 0) continue;
    const adrift = dummies.has(setup) && sightings.size > 0;
    if (!adrift && inOwnFrame(setup, shots, places)) {
      for (const { mark } of shots) dropped.add(mark);
      const message = "This set-up computed its coordinates in a frame of its own, so they are not used.";
      book.report("info", "assumed", message, setup.line);
      continue;
    }
    const misfits = adrift ? misfitsOf(shots, sightings) : undefined;
    const own = adrift ? new Map<string, Place>() : places;
    own.set(setup.station, standpointOf(shots[0].sight, shots[0].place) ?? shots[0].place);
    for (const { sight, mark, place } of shots) {
      const { target } = sight;
      const near = (name: string) => {
        const before = own.get(name);
        return before ? between(before, place) <= ELSEWHERE : name === target && !misfits?.has(target);
      };
      const name = names.namesOf(target).find(near) ?? names.renamed(target, sight.line);
      own.set((sight.target = mark.name = name), place);
      sightings.set(name, { place, setup });
    }
  }
  names.report();
  book.marks = book.marks.filter((mark) => !dropped.has(mark));
}

/** Some instruments write it as a full turn. */
const isAtZero = ({ reading }: BookedSight): boolean => Math.abs(signedAngle(reading?.size ?? NaN)) < ARCSECOND / 100;

/** Setting the circle records a sight at zero with no distance, often under one name from every station. */
export function ignoreCircleSettings(book: FieldBook): void {
  const real = new Set([...book.marks.map(({ name }) => name), ...book.setups.map(({ station }) => station)]);
  const settings = new Map<string, { station: string; sight: BookedSight }[]>();
  for (const { station, rounds } of book.setups)
    for (const sight of rounds.flatMap(({ sights }) => sights))
      if (!isAtZero(sight) || lengthRead(sight)) real.add(sight.target);
      else if (!settings.get(sight.target)?.push({ station, sight })) settings.set(sight.target, [{ station, sight }]);
  for (const [name, all] of settings) {
    if (real.has(name) || all.every(({ station }) => station === all[0].station)) continue;
    for (const { sight } of all) sight.ignored = true;
    const message = `${name} is only ever read at zero, with no distance. That is taken as setting the circle, not as sights on one point, and is ignored.`;
    book.report("info", "assumed", message, all[0].sight.line);
  }
}
