import { quoteText } from "../../../../../grammar/src";
import { plural } from "../../../network/figures";
import type { Remark } from "../../write-survey/original";
import { datumLines } from "../../write-survey/points";
import { notationLines, titleLines } from "../../write-survey/settings";
import type { FieldBook } from "../book";
import { settleCoordinates } from "../control";
import type { BookedBaseline, BookedPoint } from "../entries";
import { datumOf, orientRounds } from "../orientation";
import { splitRounds } from "../rounds";
import { Page } from "./page";
import { printObservedPosition, printPoints } from "./points";
import { printBaseline, printLevelSetup, printSetup } from "./readings";
import { notationOf, printInstrument } from "./settings";

/** One of the files that a book is made of. */
export interface Chapter {
  readonly name: string;
  readonly book: FieldBook;
  /** Its first line, in the numbering of the whole. */
  readonly line: number;
}

/** The readings on the lines of one chapter, in the file's order. */
function printReadings(page: Page, { setups, levels, baselines, marks }: FieldBook): void {
  let base: BookedBaseline | undefined;
  let positions = false;
  const entries: { line: number; baseline?: BookedBaseline; mark?: BookedPoint; print(): void }[] = [
    ...setups.map((setup) => ({ line: setup.line, print: () => printSetup(page, setup) })),
    ...levels.map((level) => ({ line: level.line, print: () => printLevelSetup(page, level) })),
    ...baselines.map((baseline) => ({
      line: baseline.line,
      baseline,
      print: () => printBaseline(page, baseline, base),
    })),
    ...marks.flatMap((mark) =>
      mark.origin === "observed" ? { line: mark.line, mark, print: () => printObservedPosition(page, mark) } : [],
    ),
  ];
  // A resection's set-up is booked after its sights, so set-ups keep their own order.
  for (const entry of entries.length === setups.length ? entries : entries.sort((a, b) => a.line - b.line)) {
    if (entry.mark) {
      if (!positions) page.add(entry.line, "", "# Positions by GNSS");
      page.asidesUpTo(entry.line);
    }
    entry.print();
    positions = entry.mark !== undefined;
    base = entry.baseline;
  }
}

/** The book as `.survey` lines, not yet aligned. Each of several chapters is an instrument of its own. */
export function printBook(book: FieldBook, chapters: readonly Chapter[] = [{ name: "", book, line: 1 }]): Remark[] {
  splitRounds(book);
  const coordinates = settleCoordinates(book);
  orientRounds(book, coordinates);
  const datum = datumOf(book, coordinates);
  const page = new Page(book);
  let notation = notationOf(chapters[0].book, book);
  page.add(1, ...titleLines(book.title));
  if (book.passedOver > 0)
    page.add(
      1,
      `# ${plural(book.passedOver, "record")} that ${book.passedOver > 1 ? "bear" : "bears"} on nothing, such as dates and the collector's own checks, ${book.passedOver > 1 ? "are" : "is"} left out.`,
    );
  page.add(1, ...notationLines(notation));
  for (const { line, text } of book.reductions.values()) if (text) page.add(line, text);
  if (chapters.length === 1) printInstrument(page, book, 1);
  printPoints(page, coordinates, "control");
  chapters.forEach(({ name, book: own, line }, at) => {
    page.add(line, "");
    if (chapters.length > 1 && own.hasReadings) {
      page.add(line, `instrument ${quoteText(name)}`, ...notationLines(notationOf(own, book), notation));
      notation = notationOf(own, book);
      printInstrument(page, own, line);
      page.add(line, "");
    }
    printReadings(page, own);
    page.asidesUpTo((chapters[at + 1]?.line ?? Infinity) - 1);
  });
  printPoints(page, coordinates, "approximate");
  printPoints(page, coordinates, "unused");
  const placed = [...new Set([...datum.plane, ...datum.height])].filter((id) => page.nameOf(id) === id);
  const lines = datumLines(
    placed.map((id) => ({ id, datumPlane: datum.plane.has(id), datumUp: datum.height.has(id) })),
  );
  if (lines.length > 0) page.add(1, "", "# What no control holds stays where the instrument put it");
  for (const line of lines) page.add(1, line);
  return page.lines;
}
