import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup } from "../entries";
import type { FieldFormat } from "../format";
import { Resections } from "../resections";
import { angleOf, lengthOf, bookedNumber, Unreadable, zenithFrom, type BookedAngle, type BookedLength } from "../value";
import { assumeHeader, readHeader, readInstrumentRecord, readJob, SDR33 } from "./header";

/** By derivation code. Any other names the program that computed the point. */
const ORIGINS: Readonly<Partial<Record<string, BookedPoint["origin"]>>> = { KI: "keyed", CO: "keyed", NM: "keyed" };

function isSdr(records: readonly string[]): boolean {
  if (records.some((record) => /^00[A-Z]{2}SDR/.test(record))) return true;
  const fitting = records.filter((record) => /^(?:0[1-9]|1[0-3])[A-Z][A-Z12][^,;\t]*$/.test(record));
  return fitting.length > 0.8 * records.length && fitting.some((record) => /^0[289].{60}/.test(record));
}

class SdrReader {
  private readonly layout = { ...SDR33 };
  readonly resections: Resections;
  private ht: BookedLength | undefined;
  /** Opened by a sight whose station record has not come yet. */
  private unannounced: BookedSetup | undefined;
  private readonly heights = new Map<string, BookedLength | undefined>();
  /** Station and target of every raw sight, which a reduced record would only repeat. */
  private readonly raw = new Set<string>();

  constructor(private readonly book: FieldBook) {
    this.resections = new Resections(book);
  }

  read(record: string): void {
    const { book, layout } = this;
    const code = record.slice(2, 4);
    switch (record.slice(0, 2)) {
      case "00":
        if (record.length > 5) readHeader(book, layout, record);
        return;
      case "01":
        readInstrumentRecord(book, layout, record);
        return book.remark(record.replace(/\s+/g, " "));
      case "02":
        return this.station(code, this.fields(record, 1, 4));
      case "03":
        return void (this.ht = this.length(this.fields(record, 0, 1)[0]));
      case "04":
        if (/[1-9]/.test(record.slice(4)))
          book.report("warning", "not-applied", "This collimation correction is not applied.");
        return book.remark(record);
      case "05":
        return book.remark(record);
      case "06":
        return book.setScale(bookedNumber(this.fields(record, 0, 1)[0]));
      case "07":
        return this.backsight(this.fields(record, 2, 2));
      case "08":
        return this.position(code, this.fields(record, 1, 3));
      case "09":
        return this.observation(code, record);
      case "10":
        return readJob(book, record);
      case "11":
        return this.reduced(record);
      case "12":
        return void book.newRound(this.setupOn(this.fields(record, 1, 0)[0]));
      case "13":
        return this.note(code, record);
      default:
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

  private mark([name, first, second, up]: string[], origin: BookedPoint["origin"], note: string): void {
    const [east, north] = (this.layout.eastFirst ? [first, second] : [second, first]).map((text) => this.length(text));
    const resected = this.resections.yields(name);
    this.book.mark({ name, east, north, up: this.length(up), origin: resected ? "computed" : origin, note });
  }

  private position(code: string, fields: string[]): void {
    this.mark(fields, ORIGINS[code] ?? "computed", fields[4]);
  }

  /** A resection's sights may come before its station record, which then only completes their set-up. */
  private station(code: string, fields: string[]): void {
    const { book, unannounced, resections } = this;
    const [name, , , , height, note] = fields;
    const early = unannounced === book.setup && unannounced?.station === name ? unannounced : undefined;
    const setup = early ?? book.occupy(name);
    this.unannounced = undefined;
    const control = resections.yields(name) && book.marks.some((mark) => mark.origin === "keyed" && mark.name === name);
    try {
      Object.assign(setup, { hi: this.length(height), note });
      this.heights.set(name, setup.hi);
      this.mark(fields, early || !(code === "TP" || ORIGINS[code]) ? "computed" : "recalled", note);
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

  private sightIn(record: string) {
    const [station, target, slope, vertical, reading, note] = this.fields(record, 2, 3);
    const read = this.angle(vertical);
    const zenith = read && this.layout.fromHorizon ? zenithFrom(read) : read;
    const sight = this.book.sight({
      target,
      reading: this.angle(reading),
      zenith,
      slope: this.length(slope),
      ht: this.ht,
      note,
    });
    return { station, sight };
  }

  private observation(code: string, record: string): void {
    const { book, raw } = this;
    const { station, sight } = this.sightIn(record);
    const pair = `${station}\n${sight.target}`;
    if (code === "MC" && raw.has(pair)) return book.remark(record);
    if (code !== "MC") raw.add(pair);
    if (code !== "MC" || this.layout.rawMC) return book.observe(this.setupOn(station), sight);
    book.assume("MC records are taken as corrected: azimuths, and from mark to mark.");
    const corrected = { reading: undefined, azimuth: sight.reading, hi: this.length("0"), ht: undefined };
    book.observe(this.setupOn(station), { ...sight, ...corrected });
  }

  private reduced(record: string): void {
    const { book } = this;
    const [station, target, azimuth, distance, dh, note] = this.fields(record, 2, 3);
    if (this.raw.has(`${station}\n${target}`)) return book.remark(record);
    const sight = book.sight({
      target,
      azimuth: this.angle(azimuth),
      distance: this.length(distance),
      dh: this.length(dh),
      note,
    });
    book.observe(this.setupOn(station), sight);
  }

  /** Nikon's and Spectra's instruments keep the sights of a resection in notes. */
  private note(code: string, record: string): void {
    const text = record.slice(4).trim();
    if (code === "F1" || code === "F2") return this.resections.add(this.sightIn(record).sight);
    if (/^Start of Resection/i.test(text)) this.resections.begin();
    if (/^Zero azimuth: *South/i.test(text)) this.book.azimuthsFrom = "south";
    if (text) this.book.remark(text);
  }
}

/** Sokkia's SDR33, and its forerunner SDR2x with narrower columns. */
function readSdr(book: FieldBook): void {
  const reader = new SdrReader(book);
  if (!book.lines.some((line) => /00[A-Z]{2}SDR/.test(line))) assumeHeader(book);
  book.read((record) => reader.read(record));
  reader.resections.close();
}

export const SDR: FieldFormat = { id: "sdr33", name: "Sokkia SDR", recognises: isSdr, read: readSdr };
