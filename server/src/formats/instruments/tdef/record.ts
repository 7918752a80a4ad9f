import { RADIANS_PER, type LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import { bearingsOf, type Bearings } from "../gnss/place";
import {
  angleOf,
  bookedNumber,
  lengthOf,
  UnknownFlag,
  Unreadable,
  type BookedAngle,
  type BookedLength,
} from "../value";

type Measure = "CoordinateUnits" | "ElevationHeightUnits" | "DistanceUnits";

const UNITS: readonly (readonly [RegExp, LengthUnit])[] = [
  [/^met(?:er|re)s?$/i, "m"],
  [/^u\.?s\.? ?(?:survey)? ?f(?:ee|oo)t$/i, "us-ft"],
  [/^(?:international ?)?f(?:ee|oo)t$/i, "ft"],
];

/** The `[General]` section. */
export class General {
  private readonly values = new Map<string, string>();

  constructor(private readonly book: FieldBook) {}

  set(key: string, value: string): void {
    this.values.set(key.toLowerCase(), value);
  }

  get missing(): string {
    return this.values.get("missingvalue") ?? "?";
  }

  get(key: string): string {
    const value = this.values.get(key.toLowerCase()) ?? "";
    return value === this.missing ? "" : value;
  }

  unit(key: Measure): LengthUnit {
    const word = this.get(key);
    if (!word) this.book.assume(`The file gives no ${key}, so metres are assumed.`, "warning");
    const unit = word ? UNITS.find(([pattern]) => pattern.test(word))?.[1] : "m";
    if (!unit) throw new UnknownFlag(`The unit “${word.slice(0, 30)}” of this TDEF file is not known.`);
    return unit;
  }

  requireDegrees(): void {
    const word = this.get("AngularUnits");
    if (!word) this.book.assume("The file gives no AngularUnits, so decimal degrees are assumed.");
    else if (!/^degrees$/i.test(word))
      throw new UnknownFlag(`The unit “${word.slice(0, 30)}” of this TDEF file is not known.`);
  }
}

/** The fields after a record's `=`, counted from 0. */
export class TdefRecord {
  private readonly fields: readonly string[];

  constructor(
    text: string,
    private readonly general: General,
  ) {
    this.fields = text.split(general.get("Separator") || ":").map((field) => field.trim());
  }

  word(at: number): string {
    const field = this.fields.at(at) ?? "";
    return field === this.general.missing ? "" : field;
  }

  length(at: number, measure: Measure): BookedLength | undefined {
    return this.word(at) ? lengthOf(this.word(at), this.general.unit(measure)) : undefined;
  }

  angle(at: number): BookedAngle | undefined {
    this.general.requireDegrees();
    return this.word(at) ? angleOf(this.word(at), "deg") : undefined;
  }

  /** Two fields such as `36.558426172S` and `146.722795455E`. */
  bearings(at: number): Bearings | undefined {
    if (!this.word(at) && !this.word(at + 1)) return undefined;
    this.general.requireDegrees();
    const [latitude, longitude] = ["NS", "EW"].map((letters, k) => {
      const text = this.word(at + k).toUpperCase();
      const side = text ? letters.indexOf(text.slice(-1)) : -1;
      if (side < 0) throw new Unreadable("its latitude or longitude has no hemisphere");
      return (side ? -1 : 1) * bookedNumber(text.slice(0, -1)) * RADIANS_PER.deg;
    });
    return bearingsOf(latitude, longitude);
  }

  /** The flag E enables a record, and D disables it. */
  isDisabled(at: number): boolean {
    const flag = this.word(at).toUpperCase();
    if (flag !== "" && flag !== "E" && flag !== "D") throw new Unreadable("its fields are not in their places");
    return flag === "D";
  }
}
