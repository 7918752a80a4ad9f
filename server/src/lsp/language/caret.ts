import type { Position } from "vscode-languageserver";
import { isFlag, parseLine, wantsName, type Line, type OptionKey, type Range } from "../../../../grammar/src";
import { LIMITS } from "../../network/limits";
import type { Source } from "./source";

/** Where the cursor stands in a statement, judged by the text before it alone. */
export interface Caret {
  /** What comes before the word in hand. */
  readonly before: Line;
  /** The word in hand; its text is the part before the cursor. */
  readonly word: Range & { readonly text: string };
  /** How many words, names and values come before. */
  readonly count: number;
  /** An option that still lacks its value. */
  readonly awaiting: OptionKey | undefined;
  readonly wantsName: boolean;
}

/** Undefined in a comment. */
export function caretAt(source: Source, { line, character }: Position): Caret | undefined {
  const text = source.lines[line] ?? "";
  if (text.length > LIMITS.lineLength) return undefined;
  const upToCursor = text.slice(0, character);
  // A last word that opens a quote runs on over spaces and #.
  const typed = /(?<=^|\s)"[^"]*$|[^\s#]*$/.exec(upToCursor)?.[0] ?? "";
  const start = upToCursor.length - typed.length;
  const before = parseLine(text.slice(0, start));
  if (before.comment) return undefined;
  const open = /^"[^"]*$/.test(typed);
  const rest = (open ? /^(?:[^"]*"(?!\S)|\S*)/ : /^[^\s#]*/).exec(text.slice(character))?.[0] ?? "";

  const { words, names, values, options } = before;
  const last = options.at(-1);
  return {
    before,
    word: { start, end: upToCursor.length + rest.length, text: typed },
    count: words.length + names.length + values.length,
    awaiting: last?.values.length === 0 && !isFlag(last.key) ? last.key : undefined,
    wantsName: wantsName(before),
  };
}
