import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup, BookedSight } from "../entries";
import type { FieldFormat } from "../format";
import { Resections } from "../resections";
import { measured, Unreadable, zenithFrom, type BookedLength } from "../value";
import { readMode, Rw5Record, type Mode } from "./record";

const SIGHTS = new Set(["SS", "TR", "OB", "BD", "BR", "FD", "FR", "RB", "RF"]);
const POINTS = new Set(["SP", "AP", "GS", "GR"]);
/** Attributes, stakeout figures and offsets: nothing that an adjustment uses. */
const NOTES = new Set(["AT", "FC", "CF", "DE", "SD", "OE", "OF", "SL", "SR"]);

function isRw5(records: readonly string[]): boolean {
  const known = /^(?:--)?(?:JB,NM|MO,(?:AD|UN)|(?:OC|BK|SS|TR|[BF][DR]),OP|(?:SP|GPS),PN|LS,H[IR])/;
  const shaped = records.filter((record) => /^(?:--|[A-Z][A-Z\d]{1,2},(?:[A-Z]{2}|[NE] ))/.test(record));
  return shaped.length > records.length / 2 && shaped.some((record) => known.test(record));
}

/** What the collector writes for a sight of which only the horizontal reading was entered. */
const isPlaceholder = (record: Rw5Record): boolean =>
  /^90\.?0*$/.test(record.word("ZE")) && record.length("SD")?.size === 0;

class Rw5Reader {
  readonly mode: Mode = { angle: "dms", length: "ft" };
  readonly resections: Resections;
  private hi: BookedLength | undefined;
  private ht: BookedLength | undefined;
  private backCircle = 0;
  /** Targets of the repetitions just read, whose mean the collector writes next. */
  private readonly repeated = new Set<string>();
  private readonly sightsOn = new Map<string, BookedSight[]>();

  constructor(private readonly book: FieldBook) {
    this.resections = new Resections(book);
  }

  read(text: string): void {
    const { book } = this;
    if (text.startsWith("--")) {
      if (text.startsWith("--JB,")) book.title ||= new Rw5Record(text, this.mode).word("NM");
      return book.remark(text.slice(2));
    }
    const record = new Rw5Record(text, this.mode);
    const { type } = record;
    if (type === "JB") book.title ||= record.word("NM");
    if (type === "JB" || NOTES.has(type)) return book.remark(text);
    if (SIGHTS.has(type) || POINTS.has(type) || ["LS", "BK", "RS"].includes(type)) record.checkHeaders();
    if (SIGHTS.has(type)) this.observation(record);
    else if (POINTS.has(type))
      this.mark(record, "PN", type !== "SP" ? "computed" : this.sightsOn.size > 0 ? "recalled" : "keyed");
    else if (type === "MO") readMode(book, this.mode, record);
    else if (type === "OC") this.occupy(record);
    else if (type === "BK") this.backsight(record);
    else if (type === "LS") [this.hi, this.ht] = [record.length("HI") ?? this.hi, record.length("HR") ?? this.ht];
    else if (type === "RS") this.resections.add(this.sightIn(record, record.word("PN")));
    else if (type === "DP") this.forget(record);
    else throw new Unreadable(`its type “${type.slice(0, 10)}” is not supported`);
  }

  private mark(record: Rw5Record, header: string, origin: BookedPoint["origin"]): void {
    const name = record.word(header);
    const [east, north, up] = ["E", "N", "EL"].map((one) => record.length(one));
    this.book.mark({
      name,
      east,
      north,
      up,
      origin: this.resections.yields(name) ? "computed" : origin,
      code: record.note,
    });
  }

  private occupy(record: Rw5Record): void {
    const setup = this.book.occupy(record.word("OP"), undefined, record.note);
    this.repeated.clear();
    try {
      record.checkHeaders();
      this.mark(record, "OP", "recalled");
    } finally {
      this.resections.close(setup);
    }
  }

  private setupOf(record: Rw5Record): BookedSetup {
    const { book } = this;
    const station = record.word("OP") || (book.setup?.station ?? "");
    return book.setup?.station === station ? book.setup : book.occupy(station);
  }

  private backsight(record: Rw5Record): void {
    const circle = record.angle("BC");
    this.backCircle = circle?.size ?? 0;
    this.book.orient(this.setupOf(record), record.word("BP"), circle, record.angle("BS"));
    this.book.remark(record.text);
  }

  private sightIn(record: Rw5Record, target: string): BookedSight {
    const { book, hi } = this;
    const ht = record.length("HR") ?? this.ht;
    const [vertical, rise] = [record.angle("VA"), record.length("CE")];
    const reading = record.reading(this.backCircle);
    const azimuth = reading ? undefined : record.azimuth(book.azimuthsFrom === "south" ? "south" : "north");
    const zenith = isPlaceholder(record) ? undefined : (record.angle("ZE") ?? (vertical && zenithFrom(vertical)));
    if (isPlaceholder(record)) book.assume("A zenith of exactly 90° with a distance of zero is taken as not measured.");
    if (rise) book.assume("A change of elevation (CE) is taken from the instrument to the prism.");
    const dh = rise && measured(rise.size + (hi?.size ?? 0) - (ht?.size ?? 0), rise.unit);
    const [slope, distance] = [record.length("SD"), record.word("SD") ? undefined : record.length("HD")];
    const sight = book.sight({ target, reading, azimuth, zenith, slope, distance, dh, hi, ht, code: record.note });
    if (!this.sightsOn.get(target)?.push(sight)) this.sightsOn.set(target, [sight]);
    return sight;
  }

  private observation(record: Rw5Record): void {
    const { book, repeated } = this;
    const target = record.word("FP") || record.word("BP");
    if (record.type === "RB" || record.type === "RF") repeated.add(target);
    else if (repeated.delete(target)) return book.remark(`Mean of the repetitions: ${record.text}`);
    book.observe(this.setupOf(record), this.sightIn(record, target));
  }

  /** The collector deleted the point, and its name may be used again. */
  private forget(record: Rw5Record): void {
    const { book } = this;
    const name = record.word("PN");
    for (const sight of this.sightsOn.get(name) ?? []) sight.ignored = true;
    book.marks = book.marks.filter((mark) => mark.name !== name);
    book.report("info", "deleted-point", `${name} is deleted here, so its coordinates and sights above are not used.`);
  }
}

/** The raw file of Carlson's SurvCE and of TDS Survey Pro. */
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
    readMode(book, reader.mode, new Rw5Record(text.slice(2), reader.mode));
    book.assume(
      `The MO record is commented out. Its units, ${reader.mode.length} and ${reader.mode.angle}, are assumed.`,
    );
  });
  reader.resections.close();
}

export const RW5: FieldFormat = { id: "rw5", name: "RW5", recognises: isRw5, read: readRw5 };
