import type { FieldBook } from "../book";
import type { BookedLevelSetup, BookedPoint } from "../entries";
import { Namesakes } from "../namesakes";

export interface LevelLine {
  readonly setups: BookedLevelSetup[];
  /** The heights that were keyed in or stored along it. */
  readonly marks: BookedPoint[];
}

/** Metres within which a section that is levelled again gives the same rise. */
const SAME_RISE = 0.005;

/** From backsight to foresight. */
function sectionOf({ readings }: BookedLevelSetup) {
  const [back, fore] = ["back", "fore"].map((wanted) =>
    readings.find(({ role, ignored }) => role === wanted && !ignored),
  );
  return back && fore && { back, fore, rise: back.reading.size - fore.reading.size };
}

/** Whether the level's own counter gave the name: a small number, or one of a run in this line. */
function isCounted(name: string, names: ReadonlySet<string>): boolean {
  const digits = /\d{1,9}$/.exec(name)?.[0];
  if (!digits) return false;
  const next = (step: number) =>
    name.slice(0, -digits.length) +
    String(Number(digits) + step).padStart(digits.startsWith("0") ? digits.length : 0, "0");
  return /^\d{1,2}$/.test(name) || names.has(next(1)) || names.has(next(-1));
}

/**
 * A level numbers its turning points, and starts again with each job or line. A number that comes again is another
 * point, unless the section that leads to it repeats an earlier one, or a line closes on it as on a known mark.
 */
export function separateTurningPoints(book: FieldBook, lines: readonly LevelLine[]): void {
  /** By the name in the file: the point that it now stands for. */
  const current = new Map<string, string>();
  const sections = new Map<string, { name: string; rise: number }>();
  const ends = new Set<string>();
  const keyed = new Set(book.marks.flatMap(({ name, origin }) => (origin === "keyed" ? name : [])));
  const names = new Namesakes(book);
  const nameOf = (written: string) => current.get(written) ?? written;

  for (const { setups, marks } of lines) {
    const steps = setups.map(sectionOf);
    const closing = steps.findLast(Boolean);
    const turning = new Set(steps.flatMap((step) => step?.fore.point ?? []));
    const waiting = marks.toReversed();
    const nameMarksBefore = (line: number) => {
      for (let mark = waiting.at(-1); mark && mark.line < line; waiting.pop(), mark = waiting.at(-1))
        mark.name = nameOf(mark.name);
    };
    const start = steps.find(Boolean)?.back.point;
    if (start !== undefined) ends.add(nameOf(start));
    setups.forEach((setup, at) => {
      nameMarksBefore(setup.line);
      const step = steps[at];
      if (step) {
        const [behind, ahead] = [step.back.point, step.fore.point];
        const from = nameOf(behind);
        current.set(behind, from);
        const earlier = sections.get(`${from}\n${ahead}`);
        const known = keyed.has(ahead) || (step === closing && ends.has(nameOf(ahead)));
        if (!current.has(ahead)) current.set(ahead, ahead);
        else if (earlier && Math.abs(earlier.rise - step.rise) < SAME_RISE) current.set(ahead, earlier.name);
        else if (!known && ahead !== behind && isCounted(ahead, turning))
          current.set(ahead, names.renamed(ahead, step.fore.line));
        sections.set(`${from}\n${ahead}`, { name: nameOf(ahead), rise: step.rise });
        sections.set(`${nameOf(ahead)}\n${behind}`, { name: from, rise: -step.rise });
      }
      for (const reading of setup.readings) reading.point = nameOf(reading.point);
    });
    nameMarksBefore(Infinity);
    if (closing) ends.add(closing.fore.point);
  }
  names.report(
    "The numbers of turning points are used again, and are taken as other points",
    "Where two are one mark, join them with “same”.",
  );
}
