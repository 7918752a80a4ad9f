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
  /** The header's flags for them. */
  pressure: string;
  temperature: string;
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
  pressure: "",
  temperature: "",
  eastFirst: false,
  fromHorizon: false,
  rawMC: false,
};

function flag<T>(what: string, code: string, meanings: Readonly<Partial<Record<string, T>>>): T {
  const meaning = meanings[code];
  if (meaning === undefined) throw new UnknownFlag(`The ${what} “${code}” of this SDR file is not known.`);
  return meaning;
}

/** The six flags close the record. They are taken from its end, since the date and serial number vary in width. */
export function readHeader(book: FieldBook, layout: Layout, record: string): void {
  const short = /SDR ?2/.test(record);
  [layout.name, layout.number] = short ? [4, 10] : [16, 16];
  const flags = record.length >= 42 ? /\w{6}$/.exec(record)?.[0] : undefined;
  if (!flags) return assumeHeader(book);
  layout.angle = flag<CircleUnit>("angle unit", flags[0], { 1: "deg", 2: "gon", 3: "mil", 4: "mil" });
  layout.length = flag<LengthUnit>("distance unit", flags[1], { 1: "m", 2: "ft", 3: "us-ft" });
  [layout.pressure, layout.temperature] = [flags[2], flags[3]];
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

/** Column 51 gives the zero of vertical angles, but a long instrument name pushes it to the right. */
export function readInstrumentRecord(book: FieldBook, layout: Layout, record: string): void {
  const digits = /^\d{2,}(?=\s|$)/.exec(record.slice(49))?.[0] ?? record.slice(49, 51).padEnd(2);
  const zero = digits.slice(-1).trim();
  layout.fromHorizon = zero !== "" && flag("zero of vertical angles", zero, { 1: false, 2: true });
  layout.rawMC = record.startsWith("01KI1");
  const rest = record.slice(49 + digits.length);
  const width = layout.rawMC && rest.length <= 30 ? 10 : layout.number;
  if (/[1-9]/.test(rest.slice(0, 2 * width)))
    book.report(
      "warning",
      "not-applied",
      "The EDM's and the reflector's offsets of this record are not applied: distances are used as recorded.",
    );
  const prism = Number(rest.slice(2 * width));
  if (prism)
    book.assume(`The prism constant of ${prism} mm is taken to be in the distances, as the field book stores them.`);
  book.passOver();
}
