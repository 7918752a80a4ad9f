import type { InlayHint, InlayHintParams } from "vscode-languageserver";
import { parseLine, rangeOf } from "../../../grammar/src";
import { lineText, viewOf, type Context } from "./context";
import { nameOf } from "./files";

export async function inlayHints(context: Context, { textDocument, range }: InlayHintParams): Promise<InlayHint[]> {
  // A client that can't be told to ask again waits for the solve.
  if (!context.capabilities.workspace?.inlayHint?.refreshSupport || !viewOf(context, textDocument.uri))
    await context.jobs.of(nameOf(textDocument.uri)).at(0)?.settled();
  const view = viewOf(context, textDocument.uri);
  const stretch = view?.lines.stretchBefore(range.start.line, range.end.line);
  if (!view || !stretch) return [];
  const { result, file, stale, document } = view;
  const lines = { file, first: stretch[0] + 1, last: stretch[1] + 1 };
  const hints = await result.ask("hintsIn", lines, context.settings().residualHints);

  // The text may have changed during the wait.
  const now = result.snapshot.linesOf(file);
  const prefix = stale || !now.same ? "(stale) " : "";
  return hints.flatMap(({ line: solved, character, label, tooltip }) => {
    const line = now.now(solved - 1);
    if (line === undefined) return [];
    const text = lineText(document, line);
    const position = { line, character: character ?? (rangeOf(parseLine(text)).end || text.length) };
    return { position, label: prefix + label, tooltip, paddingLeft: true };
  });
}
