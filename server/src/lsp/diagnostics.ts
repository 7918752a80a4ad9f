import { DiagnosticSeverity, type Diagnostic as Shown } from "vscode-languageserver";
import type { Diagnostic } from "../network/diagnostic";
import { printable } from "../report/printable";
import type { Files } from "./files";
import type { OpenJob } from "./job";
import type { Snapshot } from "./snapshot";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** A diagnostic on the line where its text stands now. */
export interface Placed {
  readonly shown: Shown;
  readonly diagnostic: Diagnostic;
  readonly snapshot: Snapshot;
}

function place(files: Files, name: string, snapshot: Snapshot, diagnostics: readonly Diagnostic[], prefix = "") {
  const file = snapshot.names.indexOf(name);
  if (file < 0) return [];
  const lines = snapshot.linesOf(file);
  return diagnostics.flatMap((diagnostic): Placed | [] => {
    const { span, severity, code, message, related } = diagnostic;
    const range = span.file === file && snapshot.rangeOf(span, lines);
    if (!range) return [];
    const relatedInformation = related?.flatMap(({ span, message }) => {
      const range = snapshot.rangeOf(span);
      return range ? { location: { uri: files.uriOf(snapshot.names[span.file]), range }, message } : [];
    });
    const text = prefix + printable(message);
    const shown = { range, severity: SEVERITIES[severity], code, source: "resect", message: text, relatedInformation };
    return { shown, diagnostic, snapshot };
  });
}

/** The reader's problems are those of the latest text; the findings are those of the last solve. */
export function diagnosticsOn(files: Files, name: string, jobs: readonly OpenJob[]): Placed[] {
  const placed = jobs.flatMap(({ reading, result, stale }) => [
    ...(reading ? place(files, name, reading.snapshot, reading.problems) : []),
    ...(result ? place(files, name, result.snapshot, result.findings, stale ? "(stale) " : "") : []),
  ]);
  if (jobs.length < 2) return placed;
  // Jobs that share a file each find its faults.
  return [...new Map(placed.map((each) => [JSON.stringify([each.shown.range, each.shown.message]), each])).values()];
}
