import { FieldBook } from "./book";
import type { BookedSight } from "./entries";
import type { Chapter } from "./print";

/** Everything in a book that has a line. */
function entriesOf(book: FieldBook): Set<{ readonly line: number }> {
  const rounds = book.setups.flatMap((setup) => setup.rounds);
  const sights = rounds.flatMap((round) => [...round.sights, round.backsight ?? []].flat());
  const { setups, levels, baselines, marks, ties, remarks, statements, reductions } = book;
  const staffReadings = levels.flatMap(({ readings }) => readings);
  return new Set(
    [
      setups,
      rounds,
      sights,
      levels,
      staffReadings,
      baselines,
      marks,
      ties,
      remarks,
      statements,
      [...reductions.values()],
    ].flat(),
  );
}

/** A name that a reader made up, such as `station@12` or `7~2`, means nothing outside its file. */
function renameMadeUp({ setups, marks }: FieldBook, chapter: number): void {
  const renamed = (name: string) => (/[@~]\d+$/.test(name) ? `${name}.${chapter}` : name);
  const sights = new Set<BookedSight>();
  for (const setup of setups) {
    setup.station = renamed(setup.station);
    for (const round of setup.rounds)
      for (const sight of [round.sights, round.backsight ?? []].flat()) sights.add(sight);
  }
  for (const sight of sights) sight.target = renamed(sight.target);
  for (const mark of marks) mark.name = renamed(mark.name);
}

/** One `scale`, `curvature` and `grid` hold for a whole job: those of the first file that has readings, or that gives one. */
function joinReductions(whole: FieldBook, chapters: readonly Chapter[]): void {
  for (const keyword of ["scale", "curvature", "grid"]) {
    const stated = ({ book }: Chapter) => book.reductions.get(keyword)?.text ?? "";
    // A file that is silent on its scale has none. One that is silent on the rest may share another's.
    const bound = chapters.filter(
      (chapter) => stated(chapter) !== "" || (keyword === "scale" && chapter.book.setups.length > 0),
    );
    const [first] = bound;
    const reduction = first?.book.reductions.get(keyword);
    if (reduction) whole.reductions.set(keyword, reduction);
    for (const other of bound.filter((chapter) => stated(chapter) !== stated(first))) {
      const [theirs, ours] = [other, first].map((chapter) =>
        stated(chapter) ? `“${stated(chapter)}”` : `no ${keyword}`,
      );
      const message = `${other.name} has ${theirs}, but ${first.name} has ${ours}, which holds for the whole job.`;
      whole.report("warning", "not-applied", message, other.book.reductions.get(keyword)?.line ?? other.line);
    }
  }
}

/** Several files as one book, so that what one day's work computed is not taken for control by the next. It takes the books over. */
export function joinBooks(files: readonly { readonly name: string; readonly book: FieldBook }[]): {
  whole: FieldBook;
  chapters: Chapter[];
} {
  const whole = new FieldBook(files.map(({ book }) => book.lines.join("\n")).join("\n"));
  let before = 0;
  const chapters = files.map(({ name, book }, at): Chapter => {
    for (const entry of entriesOf(book)) Object.assign(entry, { line: entry.line + before });
    if (at > 0) renameMadeUp(book, at + 1);
    const twin = files.findIndex((other) => other.name === name) < at;
    const line = before + 1;
    before += book.lines.length;
    return { name: twin ? `${name} (${at + 1})` : name, book, line };
  });
  const [observed, listed] = [true, false].map((wanted) => files.filter(({ book }) => book.hasReadings === wanted));
  for (const { book } of [...observed, ...listed]) {
    whole.title ||= book.title;
    whole.angleUnit ??= book.angleUnit;
    whole.lengthUnit ??= book.lengthUnit;
  }
  for (const { book } of files) {
    whole.passedOver += book.passedOver;
    for (const key of ["setups", "levels", "baselines", "marks", "ties", "remarks", "statements"] as const)
      for (const entry of book[key]) (whole[key] as unknown[]).push(entry);
  }
  whole.lineName = (line) => {
    const chapter = chapterOf(chapters, line);
    return `line ${line - chapter.line + 1} of ${chapter.name}`;
  };
  joinReductions(whole, chapters);
  return { whole, chapters };
}

export const chapterOf = (chapters: readonly Chapter[], line: number): Chapter =>
  chapters.findLast((chapter) => chapter.line <= line) ?? chapters[0];
