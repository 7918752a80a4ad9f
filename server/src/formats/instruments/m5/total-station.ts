import type { FieldBook } from "../book";
import type { BookedSight } from "../entries";
import { Unreadable } from "../value";
import type { M5Record } from "./record";
import { M5_SETTINGS, M5Settings } from "./settings";
import { M5_OFFSETS, M5_ZENITHS, m5Sight } from "./sights";
import { M5Stations, type M5References } from "./stations";

/** Texts that leave the program in hand running. */
const NO_PROGRAM = /^(?:START|END|INPUT|PR|DR|COM-O(?:N|FF))?$/;
const [POLAR, STAKING, KNOWN_STATION, ADJUSTING] = [/^POLAR/, /^(?:ST-?OUT|S-O|SO |STAKE|ABSTECK)/, /^KN/, /^ADJUST/];
const STATIONING = /^(?:KN|UN) STAT/;
/** Programs record their reference points with a letter for a code, the station with S, and what was keyed in with !. */
const [REFERENCE, STATION, NOMINAL] = [/^[A-J]$/, "S", /^[!%]$/];
/** Residuals, standard deviations, stake-out differences, areas, and places along a line. */
const RESULT = /^(?:[vsd][a-zA-Z]|m[0a-z]|[xyenh]|O|Fl|[np]\w|SD|HD|Z)$/;

/** The records of a Trimble M3, 3300 or 3600, or of a Zeiss Elta. */
export class M5StationReader {
  private readonly settings: M5Settings;
  private readonly stations: M5Stations;
  private program = "";
  private references: M5References = { sights: [], known: new Set() };
  /** The names under which the reference points were booked. */
  private readonly recalled = new Map<string, string>();
  private eccentric: M5Record | undefined;
  /** The sight whose results may follow. It has none if its record could not be read. */
  private last: { readonly name: string; sight?: BookedSight; isRaw?: boolean } | undefined;
  private recordsReadings = false;

  constructor(private readonly book: FieldBook) {
    this.settings = new M5Settings(book);
    this.stations = new M5Stations(book);
  }

  read(record: M5Record): void {
    const { book, settings, stations } = this;
    if (record.has("Om")) return this.orient(record);
    if (record.isText) return this.text(record);
    const { name, code } = settings.pointOf(record);
    const inProgram = this.program !== "" && !POLAR.test(this.program);
    const isPlace = record.has("X", "Y", "N") || record.types.join() === "Z";
    if (record.has("th", "ih")) this.enter(record);
    if (ADJUSTING.test(this.program) && record.has("i", "c", "SZ", "SK")) book.remark(record.brief);
    else if (record.has(...M5_OFFSETS)) this.eccentric = record;
    else if (inProgram && NOMINAL.test(code)) this.nominal(record, name);
    else if (record.has("Hz", ...M5_ZENITHS)) this.sight(record, name, inProgram && REFERENCE.test(code));
    else if (code === STATION && isPlace && this.last?.name !== name && (inProgram || !record.has("X", "Y", "N")))
      this.station(record, name);
    else if (record.has("ih") && name) stations.occupy(name, settings.coordinatesOf(record), false);
    else if (isPlace && !code.includes("=")) this.place(record, name, code, inProgram && REFERENCE.test(code));
    else if (record.types.length > 0 && record.types.every((type) => M5_SETTINGS.includes(type))) this.text(record);
    else if (this.last?.name !== name && !inProgram && record.has("x", "y", "e", "n"))
      throw new Unreadable("it has local coordinates, and no readings");
    else if (isPlace || record.types.every((type) => RESULT.test(type))) book.remark(record.brief);
    else throw new Unreadable("its values are not of a kind that is read");
  }

  close(): void {
    this.endProgram();
    this.stations.close();
  }

  private enter(record: M5Record): boolean {
    if (record.has("th", "ih")) this.references.heights = true;
    return this.settings.read(record);
  }

  private text(record: M5Record): void {
    const text = record.isText ? record.label.trim().toUpperCase() : "";
    const begins = !NO_PROGRAM.test(text) && record.types.length === 0;
    if (begins) {
      this.endProgram();
      this.program = text;
    }
    const isNews = this.enter(record);
    const isNote = begins && !POLAR.test(text) && !text.endsWith(" STAT");
    if (isNews) this.book.remark(`${record.brief} (in the distances already)`);
    else if (isNote || record.types.some((type) => !M5_SETTINGS.includes(type))) this.book.remark(record.brief);
    else this.book.passOver();
  }

  /** Reference points that no station followed were sighted from the station in hand. */
  private endProgram(): void {
    const { sights } = this.references;
    if (STATIONING.test(this.program) && sights.length > 0) {
      for (const sight of sights) sight.ignored = true;
      const message = "This stationing gave no station, so its sights are ignored.";
      this.book.report("warning", "abandoned-resection", message, sights[0].line);
    }
    for (const sight of sights) this.stations.observe(sight);
    this.references = { sights: [], known: new Set() };
    this.recalled.clear();
    this.last = undefined;
  }

  /** Om comes before the station's record or after it. */
  private orient(record: M5Record): void {
    const { circle } = this.stations;
    const om = record.angle("Om")?.size;
    const isAwaited = this.references.sights.length > 0 || this.references.known.size > 0;
    if (circle && !isAwaited && circle.om === undefined && !this.last) circle.om = om;
    else this.references.om = om;
    this.settings.fitted = record.number("m") ?? this.settings.fitted;
    this.settings.scale = record.number("m") ?? this.settings.scale;
    if (record.has("m")) this.book.remark(`The instrument's stationing: ${record.brief}`);
    else this.book.passOver();
  }

  /** In a stationing it is a bench mark's height. Elsewhere it is a design, which is no control. */
  private nominal(record: M5Record, name: string): void {
    if (this.program.includes("STAT") && record.types.join() === "Z")
      this.stations.recall(name, this.settings.coordinatesOf(record), "recalled");
    else this.book.remark(`Keyed in: ${record.brief}`);
  }

  private sight(record: M5Record, name: string, isReference: boolean): void {
    const { book, settings, stations, eccentric } = this;
    if (this.last?.name === name && this.last.isRaw && record.has("HD") && !record.has("SD")) {
      this.last.isRaw = false;
      return book.passOver();
    }
    if (!isReference && this.references.sights.length > 0) this.endProgram();
    this.eccentric = undefined;
    this.last = { name };
    const sight = m5Sight(book, settings, record, { eccentric, level: stations.place.up });
    this.recordsReadings = true;
    if (isReference) {
      this.references.sights.push(Object.assign(sight, { code: "", target: this.recalled.get(name) ?? name }));
      this.last = undefined;
      return;
    }
    stations.observe(sight, STAKING.test(this.program));
    this.last = { name, sight, isRaw: record.has("SD") };
  }

  private station(record: M5Record, name: string): void {
    const { references, stations, program } = this;
    const place = this.book.spare("the position", () => this.settings.coordinatesOf(record)) ?? {};
    if (!record.has("X", "Y", "N")) {
      const origin = references.sights.length > 0 ? "computed" : "recalled";
      this.endProgram();
      return stations.setLevel(name, place.up, origin);
    }
    const targets = new Set([...references.known, ...references.sights.map(({ target }) => target)]);
    const resected =
      !KNOWN_STATION.test(program) && (targets.size > 1 || references.known.size > references.sights.length);
    this.references = { sights: [], known: new Set() };
    this.last = undefined;
    stations.occupy(name, place, resected, references);
  }

  private place(record: M5Record, name: string, code: string, isReference: boolean): void {
    const { book, stations, last } = this;
    record.expect("X", "Y", "N", "E", "Z");
    const place = this.settings.coordinatesOf(record);
    this.eccentric = undefined;
    if (isReference) {
      this.recalled.set(name, stations.refer(name, place));
      this.references.known.add(this.recalled.get(name) ?? name);
    } else if (last?.name === name && last.sight) stations.store(last.sight, name, place);
    else if (last?.name === name) book.mark({ name, ...place, origin: "computed", code });
    else if (!book.setup && !POLAR.test(this.program))
      stations.recall(name, place, this.program ? "recalled" : "keyed", code);
    // An instrument may be set to store results alone, and its programs compute points of their own.
    else stations.recall(name, place, this.recordsReadings && POLAR.test(this.program) ? "recalled" : "computed", code);
  }
}
