import { parseLine } from "../../../grammar/src";
import { LIMITS } from "../network/limits";
import { decode } from "./decode";
import type { Input } from "./reading";

export interface Notice {
  readonly code: string;
  readonly message: string;
}

/** What the first file and an included one both go through before a reader sees them. */
export function open({ content }: Input): { text: string; notice?: Notice } | { refused: Notice } {
  if (content.length > LIMITS.fileBytes)
    return {
      refused: { code: "too-large", message: `This file is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.` },
    };
  const decoded = decode(content);
  if ("refused" in decoded) return { refused: { code: "not-text", message: decoded.refused } };
  const { text, guessed } = decoded;
  if (!/\S/.test(text)) return { refused: { code: "empty-file", message: "This file is empty." } };
  if (!guessed) return { text };
  const message = `This file is not in UTF-8 and was read as ${guessed}. If its names look wrong, save it as UTF-8.`;
  return { text, notice: { code: "guessed-encoding", message } };
}

/** A table has more rows of cells than statements, among its first lines. A name settles a tie, or all for `.survey`. */
export function isTable(name: string, text: string): boolean {
  if (/\.survey$/i.test(name)) return false;
  const named = /\.(?:csv|tsv)$/i.test(name);
  let lead = named ? 0.5 : 0;
  for (const row of text.slice(0, 16_384).split("\n", 50)) {
    const { keyword, problem } = parseLine(row);
    if (!problem) lead -= keyword ? 1 : 0;
    else if (/,.*,|;.*;|\t.*\t|\|.*\|/.test(row) || (!keyword && /\S\s+-?[\d.,]+\s+-?[\d.,]+/.test(row))) lead++;
  }
  return lead > 0;
}
