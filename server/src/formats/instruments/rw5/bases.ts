import { blend, geocentricOf, geographicOf, WGS84, type Geographic, type Triple } from "../../../geodesy/ellipsoid";
import type { FieldBook } from "../book";
import { metresBetween } from "../gnss/place";
import type { Site } from "../gnss/site";
import { markUnder, type GnssFix } from "./gnss-fix";
import type { Ledger } from "./ledger";

/** Metres. A base is set on a known point to the digit, so any further off is a new position under an old name. */
const SAME_MARK = 0.005;

/** The other end of a baseline: the rover's with a sense of 1, and the base's with −1. */
export function endOf(start: Geographic, { components }: NonNullable<GnssFix["vector"]>, sense: 1 | -1): Geographic {
  const step: Triple = [components[0].size, components[1].size, components[2].size];
  return geographicOf(WGS84, blend(1, geocentricOf(WGS84, start), sense, step));
}

/**
 * A base's name is often the number that it broadcasts, which may be a point's too, or that of a base elsewhere.
 * Gives each its own name, and returns those that are not a point which the rover has measured.
 */
export function nameBases(book: FieldBook, ledger: Ledger, site: Site, bases: readonly GnssFix[]): GnssFix[] {
  const named = new Map<string, GnssFix[]>();
  return bases.filter((base) => {
    const { name, line } = base;
    const mark = markUnder(base);
    const isHere = (other: GnssFix) => {
      const there = markUnder(other);
      return !mark || !there || metresBetween(mark, there) < SAME_MARK;
    };
    const earlier = named.get(name) ?? [];
    const same = earlier.slice(-MOST_COMPARED).find(isHere);
    if (same) base.name = same.name;
    const account = ledger.find(name);
    const rovers = account?.fixes.filter(({ role }) => role === "rover") ?? [];
    if (same || rovers.slice(-MOST_COMPARED).some(isHere)) return false;
    named.set(name, earlier);
    earlier.push(base);
    const { east, north } = account?.stored ?? {};
    // A base that was stored as a point is the one that sights of its name mean.
    const onPoint =
      east && north ? !mark || site.missOf(mark, { east: east.size, north: north.size }) < SAME_MARK : base.stored;
    if (earlier.length === 1 && rovers.length === 0 && (!account || onPoint)) return true;
    base.name = `${name}~base${earlier.length}`;
    const message = "This base has the name of another point or base, so “~base” and a number are added to it.";
    book.report("info", "name-reused", message, line);
    return true;
  });
}

/** A network's virtual base moves all day under one name, and never back to where it was long ago. */
const MOST_COMPARED = 20;
