import { FULL_TURN, type LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import {
  angleOf,
  lengthOf,
  bookedNumber,
  turned,
  UnknownFlag,
  Unreadable,
  type BookedAngle,
  type CircleUnit,
  type BookedLength,
} from "../value";

export interface Mode {
  angle: CircleUnit;
  length: LengthUnit;
}

/** A type, then fields that each start with a header of two letters (or N or E), then a description after `--`. */
export class Rw5Record {
  readonly type: string;
  readonly note: string;
  private readonly fields = new Map<string, string>();
  private readonly repeated: string | undefined;

  constructor(
    readonly text: string,
    private readonly mode: Mode,
  ) {
    const described = /,\s*--/.exec(text);
    const [type, ...fields] = text.slice(0, described?.index).split(",");
    this.type = type.trim().toUpperCase();
    this.note = described ? text.slice(described.index + described[0].length) : "";
    for (const field of fields.map((one) => one.trim())) {
      const header = /^[NE](?![a-z])|^[a-z]{2}|^/i.exec(field)?.[0] ?? "";
      const [key, value] = [header.toUpperCase(), field.slice(header.length).trim()];
      if (!field) continue;
      if (key && (this.fields.get(key) ?? value) !== value) this.repeated = key;
      this.fields.set(key, value);
    }
  }

  /** A field with no header is most likely the rest of a name or of a number with a comma in it. */
  checkHeaders(): void {
    const stray = this.fields.get("");
    if (stray !== undefined) throw new Unreadable(`“${stray.slice(0, 30)}” has no field header`);
    if (this.repeated) throw new Unreadable(`it has the field ${this.repeated} twice`);
  }

  word(header: string): string {
    return this.fields.get(header) ?? "";
  }

  length(header: string): BookedLength | undefined {
    const text = this.word(header);
    return text && !/^-+$/.test(text) ? lengthOf(text, this.mode.length) : undefined;
  }

  angle(header: string): BookedAngle | undefined {
    return this.word(header) ? angleOf(this.word(header), this.mode.angle) : undefined;
  }

  /** The circle reading, also from an angle left or a deflection, which count from the backsight's reading. */
  reading(backCircle: number): BookedAngle | undefined {
    const turn = (header: string, zero: number, sense: number) => {
      const angle = this.angle(header);
      return angle && turned(backCircle + zero + sense * angle.size, angle.unit);
    };
    return (
      this.angle("AR") ?? this.angle("CR") ?? turn("AL", 0, -1) ?? turn("DR", Math.PI, 1) ?? turn("DL", Math.PI, -1)
    );
  }

  /** Also from a bearing such as N45.3000E. */
  azimuth(zero: "north" | "south"): BookedAngle | undefined {
    if (!this.word("BR")) return this.angle("AZ");
    const [, from, text, towards] = /^([NS])\s*([\d.]+)\s*([EW])$/i.exec(this.word("BR").toUpperCase()) ?? [];
    if (!text) throw new Unreadable(`“${this.word("BR").slice(0, 30)}” is not a bearing`);
    const { size, unit } = angleOf(text, this.mode.angle);
    const start = (from === "N") === (zero === "north") ? 0 : FULL_TURN / 2;
    return turned(start + ((from === "N") === (towards === "E") ? size : -size), unit);
  }
}

export function readMode(book: FieldBook, mode: Mode, record: Rw5Record): void {
  const flag = <T>(header: string, what: string, meanings: readonly T[]): T | undefined => {
    const code = record.word(header);
    const meaning = /^\d$/.test(code) ? meanings.at(Number(code)) : undefined;
    if (code && meaning === undefined)
      throw new UnknownFlag(`The ${what} “${header}${code.slice(0, 9)}” of this RW5 file is not known.`);
    return meaning;
  };
  const length = flag<LengthUnit>("UN", "distance unit", ["ft", "m", "us-ft"]);
  const angle = flag<CircleUnit>("AU", "angle unit", ["dms", "gon"]);
  const zero = flag("AD", "zero of azimuths", ["north", "south"] as const) ?? book.azimuthsFrom;
  if (book.setups.length > 0 && zero !== book.azimuthsFrom)
    throw new UnknownFlag("The zero of the azimuths changes here. Split the file into its jobs.");
  book.azimuthsFrom = zero;
  if (!length) book.assume(`This record gives no distance unit, so ${mode.length} is assumed.`, "warning");
  if (!angle) book.assume(`This record gives no angle unit, so ${mode.angle} is assumed.`);
  Object.assign(mode, { length: length ?? mode.length, angle: angle ?? mode.angle });
  book.reduce("curvature", flag("EC", "curvature flag", ["", "curvature"]) ?? "");
  if (record.word("SF")) book.setScale(bookedNumber(record.word("SF")));
  if (/[1-9]/.test(record.word("EO")))
    book.report(
      "warning",
      "not-applied",
      "The EDM offset of this record is not applied: distances are used as recorded.",
    );
}
