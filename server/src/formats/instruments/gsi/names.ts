import { listOf } from "../../../network/figures";
import type { Place } from "../../../network/network";
import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup, BookedSight } from "../entries";
import { between, placeOf, standpointOf } from "./stations";

/** Metres between two sets of computed coordinates that can't be of one point. */
const ELSEWHERE = 1;

interface Shot {
  readonly sight: BookedSight;
  readonly mark: BookedPoint;
  readonly place: Place;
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
  const kept = pairs
    .slice(1)
    .filter(({ before, now }, at) => Math.abs(between(before, pairs[at].before) - between(now, pairs[at].now)) < 0.1);
  return kept.length > (pairs.length - 1) / 2 && kept.length > 0;
}

/** Point numbers get used twice. The instrument's coordinates show it, and the later point is then named apart. */
export function separateNamesakes(book: FieldBook, computed: ReadonlyMap<BookedSight, BookedPoint>): void {
  const places = new Map<string, Place>();
  const uses = new Map<string, string[]>();
  const dropped = new Set<BookedPoint>();
  for (const setup of book.setups) {
    const shots = setup.rounds
      .flatMap(({ sights }) => sights)
      .flatMap((sight) => {
        const mark = computed.get(sight);
        const place = placeOf(mark);
        return mark && place ? [{ sight, mark, place }] : [];
      });
    if (shots.length === 0) continue;
    if (inOwnFrame(setup, shots, places)) {
      for (const { mark } of shots) dropped.add(mark);
      book.report(
        "info",
        "assumed",
        "This set-up computed its coordinates in a frame of its own, so they are not used.",
        setup.line,
      );
      continue;
    }
    places.set(setup.station, standpointOf(shots[0].sight, shots[0].place) ?? shots[0].place);
    const renamed: Shot[] = [];
    for (const shot of shots) {
      const { sight, mark, place } = shot;
      const names = uses.get(sight.target) ?? [sight.target];
      uses.set(sight.target, names);
      const near = (name: string) => between(places.get(name) ?? place, place) <= ELSEWHERE;
      const name =
        [names[0], ...names.slice(-20)].find(near) ?? names[names.push(`${sight.target}~${names.length + 1}`) - 1];
      if (name !== sight.target) renamed.push(shot);
      places.set((sight.target = mark.name = name), place);
    }
    if (renamed.length === 0) continue;
    const list = listOf([...new Set(renamed.map(({ mark }) => mark.name))]);
    book.report(
      "warning",
      "name-reused",
      `This set-up uses earlier names for other places. Those points are now ${list}.`,
      renamed[0].sight.line,
    );
  }
  book.marks = book.marks.filter((mark) => !dropped.has(mark));
}
