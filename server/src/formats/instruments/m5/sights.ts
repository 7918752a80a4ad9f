import type { FieldBook } from "../book";
import type { BookedSight } from "../entries";
import { markToMark, measured, type BookedLength } from "../value";
import type { M5Record } from "./record";
import type { M5Settings } from "./settings";

/** Where the prism stood from the point: in front, behind, left, right, or short of it on the line of sight. */
export const M5_OFFSETS = ["Tv", "Th", "Tl", "Tr", "Ts"];
export const M5_ZENITHS = ["V1", "V2", "V3", "V4"];

function offsetOf(record: M5Record, zenith = Math.PI / 2): BookedSight["offset"] {
  const lengths = M5_OFFSETS.map((type) => record.length(type));
  const unit = lengths.find(Boolean)?.unit ?? "m";
  const [front, behind, left, right, short] = lengths.map((length) => length?.size ?? 0);
  const part = (size: number) => ({ ...measured(size, unit), text: `${Number(measured(size, unit).text)}` });
  return [
    part(front - behind + short * Math.abs(Math.sin(zenith))),
    part(left - right),
    part(short * Math.cos(zenith)),
  ];
}

/** The instrument's scale is in a level distance already, and the job's `scale` would apply it again. */
function unscaled(distance: BookedLength | undefined, scale: number): BookedLength | undefined {
  if (!distance || scale === 1) return distance;
  return { ...measured(distance.size / scale, distance.unit), working: `read ${distance.text} at scale ${scale}` };
}

/** `eccentric` is the record of its offset, and `level` the height that the instrument has for its station. */
export function m5Sight(
  book: FieldBook,
  settings: M5Settings,
  record: M5Record,
  { eccentric, level }: { eccentric?: M5Record; level?: BookedLength },
): BookedSight {
  const { hi, ht, scale } = settings;
  const { name: target, code } = settings.pointOf(record);
  record.expect("Hz", "SD", "HD", "h", "Z", "th", "ih", ...M5_ZENITHS);
  const reading = book.spare("the horizontal angle", () => record.angle("Hz"));
  const zenith = book.spare("the vertical angle", () => record.zenith());
  const slope = book.spare("the slope distance", () => record.length("SD"));
  const distance = slope ? undefined : book.spare("the distance", () => unscaled(record.length("HD"), scale));
  const [rise, up] = ["h", "Z"].map((type) =>
    zenith ? undefined : book.spare("the height", () => record.length(type)),
  );
  if (rise) book.assume("A height difference (h) is taken from the instrument to the prism.");
  const dh = rise ? markToMark(rise, hi, ht) : up && measured(up.size - (level?.size ?? 0), up.unit);
  // Reduced values are those of the point, with the offset in them.
  const offset = eccentric && !distance ? offsetOf(eccentric, zenith?.size) : undefined;
  return book.sight({ target, reading, zenith, slope, distance, dh, hi, ht, offset, code });
}
