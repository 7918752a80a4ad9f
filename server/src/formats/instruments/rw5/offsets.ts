import type { BookedSight } from "../entries";
import { measured } from "../value";
import type { Rw5Record } from "./record";

/** Metres: what the rounding of the worked shot accounts for. */
const AGREES = 0.002;

/** From the instrument: along the circle's zero, to the right of that, and up. */
function reach({ reading, zenith, slope, offset }: BookedSight): number[] {
  const [turn, steep, length] = [reading, zenith, slope].map((value) => value?.size ?? NaN);
  const [along, across, up] = offset?.map(({ size }) => size) ?? [0, 0, 0];
  const level = length * Math.sin(steep) + along;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return [level * cos - across * sin, level * sin + across * cos, length * Math.cos(steep) + up];
}

/**
 * OF records hold what was read on the prism and the offsets, and the shot after them is worked from those. The readings
 * are booked where they lead to the same point. Otherwise the worked shot is, and says so.
 */
export function offCentre(worked: BookedSight, records: readonly Rw5Record[]): BookedSight {
  const last = <Value>(valueIn: (record: Rw5Record) => Value | undefined) => records.map(valueIn).findLast(Boolean);
  const part = (...headers: string[]) =>
    last((record) => headers.map((header) => record.length(header)).find(Boolean)) ??
    measured(0, records[0].mode.length);
  const read: BookedSight = {
    ...worked,
    reading: last((record) => record.angle("AR")),
    zenith: last((record) => record.angle("ZE")),
    slope: last((record) => record.length("SD")),
    offset: [part("HD"), part("LR", "OL"), part("VD")],
  };
  const [p, q] = [reach(read), reach(worked)];
  if (Math.hypot(...p.map((value, axis) => value - q[axis])) < AGREES) return read;
  return { ...worked, note: `worked by the collector from ${records.map(({ text }) => text.slice(3)).join(" ")}` };
}
