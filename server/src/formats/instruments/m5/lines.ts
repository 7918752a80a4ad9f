import { median } from "../../../network/averages";
import { decimal, plural, signed } from "../../../network/figures";
import type { FieldBook } from "../book";
import { isRound } from "../dummy-coordinates";
import type { BookedStaffReading } from "../entries";
import type { BookedLength } from "../value";
import { Namesakes } from "../namesakes";

/** Metres between two levelled heights that no misclosure accounts for. */
const ELSEWHERE = 0.1;
/** Metres: the heights of two shared points are not shifted so nearly alike by chance. */
const SAME_SHIFT = 0.01;
/** Metres: what a stored height may differ by from our reduction. */
const TOLERANCE = 0.002;

export interface KeyedHeight {
  readonly name: string;
  readonly up: BookedLength;
  readonly code: string;
  readonly line: number;
}

export interface LevelStation {
  readonly readings: BookedStaffReading[];
}

export interface DiniLine {
  /** The order of a station's readings, such as BFFB. With an `a` before it, every other station reverses it. */
  readonly method?: string;
  start?: KeyedHeight;
  readonly stations: LevelStation[];
  /** The foresights on bench marks where it ended, with their keyed heights. It may have been continued after one. */
  readonly closings: { readonly reading: BookedStaffReading; readonly up: BookedLength; readonly isExact: boolean }[];
  /** The heights that the level computed. */
  readonly stored: Map<BookedStaffReading, BookedLength>;
}

type Heights = ReadonlyMap<BookedStaffReading, number>;

const meanReading = (readings: readonly BookedStaffReading[]): number =>
  readings.reduce((sum, { reading }) => sum + reading.size, 0) / readings.length;

/** The height that each reading in use gives its point, carried from the line's start as the level does it. */
function carried({ start, stations }: DiniLine): Heights {
  const heights = new Map<BookedStaffReading, number>();
  let turning = start?.up.size ?? 0;
  for (const { readings } of stations) {
    const used = readings.filter(({ ignored }) => !ignored);
    const [back, fore] = ["back", "fore"].map((wanted) => used.filter(({ role }) => role === wanted));
    if (back.length === 0) continue;
    const sight = turning + meanReading(back);
    const next = fore.length > 0 ? sight - meanReading(fore) : turning;
    for (const each of used)
      heights.set(each, { back: turning, fore: next, intermediate: sight - each.reading.size }[each.role]);
    turning = next;
  }
  return heights;
}

function compareStored(book: FieldBook, { stored, closings }: DiniLine, heights: Heights): void {
  const misses = [...stored].map(([reading, up]) => ({ reading, by: up.size - (heights.get(reading) ?? up.size) }));
  const off = misses.filter(({ by }) => Math.abs(by) > TOLERANCE);
  if (off.length === 0) return;
  const worst = off.reduce((most, each) => (Math.abs(each.by) > Math.abs(most.by) ? each : most));
  const end = closings.at(-1);
  const miss = end && misses.filter(({ reading }) => reading.point === end.reading.point).at(-1);
  const isAdjusted = end && miss && Math.abs((stored.get(miss.reading)?.size ?? NaN) - end.up.size) < TOLERANCE / 10;
  const reason = isAdjusted
    ? "They end on the closing bench mark, so the level seems to have adjusted the line."
    : "A reading or a height may have been changed or lost, or a staff inverted with no sign.";
  const message =
    `${off.length} of the ${plural(misses.length, "height")} that the level stored for this line ${off.length > 1 ? "differ" : "differs"} from ` +
    `its readings by over 2 mm: ${worst.reading.point} by ${decimal(1000 * Math.abs(worst.by), 1)} mm. ${reason} The readings are used as they stand.`;
  book.report(isAdjusted ? "info" : "warning", "stored-differs", message, off[0].reading.line);
}

/** Bench marks are named with care, and turning points by a counter. */
function endsOf(heights: Heights): BookedStaffReading[] {
  const readings = [...heights.keys()];
  return [readings.find(({ role }) => role === "back"), readings.filter(({ role }) => role === "fore").at(-1)].flatMap(
    (reading) => reading ?? [],
  );
}

/** The lines of one file, which may have begun from unrelated heights and may use one number for several points. */
class LevelNetwork {
  readonly names: Namesakes<number>;
  private readonly ends = new Set<string>();
  private readonly keyed = new Map<string, number>();

  constructor(private readonly book: FieldBook) {
    this.names = new Namesakes(book, (a, b) => Math.abs(a - b) <= ELSEWHERE);
  }

  add(line: DiniLine): void {
    const { book } = this;
    const { start, stored, closings } = line;
    const heights = carried(line);
    const [first] = endsOf(heights);
    if (start) compareStored(book, line, heights);
    const shift = this.shiftOf(heights);
    const isAgain = start && this.keyed.get(start.name) === start.up.size;
    const isLoose = shift !== undefined && (!start || (isRound(start.up) && !isAgain));
    const isApart = Math.abs(shift ?? 0) > ELSEWHERE;
    if (start && isLoose) {
      const message =
        "This line joins earlier ones and starts from a round height, which is taken as a dummy and not held.";
      book.report("info", "assumed", message, start.line);
    } else if (start && isApart) {
      const message = `This line's heights differ by ${signed(shift ?? 0, 3)} m from those that earlier lines give the same points.`;
      book.report("warning", "point-redefined", message, start.line);
    }
    this.name(line, heights, isLoose || isApart ? (shift ?? 0) : 0);
    if (isLoose) return;
    if (start && first) {
      book.marks.push({ ...start, name: first.point, origin: "keyed" });
      this.keyed.set(start.name, start.up.size);
    }
    for (const [{ point: name, line: at, ignored }, up] of stored)
      if (!ignored) book.marks.push({ name, up, line: at, origin: "computed" });
    // A closing height is keyed after its foresight, but was known before the line reached it.
    for (const { reading, up, isExact } of closings) {
      // A line that ends on no bench mark has a misclosure of 0, and its own levelled height.
      const isOpen = isExact && Math.abs(up.size - (heights.get(reading) ?? NaN)) < TOLERANCE;
      book.marks.push({ name: reading.point, up, line: reading.line, origin: isOpen ? "computed" : "keyed" });
    }
  }

  /** Its heights less the earlier lines', by a bench mark or by most of the points that they share. None if it joins none. */
  private shiftOf(heights: Heights): number | undefined {
    const shiftAt = (reading: BookedStaffReading) =>
      (heights.get(reading) ?? NaN) - (this.names.first(reading.point) ?? NaN);
    const mark = endsOf(heights).find(({ point }) => this.ends.has(point));
    if (mark && !Number.isNaN(shiftAt(mark))) return shiftAt(mark);
    const byName = new Map([...heights.keys()].map((reading) => [reading.point, shiftAt(reading)]));
    const shifts = [...byName.values()].filter((shift) => !Number.isNaN(shift));
    const middle = median(shifts);
    const agreeing = shifts.filter((shift) => Math.abs(shift - middle) < SAME_SHIFT).length;
    if (agreeing > 1 && agreeing > shifts.length / 2) return middle;
    const atStart = endsOf(heights).map(shiftAt).at(0) ?? NaN;
    return Number.isNaN(atStart) ? shifts.find((shift) => Math.abs(shift) <= ELSEWHERE) : atStart;
  }

  private name({ stations }: DiniLine, heights: Heights, shift: number): void {
    const { names } = this;
    const ends = endsOf(heights);
    let turning: { readonly written: string; readonly name: string } | undefined;
    /** Names that a station had for both its staffs, which so mean no one point. */
    const blanks = new Set<string>();
    const last = ends.at(1);
    for (const { readings } of stations) {
      const from = readings.find(({ role, ignored }) => role === "back" && !ignored)?.point;
      const named = new Map<string, string>(turning && [[`back ${turning.written}`, turning.name]]);
      const isLast = last !== undefined && readings.includes(last);
      for (const each of readings) {
        const { role, point: written, line } = each;
        const key = `${role} ${written}`;
        const height = (heights.get(each) ?? NaN) - shift;
        if (Number.isNaN(height)) {
          each.point = named.get(key) ?? names.latest(written);
          continue;
        }
        if (role === "fore" && written === from) blanks.add(written);
        const isMark = role === "back" || (role === "fore" && isLast && this.ends.has(written) && !blanks.has(written));
        const known = role === "intermediate" ? undefined : named.get(key);
        const found = () => (role === "fore" && blanks.has(written) ? undefined : names.find(written, height));
        each.point = known ?? found() ?? (isMark ? written : names.renamed(written, line, height));
        named.set(key, each.point);
        if (role === "fore") turning = { written, name: each.point };
        if (ends.includes(each)) this.ends.add(each.point);
      }
    }
  }
}

/** Checks the stored heights, tells namesakes apart, and books the bench marks. */
export function settleLevelLines(book: FieldBook, lines: readonly DiniLine[]): void {
  const network = new LevelNetwork(book);
  for (const line of lines) network.add(line);
  network.names.report();
}
