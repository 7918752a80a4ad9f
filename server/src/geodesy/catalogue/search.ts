import type { GridMatch } from "../contract";
import { unlessRefused } from "../refusal";
import { catalogueGrid } from "./by-code";
import { catalogueEntries } from "./entries";

/** Letters and digits are apart, so that `32` finds `32N` and `wgs84` finds `WGS 84`. Accents don't count. */
export const wordsIn = (text: string): string[] =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z]+|\d+/g) ?? [];

let index: { match: GridMatch; words: string[]; places: string[] }[] | undefined;

/** A whole word of the name is better than its beginning, and that is better than a word of the area. */
function misfit(typed: string, words: string[], places: string[]): number {
  if (words.includes(typed)) return 0;
  if (words.some((word) => word.startsWith(typed))) return 1;
  // The numbers in an area are its bounds, which nobody looks for.
  return /^\D/.test(typed) && places.some((word) => word.startsWith(typed)) ? 2 : Infinity;
}

export function searchCatalogue(query: string, most: number): GridMatch[] {
  index ??= [...catalogueEntries().values()].flatMap(({ code, name, where }) =>
    where === undefined ? [] : { match: { code, name, where }, words: wordsIn(name), places: wordsIn(where) },
  );
  const typed = wordsIn(query);
  const digits = /^\d*$/.test(query.trim()) ? query.trim() : undefined;
  const ranked = index
    .map(({ match, words, places }) => ({
      match,
      rank:
        digits !== undefined && String(match.code).startsWith(digits)
          ? -1
          : typed.reduce((sum, word) => sum + misfit(word, words, places), 0),
      // Among equals, the name with the least that was not asked for.
      length: digits === undefined ? words.length : 0,
    }))
    .filter(({ rank }) => rank < Infinity)
    .sort((one, other) => one.rank - other.rank || one.length - other.length);

  const usable: GridMatch[] = [];
  for (const { match } of ranked) {
    if (usable.length >= most) break;
    if ("text" in unlessRefused(() => catalogueGrid(match.code), "")) usable.push(match);
  }
  return usable;
}
