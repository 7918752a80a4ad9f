import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup } from "../entries";
import type { FieldFormat } from "../format";
import { Resections } from "../resections";
import {
  angleOf,
  lengthOf,
  bookedNumber,
  measured,
  Unreadable,
  zenithFrom,
  type BookedAngle,
  type BookedLength,
} from "../value";
import { SdrCorrections } from "./corrections";
import { assumeHeader, readHeader, readInstrumentRecord, SDR33 } from "./header";
import { isChatter } from "./notes";

/** By derivation code. Any other names the program that computed the point. */
const ORIGINS: Readonly<Partial<Record<string, BookedPoint["origin"]>>> = { KI: "keyed", CO: "keyed", NM: "keyed" };

/** Derivation codes of programs that measure, and of those that work from stored points, such as the inverse. */
const MEASURING = /^(?:TP|SC|RS|NM|MC|MD|F1|F2| {2})$/;
const COMPUTING = /^(?:IN|IX|AR|AJ|TV)$/;

/** Record types of a road's design: alignments, templates and superelevation. */
const DESIGN = /^(?:2[89]|3\d|4[0-7])[A-Z]{2}/;

function isSdr(records: readonly string[]): boolean {
  if (records.some((record) => /^00[A-Z]{2}SDR/.test(record))) return true;
  const fitting = records.filter((record) => /^(?:0[1-9]|1[0-3])[A-Z][A-Z12][^,;\t]*$/.test(record));
  return fitting.length > 0.8 * records.length && fitting.some((record) => /^0[289].{60}/.test(record));
}

class SdrReader {
  private readonly layout = { ...SDR33 };
  private readonly resections: Resections;
  private readonly corrections: SdrCorrections;
  private scale = 1;
  /** How many sights of a bad set are still to come. */
  private rejected = 0;
  private ht: BookedLength | undefined;
  /** Opened by a sight whose station record has not come yet. */
  private unannounced: BookedSetup | undefined;
  private readonly heights = new Map<string, BookedLength | undefined>();
  /** Station and target of every raw sight, which a reduced record would only repeat. */
  private readonly raw = new Set<string>();
  private readonly corrected = new Set<string>();
  private firstCorrected: number | undefined;

  constructor(private readonly book: FieldBook) {
    this.resections = new Resections(book);
    this.corrections = new SdrCorrections(book);
  }

  read(record: string): void {
    const { book, layout } = this;
    const code = record.slice(2, 4);
    switch (record.slice(0, 2)) {
      case "00":
        if (record.length > 5) readHeader(book, layout, record);
        return;
      case "01":
        return readInstrumentRecord(book, layout, record);
      case "02":
        return this.station(code, this.fields(record, 1, 4));
      case "03":
        return void (this.ht = this.length(this.fields(record, 0, 1)[0]));
      case "04":
        if (!/[1-9]/.test(record.slice(4))) return book.passOver();
        book.report("warning", "not-applied", "This collimation correction is not applied.");
        return book.remark(record);
      case "05":
        return this.corrections.readWeather(this.fields(record, 0, 2), layout);
      case "06":
        book.setScale(bookedNumber(this.fields(record, 0, 1)[0]));
        return void (this.scale = Number(this.fields(record, 0, 1)[0]));
      case "07":
        return this.backsight(this.fields(record, 2, 2));
      case "08":
        return this.position(code, this.fields(record, 1, 3));
      case "09":
        return this.observation(code, record);
      case "10":
        return this.corrections.readJob(record);
      case "11":
        return this.reduced(code, record);
      case "12":
        return this.set(record);
      case "13":
        return this.note(code, record);
      case "DD":
        return this.deleted(record.replace(/^(?:DD)+/, ""));
      default:
        if (DESIGN.test(record)) return book.passOver();
        // The checksum of a transfer stands alone after the ETX character.
        if (!/^\d{1,5}$/.test(record)) throw new Unreadable(`its type “${record.slice(0, 2)}” is not supported`);
    }
  }

  /** Names, then numbers, then the description. */
  private fields(record: string, names: number, numbers: number): string[] {
    let at = 4;
    const take = (width: number) => record.slice(at, (at += width)).trim();
    const widths = [...Array<number>(names).fill(this.layout.name), ...Array<number>(numbers).fill(this.layout.number)];
    return [...widths.map(take), record.slice(at).trim()];
  }

  private length(text: string): BookedLength | undefined {
    return text ? lengthOf(text, this.layout.length) : undefined;
  }

  private angle(text: string): BookedAngle | undefined {
    return text ? angleOf(text, this.layout.angle) : undefined;
  }

  private mark([name, first, second, up]: string[], origin: BookedPoint["origin"], code: string): void {
    const [east, north] = (this.layout.eastFirst ? [first, second] : [second, first]).map((text) => this.length(text));
    const resected = this.resections.yields(name);
    const height = this.book.spare("the height", () => this.length(up));
    this.book.mark({ name, east, north, up: height, origin: resected ? "computed" : origin, code });
  }

  private position(code: string, fields: string[]): void {
    this.mark(fields, ORIGINS[code] ?? "computed", fields[4]);
  }

  /** A resection's sights may come before its station record, which then only completes their set-up. */
  private station(code: string, fields: string[]): void {
    const { book, unannounced, resections } = this;
    const [name, , , , height, description] = fields;
    const early = unannounced === book.setup && unannounced?.station === name ? unannounced : undefined;
    const setup = early ?? book.occupy(name);
    this.unannounced = undefined;
    this.rejected = 0;
    const control = resections.yields(name) && book.marks.some((mark) => mark.origin === "keyed" && mark.name === name);
    try {
      Object.assign(setup, { hi: book.spare("the instrument height", () => this.length(height)), code: description });
      this.heights.set(name, setup.hi);
      this.mark(fields, early || !(code === "TP" || ORIGINS[code]) ? "computed" : "recalled", description);
    } finally {
      resections.close(control ? undefined : setup);
      book.newRound(setup);
    }
  }

  private setupOn(station: string): BookedSetup {
    const { book } = this;
    return book.setup?.station === station
      ? book.setup
      : (this.unannounced = book.occupy(station, this.heights.get(station)));
  }

  private backsight([station, target, azimuth, reading]: string[]): void {
    this.book.orient(this.setupOn(station), target, this.angle(reading), this.angle(azimuth));
    this.book.remark(`Backsight ${target}: azimuth ${azimuth || "not given"}, circle ${reading || "not given"}`);
  }

  /** The marker in column 27 of SDR33 is 2 for a set that the surveyor rejected. */
  private set(record: string): void {
    const [station] = this.fields(record, 1, 0);
    const rest = record.slice(4 + this.layout.name);
    this.book.newRound(this.setupOn(station));
    this.rejected = this.layout.name === 16 && rest[6] === "2" ? Number(rest.slice(0, 3)) || Infinity : 0;
    if (this.rejected > 0) this.book.report("info", "bad-set", "This set is marked as bad, so its sights are ignored.");
  }

  /** A corrected record has a zenith angle, whatever the instrument read. */
  private sightIn(record: string, corrected = false) {
    const { book } = this;
    const [station, target, slope, vertical, reading, code] = this.fields(record, 2, 3);
    const read = this.angle(vertical);
    const sight = book.sight({
      target,
      reading: book.spare("the direction", () => this.angle(reading)),
      zenith: read && this.layout.fromHorizon && !corrected ? zenithFrom(read) : read,
      slope: book.spare("the distance", () => this.length(slope)),
      ht: this.ht,
      code,
    });
    return { station, sight };
  }

  private observation(code: string, record: string): void {
    const { book, raw } = this;
    const corrected = code === "MC" && !this.layout.rawMC;
    const ignored = code !== "MC" && this.rejected-- > 0;
    const { station, sight } = this.sightIn(record, corrected);
    const pair = `${station}\n${sight.target}`;
    if (code === "MC" && raw.has(pair)) return book.passOver();
    (code === "MC" ? this.corrected : raw).add(pair);
    if (!corrected) {
      this.corrections.weigh(sight.slope?.size);
      return book.observe(this.setupOn(station), { ...sight, ignored });
    }
    book.assume("MC records are taken as corrected: azimuths, and from mark to mark.");
    this.firstCorrected ??= book.line;
    const fromMark = { reading: undefined, azimuth: sight.reading, hi: this.length("0"), ht: undefined };
    book.observe(this.setupOn(station), { ...sight, ...fromMark });
  }

  /** A measurement only where it stands in for a sight that the file does not have. Its distance is on the grid. */
  private reduced(derivation: string, record: string): void {
    const { book } = this;
    const [station, target, azimuth, distance, dh, code] = this.fields(record, 2, 3);
    const pair = `${station}\n${target}`;
    if (COMPUTING.test(derivation) || (derivation === "KI" && !distance && !dh)) {
      const values = Object.entries({ azimuth, distance, dh }).flatMap((entry) => (entry[1] ? entry.join(" ") : []));
      return book.remark(
        `${derivation === "KI" ? "Keyed in" : "Computed"}, ${station} to ${target}: ${values.join(", ")}`,
      );
    }
    if (this.raw.has(pair) || this.corrected.has(pair)) return book.passOver();
    if (!MEASURING.test(derivation))
      throw new Unreadable(`its derivation “${derivation}” is not that of a measurement`);
    const grid = this.length(distance);
    const sight = book.sight({
      target,
      azimuth: this.angle(azimuth),
      distance:
        grid && this.scale !== 1
          ? { ...measured(grid.size / this.scale, grid.unit), working: `${grid.text} on the grid` }
          : grid,
      dh: this.length(dh),
      code,
    });
    book.observe(this.setupOn(station), sight);
  }

  /** `DD` before a record deletes it. A sight of the set-up in hand can still be compared with the result. */
  private deleted(record: string): void {
    const { book } = this;
    book.report("info", "deleted-point", "This record was deleted in the field, so it is not used.");
    if (!book.setup || !/^09(?:F1|F2|MD)/.test(record)) return book.remark(`Deleted: ${record}`);
    const { station, sight } = this.sightIn(record);
    if (station === book.setup.station) book.observe(book.setup, { ...sight, ignored: true, note: "deleted" });
    else book.remark(`Deleted: ${record}`);
  }

  /** Nikon's and Spectra's instruments keep the sights of a resection in notes. */
  private note(code: string, record: string): void {
    const { book } = this;
    const text = record.slice(4).trim();
    if (code === "F1" || code === "F2") return this.resections.add(this.sightIn(record).sight);
    if (/^Start of Resection/i.test(text)) this.resections.begin();
    if (/^Zero azimuth: *South/i.test(text)) book.azimuthsFrom = "south";
    if (this.corrections.readNote(text) || isChatter(code, text)) book.passOver();
    else book.remark(text);
  }

  close(): void {
    this.resections.close();
    this.corrections.close(this.firstCorrected);
  }
}

/** Sokkia's SDR33, and its forerunner SDR2x with narrower columns. */
function readSdr(book: FieldBook): void {
  const reader = new SdrReader(book);
  if (!book.lines.some((line) => /00[A-Z]{2}SDR/.test(line))) assumeHeader(book);
  book.read((record) => reader.read(record));
  reader.close();
}

export const SDR: FieldFormat = { id: "sdr33", name: "Sokkia SDR", recognises: isSdr, read: readSdr };
