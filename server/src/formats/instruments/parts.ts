import type { FieldBook } from "./book";

/** The names of the points in use, in groups that no sight joins to each other. */
export function joinedNames({ setups }: FieldBook): string[][] {
  const neighbours = new Map<string, string[]>();
  const join = (a: string, b: string) => neighbours.get(a)?.push(b) ?? neighbours.set(a, [b]);
  for (const { station, rounds } of setups)
    for (const { sights } of rounds)
      for (const { target } of sights.filter(({ ignored }) => !ignored)) {
        join(station, target);
        join(target, station);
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
