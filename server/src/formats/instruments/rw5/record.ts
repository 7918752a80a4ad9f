import { FULL_TURN, type LengthUnit } from "../../../network/notation";
import type { BookedPoint } from "../entries";
import { angleOf, lengthOf, turned, Unreadable, type BookedAngle, type CircleUnit, type BookedLength } from "../value";

export interface Mode {
  angle: CircleUnit;
  length: LengthUnit;
}

export type StoredCoordinates = Pick<BookedPoint, "east" | "north" | "up">;

/** A type, then fields that each start with a header of two letters (or N or E), then a description after `--`. */
export class Rw5Record {
  readonly type: string;
  readonly note: string;
  private readonly fields = new Map<string, string>();
  private readonly repeated: string | undefined;

  constructor(
    readonly text: string,
    readonly mode: Mode,
  ) {
    // A note may follow the last number with no comma or line break.
    const described = /,\s*--|(?<=\.\d{1,20})--/.exec(text);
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

  length(header: string, unit = this.mode.length): BookedLength | undefined {
    const text = this.word(header);
    return text && !/^-+$/.test(text) ? lengthOf(text, unit) : undefined;
  }

  coordinates(): StoredCoordinates {
    const [east, north, up] = ["E", "N", "EL"].map((header) => this.length(header));
    if (!east !== !north) throw new Unreadable("it has only one of easting and northing");
    return { east, north, up };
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
