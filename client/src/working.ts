import { posix } from "node:path";
import * as vscode from "vscode";
import type { Current } from "./current";
import type { Server } from "./server";

const SCHEME = "resect-working";

/** "Solve resection": the working opens beside the text, read-only, and each run replaces the last. */
export function working(server: Server, current: Current): vscode.Disposable {
  const texts = new Map<string, string>();
  const changes = new vscode.EventEmitter<vscode.Uri>();

  async function solveResection(): Promise<void> {
    const source = current.needed()?.uri;
    if (!source) return;
    const text = await server.ask("resect/working", { uri: source.toString() });
    if (text === null) return void vscode.window.showWarningMessage("The solve did not finish.");
    const path = `/${posix.parse(source.path).name} (working).txt`;
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: source.toString() });
    texts.set(uri.query, text);
    changes.fire(uri);
    const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme === SCHEME);
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true, preview: true });
  }

  return vscode.Disposable.from(
    changes,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: ({ query }) => texts.get(query) ?? "Run “Solve resection” again to see the working.",
    }),
    vscode.commands.registerCommand("resect.solveResection", solveResection),
  );
}
