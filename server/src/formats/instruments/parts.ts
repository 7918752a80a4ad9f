import type { FieldBook } from "./book";
import { linksOf } from "./links";

/** The names in these pairs, in groups that no pair joins to each other. */
export function joinedBy(pairs: readonly (readonly string[])[]): string[][] {
  const neighbours = new Map<string, string[]>();
  const join = (a: string, b: string) => neighbours.get(a)?.push(b) ?? neighbours.set(a, [b]);
  for (const [from, to] of pairs) {
    join(from, to);
    join(to, from);
  }
  const reached = new Set<string>();
  return [...neighbours.keys()].flatMap((first) => {
    if (reached.has(first)) return [];
    const part = new Set([first]);
    for (const name of part) {
      reached.add(name);
      for (const other of neighbours.get(name) ?? []) part.add(other);
    }
    return [[...part]];
  });
}

/** The names of the points in use, in groups that no reading joins to each other. */
export const joinedNames = (book: FieldBook): string[][] =>
  joinedBy([...linksOf(book).map(({ from, to }) => [from, to]), ...book.ties.map(({ names }) => names)]);
