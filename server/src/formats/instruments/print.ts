import { quoteName } from "../../../../grammar/src";
import { DEFAULT_NOTATION } from "../../network/notation";
import type { Remark } from "../write-survey/original";
import { coordinateWords, datumLines } from "../write-survey/points";
import { commentLines } from "../write-survey/remarks";
import { notationLines, titleLines } from "../write-survey/settings";
import type { FieldBook, BookedSetup, BookedSight } from "./book";
import { settleCoordinates, type SettledCoordinates } from "./control";
import { datumOf, orientRounds } from "./orientation";
import { estimateLine, splitRounds } from "./rounds";
import type { BookedValue } from "./value";

/** For one reading in one face with an everyday total station, on tribrachs or a steady pole. */
const ANGLE_SIGMAS = { seconds: ['5"', '10"'], gon: ["1.5mgon", "3mgon"] };
const LENGTH_SIGMAS = { slope: "2mm 2ppm", distance: "2mm 2ppm", dh: "5mm", centering: "1mm" };

const withNote = (text: string, note?: string): string => (note?.trim() ? `${text}  ${commentLines(note)[0]}` : text);

class Printer {
  /** Each with the line of the instrument's file that it stands for. */
  readonly lines: Remark[] = [];
  private readonly remarks: Remark[];

  constructor(private readonly book: FieldBook) {
    this.remarks = [...book.remarks].sort((a, b) => a.line - b.line).reverse();
  }

  add(line: number, ...texts: string[]): void {
    for (const text of texts) if (text !== "" || this.lines.at(-1)?.text) this.lines.push({ line, text });
  }

  remarksUpTo(line: number): void {
    for (let next = this.remarks.at(-1); next && next.line <= line; next = this.remarks.at(-1)) {
      this.add(next.line, ...commentLines(next.text));
      this.remarks.pop();
    }
  }

  spell({ text, unit }: BookedValue): string {
    const { angleUnit, lengthUnit } = this.book;
    return unit === angleUnit || unit === lengthUnit || unit === "dms" ? text : text + unit;
  }

  settings(): void {
    const { title, angleUnit: angle = "dms", lengthUnit: length = "m", azimuthsFrom, clockwise } = this.book;
    this.add(
      1,
      ...titleLines(title),
      ...notationLines({ ...DEFAULT_NOTATION, angle, length, azimuthsFrom, clockwise }),
    );
    for (const { line, text } of this.book.reductions.values()) if (text) this.add(line, text);
    const sights = this.book.setups.flatMap(({ rounds }) => rounds.flatMap((round) => round.sights));
    if (sights.length === 0) return;
    const [direction, zenith] = angle === "gon" ? ANGLE_SIGMAS.gon : ANGLE_SIGMAS.seconds;
    const sigmas = Object.entries({ direction, azimuth: direction, zenith, ...LENGTH_SIGMAS }).filter(
      ([kind]) => (kind !== "azimuth" && kind !== "distance" && kind !== "dh") || sights.some((sight) => sight[kind]),
    );
    this.add(1, "", "# The file gives no precisions. These suit an everyday total station: put in your own.");
    this.add(1, ...sigmas.map(([kind, text]) => `sigma ${kind} ${text}`));
    const estimate = estimateLine(this.book);
    if (estimate) this.add(estimate.line, "", "# Both faces were read", estimate.text);
  }

  points({ plane, height }: SettledCoordinates, fixed: boolean): void {
    const heading = ["", fixed ? "# Control" : "# Approximate: the instrument's own coordinates"];
    for (const name of new Set([...plane.keys(), ...height.keys()])) {
      const [position, level] = [plane.get(name), height.get(name)].map((given) =>
        given?.fixed === fixed ? given.mark : undefined,
      );
      const mark = position ?? level;
      if (!mark) continue;
      const values = [position?.east, position?.north, level?.up].map((value) => value && this.spell(value));
      const words = [fixed ? "fixed" : "point", quoteName(name), ...coordinateWords(values)];
      this.add(mark.line, ...heading.splice(0), withNote(words.join(" "), mark.note));
    }
  }

  setup({ line, station, hi, note, rounds }: BookedSetup): void {
    const used = rounds.filter(({ sights }) => sights.length > 0);
    const height = hi ?? used.at(0)?.sights.find((sight) => sight.hi)?.hi;
    const text = withNote(`station ${quoteName(station)}${height?.size ? ` hi ${this.spell(height)}` : ""}`, note);
    this.remarksUpTo(Math.min(line, used.at(0)?.line ?? line) - 1);
    this.add(line, "", used.length > 0 ? text : `# ${text}  (no sights)`);
    used.forEach((round, at) => {
      this.remarksUpTo(round.line - 1);
      if (at > 0) this.add(round.line, "set");
      for (const sight of round.sights) this.sight(sight, height);
    });
  }

  private sight(sight: BookedSight, stationHeight?: BookedValue): void {
    const { line, target, reading, zenith, slope, hi, ht, ignored } = sight;
    const heights = [
      ...(hi && hi.size !== (stationHeight?.size ?? 0) ? [`hi ${this.spell(hi)}`] : []),
      ...(ht?.size ? [`ht ${this.spell(ht)}`] : []),
    ];
    const { azimuth, distance, dh } = sight;
    const parts: Record<string, (BookedValue | undefined)[]> =
      reading && zenith && slope
        ? { shot: [reading, zenith, slope] }
        : { direction: [reading], azimuth: [azimuth], zenith: [zenith], slope: [slope] };
    const statements = Object.entries({ ...parts, distance: [distance], dh: [dh] }).flatMap(([keyword, values]) => {
      const texts = values.flatMap((value) => (value ? this.spell(value) : []));
      const options = ["shot", "zenith", "slope"].includes(keyword) ? heights : [];
      return texts.length > 0
        ? [...(ignored ? ["ignore"] : []), keyword, quoteName(target), ...texts, ...options].join(" ")
        : [];
    });
    this.remarksUpTo(line);
    this.add(line, withNote(statements[0], sight.note), ...statements.slice(1));
  }
}

/** The book as `.survey` lines, not yet aligned. */
export function printBook(book: FieldBook): Remark[] {
  splitRounds(book);
  const coordinates = settleCoordinates(book);
  orientRounds(book, coordinates);
  const datum = datumOf(book, coordinates);
  const printer = new Printer(book);
  printer.settings();
  printer.points(coordinates, true);
  printer.add(1, "");
  for (const setup of book.setups) printer.setup(setup);
  printer.remarksUpTo(Infinity);
  printer.points(coordinates, false);
  const placed = [...new Set([...datum.plane, ...datum.height])];
  const lines = datumLines(
    placed.map((id) => ({ id, datumPlane: datum.plane.has(id), datumUp: datum.height.has(id) })),
  );
  if (lines.length > 0) printer.add(1, "", "# What no control holds stays where the instrument put it");
  for (const line of lines) printer.add(1, line);
  return printer.lines;
}
