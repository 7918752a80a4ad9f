import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import * as vscode from "vscode";
import { notice } from "./current";
import type { Server } from "./server";

async function openUntitled(content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "survey", content }));
}

/** The Explorer's menu passes the file. The dialog has no filter, since a format is recognised by its content. */
async function importFieldFile(server: Server, given: unknown): Promise<void> {
  const dialog = { title: "Import field file", openLabel: "Import" };
  const uri = given instanceof vscode.Uri ? given : (await vscode.window.showOpenDialog(dialog))?.at(0);
  if (!uri) return;
  const name = basename(uri.fsPath);
  const { text, notes } = await server.ask("resect/import", { path: uri.fsPath });
  if (text === "") return void vscode.window.showErrorMessage(notice(`${name} can't be imported.`, notes));
  await openUntitled(text);
  if (notes.length > 0) void vscode.window.showWarningMessage(notice(`${name} was imported, with remarks.`, notes));
}

/** The commands that open a new, unsaved `.survey` document. */
export function newFileCommands(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  const copyOf = (path: string) => async () => openUntitled(await readFile(context.asAbsolutePath(path), "utf8"));
  return [
    vscode.commands.registerCommand("resect.newFile", copyOf("client/media/template.survey")),
    vscode.commands.registerCommand("resect.openSample", copyOf("samples/holkensbastion.survey")),
    vscode.commands.registerCommand("resect.importFieldFile", (uri: unknown) => importFieldFile(server, uri)),
  ];
}
