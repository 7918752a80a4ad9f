import type { LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import { UnknownFlag, type CircleUnit } from "../value";

/** What the header, job and instrument records settle for those that follow. */
export interface Layout {
  /** Columns of a point's name, and of a number: 16 and 16 in SDR33, 4 and 10 in SDR2x. */
  name: number;
  number: number;
  angle: CircleUnit;
  length: LengthUnit;
  eastFirst: boolean;
  fromHorizon: boolean;
  /** Nikon's and Spectra's instruments label raw readings MC, which in Sokkia's means corrected. */
  rawMC: boolean;
}

export const SDR33: Layout = {
  name: 16,
  number: 16,
  angle: "deg",
  length: "m",
  eastFirst: false,
  fromHorizon: false,
  rawMC: false,
};

function flag<T>(what: string, code: string, meanings: Readonly<Partial<Record<string, T>>>): T {
  const meaning = meanings[code];
  if (meaning === undefined) throw new UnknownFlag(`The ${what} “${code}” of this SDR file is not known.`);
  return meaning;
}

/** The six flags close the record. They are taken from its end, since a date in another script shifts the columns. */
export function readHeader(book: FieldBook, layout: Layout, record: string): void {
  const short = /SDR ?2/.test(record);
  [layout.name, layout.number] = short ? [4, 10] : [16, 16];
  const flags = record.length >= 44 ? /\w{6}$/.exec(record)?.[0] : undefined;
  if (!flags) return assumeHeader(book);
  layout.angle = flag<CircleUnit>("angle unit", flags[0], { 1: "deg", 2: "gon", 3: "mil", 4: "mil" });
  layout.length = flag<LengthUnit>("distance unit", flags[1], { 1: "m", 2: "ft", 3: "us-ft" });
  layout.eastFirst = flag("coordinate order", flags[4], { 1: false, 2: true });
  const clockwise = flag("sense of angles", flags[5], { 1: true, 2: false });
  if (book.setups.length > 0 && clockwise !== book.clockwise)
    throw new UnknownFlag("The sense of the angles changes here. Split the file into its jobs.");
  book.clockwise = clockwise;
  if (flags[0] === "4") book.assume("Angle unit 4 is read as mils, as Nikon defines it.");
  const noted = book.lines.some((line) => /^13(?:DU3|..Dist Units.*\bUS)/i.test(line));
  if (layout.length === "ft" && noted) layout.length = "us-ft";
  else if (layout.length === "ft")
    book.assume("The file does not say which foot it means. The international foot is assumed.");
}

export const assumeHeader = (book: FieldBook): void =>
  book.assume("The file gives no units. Decimal degrees, metres and northing before easting are assumed.", "warning");

/** After the name: kind of point names, heights, atmosphere, curvature, its refraction, sea level. 2 means yes. */
export function readJob(book: FieldBook, record: string): void {
  book.title ||= record.slice(4, 20).trim();
  const flags = record.slice(20).trim();
  book.reduce("curvature", flags[3] === "2" ? `curvature refraction ${flags[4] === "2" ? 0.2 : 0.14}` : "");
  if (flags[5] === "2")
    book.report("warning", "not-applied", "The job's reduction to sea level is not applied. Add “grid” or “scale”.");
}

/** Column 51 gives the zero of vertical angles, but a long instrument name pushes it to the right. */
export function readInstrumentRecord(book: FieldBook, layout: Layout, record: string): void {
  const zero = /^\d+(\d)(?:\s|$)/.exec(record.slice(49))?.[1] ?? record.charAt(50).trim();
  layout.fromHorizon = zero !== "" && flag("zero of vertical angles", zero, { 1: false, 2: true });
  layout.rawMC = record.startsWith("01KI1");
  if (/\d\.\d*[1-9]|[1-9]0*\.\d/.test(record.slice(51)))
    book.report(
      "warning",
      "not-applied",
      "The offsets and prism constant of this record are not applied: distances are used as recorded.",
    );
}
