import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup } from "../entries";
import type { BookedLength } from "../value";

/** Such as 0, 100 or 5000: what is typed where the true value is not known. */
export const isDummy = ({ text }: BookedLength): boolean => Number(text) % 10 === 0;

/** Stations left on the dummy coordinates of an earlier one. Each is a frame of its own, and no control. */
export class DummyStations {
  private readonly firstAt = new Map<string, string>();
  private readonly marks = new Map<BookedSetup, BookedPoint>();

  constructor(private readonly book: FieldBook) {}

  /** Whether this set-up is one of them. */
  enter(setup: BookedSetup, mark: BookedPoint | undefined): boolean {
    if (!mark?.east || !mark.north || !isDummy(mark.east) || !isDummy(mark.north)) return false;
    const spot = `${mark.east.size} ${mark.north.size}`;
    if (!this.firstAt.has(spot)) this.firstAt.set(spot, setup.station);
    if (this.firstAt.get(spot) === setup.station) return false;
    this.marks.set(setup, mark);
    const message = "This station has the coordinates of an earlier one, so they are taken as dummies and not held.";
    this.book.report("warning", "assumed", message, setup.line);
    return true;
  }

  /** One that shares points with earlier set-ups is placed by them, and its own coordinates would mislead. */
  close(): void {
    const { book, marks } = this;
    const seen = new Set<string>();
    const [loose, dropped] = [new Set(marks.values()), new Set<BookedPoint>()];
    const lines = new Set<number>();
    book.setups.forEach((setup, at) => {
      const names = new Set([
        setup.station,
        ...setup.rounds.flatMap(({ sights }) => sights.map(({ target }) => target)),
      ]);
      const shared = [...names].filter((name) => seen.has(name)).length;
      for (const name of names) seen.add(name);
      const mark = marks.get(setup);
      if (!mark || shared === 0) return;
      dropped.add(mark);
      const end = book.setups.at(at + 1)?.line ?? book.lines.length + 1;
      for (let line = setup.line; line < end; line++) lines.add(line);
      if (shared > 1) for (const round of setup.rounds) round.orientation = undefined;
    });
    book.marks = book.marks
      .filter((mark) => !dropped.has(mark) && !(mark.origin === "computed" && lines.has(mark.line)))
      .map((mark) => (loose.has(mark) ? { ...mark, origin: "computed" } : mark));
  }
}
