import type { FieldBook } from "../book";
import type { Account, Ledger } from "./ledger";

/** Such as `CK.,103`, `CHK BS` or `check on A7`. */
const CHECK = /^(?:ck|chk|check)[\s.,:/-]+(?:(?:on|to|pt)[\s.]+)?(\S+)$/i;
const CLOSING = /\bEnd (\S+) \/\/ Ref Close Point = (\S+)/i;

/** Check shots and closing points that the file itself puts on a mark. */
export class Checks {
  private readonly claims: { line: number; mark: Account; other: Account }[] = [];
  private readonly closings: { line: number; mark: string; other: string }[] = [];

  constructor(
    private readonly book: FieldBook,
    private readonly ledger: Ledger,
  ) {}

  /** The description must be a word for a check and the name of a point so far, and nothing else. */
  consider(target: string, description: string, station = "", backsight = ""): void {
    const { ledger } = this;
    const word = CHECK.exec(description.trim())?.[1] ?? "";
    const name = /^(?:bs|backsight)$/i.test(word) && !ledger.find(word) ? backsight : word;
    const [mark, other] = [ledger.find(name), ledger.find(target)];
    if (name && name !== station && mark && other && mark !== other)
      this.claims.push({ line: this.book.line, mark, other });
  }

  /** Carlson's note of a traverse, which may stand above the points that it names. */
  note(text: string): void {
    const [, other, mark] = CLOSING.exec(text) ?? [];
    if (mark) this.closings.push({ line: this.book.line, mark, other });
  }

  close(): void {
    const { book, ledger } = this;
    const closings = this.closings.flatMap(({ line, ...names }) => {
      const [mark, other] = [ledger.find(names.mark), ledger.find(names.other)];
      return mark && other ? { line: other.sights.at(0)?.line ?? line, mark, other } : [];
    });
    const kept = new Map<string, string>();
    for (const { line, ...ends } of [...closings, ...this.claims].sort((a, b) => a.line - b.line)) {
      const [named, other] = [ledger.nameOf(ends.mark), ledger.nameOf(ends.other)];
      // A backsight that is only a direction has no place to check.
      const placed = ends.mark.stored ?? ends.mark.sights.find(({ slope, distance }) => slope ?? distance);
      if (!named || !other || !placed || kept.has(other)) continue;
      const mark = kept.get(named) ?? named;
      if (mark === other) continue;
      kept.set(other, mark);
      book.tie(mark, other, line);
    }
  }
}
