import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { open } from "../formats/open";
import type { LineEdit } from "../network/diagnostic";
import { lineText, type Context } from "./context";
import { rangeOn } from "./language/source";
import { LineMap } from "./line-map";
import { loaderOf } from "../host/loader";
import type { Snapshot } from "./snapshot";

/** A file that is not open is read again, since it may have changed on disk a moment ago. */
function targetOf({ files }: Context, snapshot: Snapshot, file: number) {
  const name = snapshot.names[file];
  const opened = files.opened(name);
  if (opened) return { document: opened, version: opened.version, lines: snapshot.linesOf(file) };
  const input = loaderOf(files.sources())(name, name);
  const read = "refused" in input ? input : open(input);
  const text = "text" in read ? read.text : "";
  const document = TextDocument.create(files.uriOf(name), "", 0, text);
  return { document, version: null, lines: new LineMap(snapshot.texts[file], text) };
}

/** Undefined if any of the lines has changed since the edits were worked out. */
export function workspaceEdit(
  context: Context,
  snapshot: Snapshot,
  lineEdits: readonly LineEdit[],
): WorkspaceEdit | undefined {
  const documentChanges = [];
  for (const file of new Set(lineEdits.map((edit) => edit.file))) {
    const { document, version, lines } = targetOf(context, snapshot, file);
    const ending = /\r\n?|\n/.exec(document.getText())?.[0] ?? "\n";
    const edits: TextEdit[] = [];
    for (const edit of lineEdits.filter((each) => each.file === file)) {
      const line = lines.now(edit.line - 1);
      if (line === undefined) return undefined;
      const range = rangeOn(line, { start: 0, end: lineText(document, line).length });
      edits.push({ range, newText: edit.text.replaceAll("\n", ending) });
    }
    documentChanges.push({ textDocument: { uri: document.uri, version }, edits });
  }
  if (context.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
