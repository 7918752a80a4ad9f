import type { Geographic } from "../../../geodesy/ellipsoid";
import type { FieldBook } from "../book";
import { checkedCovariance, varianceOf } from "../gnss/place";
import { lengthOf, measured, Unreadable, type BookedLength } from "../value";
import { spellingsIn } from "./degrees";
import type { GnssFix, Spellings } from "./gnss-fix";
import type { Ledger } from "./ledger";
import { Rw5Record } from "./record";

export const GNSS_RECORDS = new Set("GPS GS GK BP G0 G1 G2 G3 G4 AH EP BL CV GP GO".split(" "));

/** TDS's codes: the methods that measure nothing, the poor ones, and the first class of deleted points. */
const [COPIED, POOR, DELETED] = [["1", "5"], new Map(Object.entries({ 2: "autonomous", 3: "float" })), 6];

/** Its height is in metres, whatever the job's unit. */
function placeIn(record: Rw5Record): { antenna: Geographic; spellings: Spellings } {
  const spellings = spellingsIn(record);
  const h = record.length("EL", "m") ?? record.length("HT", "m") ?? record.length("ET", "m");
  if (!h) throw new Unreadable("it has no height");
  return { antenna: { ...spellings.decimal, h: h.size }, spellings };
}

/** Gathers the GNSS records, several of which tell of one position. */
export class Receiver {
  readonly fixes: GnssFix[] = [];
  /** The grid's name, in the file's own words. */
  gridName = "";
  /** Of the rover's phase centre. */
  height: BookedLength | undefined;
  private baseHeight: BookedLength | undefined;
  private base: GnssFix | undefined;
  private open: GnssFix | undefined;
  private era = 0;
  private readonly settings = new Map<string, string>();

  constructor(
    private readonly book: FieldBook,
    private readonly ledger: Ledger,
    /** SurvX and SurPad take the pole off a rover's position before they write it. */
    private readonly onTheMark: boolean,
  ) {}

  /** A setting that bears on the way from latitude and longitude to the stored coordinates. */
  set(key: string, value: string): void {
    if ((this.settings.get(key) ?? value) !== value) this.era++;
    this.settings.set(key, value);
  }

  read(record: Rw5Record): void {
    const { type } = record;
    if (type === "G0") return this.book.passOver();
    if (type === "GPS" || type === "EP") this.position(record);
    else if (type === "GS" || type === "GK") this.store(record);
    else if (type === "BP") this.setBase(record);
    else if (type === "G1" || type === "BL") this.vector(record);
    else if (type === "G2" || type === "G3" || type === "CV") this.covariance(record);
    else if (type === "AH") this.antennaHeight(record);
    else if (type === "GP")
      this.begin(record.word("PN"), ["4", "5", "7"].includes(record.word("PT")) ? "copy" : "rover");
    else if (type === "GO") {
      this.begin(record.word("PN"), "copy");
      throw new Unreadable("an offset from a GNSS position is not read, so its point stays as the collector stored it");
    } else throw new Unreadable(`its type “${type}” is not supported`);
  }

  /** From a note such as `HRMS:0.011, VRMS:0.024, STATUS:FIXED`. A horizontal RMS is that of both axes together. */
  quality(note: string, unit: BookedLength["unit"]): void {
    const { open } = this;
    const [plane, height] = ["H", "V"].map((axis) => {
      const text = new RegExp(`\\b${axis}(?:RMS|SDV|SIG)(?: Avg)?: ?(\\d{1,6}\\.\\d{1,9})`).exec(note)?.[1];
      return text === undefined ? 0 : lengthOf(text, unit).size;
    });
    if (!open) return;
    const before = open.sigmas ?? { plane: 0, height: 0 };
    // The mean over the readings comes first, and says more than the last reading's.
    open.sigmas = { plane: before.plane || plane / Math.SQRT2, height: before.height || height };
    const status = /STATUS: ?(\w+)/.exec(note)?.[1].toLowerCase();
    // The word is in the collector's language: FIXED, FIJO, FISSO.
    if (status && !status.startsWith("fi")) open.note = status;
  }

  /** What follows is not of the last position. */
  close(): void {
    this.open = undefined;
  }

  /** Of the position just read. */
  offsetBy(records: readonly Rw5Record[]): void {
    if (!this.open || records.length === 0) return;
    this.open.offset = true;
    this.book.remark(`Offset by the collector: ${records.map(({ text }) => text.slice(3)).join(" ")}`);
  }

  private get pole(): BookedLength | undefined {
    return this.onTheMark ? measured(0, this.book.lengthUnit ?? "m") : this.height;
  }

  private begin(name: string, role: GnssFix["role"]): GnssFix {
    this.open = { line: this.book.line, name, era: this.era, height: this.pole, role };
    this.fixes.push(this.open);
    return this.open;
  }

  /** The position in hand, if it has this name or none, and still lacks this part. */
  private lacking(part: "antenna" | "stored" | "vector", name: string, code: string): GnssFix {
    const { open } = this;
    const fits = open && !open[part] && (part === "stored" || open.role !== "base");
    const fix = fits && (open.name === name || !open.name || !name) ? open : this.begin(name, "rover");
    fix.name ||= name;
    fix.code ||= code;
    return fix;
  }

  private classify(fix: GnssFix, record: Rw5Record): void {
    if (COPIED.includes(record.word("GM"))) fix.role = "copy";
    fix.note ??= POOR.get(record.word("GM"));
    if (Number(record.word("CL")) >= DELETED) fix.deleted = true;
  }

  private position(record: Rw5Record): void {
    const { open } = this;
    // Carlson's record opens a run. TDS's has no name, and may follow the record that gives it.
    if (record.type === "GPS" || open?.stored) this.close();
    record.checkHeaders();
    const place = placeIn(record);
    const fix = this.lacking("antenna", record.word("PN"), record.note);
    Object.assign(fix, place, { height: this.pole });
    this.classify(fix, record);
    this.precisions(fix, record, "RH", "RV");
    if (record.type === "GPS") this.enter(fix);
  }

  private precisions(fix: GnssFix, record: Rw5Record, ...headers: [string, string]): void {
    const [plane, height] = headers.map((header) => this.book.spare("a precision", () => record.length(header, "m")));
    if (plane && height) fix.sigmas ??= { plane: plane.size / Math.SQRT2, height: height.size };
  }

  private enter(fix: GnssFix): void {
    const { fixes } = this.ledger.of(fix.name);
    if (fix.name && fixes.at(-1) !== fix) fixes.push(fix);
  }

  private store(record: Rw5Record): void {
    record.checkHeaders();
    const [name, stored] = [record.word("PN"), record.coordinates()];
    if (!name && record.type === "GK") return this.book.passOver();
    if (!name || !stored.east) throw new Unreadable("it lacks a name or coordinates");
    const fix = this.lacking("stored", name, record.note);
    fix.stored = stored;
    this.book.lengthUnit ??= stored.east.unit;
    if (fix.role === "base" || fix.deleted) return;
    const { fixes } = this.ledger.of(name);
    if (fixes.at(-1) === fix) fixes.pop();
    this.ledger.storeOver(name, stored);
    this.ledger.of(name).stored = stored;
    this.enter(fix);
  }

  /** AG is from the mark to the antenna's foot, PA from there to its phase centre, and AT says which EL is of. */
  private setBase(record: Rw5Record): void {
    this.base = this.open = undefined;
    record.checkHeaders();
    const { antenna, spellings } = placeIn(record);
    const [foot, centre] = ["AG", "PA"].map((header) => record.length(header, "m")?.size);
    const base = (this.base = this.begin(record.word("PN") || "base", "base"));
    base.spellings = spellings;
    base.antenna = { ...antenna, h: antenna.h + (record.word("AT") === "ARP" ? (centre ?? 0) : 0) };
    // SurvX writes ET, and then stores the phase centre as the base's point.
    if (record.word("ET")) Object.assign(base, { height: undefined, note: "the antenna's phase centre" });
    else base.height = foot === undefined ? this.baseHeight : measured(foot + (centre ?? 0), "m");
  }

  private antennaHeight(record: Rw5Record): void {
    const height = record.length("RA") ?? record.length("MA");
    if (!["1", "3"].includes(record.word("DC"))) this.height = height;
    else if (this.open?.role === "base") this.open.height = this.baseHeight = height;
    else this.baseHeight = height;
  }

  private vector(record: Rw5Record): void {
    const { book } = this;
    record.checkHeaders();
    const [dx, dy, dz] = ["DX", "DY", "DZ"].map((header) => record.length(header, "m"));
    if (!dx || !dy || !dz) throw new Unreadable("it lacks a component");
    // TDS puts four fields after the description.
    const [, code = record.note, rest = ""] = /^(.*?)((?:,(?:GM|CL|HP|VP)[\d.]*){1,4})$/.exec(record.note) ?? [];
    const from = record.word("BP");
    if (!this.base || (from && from !== this.base.name)) {
      const known = this.fixes.slice(-MOST_BACK).findLast(({ name }) => name === from);
      this.base = { ...known, line: book.line, name: from || "base", era: this.era, role: "base", vector: undefined };
    }
    const fix = this.lacking("vector", record.word("PN"), code);
    fix.vector = { line: book.line, base: this.base, components: [dx, dy, dz] };
    const tail = new Rw5Record(`BL${rest}`, record.mode);
    this.classify(fix, tail);
    // SurvX and SurPad put dilutions of precision in these fields.
    if (!this.onTheMark) this.precisions(fix, tail, "HP", "VP");
    this.enter(fix);
  }

  private covariance(record: Rw5Record): void {
    const vector = this.open?.vector;
    if (!vector && record.type === "CV") return this.book.passOver();
    if (!vector || vector.covariance) throw new Unreadable("no baseline comes before it");
    const entries = (headers: string) => headers.split(" ").map((header) => varianceOf(record.word(header)));
    if (record.type === "G2") vector.variances = entries("VX VY VZ");
    else {
      const [xx, yy, zz] = record.type === "CV" ? entries("XX YY ZZ") : (vector.variances ?? []);
      const [xy, xz, yz] = entries("XY XZ YZ");
      vector.covariance = checkedCovariance([xx, xy, xz, yy, yz, zz]);
    }
    if (record.word("SC") && Number(record.word("SC")) !== 1)
      this.book.report("info", "not-applied", "The error scale of this record is not applied to its covariance.");
  }
}

/** How many positions back a base that has no record of its own is looked for. */
const MOST_BACK = 500;
