import type { FieldBook } from "./book";
import type { BookedSight } from "./entries";
import { measured } from "./value";

/** For a sight whose instrument or target height is unknown, so that it gives a position and no false height. */
export function onTheLevel(
  book: FieldBook,
  sight: BookedSight,
  why = "This sight has no height of instrument or target",
): BookedSight {
  const { slope, zenith, reading, azimuth, distance } = sight;
  if (!zenith && !sight.dh) return sight;
  const flat = { ...sight, zenith: undefined, slope: undefined, dh: undefined, hi: undefined, ht: undefined };
  if (!slope || !zenith) return reading || azimuth || distance ? flat : { ...sight, ignored: true };
  const level = measured(Math.abs(slope.size * Math.sin(zenith.size)), slope.unit);
  const working = [`slope ${slope.text} at ${zenith.text}`, slope.working].filter(Boolean).join(", ");
  book.assume(`${why}, so it gives no height and its distance is reduced to the level.`);
  return { ...flat, distance: level.size > 0 ? { ...level, working } : undefined };
}
