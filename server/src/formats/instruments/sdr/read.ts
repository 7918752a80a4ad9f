import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup } from "../entries";
import type { FieldFormat } from "../format";
import { Resections } from "../resections";
import { bookedNumber, Unreadable, type BookedLength } from "../value";
import { SdrCorrections } from "./corrections";
import { sdrAngle, sdrFields, sdrLength } from "./fields";
import { assumeHeader, readHeader, readInstrumentRecord, SDR33 } from "./header";
import { isChatter } from "./notes";
import { SdrSights } from "./sights";

/** By derivation code. Any other names the program that computed the point. */
const ORIGINS: Readonly<Partial<Record<string, BookedPoint["origin"]>>> = { KI: "keyed", CO: "keyed", NM: "keyed" };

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
  private readonly sights: SdrSights;
  /** Opened by a sight whose station record has not come yet. */
  private unannounced: BookedSetup | undefined;
  private readonly heights = new Map<string, BookedLength | undefined>();

  constructor(private readonly book: FieldBook) {
    this.resections = new Resections(book);
    this.corrections = new SdrCorrections(book);
    this.sights = new SdrSights(book, this.layout, this.corrections, (station) => this.setupOn(station));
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
        return this.station(code, sdrFields(this.layout, record, 1, 4));
      case "03":
        return void (this.sights.ht = sdrLength(this.layout, sdrFields(this.layout, record, 0, 1)[0]));
      case "04":
        if (!/[1-9]/.test(record.slice(4))) return book.passOver();
        book.report("warning", "not-applied", "This collimation correction is not applied.");
        return book.remark(record);
      case "05":
        return this.corrections.weather.read(sdrFields(this.layout, record, 0, 2), layout);
      case "06":
        book.setScale(bookedNumber(sdrFields(this.layout, record, 0, 1)[0]));
        return void (this.sights.scale = Number(sdrFields(this.layout, record, 0, 1)[0]));
      case "07":
        return this.backsight(sdrFields(this.layout, record, 2, 2));
      case "08":
        return this.position(code, sdrFields(this.layout, record, 1, 3));
      case "09":
        return this.sights.observation(code, record);
      case "10":
        return this.corrections.readJob(record);
      case "11":
        return this.sights.reduced(code, record);
      case "12":
        return this.sights.set(record);
      case "13":
        return this.note(code, record);
      case "DD":
        return this.sights.deleted(record.replace(/^(?:DD)+/, ""));
      default:
        if (DESIGN.test(record)) return book.passOver();
        // The checksum of a transfer stands alone after the ETX character.
        if (!/^\d{1,5}$/.test(record)) throw new Unreadable(`its type “${record.slice(0, 2)}” is not supported`);
    }
  }

  private mark(
    [name, first, second, up]: string[],
    origin: BookedPoint["origin"],
    code: string,
  ): BookedPoint | undefined {
    const [east, north] = (this.layout.eastFirst ? [first, second] : [second, first]).map((text) =>
      sdrLength(this.layout, text),
    );
    const resected = this.resections.yields(name);
    const height = this.book.spare("the height", () => sdrLength(this.layout, up));
    const level = this.corrections.flat && !height?.size ? undefined : height;
    this.book.mark({ name, east, north, up: level, origin: resected ? "computed" : origin, code });
    return east && this.book.marks.at(-1);
  }

  private position(code: string, fields: string[]): void {
    const mark = this.mark(fields, ORIGINS[code] ?? "computed", fields[4]);
    if (mark?.origin === "computed") this.corrections.weather.compare(mark, this.sights.scale);
  }

  /** A resection's sights may come before its station record, which then only completes their set-up. */
  private station(code: string, fields: string[]): void {
    const { book, unannounced, resections } = this;
    const [name, , , , height, description] = fields;
    const early = unannounced === book.setup && unannounced?.station === name ? unannounced : undefined;
    const setup = early ?? book.occupy(name);
    this.unannounced = undefined;
    this.sights.rejected = 0;
    const control = resections.yields(name) && book.marks.some((mark) => mark.origin === "keyed" && mark.name === name);
    try {
      Object.assign(setup, {
        hi: book.spare("the instrument height", () => sdrLength(this.layout, height)),
        code: description,
      });
      this.heights.set(name, setup.hi);
      const origin = early || !(code === "TP" || ORIGINS[code]) ? "computed" : "recalled";
      this.corrections.weather.standOn(this.mark(fields, origin, description));
    } finally {
      resections.close(control ? undefined : setup);
      book.newRound(setup);
    }
  }

  private setupOn(station: string): BookedSetup {
    const { book } = this;
    if (book.setup?.station === station) return book.setup;
    this.corrections.weather.standOn(undefined);
    return (this.unannounced = book.occupy(station, this.heights.get(station)));
  }

  private backsight([station, target, azimuth, reading]: string[]): void {
    this.book.orient(this.setupOn(station), target, sdrAngle(this.layout, reading), sdrAngle(this.layout, azimuth));
    this.book.remark(`Backsight ${target}: azimuth ${azimuth || "not given"}, circle ${reading || "not given"}`);
  }

  /** Nikon's and Spectra's instruments keep the sights of a resection in notes. */
  private note(code: string, record: string): void {
    const { book } = this;
    const text = record.slice(4).trim();
    if (code === "F1" || code === "F2") return this.resections.add(this.sights.sightIn(record).sight);
    if (/^Start of Resection/i.test(text)) this.resections.begin();
    if (/^Zero azimuth: *South/i.test(text)) book.azimuthsFrom = "south";
    if (this.corrections.readNote(text) || isChatter(code, text)) book.passOver();
    else book.remark(text);
  }

  close(): void {
    this.resections.close();
    this.corrections.close(this.sights.firstCorrected);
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
