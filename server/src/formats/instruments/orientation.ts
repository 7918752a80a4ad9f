import { listOf } from "../../network/figures";
import type { FieldBook } from "./book";
import type { SettledCoordinates } from "./control";
import { halfTurnOf, lengthRead, type BookedRound, type BookedSight } from "./entries";
import { endsOfBaselines } from "./links";
import { joinedBy, joinedNames } from "./parts";
import { turned } from "./value";

const inUse = ({ sights }: BookedRound): BookedSight[] => sights.filter(({ ignored }) => !ignored);

/** Names the spot of a fixed point, to the millimetre: two names for one spot give no direction. */
function spotsIn(plane: SettledCoordinates["plane"]): (name: string) => string {
  return (name) => {
    const given = plane.get(name);
    const { east, north } = given?.fixed ? given.mark : {};
    return east && north ? `${Math.round(1000 * east.size)}\n${Math.round(1000 * north.size)}` : name;
  };
}

/** The circle's setting counts as a reading where the backsight is a real point and was not read again. */
function addBacksights(book: FieldBook, isFixed: (name: string) => boolean, spotOf: (name: string) => string): void {
  const { setups } = book;
  const located = new Set(endsOfBaselines(book));
  for (const { station, rounds } of setups)
    for (const sight of rounds.flatMap(inUse)) if (lengthRead(sight)) located.add(station).add(sight.target);
  for (const { station, round } of setups.flatMap(({ station, rounds }) =>
    rounds.map((round) => ({ station, round })),
  )) {
    const { backsight, sights } = round;
    if (backsight && spotOf(backsight.target) === spotOf(station)) continue;
    if (!backsight || inUse(round).length === 0 || !(isFixed(backsight.target) || located.has(backsight.target)))
      continue;
    if (!inUse(round).some(({ target, reading }) => target === backsight.target && reading)) sights.unshift(backsight);
  }
}

/** On a measured target away from the station, since an azimuth to a point that nothing locates would orient nothing. */
function addAzimuth(round: BookedRound, isAway: (name: string) => boolean): boolean {
  const ranged = inUse(round).filter((sight) => sight.reading && lengthRead(sight) && isAway(sight.target));
  const sight = ranged.find(({ target }) => target === round.backsight?.target) ?? ranged.at(0);
  if (!sight?.reading || round.orientation === undefined) return false;
  const { line, target, reading } = sight;
  const azimuth = turned(reading.size + round.orientation + halfTurnOf(sight), reading.unit);
  round.sights.splice(round.sights.indexOf(sight), 0, {
    line,
    target,
    azimuth,
    note: "the instrument's own orientation",
  });
  return true;
}

/** A round that sees too few known points keeps the orientation that the instrument had, as one azimuth. */
export function orientRounds(book: FieldBook, { plane }: SettledCoordinates): void {
  const isFixed = (name: string) => plane.get(name)?.fixed === true;
  const spotOf = spotsIn(plane);
  addBacksights(book, isFixed, spotOf);
  const controlled = new Set(
    joinedNames(book)
      .filter((part) => new Set(part.filter(isFixed).map(spotOf)).size > 1)
      .flat(),
  );
  const stations = new Set(book.setups.map(({ station }) => station));
  const known = new Set([...[...plane.keys()].filter(isFixed), ...endsOfBaselines(book)]);
  const namesOfMark = new Map(
    joinedBy(book.ties.map(({ names }) => names)).flatMap((all) => all.map((name) => [name, all])),
  );
  const isKnown = (name: string) => (namesOfMark.get(name) ?? [name]).some((each) => known.has(each));
  const oriented: { station: string; line: number }[] = [];
  for (const { station, rounds } of book.setups)
    for (const round of rounds) {
      const sights = inUse(round);
      // With control at both ends, a traverse is oriented through the stations still to come.
      const isTie = ({ target }: BookedSight) => isKnown(target) || (controlled.has(station) && stations.has(target));
      const isAway = (name: string) => spotOf(name) !== spotOf(station);
      const ties = new Set(
        sights.filter((sight) => isTie(sight) && isAway(sight.target)).map(({ target }) => spotOf(target)),
      );
      if (ties.size < (isKnown(station) ? 1 : 2) && addAzimuth(round, isAway))
        oriented.push({ station, line: round.line });
      for (const { target } of sights.filter(lengthRead)) known.add(station).add(target);
    }
  if (oriented.length === 0) return;
  const names = listOf([...new Set(oriented.map(({ station }) => station))]);
  const message = `Too few known points are sighted from ${names}, so an azimuth keeps the instrument's own orientation.`;
  book.report("info", "assumed", message, oriented[0].line);
}

/**
 * The points on which to place each part that lacks control: its stations, where they are enough. None for a job that
 * is one part with no control at all, which the adjustment places by itself.
 */
export function datumOf(book: FieldBook, coordinates: SettledCoordinates): { plane: Set<string>; height: Set<string> } {
  const parts = joinedNames(book);
  const stations = new Set(book.setups.map(({ station }) => station));
  const withAzimuth = book.setups.filter(({ rounds }) => rounds.flatMap(inUse).some(({ azimuth }) => azimuth));
  const oriented = new Set([...withAzimuth.map(({ station }) => station), ...endsOfBaselines(book)]);
  const choose = (key: "plane" | "height") => {
    const given = coordinates[key];
    const free = parts.length === 1 && [...given].every(([name, { fixed }]) => !fixed && coordinates.used.has(name));
    const chosen = parts.flatMap((part) => {
      const anchors = part.filter((name) => given.get(name)?.anchor);
      if (anchors.length > 0) return anchors;
      const needed = key === "height" || part.some((name) => oriented.has(name)) ? 1 : 2;
      const lacking = needed - part.filter((name) => given.get(name)?.fixed).length;
      const approximate = part.filter((name) => given.get(name)?.fixed === false);
      const occupied = approximate.filter((name) => stations.has(name));
      return free || lacking <= 0 || approximate.length < lacking
        ? []
        : occupied.length >= lacking
          ? occupied
          : approximate;
    });
    return new Set(chosen);
  };
  return { plane: choose("plane"), height: choose("height") };
}
