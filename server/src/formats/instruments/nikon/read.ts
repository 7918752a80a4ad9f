import { FULL_TURN } from "../../../network/notation";
import type { FieldBook } from "../book";
import type { BookedPoint, BookedSight } from "../entries";
import type { FieldFormat } from "../format";
import { angleOf, lengthOf, turned, Unreadable, zenithFrom, type BookedAngle, type BookedLength } from "../value";
import { NikonCounter } from "./counter";
import { NikonSettings } from "./settings";
import { NikonSetup } from "./setup";

/** Uploaded, typed in (MP, and MC on older models), computed by COGO, and resected. */
const ORIGINS = new Map<string, BookedPoint["origin"]>([
  ["UP", "keyed"],
  ["MP", "keyed"],
  ["MC", "recalled"],
  ["CC", "computed"],
  ["RE", "computed"],
]);
const TIME = /^\d+:\d+/;

function isNikon(records: readonly string[]): boolean {
  const telling =
    /^(?:CO, ?(?:\w+ raw data|Dist Units:)|ST,[^,]+,[^,]*,[^,]*,[^,]*, ?[-\d.]+, ?[\d.]+, ?[\d.]+[\s,]*$)/i;
  const shaped = records.filter((record) => /^\*?(?:C[OCP]|UP|M[PC]|RE|S[TSO]|F[12]),/.test(record));
  return shaped.length > records.length / 2 && shaped.some((record) => telling.test(record));
}

class NikonReader {
  private readonly settings: NikonSettings;
  private readonly counter: NikonCounter;
  private readonly marks = new Map<string, BookedPoint>();
  private readonly sighted = new Set<string>();
  private standing: NikonSetup | undefined;
  private ht: BookedLength | undefined;

  constructor(private readonly book: FieldBook) {
    this.settings = new NikonSettings(book);
    this.counter = new NikonCounter(book);
  }

  read(text: string): void {
    const [head, ...fields] = text.split(",").map((field) => field.trim());
    // A star marks a record that was deleted, or that a later one of the same name replaced.
    const [type, deleted] = [head.replace(/^\*/, ""), head.startsWith("*")];
    const origin = ORIGINS.get(type);
    if (type === "CO") this.settings.read(fields.slice(0, fields.map(Boolean).lastIndexOf(true) + 1).join(", "));
    else if (type === "ST") this.occupy(fields);
    else if (origin && deleted) this.book.remark(`Deleted: ${text}`);
    else if (origin) this.mark(fields, origin);
    else if (type === "F1" || type === "F2") this.face(fields, type === "F2", deleted);
    else if (type === "SS") this.shot(fields[0], fields.slice(1), deleted);
    else if (type === "CP") this.shot(fields[0], fields.slice(2), deleted);
    // What was set out is not the point of the design, whose name is the second.
    else if (type === "SO")
      this.shot(fields[0] || `${fields[1]}@${this.book.line}`, fields.slice(2), deleted, fields[1]);
    else if (type === "" && !fields.some(Boolean)) this.book.passOver();
    else throw new Unreadable(`its type “${type.slice(0, 10)}” is not supported`);
  }

  close(): void {
    this.standing?.close();
    this.counter.close();
  }

  private length(text = ""): BookedLength | undefined {
    return text === "" ? undefined : lengthOf(text, this.settings.length);
  }

  private angle(text = ""): BookedAngle | undefined {
    return text === "" ? undefined : angleOf(text, this.settings.angle);
  }

  /** A compass angle has a sign, and is the same in both faces. */
  private zenith(text: string | undefined, secondFace: boolean): BookedAngle | undefined {
    const angle = this.angle(text);
    if (!angle || this.settings.vertical === "zenith") return angle;
    const zenith = zenithFrom(angle);
    const isOver = secondFace && this.settings.vertical === "compass";
    return { ...(isOver ? turned(FULL_TURN - zenith.size, angle.unit) : zenith), working: `read ${angle.text}` };
  }

  private mark([name = "", , one, two, height, ...codes]: string[], origin: BookedPoint["origin"]): void {
    const { book } = this;
    const count = book.marks.length;
    const [a, b] = [this.length(one), this.length(two)];
    const [north, east] = !a || this.settings.first === "north" ? [a, b] : [b, a];
    const up = book.spare("the height", () => this.length(height));
    const isResult = origin === "recalled" && this.sighted.has(name);
    book.mark({ name, east, north, up, origin: isResult ? "computed" : origin, code: codes.join(" ") });
    if (book.marks.length > count) this.marks.set(name, book.marks[count]);
  }

  private occupy([name = "", , backsight = "", , height, bearing, reading]: string[]): NikonSetup {
    const { book, settings } = this;
    this.standing?.close();
    const station = name || `station@${book.line}`;
    if (!name) book.report("warning", "unnamed-station", `No record names the station, so it is called ${station}.`);
    const hi = book.spare("the instrument height", () => this.length(height));
    const azimuth = book.spare("the backsight's azimuth", () => this.angle(bearing));
    const written = book.spare("the backsight's angle", () => this.angle(reading));
    const zero = written && angleOf("0", written.unit);
    const circle = (settings.circle && { azimuth, backsight: zero }[settings.circle]) ?? written;
    if (written && circle?.size !== written.size)
      book.assume("A station's backsight angle is not what “HA Raw data” makes it. The setting is obeyed.", "warning");
    const setup = book.occupy(station, hi);
    this.counter.occupy(station, backsight);
    book.orient(setup, backsight, circle, azimuth);
    return (this.standing = new NikonSetup(book, setup, backsight, circle));
  }

  private sight(target: string, fields: string[], ignored: boolean, secondFace = false): BookedSight {
    const { book } = this;
    const [height, distance, horizontal, vertical, time = "", ...codes] = fields;
    if (fields.length < 4) throw new Unreadable("it is cut short");
    if (time !== "" && !TIME.test(time)) throw new Unreadable("its fields are not those of a sight");
    if (!height && !time && distance)
      throw new Unreadable("with no target height and no time, it may hold coordinates");
    if (!height && distance) book.assume("A sight with no target height takes the one before.");
    const ht = (this.ht = this.length(height) ?? this.ht);
    const slope = book.spare("the distance", () => this.length(distance));
    const reading = book.spare("the horizontal angle", () => this.angle(horizontal));
    const zenith = book.spare("the vertical angle", () => this.zenith(vertical, secondFace));
    if (slope) this.sighted.add(target);
    return book.sight({ target, reading, zenith, slope, ht, ignored, code: codes.join(" ") });
  }

  private face([name, ...fields]: string[], secondFace: boolean, deleted: boolean): void {
    const standing = this.standing ?? this.occupy([]);
    const target = name || standing.backsight;
    if (!target && !Number(fields[1])) return this.book.passOver();
    const isKnown = this.marks.has(target) || this.marks.get(standing.setup.station)?.origin === "computed";
    const sight = this.sight(target || `backsight@${standing.setup.line}`, fields, deleted, secondFace);
    standing.face(sight, isKnown || !target);
  }

  private shot(target = "", fields: string[], deleted: boolean, design?: string): void {
    const sight = this.sight(target === design ? `${target}@${this.book.line}` : target, fields, deleted);
    if (design) sight.note = `${design} as set out`;
    const standing = this.standing ?? this.occupy([]);
    this.counter.count(sight, standing.setup.station);
    standing.shot(sight);
  }
}

/** The raw file of Nikon's total stations, which Spectra's, Ruide's and the Trimble M3 write too. */
function readNikon(book: FieldBook): void {
  const reader = new NikonReader(book);
  book.read((text) => reader.read(text.replaceAll("\u00a0", " ")));
  reader.close();
}

export const NIKON: FieldFormat = { id: "nikon", name: "Nikon RAW", recognises: isNikon, read: readNikon };
