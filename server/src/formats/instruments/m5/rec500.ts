import type { FieldBook } from "../book";
import { UnknownFlag, Unreadable } from "../value";

/** After the address: 27 columns of identification, then three values, each with its identifier and no unit. */
const RECORD = /^\d{1,5} (.{1,27})(?: (.{1,14}))?(?: (.{1,15}))?(?: (.{1,11}))?$/;
const VALUE = /^(?:[A-Za-z][\w ] *[-+]?[\d.]+)?$/;
const STAFF_READING = /^\s*\d{1,5} .{27} (?:R[bfz ]|L[rvz ]) +[-\d.]+ (?:HD|E ) /;
const UNIT = /^(?:Measurement units?|Ma(?:ss|ß)einheit):? +(\S+)/i;

/** REC 500 has no mark of its own, so only a level's is known, by its staff readings. */
export function isRec500(lines: readonly string[]): boolean {
  const records = lines.filter((line) => line.trim() !== "");
  return (
    records.some((line) => STAFF_READING.test(line)) &&
    records.filter((line) => RECORD.test(line.trim())).length > records.length / 2
  );
}

/** The DiNi's older layout. Its records are M5's, less the bars and the units. */
export class Rec500 {
  private unit: string | undefined;

  constructor(private readonly book: FieldBook) {}

  asM5(line: string): string {
    const [, label = "", ...fields]: (string | undefined)[] = RECORD.exec(line) ?? [];
    const values = fields.map((field = "") => field.trim());
    if (!label || !values.every((value) => VALUE.test(value)))
      throw new Unreadable("its columns are not those of REC 500");
    const unit = UNIT.exec(label)?.[1].toLowerCase();
    if (unit && !/^(?:m|ft|in(?:ch)?)$/.test(unit))
      throw new UnknownFlag(`“${unit}” is not a unit of length that a DiNi has.`);
    this.unit = unit ?? this.unit;
    if (!values.some(Boolean)) return `For M5|TO  ${label}||||`;
    if (!this.unit) this.book.assume("REC 500 gives no units. Metres are assumed.", "warning");
    const blocks = values.map((value) => value && `${value.slice(0, 2)} ${value.slice(2)} ${this.unit ?? "m"}`);
    return `For M5|KD1 ${label}|${blocks.join("|")}|`;
  }
}
