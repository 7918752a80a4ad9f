import { parseLine, type Keyword } from "../../../grammar/src";
import { spanOf, TOP_OF_FILE, type LineEdit, type Span } from "../network/diagnostic";
import type { Network } from "../network/network";
import { above, linesOf, sourceLine, type SourceLine } from "./source-line";

/** The lines of a lone `.survey` file that begin with one of these keywords; undefined where settings can't be edited. */
export function statements(
  network: Network,
  ...keywords: Keyword[]
): { line: number; source: SourceLine }[] | undefined {
  const [file, ...included] = network.files;
  if (file?.format !== "survey" || included.some(({ format }) => format === "survey")) return undefined;
  const starts = new RegExp(`^\\s*(${keywords.join("|")})\\b`, "i");
  return linesOf(file).flatMap((text, index) => {
    const source =
      starts.test(text) && !parseLine(text).problem ? sourceLine(network, { file: 0, line: index + 1 }) : undefined;
    return source ? [{ line: index + 1, source }] : [];
  });
}

/** Gives the file's one statement of this kind other words, or adds it at the top. With several, there is no one fix. */
export function resetting(
  network: Network,
  keyword: Keyword,
  words: string,
  fallback: Span = TOP_OF_FILE,
): { span: Span; edits: LineEdit[] } {
  const found = statements(network, keyword);
  const span = spanOf(fallback);
  if (!found || found.length > 1) return { span, edits: [] };
  if (found.length === 0) return { span, edits: above(network, TOP_OF_FILE, `${keyword} ${words}`, false) };
  const [{ line, source }] = found;
  const fields = [...source.tree.words, ...source.tree.values];
  const range = {
    start: Math.min(...fields.map(({ start }) => start)),
    end: Math.max(...fields.map(({ end }) => end)),
  };
  return { span: { file: 0, line, ...range }, edits: [source.with([range, words])] };
}
