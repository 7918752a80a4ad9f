import { meanOf } from "../../../network/averages";
import { decimal, listOf } from "../../../network/figures";
import type { FieldBook } from "../book";
import { isRound } from "../dummy-coordinates";
import type { BookedPoint, BookedStaffReading } from "../entries";
import { Unreadable } from "../value";
import type { GsiBlock } from "./block";
import { separateTurningPoints, type LevelLine } from "./turning-points";

/** By word: the first and second backsight and foresight, an intermediate sight, and one for setting out. */
const ROLES: Readonly<Record<string, BookedStaffReading["role"]>> = {
  331: "back",
  335: "back",
  332: "fore",
  336: "fore",
  333: "intermediate",
  334: "intermediate",
};
const METHODS: Readonly<Partial<Record<string, string>>> = {
  1: "Level line, BF",
  2: "Level line, BFFB",
  3: "Level line, alternating BF",
  4: "Level line, alternating BFFB",
};
const STAFF_WORDS = Object.keys(ROLES);

/** Metres: more than the rounding of readings and heights to a millimetre can account for. */
const TOLERANCE = 0.002;

const meanReading = (readings: readonly BookedStaffReading[]): number =>
  meanOf(readings.map(({ reading }) => reading.size));

/** A digital level's blocks. The words tell back from fore, so every order of reading is read alike. */
export class GsiLevel {
  readonly inUse: boolean;
  /** Whether a block of results follows each set-up that the level accepted. */
  private readonly storesResults: boolean;
  private readonly lines: LevelLine[] = [];
  /** The latest reading of the set-up in hand, by its word. */
  private readonly latest = new Map<string, BookedStaffReading>();
  private last: BookedStaffReading | undefined;
  private accepted = false;
  /** In BF and BFFB, a foresight never opens a set-up. */
  private backFirst = false;
  /** The word that a code block says is read again. */
  private again = "";
  private readonly heights = new Map<string, number>();
  private readonly levelled = new Set<string>();
  private backHeight = NaN;
  private readonly misses: { readonly mark: BookedPoint; readonly size: number }[] = [];
  private readonly setOut = new Set<string>();

  constructor(private readonly book: FieldBook) {
    this.inUse = book.lines.some((line) => /\s33[0-6]\.[\d.]{2}[-+]/.test(line));
    this.storesResults = book.lines.some((line) => /\s57[1-4]\.[\d.]{2}[-+]/.test(line));
  }

  /** Whether the block is a level's. */
  read(block: GsiBlock): boolean {
    if (!this.inUse) return false;
    const word = STAFF_WORDS.find((index) => block.has(index));
    if (word) this.reading(block, word);
    else if (block.has("330")) throw new Unreadable("its staff reading belongs to no line, and so to no backsight");
    else if (block.words.keys().next().value === "41") return this.code(block.text("41"));
    else if (block.has("83") && !block.has("81", "82", "21", "22")) this.height(block);
    else return false;
    return true;
  }

  close(): void {
    const { book, misses } = this;
    const designs = new Set(book.marks.filter(({ name, origin }) => origin === "keyed" && this.setOut.has(name)));
    for (const { readings } of book.levels)
      for (const { role, point } of readings) if (role !== "intermediate") this.setOut.delete(point);
    book.marks = book.marks.filter((mark) => {
      if (!designs.has(mark) || !this.setOut.has(mark.name)) return true;
      book.remark(`${mark.name} is to be set out at ${mark.up?.text ?? "no height"}`, mark.line);
      return false;
    });
    separateTurningPoints(book, this.lines);
    if (misses.length === 0) return;
    const worst = misses.reduce((most, each) => (each.size > most.size ? each : most));
    const message =
      `The heights that the level stored for ${listOf(misses.map(({ mark }) => mark.name))} differ from its readings, ` +
      `by up to ${decimal(1000 * worst.size, 1)} mm. It may have adjusted the line, or a set-up is missing from the file. The readings are used as they stand.`;
    book.report("warning", "stored-differs", message, worst.mark.line);
  }

  private get line(): LevelLine {
    if (this.lines.length === 0) this.lines.push({ setups: [], marks: [] });
    return this.lines[this.lines.length - 1];
  }

  /** `?…1` to `?…4` begin a line in BF, BFFB and their alternating forms. `!…331` repeats that reading. */
  private code(code: string): boolean {
    const [, sign, number] = /^([?!])\.+(\d+)$/.exec(code) ?? [];
    if (!sign) return false;
    if (sign === "!") {
      this.again = number;
      this.book.passOver();
    } else {
      this.book.remark(METHODS[number] ?? "Level line");
      this.lines.push({ setups: [], marks: [] });
      this.latest.clear();
      this.last = undefined;
      this.backFirst = number === "1" || number === "2";
    }
    return true;
  }

  private get readings(): BookedStaffReading[] {
    return this.latest.size > 0 ? (this.book.levels.at(-1)?.readings ?? []) : [];
  }

  private reject(readings: readonly BookedStaffReading[]): void {
    for (const reading of readings) Object.assign(reading, { ignored: true, note: "read again" });
    const message = "This reading was taken again before the level moved on, so the earlier one is ignored.";
    this.book.report("info", "repeated-reading", message);
  }

  /** Settles what the reading replaces, and whether the level stands anew. */
  private opensSetup(word: string, point: string): boolean {
    const { latest } = this;
    const earlier = latest.get(word);
    const asked = this.again === word;
    if (latest.size === 0) return ROLES[word] !== "intermediate";
    if (ROLES[word] === "intermediate") {
      // In setting out, the staff is moved until the reading is right.
      if (earlier && earlier === this.last && (asked || (word === "334" && earlier.point === point)))
        this.reject([earlier]);
      return false;
    }
    const opening = latest.keys().next().value === word;
    if (!earlier) return false;
    if (earlier.point !== point && !asked) return word === "331" || (word === "332" && !this.backFirst);
    if (!opening || (earlier === this.last && latest.size === 1)) {
      // In an alternating line, a backsight that came second may be the first of another set-up on the same mark.
      if (word === "331" && this.accepted && !asked) return true;
      this.reject([earlier]);
      return false;
    }
    const unfinished = this.storesResults && !this.accepted && latest.has("331") && latest.has("332");
    if (asked || unfinished) this.reject(this.readings.filter(({ role }) => role !== "intermediate"));
    return true;
  }

  private reading(block: GsiBlock, word: string): void {
    const { book, latest } = this;
    const point = block.text("11");
    const opens = this.opensSetup(word, point);
    this.again = "";
    if (opens) {
      book.setUpLevel();
      const setup = book.levels[book.levels.length - 1];
      if (this.line.setups.at(-1) !== setup) this.line.setups.push(setup);
      latest.clear();
      this.accepted = false;
    } else if (latest.size === 0) throw new Unreadable("no backsight comes before it");
    const reading = book.spare("the staff reading", () => block.length(word));
    const length = book.spare("the distance", () => block.length("32"));
    // One that is lost still takes its place in the order, or the next set-up would be joined to this.
    const fields = { role: ROLES[word], point, length, code: block.description };
    this.last = reading && book.staffReading({ ...fields, reading, note: word === "334" ? "set out" : undefined });
    latest.set(word, this.last ?? { ...fields, line: book.line, reading: { text: "", unit: "m", size: NaN } });
    if (!reading && block.text(word) === "") throw new Unreadable("it holds no reading");
    if (word === "331") this.backHeight = this.heights.get(point) ?? NaN;
    if (word === "334") this.setOut.add(point);
    if (block.has("83") && ROLES[word] !== "back") this.height(block);
  }

  /** Only a height that is keyed in, and is not the result of a reading, can be control. */
  private height(block: GsiBlock): void {
    const { book, last } = this;
    const [name, up] = [block.text("11"), block.length("83")];
    const keyed = /[15]/.test(block.inputMode("83")) && !block.has("571", "572", "573", "574", ...STAFF_WORDS);
    const aside = last?.role === "intermediate" && last.point === name;
    const result = !keyed && (aside || this.latest.get("332")?.point === name);
    if (result && !aside) this.accepted = true;
    if (!up) return;
    book.mark({ name, up, origin: keyed ? "keyed" : "computed", code: block.description });
    const mark = book.marks[book.marks.length - 1];
    this.line.marks.push(mark);
    const change = Math.abs(up.size - (this.heights.get(name) ?? NaN));
    if (keyed && this.levelled.has(name) && change > TOLERANCE && !isRound(up)) {
      const message = `${name} is keyed in ${decimal(1000 * change, 1)} mm from its levelled height. It was levelled first, so it is not held. If it is a bench mark, make it “fixed”.`;
      book.report("warning", "point-redefined", message);
    }
    this.heights.set(name, up.size);
    if (!result) return;
    this.levelled.add(name);
    const inLine = (role: string) => [...this.latest.values()].filter((each) => each.role === role && !each.ignored);
    const ours = this.backHeight + meanReading(inLine("back")) - meanReading(aside ? [last] : inLine("fore"));
    if (Math.abs(up.size - ours) > TOLERANCE) this.misses.push({ mark, size: Math.abs(up.size - ours) });
  }
}
