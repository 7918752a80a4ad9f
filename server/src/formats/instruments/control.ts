import { decimal, listOf } from "../../network/figures";
import type { FieldBook } from "./book";
import { copiedStations } from "./dummy-coordinates";
import { hasLevel, hasPlace, lengthRead, type BookedPoint, type Given } from "./entries";
import { anchorFrames, withdrawDummies } from "./frames";
import { linksOf } from "./links";

export interface SettledCoordinates {
  /** The points that some reading names. */
  readonly used: ReadonlySet<string>;
  readonly plane: ReadonlyMap<string, Given>;
  readonly height: ReadonlyMap<string, Given>;
}

/** Metres: more than the same coordinate differs by when it is written with other decimals. */
const SAME = 0.0006;

const apart = (a: BookedPoint, b: BookedPoint, axes: readonly ("east" | "north" | "up")[]): boolean =>
  (!a.onEarth === !b.onEarth && a.onEarth !== b.onEarth) ||
  (!a.onEarth && !b.onEarth && axes.some((axis) => Math.abs((a[axis]?.size ?? 0) - (b[axis]?.size ?? 0)) > SAME));

const gapOf = (a: BookedPoint, b: BookedPoint, axes: readonly ("east" | "north" | "up")[]): number =>
  Math.hypot(...axes.map((axis) => (a[axis]?.size ?? NaN) - (b[axis]?.size ?? NaN)));

interface Redefinition extends Given {
  readonly what: string;
  readonly earlier: BookedPoint;
  /** Metres. NaN for positions on the Earth. */
  readonly gap: number;
}

/** One message for those that stay control and one for the rest, each on the line of its greatest change. */
function reportRedefinitions(book: FieldBook, all: readonly Redefinition[]): void {
  for (const held of [true, false]) {
    const some = all.filter(({ fixed }) => fixed === held);
    if (some.length === 0) continue;
    const { what, earlier, mark, gap } = some.reduce((most, each) => (each.gap > most.gap ? each : most));
    const others = [...new Set(some.map((each) => each.mark.name))].filter((name) => name !== mark.name);
    const size = gap < 1 ? `${decimal(1000 * gap, 0)} mm` : `${decimal(gap, 3)} m`;
    const message =
      `${mark.name} has another ${what} on ${book.lineName(earlier.line)}${gap ? `, ${size} from this` : ""}. ` +
      (held ? "The later one is held." : "It was changed in the field, so it is not held.") +
      (others.length > 0 ? ` The same goes for ${listOf(others)}, with no greater change.` : "");
    book.report("warning", "point-redefined", message, mark.line);
  }
}

/** The line on which each point is first given a position, and a height, by a reading; and the points that are used at all. */
function firstUses(book: FieldBook) {
  const [plane, height] = [new Map<string, number>(), new Map<string, number>()];
  const used = new Set(book.setups.flatMap(({ rounds }) => rounds.flatMap(({ backsight }) => backsight?.target ?? [])));
  for (const link of linksOf(book)) {
    used.add(link.from).add(link.to);
    if (link.plane && !plane.has(link.to)) plane.set(link.to, link.line);
    if (link.height && !height.has(link.to)) height.set(link.to, link.line);
  }
  for (const { names } of book.ties) for (const name of names) used.add(name);
  return { plane, height, used };
}

/** Stations that their own sights on keyed-in points locate: two with a distance, or three. */
function resected({ setups, marks }: FieldBook): Set<string> {
  const keyed = new Set(marks.filter(({ origin, east }) => origin === "keyed" && east).map(({ name }) => name));
  const located = setups.filter(({ rounds }) => {
    const sights = rounds
      .flatMap((round) => round.sights)
      .filter(({ target, ignored }) => keyed.has(target) && !ignored);
    const targets = (some: typeof sights) => new Set(some.map(({ target }) => target)).size;
    return targets(sights) > 2 || targets(sights.filter(lengthRead)) > 1;
  });
  return new Set(located.map(({ station }) => station));
}

/** A station that was given a measured point's coordinates stands on that point, and they are no control. */
function renameCopiedStations(book: FieldBook): void {
  const copies = new Map(
    copiedStations(book).flatMap((copy) => (copy.isElsewhere ? [] : [[copy.mark.name, copy] as const])),
  );
  const tied = new Set(book.ties.flatMap(({ names }) => names));
  book.marks = book.marks.filter(({ name, east, north }) => {
    const copy = copies.get(name)?.mark;
    return !copy || copy.east?.size !== east?.size || copy.north?.size !== north?.size;
  });
  const nameOf = (name: string) => (tied.has(name) ? name : (copies.get(name)?.source.name ?? name));
  for (const setup of book.setups) {
    setup.station = nameOf(setup.station);
    for (const { sights, backsight } of setup.rounds)
      for (const sight of [...sights, ...(backsight ? [backsight] : [])])
        if (nameOf(sight.target) !== setup.station) sight.target = nameOf(sight.target);
  }
  for (const [name, { setup, source }] of copies) {
    if (tied.has(name)) continue;
    const message = `${name} has the coordinates that the instrument computed for ${source.name}, so it is taken to be that point and goes by that name. They are not control.`;
    book.report("info", "assumed", message, setup.line);
  }
}

/**
 * Coordinates are control only where the survey can't have produced them: keyed in before the point was measured, or
 * recalled for a point that the job uses and does not locate. All others are approximate.
 */
export function settleCoordinates(book: FieldBook): SettledCoordinates {
  const dummies = withdrawDummies(book);
  renameCopiedStations(book);
  const redefined: Redefinition[] = [];
  const uses = firstUses(book);
  const { used } = uses;
  const located = resected(book);

  const settle = (what: string, axes: readonly ("east" | "north" | "up")[]) => {
    const [sighted, has] = axes.length > 1 ? [uses.plane, hasPlace] : [uses.height, hasLevel];
    const isControl = ({ name, line, origin }: BookedPoint) =>
      (sighted.get(name) ?? Infinity) >= line &&
      (origin === "keyed" || (origin === "recalled" && used.has(name) && !located.has(name)));
    const given = new Map<string, Given>();
    for (const mark of book.marks.filter(has)) {
      const { name, origin } = mark;
      const before = given.get(name);
      // An observed position is control by its own weight, and what is later recalled of the point is only a copy.
      if (origin === "observed")
        given.set(name, before?.fixed && before.mark.origin === "keyed" ? before : { mark, fixed: true });
      else if (before?.mark.origin === "observed" && origin !== "keyed") continue;
      else if (!before?.fixed || before.mark.origin === "observed")
        given.set(name, { mark, fixed: isControl(mark) && (!before || origin === "keyed") });
      else if (origin !== "computed" && apart(before.mark, mark, axes)) {
        const fixed = isControl(mark) && origin === "keyed";
        given.set(name, { mark, fixed });
        redefined.push({ what, earlier: before.mark, mark, fixed, gap: gapOf(before.mark, mark, axes) });
      }
    }
    return given;
  };
  const coordinates = { used, plane: settle("position", ["east", "north"]), height: settle("height", ["up"]) };
  reportRedefinitions(book, redefined);
  anchorFrames(book, dummies, coordinates);
  const recalled = [...coordinates.plane.values()].filter(({ fixed, mark }) => fixed && mark.origin === "recalled");
  if (recalled.length > 0) {
    const names = listOf(recalled.map(({ mark }) => mark.name));
    const message = `Taken as control, since nothing in the file measures or computes these coordinates: ${names}.`;
    book.report("info", "assumed", message, recalled[0].mark.line);
  }
  return coordinates;
}
