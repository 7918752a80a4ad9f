import type { LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import { bookedNumber, UnknownFlag, Unreadable, type CircleUnit } from "../value";
import type { Mode, Rw5Record } from "./record";

export function readMode(book: FieldBook, mode: Mode, record: Rw5Record): void {
  const flag = <T>(header: string, what: string, meanings: readonly T[]): T | undefined => {
    const code = record.word(header);
    const meaning = /^\d$/.test(code) ? meanings.at(Number(code)) : undefined;
    if (code && meaning === undefined)
      throw new UnknownFlag(`The ${what} “${header}${code.slice(0, 9)}” of this RW5 file is not known.`);
    return meaning;
  };
  const length = flag<LengthUnit>("UN", "distance unit", ["ft", "m", "us-ft"]);
  const angle = flag<CircleUnit>("AU", "angle unit", ["dms", "gon"]);
  const zero = flag("AD", "zero of azimuths", ["north", "south"] as const) ?? book.azimuthsFrom;
  if (book.setups.length > 0 && zero !== book.azimuthsFrom)
    throw new UnknownFlag("The zero of the azimuths changes here. Split the file into its jobs.");
  book.azimuthsFrom = zero;
  if (!length) book.assume(`This record gives no distance unit, so ${mode.length} is assumed.`, "warning");
  if (!angle) book.assume(`This record gives no angle unit, so ${mode.angle} is assumed.`);
  Object.assign(mode, { length: length ?? mode.length, angle: angle ?? mode.angle });
  book.reduce("curvature", flag("EC", "curvature flag", ["", "curvature"]) ?? "");
  if (/[1-9]/.test(record.word("EO")))
    book.report(
      "warning",
      "not-applied",
      "The EDM offset of this record is not applied: distances are used as recorded.",
    );
}

/** The total station's scale factor, which can be settled only when it is known whether the job has a grid. */
export class Scales {
  private stated = { line: 1, factor: 1 };
  private readonly used: { line: number; factor: number }[] = [];

  constructor(private readonly book: FieldBook) {}

  state(text: string): void {
    const factor = bookedNumber(text);
    if (factor < 0.5 || factor > 2) throw new Unreadable(`${factor} is no scale factor`);
    this.stated = { line: this.book.line, factor };
  }

  /** A sight is taken under the factor in force. */
  use(): void {
    if (this.used.at(-1)?.factor !== this.stated.factor) this.used.push(this.stated);
  }

  settle(): void {
    const { book, used } = this;
    const scaled = used.find(({ factor }) => factor !== 1);
    if (!scaled) return;
    if (book.reductions.has("grid")) {
      const message = "The grid reduces each distance, so the collector's scale factor is not applied as well.";
      return book.report("info", "not-applied", message, scaled.line);
    }
    const [{ line, factor }] = used;
    if (factor !== 1) book.reductions.set("scale", { line, text: `scale ${factor}` });
    const message = `The scale factor changes here, but the first one, ${factor}, holds for the whole job.`;
    for (const other of used) if (other.factor !== factor) book.report("warning", "not-applied", message, other.line);
  }
}
