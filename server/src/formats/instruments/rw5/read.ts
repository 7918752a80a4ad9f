import type { FieldBook } from "../book";
import type { BookedSetup } from "../entries";
import type { FieldFormat } from "../format";
import { UnknownFlag, Unreadable } from "../value";
import { BENCH_ROLES, readBench } from "./bench";
import { CheckShots } from "./checks";
import { settleDegrees } from "./degrees";
import { Ledger } from "./ledger";
import { readMode, Scales } from "./mode";
import { CHATTER, EQUIPMENT, LOCALISATION, PROJECTION, QUALITY } from "./notes";
import { bookFixes } from "./positions";
import { GNSS_RECORDS, Receiver } from "./receiver";
import { Rw5Record, type Mode } from "./record";
import { SIGHT_RECORDS, TotalStation } from "./sights";

const typesIn = (list: string) => new Set(list.split(" "));
/** Attributes, and results that a surveyor would copy. */
const REMARKS = typesIn("AT FC DL RE");
/** Stakeout figures, the receiver's settings, and the working of a calibration. */
const IDLE = typesIn("CF DE SD OE SL SR EQ RX EE CT RP HC VC BG GT");
/** The antenna, statistics and copies of positions, in the dialect of SurvX and SurPad that has decimal degrees. */
const SURVX_EXTRAS = /^HC[A-Z]{2},/;
/** TDS's definition of its grid, of which only a change matters: the grid is found from the points. */
const GRID = typesIn("CS DT DG ES PJ PE ST HA VA LE LG LM LH LV");
const POINTS = typesIn("SP AP GR");

function isRw5(records: readonly string[]): boolean {
  const known = /^(?:--)?(?:JB,NM|MO,(?:AD|UN)|(?:OC|BK|SS|TR|[BF][DR]),OP|(?:SP|GPS|GS),PN|LS,H[IR])/;
  const shaped = records.filter((record) =>
    /^(?:--|G0,|HC[A-Z]{2},|[A-Z][A-Z\d]{1,2},(?:[A-Z]{2}|[NE] ))/.test(record),
  );
  return shaped.length > records.length / 2 && shaped.some((record) => known.test(record));
}

class Rw5Reader {
  readonly mode: Mode = { angle: "dms", length: "ft" };
  private readonly ledger: Ledger;
  private readonly checks: CheckShots;
  private readonly station: TotalStation;
  private readonly receiver: Receiver;
  private readonly scales: Scales;
  private readonly hasExtras: boolean;
  private readonly said = new Set<string>();
  /** The set-up of SurvCE's last resection. */
  private resected: BookedSetup | undefined;

  constructor(private readonly book: FieldBook) {
    this.ledger = new Ledger(book);
    this.checks = new CheckShots(book, this.ledger);
    this.station = new TotalStation(book, this.ledger, this.checks);
    this.hasExtras = book.lines.some((line) => SURVX_EXTRAS.test(line));
    const bySurvx = this.hasExtras || book.lines.some((line) => /^\s*--SurvX /.test(line));
    this.receiver = new Receiver(book, this.ledger, bySurvx);
    this.scales = new Scales(book);
  }

  read(text: string): void {
    if (text.startsWith("--")) return this.note(text.slice(2).trim());
    const { book, station, receiver } = this;
    const record = new Rw5Record(text, this.mode);
    const { type } = record;
    if (GNSS_RECORDS.has(type)) this.gnss(record);
    else if (type === "JB") book.title ||= record.word("NM");
    else if (type === "MO") this.setMode(record);
    else if (REMARKS.has(type)) book.remark(text);
    else if (IDLE.has(type) || SURVX_EXTRAS.test(text) || text.startsWith("Initialization time")) book.passOver();
    else if (GRID.has(type)) {
      if (type === "CS")
        receiver.gridName = ["ZG", "ZN", "DN"]
          .map((header) => record.word(header))
          .join(" ")
          .trim();
      receiver.set(type, text);
      book.passOver();
    } else if (type === "CG") {
      if (/[2-9]/.test(record.word("GO")))
        throw new UnknownFlag("The grid of this RW5 file does not count north and east.");
      book.passOver();
    } else if (type === "OC") this.occupy(record);
    else if (type === "DP") this.ledger.deleteAll(record.word("PN"));
    else if (type === "RD" || type === "MD") station.repetition(record);
    else if (type === "OF") station.offset(record);
    else this.fielded(record);
  }

  /** The records in which a stray comma would change a value. */
  private fielded(record: Rw5Record): void {
    const { station, receiver } = this;
    const { type } = record;
    const sighted = SIGHT_RECORDS.has(type) || type === "RS";
    if (!sighted && !POINTS.has(type) && !BENCH_ROLES.has(type) && type !== "LS" && type !== "BK")
      throw new Unreadable(`its type “${type.slice(0, 10)}” is not supported`);
    record.checkHeaders();
    if (sighted) this.scales.use();
    if (type === "RS") station.resect(record);
    else if (sighted) station.shot(record);
    else if (type === "BK") station.backsight(record);
    else if (BENCH_ROLES.has(type)) readBench(this.book, this.ledger, record, station.ht);
    else if (type === "LS") {
      [station.hi, station.ht] = [record.length("HI") ?? station.hi, record.length("HR") ?? station.ht];
      receiver.height = record.length("HR") ?? receiver.height;
    } else this.store(record);
  }

  private gnss(record: Rw5Record): void {
    this.book.lengthUnit ??= this.mode.length;
    this.receiver.read(record);
    if (record.type === "GPS") this.receiver.offsetBy(this.station.takeOffsets());
    if (record.type === "GS") this.checks.consider(record.word("PN"), record.note);
  }

  setMode(record: Rw5Record): void {
    readMode(this.book, this.mode, record);
    if (record.word("SF")) this.scales.state(record.word("SF"));
  }

  private store(record: Rw5Record): void {
    const { last, resections } = this.station;
    const name = record.word("PN");
    const computed = record.type !== "SP" || resections.yields(name) || last?.target === name;
    this.ledger.mark(name, record.coordinates(), computed ? "computed" : last ? "recalled" : "keyed", record.note);
  }

  private occupy(record: Rw5Record): void {
    const { resections } = this.station;
    const name = record.word("OP");
    try {
      record.checkHeaders();
      this.ledger.mark(name, record.coordinates(), resections.yields(name) ? "computed" : "recalled", record.note);
    } finally {
      // A set-up with bad coordinates is still the one from which the next shots are taken.
      resections.close(this.station.occupy(name, record.note));
    }
  }

  /** Carlson puts in notes whatever TDS's format has no record for. */
  private note(text: string): void {
    const { book, receiver } = this;
    const recordOf = (words: string) => new Rw5Record(words, this.mode);
    const after = (pattern: RegExp) => pattern.exec(text)?.[1];
    const scale = after(/^TS Scale:\s*(\S+)/i);
    const deleted = after(/^Deleted Point ID\(s\):(.*?)(?: from the .*)?$/i);
    const reading = after(/^Reading \d+ ?(?:\(\w+\))?:\s*(FP.*)/i);
    const [, setting, value] = LOCALISATION.exec(text) ?? [];
    if (/^(?:SS|TR),/.test(text)) this.station.forgetMeans();
    if (text.startsWith("JB,")) book.title ||= recordOf(text).word("NM");
    else if (text.startsWith("GS,")) this.gnss(recordOf(text));
    else if (text.startsWith("SP,PN")) this.stored(recordOf(text));
    else if (/^SP[^,]+,N /.test(text)) this.stored(recordOf(`SP,PN${text.slice(2)}`));
    else if (/^Resection:.*\bPN/i.test(text)) this.resection(recordOf(text.replace(":", ",")));
    else if (reading) this.resectionReading(reading);
    else if (scale) this.scales.state(scale);
    else if (deleted) this.ledger.deleteAll(deleted);
    else if (QUALITY.test(text)) receiver.quality(text, this.mode.length);
    else if (CHATTER.test(text)) book.passOver();
    else if (setting) {
      receiver.set(setting, value);
      this.sayOnce(text, /^(?:None|1\.0+)$/i.test(value));
    } else if (PROJECTION.test(text)) {
      receiver.set("Projection", (receiver.gridName = after(PROJECTION) ?? ""));
      this.sayOnce(text);
    } else if (EQUIPMENT.test(text)) this.sayOnce(text);
    else {
      this.checks.note(text);
      book.remark(text);
    }
  }

  private sayOnce(text: string, idle = false): void {
    if (idle || this.said.has(text)) this.book.passOver();
    else this.book.remark(text);
    this.said.add(text);
  }

  /** In a note, a stored point is the result of the last shot, or else an edit. */
  private stored(record: Rw5Record): void {
    const name = record.word("PN");
    record.checkHeaders();
    if (this.station.last?.target === name) this.ledger.mark(name, record.coordinates(), "computed", record.note);
    else this.ledger.edit(name, record.coordinates(), record.note);
  }

  /** SurvCE stores the result as if it were keyed in, and then tells how it came by it. */
  private resection(record: Rw5Record): void {
    const { ledger, station } = this;
    const name = record.word("PN");
    this.resected = undefined;
    station.hi = record.length("HI") ?? station.hi;
    ledger.demote(name);
    this.resected = station.occupy(name, record.note, station.hi);
    ledger.mark(name, record.coordinates(), "computed", record.note);
  }

  /** Such as `FPK1,AR0.0000,ZE90.0000,SD100.0000--NAIL,HR1.500`. */
  private resectionReading(text: string): void {
    if (!this.resected) throw new Unreadable("no resection comes before it");
    const [, fields = text, code = "", rod = ""] = /^(.*?),?--(.*?)(,HR[-\d.]+)?$/.exec(text) ?? [];
    const record = new Rw5Record(`SS,${fields}${rod},--${code}`, this.mode);
    record.checkHeaders();
    this.scales.use();
    this.station.resectionReading(record, this.resected);
  }

  close(): void {
    this.station.endSet();
    this.station.resections.close();
    this.ledger.close();
    this.checks.close();
    settleDegrees(this.book, this.receiver.fixes, this.hasExtras);
    bookFixes(this.book, this.ledger, this.receiver);
    this.scales.settle();
  }
}

/** The raw file of Carlson's SurvCE and SurvPC, of TDS Survey Pro, and of FieldGenius. */
function readRw5(book: FieldBook): void {
  const reader = new Rw5Reader(book);
  const hasMode = book.lines.some((line) => /^\s*MO,/i.test(line));
  const noted = hasMode ? -1 : book.lines.findIndex((line) => /^\s*--\s*MO,/i.test(line));
  if (!hasMode && noted < 0)
    book.assume(
      "The file has no MO record to give its units. Feet and degrees, minutes and seconds are assumed.",
      "warning",
    );
  book.read((text) => {
    if (book.line !== noted + 1) return reader.read(text);
    reader.setMode(new Rw5Record(text.slice(2), reader.mode));
    book.assume(
      `The MO record is commented out. Its units, ${reader.mode.length} and ${reader.mode.angle}, are assumed.`,
    );
  });
  if (!book.refused) reader.close();
}

export const RW5: FieldFormat = { id: "rw5", name: "RW5", recognises: isRw5, read: readRw5 };
