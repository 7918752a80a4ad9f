import type { LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import { bookedNumber, UnknownFlag, type CircleUnit } from "../value";

type Choices<Choice> = readonly (readonly [RegExp, Choice])[];

const LENGTHS: Choices<LengthUnit> = [
  [/^(?:m|met(?:re|er)s?)$/i, "m"],
  [/^(?=.*\bUS)(?=.*(?:f(?:ee|oo)?t))/i, "us-ft"],
  [/^(?:i(?:nt\w*)?\W*)?f(?:ee|oo)?t(?:\W*int\w*\W*)?$/i, "ft"],
];
const ANGLES: Choices<CircleUnit> = [
  [/^(?:D+\.?MMSS|DMS)$/i, "dms"],
  [/^(?:gons?|grads?)$/i, "gon"],
  [/^mils?(?: ?6400)?$/i, "mil"],
  [/^dec\w*\.? deg/i, "deg"],
];
const ZEROS: Choices<"north" | "south"> = [
  [/^north$/i, "north"],
  [/^south$/i, "south"],
];
const VERTICALS: Choices<"zenith" | "horizon" | "compass"> = [
  [/^zenith$/i, "zenith"],
  [/^(?:horizon(?:tal)?|vertical)$/i, "horizon"],
  [/^compass$/i, "compass"],
];
/** Nikon's X is north. */
const ORDERS: Choices<"north" | "east"> = [
  [/^(?:NE|XY)[ZH]$/i, "north"],
  [/^(?:EN|YX)[ZH]$/i, "east"],
];
const CIRCLES: Choices<"azimuth" | "backsight"> = [
  [/^azimuth$/i, "azimuth"],
  [/(?:zero|0) to BS$/i, "backsight"],
];

const CHATTER = /^(?:\w+ raw data|downloaded|software:|S\/N|tilt +correction|(?:description|client|comments):$|$)/i;
const STAMP = / +\d+[-./]\w+[-./]\d+ +\d+:\d+:\d+$/;

function chosen<Choice>(what: string, text: string, choices: Choices<Choice>): Choice {
  const choice = choices.find(([pattern]) => pattern.test(text));
  if (!choice) throw new UnknownFlag(`“${text.slice(0, 30)}” is not known as ${what}.`);
  return choice[1];
}

/** What the comment records (CO) put in force. One that is asked for and missing is assumed, with a message. */
export class NikonSettings {
  /** What the horizontal angles of shots are counted from. */
  circle: "azimuth" | "backsight" | undefined;
  private lengthUnit: LengthUnit | undefined;
  private angleUnit: CircleUnit | undefined;
  private verticalZero: "zenith" | "horizon" | "compass" | undefined;
  private firstAxis: "north" | "east" | undefined;
  private weather = "";
  private afterFormat = false;

  constructor(private readonly book: FieldBook) {
    book.setScale(1);
  }

  get length(): LengthUnit {
    return this.lengthUnit ?? this.assumed("unit of length", "Metres are", "m");
  }

  get angle(): CircleUnit {
    return this.angleUnit ?? this.assumed("unit of angle", "Degrees, minutes and seconds are", "dms");
  }

  get vertical(): "zenith" | "horizon" | "compass" {
    return this.verticalZero ?? this.assumed("zero of vertical angles", "The zenith is", "zenith");
  }

  get first(): "north" | "east" {
    return this.firstAxis ?? this.assumed("order of coordinates", "North before east is", "north");
  }

  read(text: string): void {
    const { book, afterFormat } = this;
    const colon = text.indexOf(":");
    this.afterFormat = /^\w+ raw data(?!:)/i.test(text);
    const key = text.slice(0, Math.max(colon, 0)).trim().toLowerCase().replace(/\s+/g, " ");
    if (this.set(key, text.slice(colon + 1).trim())) return;
    if (key === "temp") {
      // The instrument has applied the weather and the prism constant, and repeats them at every station.
      const weather = text.replace(/\s+/g, " ").replace(STAMP, "");
      if (weather === this.weather) return book.passOver();
      book.remark(`${(this.weather = weather)} (in the distances already)`);
    } else if (CHATTER.test(text) || text.includes("<JOB>")) book.passOver();
    else if (afterFormat) book.title ||= text;
    else book.remark(text);
  }

  private set(key: string, value: string): boolean {
    const { book } = this;
    const isOff = /^(?:off|no|none)\b/i.test(value);
    if (/^dist(?:ance)? units?$/.test(key)) {
      this.lengthUnit = chosen("a unit of length", value, LENGTHS);
      if (/^f\w+$/i.test(value) && this.lengthUnit === "ft")
        book.assume("The file does not say which foot it means. The international one is assumed.");
    } else if (/^angle units?$/.test(key)) this.angleUnit = chosen("a unit of angle", value, ANGLES);
    else if (key === "zero azimuth") book.azimuthsFrom = chosen("a zero of azimuths", value, ZEROS);
    else if (key === "zero va" || key === "va")
      this.verticalZero = chosen("a zero of vertical angles", value, VERTICALS);
    else if (key === "coord order") this.firstAxis = chosen("an order of coordinates", value, ORDERS);
    else if (key === "ha raw data") this.circle = chosen("a zero of horizontal angles", value, CIRCLES);
    else if (/^scale(?: factor)?$/.test(key)) book.setScale(isOff ? 1 : bookedNumber(value));
    else if (/^c ?& ?r\b/.test(key)) {
      const refraction = /0?\.\d+/.exec(value)?.[0];
      book.reduce("curvature", isOff ? "" : `curvature${refraction ? ` refraction ${Number(refraction)}` : ""}`);
    } else if (/^(?:projection|sea level)\b/.test(key)) {
      const message = `The instrument's ${key.slice(0, 30)} is on, and is not applied. Add a grid or a scale statement.`;
      if (!isOff) book.report("warning", "not-applied", message);
    } else return false;
    return true;
  }

  private assumed<Choice>(what: string, words: string, choice: Choice): Choice {
    this.book.assume(`The file does not give its ${what}. ${words} assumed.`, "warning");
    return choice;
  }
}
