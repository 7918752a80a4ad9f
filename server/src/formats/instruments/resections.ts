import type { FieldBook } from "./book";
import type { BookedRound, BookedSetup, BookedSight } from "./entries";

/** Sights of a resection, which instruments record before they know the name of the station. */
export class Resections {
  private attempts: BookedRound[] = [];

  constructor(private readonly book: FieldBook) {}

  /** Whether a point that is stored now is the one being resected. */
  yields(name: string): boolean {
    const sights = this.attempts.at(-1)?.sights ?? [];
    return sights.length > 1 && sights.every(({ target }) => target !== name);
  }

  /** An attempt that another one follows was abandoned. */
  begin(): void {
    this.attempts.push({ line: this.book.line, sights: [] });
  }

  add(sight: BookedSight): void {
    if (this.attempts.length === 0) this.begin();
    this.attempts[this.attempts.length - 1].sights.push(sight);
  }

  /** The set-up that follows takes them, if it is on the resected point. Otherwise they are kept apart, all ignored. */
  close(setup?: BookedSetup): void {
    const { book } = this;
    const owner = setup && this.yields(setup.station) ? setup : undefined;
    const completed = owner && this.attempts.at(-1);
    const attempts = this.attempts.splice(0).filter(({ sights }) => sights.length > 0);
    for (const { line, sights } of attempts.filter((attempt) => attempt !== completed)) {
      for (const sight of sights) sight.ignored = true;
      book.report("info", "abandoned-resection", "This resection was abandoned, so its sights are ignored.", line);
    }
    const fits = (attempt: BookedRound) => owner && attempt.sights.every(({ target }) => target !== owner.station);
    if (owner) owner.rounds = [...attempts.filter(fits), ...owner.rounds];
    for (const attempt of attempts.filter((one) => !fits(one))) {
      const apart = { line: attempt.line, station: `resection@${attempt.line}`, rounds: [attempt] };
      book.setups.splice(Math.max(book.setups.length - 1, 0), 0, apart);
    }
  }
}
