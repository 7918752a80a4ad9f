import type { FieldBook } from "../book";
import type { BookedStaffReading } from "../entries";
import { Unreadable, type BookedLength } from "../value";
import { settleLevelLines, type KeyedHeight, type DiniLine, type LevelStation } from "./lines";
import type { M5Record } from "./record";

/** What the level writes over the code of a reading that was taken again. */
const REJECTED = "#####";
/** Columns: the name, the code, then a time, a count of readings and the line's number. */
const [NAME_END, CODE_END, LABEL_WIDTH] = [8, 13, 27];
/** For a turning point that was given no number. */
const UNNAMED = "TP";
const ROLES = { Rb: "back", Rf: "fore", Rz: "intermediate", R: "back" } as const;

/** A line's start is told by its method, in English or German letters, since the words change with the language. */
const METHOD = /\s(a?(?:BF|FB|RV|VR|[BF]{4}|[RV]{4}))(?:\s|\d|$)/;
const CONTINUED = /^Cont|^Zug.*fort/i;
const REPEATED = /repeat|wiederh/i;
const CHATTER = /^(?:End[- ]|Zugende|Interm|Zwischenbl|Ende )/i;

function staffPointOf({ label }: M5Record): { name: string; code: string; rejected: boolean } {
  const rejected = label.includes(REJECTED);
  const text = label.replace(REJECTED, " ".repeat(REJECTED.length));
  if (label.length !== LABEL_WIDTH || text[NAME_END - 1] === " ")
    return { name: text.slice(0, CODE_END).trim().split(/\s/)[0] || UNNAMED, code: "", rejected };
  return { name: text.slice(0, NAME_END).trim(), code: text.slice(NAME_END, CODE_END).trim(), rejected };
}

/** The records of a DiNi level. */
export class DiniReader {
  private readonly lines: DiniLine[] = [];
  private readonly numbered = new Map<string, DiniLine>();
  /** The line in hand, and whether it is between its start and its end. */
  private line: DiniLine | undefined;
  private running = false;
  private station: LevelStation | undefined;
  /** The back and fore readings in use at that station, and whether its result has been stored. */
  private taken = { back: [] as BookedStaffReading[], fore: [] as BookedStaffReading[], done: false };
  /** A height that no reading gave, from which the next backsight may start. */
  private reference: KeyedHeight | undefined;
  private flagged = false;
  private singles: BookedStaffReading[] = [];

  constructor(private readonly book: FieldBook) {}

  read(record: M5Record): void {
    const type = (["Rb", "Rf", "Rz", "R"] as const).find((each) => record.has(each));
    if (record.isText) this.text(record);
    else if (type) this.reading(record, type);
    else if (record.has("Sh")) this.closing(record);
    else if (record.has("Db", "Df")) this.book.passOver();
    else if (record.types.join() === "Z") this.height(record);
    else if (record.types.every((each) => /^(?:d\w|s[RL]|HD|h|Z|c_?|rk|Of)$/.test(each)))
      this.book.remark(record.brief);
    else throw new Unreadable("its values are not of a kind that is read");
  }

  close(): void {
    this.endSingles();
    settleLevelLines(this.book, this.lines);
  }

  private begin(method?: string): DiniLine {
    this.line = { method, stations: [], closings: [], stored: new Map() };
    this.lines.push(this.line);
    this.station = undefined;
    return this.line;
  }

  private text(record: M5Record): void {
    const { book } = this;
    const text = record.label.trim();
    const [method, number] = [METHOD.exec(text)?.[1], /\S*$/.exec(text)?.[0] ?? ""];
    if (REPEATED.test(text)) return this.repeat(/stat|stand/i.test(text));
    if (CHATTER.test(text)) return book.passOver();
    if (/\.dat$/i.test(text) && !book.title) return void (book.title = text.slice(0, -4));
    if (CONTINUED.test(text))
      [this.line, this.station, this.running] = [this.numbered.get(number) ?? this.line, undefined, true];
    else if (method) {
      this.numbered.set(number, this.begin(method));
      [this.running, this.reference] = [true, undefined];
    }
    this.endSingles();
    book.remark(record.brief);
  }

  /** The level marks what is taken again, unless the records were sent out as they were made. */
  private repeat(wholeStation: boolean): void {
    const { station } = this;
    const again = this.flagged ? [] : (station?.readings.slice(wholeStation ? 0 : -1) ?? []);
    for (const reading of again.reverse().filter(({ ignored }) => !ignored)) {
      reading.ignored = true;
      if (reading.role === "intermediate") continue;
      this.taken[reading.role].pop();
      this.taken.done = false;
    }
    if (wholeStation && this.taken.back.length + this.taken.fore.length === 0) this.station = undefined;
    this.flagged = false;
    this.book.passOver();
  }

  /** A station is over once its height is stored, or its method's readings are made, or a staff has moved on. */
  private isOver(role: "back" | "fore", name: string): boolean {
    const { back, fore, done } = this.taken;
    const method = this.line?.method ?? "";
    const isFull = method !== "" && Math.min(back.length, fore.length) >= Math.floor(method.length / 2);
    const lostItsBack = /^[BR]/.test(method) && role === "back" && back.length === 0 && fore.length > 0;
    return done || isFull || lostItsBack || (this.taken[role].at(0)?.point ?? name) !== name;
  }

  private reading(record: M5Record, type: keyof typeof ROLES): void {
    const { book, reference } = this;
    const { name, code, rejected } = staffPointOf(record);
    const role = ROLES[type];
    record.expect(type, "HD", "Z", "sR", "sL", "h", "dz");
    const starts = role === "back" && reference?.name === name && !(this.running && this.line?.stations.length);
    const isSingle = type === "R" && !starts;
    if (starts) (this.running && this.line ? this.line : this.begin()).start ??= reference;
    if (role === "intermediate" && this.singles.length > 0) this.startFromSingle();
    else if (!isSingle) this.endSingles();
    if (role !== "intermediate" && !isSingle && (!this.station || this.isOver(role, name))) this.setUp();
    if (isSingle && this.singles.length === 0) book.setUpLevel();
    if (!isSingle && !this.station) throw new Unreadable("no backsight comes before it");
    const reading = book.staffReading({
      ...{ role, point: name, code, ignored: rejected || isSingle },
      reading: record.length(type) as BookedLength,
      length: book.spare("the distance", () => record.length("HD")),
    });
    this.flagged ||= rejected;
    if (role === "back" && !rejected) this.reference = undefined;
    if (isSingle) return void this.singles.push(reading);
    this.station?.readings.push(reading);
    if (role !== "intermediate" && !rejected) this.taken[role].push(reading);
    const stored = book.spare("the height", () => record.length("Z"));
    if (stored && role !== "back") this.line?.stored.set(reading, stored);
  }

  private setUp(): void {
    const { stations } = this.line ?? this.begin();
    this.book.setUpLevel();
    this.station = { readings: [] };
    this.taken = { back: [], fore: [], done: false };
    stations.push(this.station);
  }

  /** Intermediate sights outside a line refer to the single reading before them. */
  private startFromSingle(): void {
    const back = this.singles.pop() as BookedStaffReading;
    back.ignored = false;
    this.endSingles();
    const { stations } = this.begin();
    stations.push((this.station = { readings: [back] }));
    this.taken = { back: [back], fore: [], done: true };
  }

  private endSingles(): void {
    const message =
      "This single staff reading is ignored, since the file does not say which others share its line of sight.";
    for (const { line } of this.singles) this.book.report("warning", "unknown-record", message, line);
    if (this.singles.length > 0) this.station = undefined;
    this.singles = [];
  }

  private height(record: M5Record): void {
    const { book, taken } = this;
    const { name, code, rejected } = staffPointOf(record);
    const up = record.length("Z") as BookedLength;
    const fore = this.station && !taken.done ? taken.fore.at(-1) : undefined;
    if (rejected) return book.passOver();
    if (fore?.point === name) {
      taken.done = true;
      return void this.line?.stored.set(fore, up);
    }
    this.reference = { name, up, code, line: book.line };
    // Once the level is set up, such a height may be one to set out, so only a backsight on it makes it control.
    if (!this.line) book.mark({ name, up, code, origin: "keyed" });
    else if (this.line.stations.length > 0) book.remark(`Keyed in: ${record.brief}`);
  }

  /** With a misclosure dz, its Z is the closing bench mark's keyed height. */
  private closing(record: M5Record): void {
    const { book, line } = this;
    const reading = line?.stations.length ? this.taken.fore.at(0) : undefined;
    [this.running, this.station] = [false, undefined];
    if (staffPointOf(record).rejected) return book.passOver();
    const [rise, misclosure, up] = ["Sh", "dz", "Z"].map((type) => record.length(type));
    book.remark(`The line rises ${rise?.text}${misclosure?.size ? `, and needs ${misclosure.text} to close` : ""}`);
    if (misclosure && up && reading) line?.closings.push({ reading, up, isExact: misclosure.size === 0 });
  }
}
