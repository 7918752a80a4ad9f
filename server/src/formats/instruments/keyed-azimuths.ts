import type { FieldBook } from "./book";
import type { BookedRound } from "./entries";
import { turned, type BookedAngle } from "./value";

/** An azimuth that the surveyor typed, towards a point that had no coordinates. */
export interface KeyedAzimuth {
  readonly line: number;
  readonly from: string;
  readonly to: string;
  readonly azimuth: BookedAngle;
}

const lineKey = (from: string, to: string): string => `${from}\n${to}`;

/** The rounds that sight along each line, or have their circle set on it. */
function roundsAlong({ setups }: FieldBook): Map<string, BookedRound[]> {
  const along = new Map<string, BookedRound[]>();
  for (const { station, rounds } of setups)
    for (const round of rounds) {
      const read = round.sights.filter(({ reading, ignored }) => reading && !ignored).map(({ target }) => target);
      if (read.length === 0) continue;
      for (const target of new Set([...read, ...(round.backsight ? [round.backsight.target] : [])]))
        if (!along.get(lineKey(station, target))?.push(round)) along.set(lineKey(station, target), [round]);
    }
  return along;
}

/** Each is one observation, however many rounds it orients. Gives back those along which nothing was sighted. */
export function bookKeyedAzimuths(book: FieldBook, keyed: readonly KeyedAzimuth[]): KeyedAzimuth[] {
  const along = roundsAlong(book);
  const booked = new Map<string, number>();
  return keyed.filter(({ line, from, to, azimuth }) => {
    const forward = along.has(lineKey(from, to));
    const [key, target] = forward ? [lineKey(from, to), to] : [lineKey(to, from), from];
    const rounds = along.get(key);
    if (!rounds) return true;
    const value = forward ? azimuth : turned(azimuth.size + Math.PI, azimuth.unit);
    if (booked.has(key)) {
      const message = "Another azimuth is keyed in for this line. The first one is used.";
      if (booked.get(key) !== value.size) book.report("warning", "not-applied", message, line);
      return false;
    }
    booked.set(key, value.size);
    for (const round of rounds) {
      round.orientation = undefined;
      const read = round.sights.some((sight) => sight.target === target && sight.reading && !sight.ignored);
      if (!read && round.backsight) round.sights.unshift(round.backsight);
    }
    rounds[0].sights.unshift({ line, target, azimuth: value, note: "keyed in" });
    return false;
  });
}
