import { readFile } from "node:fs/promises";
import * as vscode from "vscode";
import { importFieldFiles } from "./importing";
import type { Server } from "./server";

async function openUntitled(content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "survey", content }));
}

/** The commands that open a new, unsaved `.survey` document. */
export function newFileCommands(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const copyOf = (path: string) => async () => openUntitled(await readFile(context.asAbsolutePath(path), "utf8"));
  return [
    vscode.commands.registerCommand("resect.newFile", copyOf("client/media/template.survey")),
    vscode.commands.registerCommand("resect.openSample", copyOf("samples/holkensbastion.survey")),
    vscode.commands.registerCommand("resect.importFieldFile", (uri: unknown, selected: unknown) =>
      importFieldFiles(server, uri, selected),
    ),
  ];
}
