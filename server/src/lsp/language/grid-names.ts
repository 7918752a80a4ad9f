import { CompletionItemKind, type CompletionItem, type Position } from "vscode-languageserver";
import { gridsMatching } from "../../geodesy/library";
import type { Caret } from "./caret";
import { rangeOn, type Source } from "./source";

/** About two screens of the list. It is made again at each key, so more words narrow it. */
const MOST_GRIDS = 25;
/** A UTM zone, a text in quotes, a finished code or an option: a grid offered there could be taken by a stray Enter. */
const SETTLED = /^(?:ut?$|utm(?!\S)|["+]|epsg:\d+\s)|\s(?:height|geoid)(?!\S)/i;

/** The catalogue's grids for all that follows `grid`. Undefined where no more typing could lead to one. */
export function gridNames(source: Source, { line, character }: Position, caret: Caret): CompletionItem[] | undefined {
  const [, lead, typed] = /^(\s*grid\s+)(.*)$/i.exec(source.lines[line]?.slice(0, character) ?? "") ?? [];
  if (lead === undefined) return undefined;
  if (typed === "" || SETTLED.test(typed)) return caret.count === 0 ? [] : undefined;
  const range = rangeOn(line, { start: lead.length, end: caret.word.end });
  return gridsMatching(typed.replace(/^(?:eps?$|epsg:?)/i, ""), MOST_GRIDS).map(({ code, name, where }) => ({
    label: `EPSG:${code} ${name}`,
    kind: CompletionItemKind.Constant,
    detail: where,
    // VS Code keeps an item only if what is typed matches this. The space keeps the list open between two words.
    filterText: `${typed} `,
    textEdit: { range, newText: `EPSG:${code}` },
  }));
}
