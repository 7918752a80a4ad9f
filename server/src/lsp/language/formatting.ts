import type { Range, TextEdit } from "vscode-languageserver";
import { formatLines } from "../../../../grammar/src";
import { LIMITS } from "../../network/limits";
import { rangeOn, type Source } from "./source";

/** One edit for each line that changes, so that marks and the cursor stay on their lines. */
export function formatting({ lines }: Source, range?: Range): TextEdit[] {
  const first = range?.start.line ?? 0;
  const end = range ? range.end.line + (range.end.character > 0 || range.end.line === first ? 1 : 0) : lines.length;
  const chosen = lines.slice(first, end);
  if (chosen.some(({ length }) => length > LIMITS.lineLength)) return [];
  return formatLines(chosen).flatMap((newText, index) => {
    const old = chosen[index];
    if (newText === old || newText.length > LIMITS.lineLength) return [];
    return { range: rangeOn(first + index, { start: 0, end: old.length }), newText };
  });
}
