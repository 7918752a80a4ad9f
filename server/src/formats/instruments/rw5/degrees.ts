// Carlson and TDS pack a latitude as DD.MMSS. SurvX and SurPad may write decimal degrees, and no flag says which.
import type { Geographic } from "../../../geodesy/ellipsoid";
import { DEGREE } from "../../../network/notation";
import type { FieldBook } from "../book";
import { bearingsOf, metresBetween, type Bearings } from "../gnss/place";
import { angleOf, bookedNumber, Unreadable } from "../value";
import type { GnssFix, Spellings } from "./gnss-fix";
import type { Rw5Record } from "./record";

/** Metres. A shorter step between two points tells nothing. */
const LEAST_STEP = 1;
/** More than any grid's scale is off by. The wrong reading of a step is off by a factor of 1.7 or more. */
const STRETCH = 0.05;

export function spellingsIn(record: Rw5Record): Spellings {
  const texts = ["LA", "LN"].map((header) => record.word(header).replace(/(\.\d{20})\d+$/, "$1"));
  const [latitude, longitude] = texts.map((text) => bookedNumber(text) * DEGREE);
  const decimal = bearingsOf(latitude, longitude);
  try {
    return { decimal, packed: bearingsOf(angleOf(texts[0], "dms").size, angleOf(texts[1], "dms").size) };
  } catch (error) {
    if (error instanceof Unreadable) return { decimal, packed: undefined };
    throw error;
  }
}

/** How many steps from one point to the next are as long on the Earth as between their stored coordinates. */
function stepsThatFit(fixes: readonly GnssFix[], way: keyof Spellings): number {
  const points = fixes.flatMap(({ spellings, stored: { east, north } = {} }) =>
    spellings && east && north ? { place: spellings[way], east: east.size, north: north.size } : [],
  );
  const onEllipsoid = (place: Bearings): Geographic => ({ ...place, h: 0 });
  return points.slice(1).filter((to, at) => {
    const from = points[at];
    const step = Math.hypot(to.east - from.east, to.north - from.north);
    if (!from.place || !to.place || step < LEAST_STEP) return false;
    return Math.abs(metresBetween(onEllipsoid(from.place), onEllipsoid(to.place)) / step - 1) < STRETCH;
  }).length;
}

/** Reads all positions of the file one way. `likelyDecimal` decides where its own points can't. */
export function settleDegrees(book: FieldBook, fixes: readonly GnssFix[], likelyDecimal: boolean): void {
  const withBases = new Set([...fixes, ...fixes.flatMap(({ vector }) => vector?.base ?? [])]);
  const spelt = [...withBases].filter(({ spellings }) => spellings);
  const lead = stepsThatFit(spelt, "decimal") - stepsThatFit(spelt, "packed");
  const unpackable = spelt.filter(({ spellings }) => !spellings?.packed).length;
  const isDecimal = lead === 0 ? likelyDecimal || unpackable > spelt.length / 2 : lead > 0;
  if (isDecimal && spelt.length > 0)
    book.report("info", "assumed", "Latitudes and longitudes are taken as decimal degrees.", spelt[0].line);
  for (const fix of spelt) {
    const place = fix.spellings?.[isDecimal ? "decimal" : "packed"];
    fix.antenna = place && fix.antenna && { ...fix.antenna, ...place };
    const message = "This latitude and longitude are not used: they are not degrees, minutes and seconds.";
    if (!place) book.report("warning", "unknown-record", message, fix.line);
  }
}
