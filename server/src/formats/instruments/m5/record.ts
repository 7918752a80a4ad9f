import type { FieldBook } from "../book";
import { angleOf, bookedNumber, lengthOf, measured, turned, UnknownFlag, Unreadable, zenithFrom } from "../value";
import type { BookedAngle, BookedLength, CircleUnit } from "../value";

/** R4 and R5 are the Elta R's narrower forms of M5. R4 has no address. */
export const M5_OPENING = /^For[\s_]+(?:M5|R[45])\s*\|/i;

const CIRCLE_UNITS = new Map<string, CircleUnit>([
  ["dms", "dms"],
  ["deg", "deg"],
  ["gon", "gon"],
  ["grd", "gon"],
  ["grad", "gon"],
  ["mil", "mil"],
]);

/** The older and the German identifiers, by those that the readers ask for. */
const SYNONYMS = new Map(
  Object.entries({ D: "SD", E: "HD", L: "R", Lr: "Rb", Lv: "Rf", Lz: "Rz", Sr: "Db", Sv: "Df" }),
);

/** One line: a text or a point's identification, and up to three values, each with its identifier and unit. */
export class M5Record {
  readonly isText: boolean;
  /** With its padding, since its columns tell a name from a code. */
  readonly label: string;
  private readonly values = new Map<string, { readonly text: string; readonly unit: string }>();

  constructor(
    private readonly book: FieldBook,
    line: string,
  ) {
    if (!M5_OPENING.test(line)) throw new Unreadable("it does not begin with “For M5”");
    const cells = line.split("|").slice(1);
    if (/^\s*Adr/i.test(cells[0])) cells.shift();
    const [block = "", ...blocks] = cells;
    const kind = /^\s*(?:(T[IOG] ?|TR)|(?:PI|KD)[\d ]?|KR) ?/.exec(block);
    if (!kind) throw new Unreadable("it is neither a point nor a text");
    if (blocks.length < 3) throw new Unreadable("it is cut short");
    if (/^\s*e\s*$/i.test(blocks.at(3) ?? "")) throw new Unreadable("the instrument marked it as faulty");
    this.isText = kind[1] !== undefined;
    this.label = block.slice(kind[0].length);
    const words = blocks.slice(0, 3).map((each) => each.trim().split(/\s+/));
    const isLevel = words.some(([type]) => /^(?:[RL][a-z]?|S[hrv]|D[bf])$/.test(type));
    const isPlace = !isLevel && words.some(([type]) => type === "N");
    for (const [written, ...rest] of words.filter(([type]) => type !== "")) {
      // E is an easting beside N, and otherwise a level distance.
      const type = isPlace ? written : (SYNONYMS.get(written) ?? written);
      if (this.values.has(type)) throw new Unreadable("one of its values stands twice");
      const [, text, unit] = /^([-+]?[\d.,]+) ?([a-z%]*)$/i.exec(rest.join(" ")) ?? ["", rest.join(" "), "?"];
      this.values.set(type, { text: text.replace(",", "."), unit });
    }
  }

  get types(): string[] {
    return [...this.values.keys()];
  }

  /** The record as a surveyor would copy it. */
  get brief(): string {
    const values = [...this.values].map(([type, { text, unit }]) => `${type} ${text} ${unit.replace("?", "")}`.trim());
    return [this.label.trim().replace(/\s+/g, " "), ...values].filter(Boolean).join(", ");
  }

  has(...types: string[]): boolean {
    return types.some((type) => this.values.has(type));
  }

  /** Reports the values that the reader has no use for, where the rest of the record is used. */
  expect(...types: string[]): void {
    for (const type of this.types.filter((each) => !types.includes(each)))
      this.book.report("warning", "unknown-record", `The value “${type.slice(0, 10)}” of this record is not used.`);
  }

  number(type: string): number | undefined {
    const value = this.values.get(type);
    return value && bookedNumber(value.text);
  }

  length(type: string): BookedLength | undefined {
    const value = this.withUnit(type);
    if (!value) return undefined;
    const { text, unit } = value;
    if (unit === "ft") this.book.assume("The file does not say which foot it means. The international one is assumed.");
    if (unit === "m" || unit === "ft") return lengthOf(text, unit);
    if (unit === "in" || unit === "inch") return measured(lengthOf(text, "ft").size / 12, "ft");
    if (unit === "mm") return measured(lengthOf(text, "m").size / 1000, "m");
    throw new UnknownFlag(`“${unit.slice(0, 10)}” is not a unit of length that M5 has.`);
  }

  angle(type: string): BookedAngle | undefined {
    const value = this.withUnit(type);
    if (!value) return undefined;
    const unit = CIRCLE_UNITS.get(value.unit);
    if (!unit) throw new UnknownFlag(`“${value.unit.slice(0, 10)}” is not a unit of angle that M5 has.`);
    return angleOf(value.text, unit);
  }

  /** V1 is a zenith angle. V2 and V3 are from the horizon, round the circle or with a sign, and V4 is a grade in %. */
  zenith(): BookedAngle | undefined {
    const [raised, grade] = [this.angle("V2") ?? this.angle("V3"), this.number("V4")];
    if (raised) return { ...zenithFrom(raised), working: `read ${raised.text} above the horizon` };
    if (grade === undefined) return this.angle("V1");
    return { ...turned(Math.atan2(100, grade), this.angle("Hz")?.unit ?? "dms"), working: `read ${grade}%` };
  }

  private withUnit(type: string) {
    const value = this.values.get(type);
    if (!value) return undefined;
    bookedNumber(value.text);
    if (value.unit === "") throw new Unreadable(`its ${type} has no unit`);
    return { text: value.text, unit: value.unit.toLowerCase() };
  }
}
