import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";
import { printable } from "../report/printable";
import { baseName } from "../report/results";
import type { Services } from "./job";
import { unlinked } from "./unlinked";

const SLOW_MS = 1000;

/** A quick solve shows nothing. */
export function progressOf(connection: Connection, name: string, cancel: () => void): ReturnType<Services["progress"]> {
  let reporter: WorkDoneProgressServerReporter | undefined;
  let [latest, ended] = ["", false];
  const timer = setTimeout(async () => {
    reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(`Solving ${unlinked(printable(baseName(name)))}`, undefined, latest, true);
    reporter?.token.onCancellationRequested(cancel);
    if (ended) end();
  }, SLOW_MS);
  function end(): void {
    clearTimeout(timer);
    reporter?.done();
    [reporter, ended] = [undefined, true];
  }
  function report(stage: string): void {
    latest = stage;
    reporter?.report(stage);
  }
  return { report, end };
}
