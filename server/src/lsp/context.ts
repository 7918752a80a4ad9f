import type { ClientCapabilities, Connection } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { nameOf } from "./files";
import type { Services, Result } from "./job";
import type { Jobs } from "./jobs";
import type { LineMap } from "./line-map";

/** What every feature that shows a result works with. */
export interface Context extends Services {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  readonly jobs: Jobs;
}

/** A result as one open file sees it. */
export interface ResultInFile {
  readonly result: Result;
  readonly stale: boolean;
  readonly file: number;
  readonly lines: LineMap;
  readonly document: TextDocument;
}

export function viewOf({ jobs, files }: Context, uri: string): ResultInFile | undefined {
  const name = nameOf(uri);
  const [job, document] = [jobs.of(name).at(0), files.opened(name)];
  const file = job?.result?.snapshot.names.indexOf(name) ?? -1;
  if (!job?.result || !document || file < 0) return undefined;
  return { result: job.result, stale: job.stale, file, lines: job.result.snapshot.linesOf(file), document };
}

/** Without its ending. */
export const lineText = (document: TextDocument, line: number): string =>
  document.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } }).replace(/[\r\n]+$/, "");
