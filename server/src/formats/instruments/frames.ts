// An instrument that is moved without being told where it stands computes in a frame of its own each time.
import { listOf } from "../../network/figures";
import type { FieldBook } from "./book";
import { startsOnDummyHeights, setupsOnDummyCoordinates } from "./dummy-coordinates";
import { lengthRead, type BookedPoint, type BookedSetup, type Given } from "./entries";
import { linksOf } from "./links";
import { joinedBy, joinedNames } from "./parts";
import { measured } from "./value";

/** The points that were left on dummy coordinates, each with the first record that put it there, in the file's order. */
export interface Dummies {
  readonly plane: ReadonlyMap<string, BookedPoint>;
  readonly height: ReadonlyMap<string, BookedPoint>;
  readonly setups: readonly BookedSetup[];
}

/** Two shifts and a turn place one frame in another, and a sight with no distance gives one of them at most. */
const TIES_NEEDED = 3;

/** Sights with no distance that are too few to place a frame would only leave all of it undetermined. */
function cutWeakTies(book: FieldBook, stations: ReadonlySet<string>): void {
  const measured = linksOf(book).filter(({ plane }) => plane);
  const groups = joinedBy([...measured.map(({ from, to }) => [from, to]), ...book.ties.map(({ names }) => names)]);
  const frameOf = new Map(groups.flatMap((names) => names.map((name) => [name, names[0]])));
  const sights = book.setups.flatMap(({ station, rounds }) =>
    rounds.flatMap((round) => round.sights.flatMap((sight) => (sight.ignored ? [] : { station, sight }))),
  );
  const seenFrom = new Map<string, Set<string | undefined>>();
  for (const { station, sight } of sights)
    seenFrom.set(sight.target, (seenFrom.get(sight.target) ?? new Set()).add(frameOf.get(station)));
  const crosses = (station: string, target: string) =>
    frameOf.has(target) ? frameOf.get(target) !== frameOf.get(station) : (seenFrom.get(target)?.size ?? 0) > 1;

  const ties = new Map<string | undefined, Set<string>>();
  for (const name of stations) if (frameOf.has(name)) ties.set(frameOf.get(name), new Set());
  for (const { station, sight } of sights)
    if (crosses(station, sight.target))
      for (const end of [station, sight.target]) ties.get(frameOf.get(end))?.add(`${station}\n${sight.target}`);
  const isLoose = (name: string) => (ties.get(frameOf.get(name))?.size ?? Infinity) < TIES_NEEDED;

  for (const { station, rounds } of book.setups)
    for (const round of rounds) {
      const isWeak = (target: string) => crosses(station, target) && (isLoose(station) || isLoose(target));
      if (round.backsight && isWeak(round.backsight.target)) round.backsight = undefined;
      round.sights = round.sights.filter((sight) => {
        if (lengthRead(sight) || !isWeak(sight.target)) return true;
        const message = "This sight has no distance and is too little to join two frames, so it is not used.";
        book.report("info", "separate-frames", message, sight.line);
        book.remark(book.lines[sight.line - 1]?.trim() ?? "", sight.line);
        return false;
      });
    }
}

const byName = (marks: readonly BookedPoint[]) => {
  const first = new Map<string, BookedPoint>();
  for (const mark of marks) if (!first.has(mark.name)) first.set(mark.name, mark);
  return first;
};

const same = (a?: { size: number }, b?: { size: number }) => a?.size === b?.size;

/** Takes dummy coordinates out of the book, so that none is held. */
export function withdrawDummies(book: FieldBook): Dummies {
  const standing = setupsOnDummyCoordinates(book);
  const plane = byName([...standing.values()]);
  const key = ({ east, north, up }: BookedPoint) => [east?.size, north?.size, up?.size].join();
  const shared = new Map<string, Set<string>>();
  for (const mark of book.marks) shared.set(key(mark), (shared.get(key(mark)) ?? new Set()).add(mark.name));
  const withHeight = [...plane.values()].filter((mark) => mark.up && (shared.get(key(mark))?.size ?? 0) > 1);
  const height = byName([...withHeight, ...startsOnDummyHeights(book)].sort((a, b) => a.line - b.line));

  book.marks = book.marks.flatMap((mark) => {
    const [place, level] = [plane.get(mark.name), height.get(mark.name)];
    const placed = place && same(mark.east, place.east) && same(mark.north, place.north);
    const levelled = level && same(mark.up, level.up);
    if (!placed && !levelled) return mark;
    const left = { ...mark, ...(placed && { east: undefined, north: undefined }), ...(levelled && { up: undefined }) };
    return left.east || left.up ? left : [];
  });
  if (plane.size > 0) cutWeakTies(book, new Set(plane.keys()));
  return { plane, height, setups: [...standing.keys()] };
}

/** `anchors` are those that keep their coordinates, one for each figure that has no control. */
function reportDummies(
  book: FieldBook,
  what: "position" | "height",
  marks: readonly BookedPoint[],
  anchors: readonly string[],
): void {
  if (marks.length === 0) return;
  const names = listOf(marks.map(({ name }) => name));
  const cause =
    what === "position"
      ? `The instrument was left on coordinates that another point has too, so those of ${names} are not control.`
      : `Level lines start from the same round height on different points, so that of ${names} is not control.`;
  const outcome =
    anchors.length > 1
      ? ` No readings join ${listOf(anchors)}: each keeps its ${what} as the origin of a separate frame, and results in different frames can't be compared.`
      : anchors
          .map(
            (name) =>
              ` ${name} keeps its ${what} as the origin, and the rest is placed only as far as the readings allow.`,
          )
          .join("");
  book.report("warning", "separate-frames", cause + outcome, marks[0].line);
}

/**
 * A figure with no control stays on its first dummy coordinates. Whatever else the instrument computed in a figure of
 * several frames is dropped, and so are the orientations of all set-ups but its first.
 */
export function anchorFrames(
  book: FieldBook,
  dummies: Dummies,
  settled: Readonly<Record<"plane" | "height", Map<string, Given>>>,
): void {
  if (dummies.plane.size + dummies.height.size === 0) return;
  const anchors = { plane: new Set<string>(), height: new Set<string>() };
  const oriented = new Set<string>();
  const sloping = new Set(
    dummies.setups.flatMap(({ station, rounds }) =>
      rounds.some(({ sights }) => sights.some(({ zenith }) => zenith)) ? station : [],
    ),
  );
  for (const part of joinedNames(book))
    for (const key of ["plane", "height"] as const) {
      const given = settled[key];
      const marks = part.flatMap((name) => dummies[key].get(name) ?? []).sort((a, b) => a.line - b.line);
      if (marks.length === 0) continue;
      const [mark] = marks;
      const held = part.filter((name) => given.get(name)?.fixed).length;
      if (held > 0 || marks.length > 1) for (const name of part) if (!given.get(name)?.fixed) given.delete(name);
      if (key === "plane" && held === 0) oriented.add(mark.name);
      if (held > 0) continue;
      given.set(mark.name, { mark, fixed: false, anchor: true });
      anchors[key].add(mark.name);
      // A frame with no height at all needs an origin for that too.
      const heightless = !part.some((name) => settled.height.has(name) || dummies.height.has(name));
      if (heightless && mark.east && sloping.has(mark.name))
        settled.height.set(mark.name, {
          mark: { ...mark, up: measured(0, mark.east.unit) },
          fixed: false,
          anchor: true,
        });
    }
  for (const { station, rounds } of dummies.setups) {
    const first = oriented.delete(station) && rounds.find(({ sights }) => sights.length > 0);
    for (const round of rounds) round.orientation = round === first ? (round.orientation ?? 0) : undefined;
  }
  const levelled = (name: string) => !dummies.plane.has(name);
  const starts = [...dummies.height.values()].filter(({ name }) => levelled(name));
  reportDummies(book, "position", [...dummies.plane.values()], [...anchors.plane]);
  reportDummies(book, "height", starts, [...anchors.height].filter(levelled));
}
