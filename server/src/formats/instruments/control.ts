import { listOf } from "../../network/figures";
import { lengthRead, type FieldBook, type BookedPoint } from "./book";

/** What is finally taken for a point's position, or for its height. */
export interface Given {
  readonly mark: BookedPoint;
  readonly fixed: boolean;
}

export interface SettledCoordinates {
  readonly plane: ReadonlyMap<string, Given>;
  readonly height: ReadonlyMap<string, Given>;
}

/** Metres: more than the same coordinate differs by when it is written with other decimals. */
const SAME = 0.0006;

const apart = (a: BookedPoint, b: BookedPoint, axes: readonly ("east" | "north" | "up")[]): boolean =>
  axes.some((axis) => Math.abs((a[axis]?.size ?? 0) - (b[axis]?.size ?? 0)) > SAME);

/** For each point, the lines on which it is first sighted and first used at all. */
function firstUses({ setups }: FieldBook): { sighted: Map<string, number>; used: Set<string> } {
  const sighted = new Map<string, number>();
  const used = new Set<string>();
  for (const { station, rounds } of setups)
    for (const { sights, backsight } of rounds) {
      if (backsight) used.add(backsight.target);
      for (const sight of sights.filter(({ ignored }) => !ignored)) {
        used.add(station).add(sight.target);
        if (!sighted.has(sight.target) && lengthRead(sight)) sighted.set(sight.target, sight.line);
      }
    }
  return { sighted, used };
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

/**
 * Coordinates are control only where the survey can't have produced them: keyed in before the point was measured, or
 * recalled for a point that the job uses and does not locate. All others are approximate.
 */
export function settleCoordinates(book: FieldBook): SettledCoordinates {
  const { sighted, used } = firstUses(book);
  const located = resected(book);
  const isControl = ({ name, line, origin }: BookedPoint) =>
    (sighted.get(name) ?? Infinity) >= line &&
    (origin === "keyed" || (origin === "recalled" && used.has(name) && !located.has(name)));

  const settle = (what: string, axes: readonly ("east" | "north" | "up")[]) => {
    const given = new Map<string, Given>();
    for (const mark of book.marks.filter((one) => one[axes[0]])) {
      const { name, origin, line } = mark;
      const before = given.get(name);
      if (!before?.fixed) given.set(name, { mark, fixed: isControl(mark) && (!before || origin === "keyed") });
      else if (origin !== "computed" && apart(before.mark, mark, axes)) {
        const fixed = isControl(mark) && origin === "keyed";
        given.set(name, { mark, fixed });
        const outcome = fixed ? "The later one is held" : "It was changed in the field, so it is not held";
        book.report(
          "warning",
          "point-redefined",
          `${name} has another ${what} on line ${before.mark.line}. ${outcome}.`,
          line,
        );
      }
    }
    return given;
  };
  const coordinates = { plane: settle("position", ["east", "north"]), height: settle("height", ["up"]) };
  const recalled = [...coordinates.plane.values()].filter(({ fixed, mark }) => fixed && mark.origin === "recalled");
  if (recalled.length > 0) {
    const names = listOf(recalled.map(({ mark }) => mark.name));
    const message = `Taken as control, since nothing in the file measures or computes these coordinates: ${names}.`;
    book.report("info", "assumed", message, recalled[0].mark.line);
  }
  return coordinates;
}
