import { homedir } from "node:os";
import { basename, join, parse } from "node:path";
import * as vscode from "vscode";
import type { COLUMN_ORDERS } from "../../server/src/report/csv";
import type { ExportFormat } from "../../server/src/report/export";
import { notice, type Current } from "./current";
import type { Server } from "./server";

const EXPORTS: Readonly<Record<ExportFormat, { command: string; kind: string }>> = {
  html: { command: "resect.exportHtml", kind: "HTML report" },
  svg: { command: "resect.exportSvg", kind: "SVG plot" },
  csv: { command: "resect.exportCsv", kind: "CSV of coordinates" },
  dxf: { command: "resect.exportDxf", kind: "DXF drawing" },
  gkf: { command: "resect.exportGama", kind: "GNU Gama input" },
};

const ORDERS: Readonly<Record<(typeof COLUMN_ORDERS)[number], string>> = {
  PENZD: "point, easting, northing, height, description",
  PNEZD: "point, northing, easting, height, description",
  PXYZD: "point, the file's own x and y, height, description",
  PXYZSD: "the same, with standard deviations",
};

async function askColumns(): Promise<string | undefined> {
  const items = Object.entries(ORDERS).map(([label, description]) => ({ label, description }));
  return (await vscode.window.showQuickPick(items, { title: "Order of the columns" }))?.label;
}

function suggestedPath({ uri }: vscode.TextDocument, format: ExportFormat): string {
  const { dir, name } = parse(uri.fsPath);
  const folder = uri.scheme === "file" ? dir : (vscode.workspace.workspaceFolders?.at(0)?.uri.fsPath ?? homedir());
  return join(folder, `${name}.${format}`);
}

async function exportAs(server: Server, document: vscode.TextDocument, format: ExportFormat): Promise<void> {
  const columns = format === "csv" ? await askColumns() : undefined;
  if (format === "csv" && !columns) return;
  const { kind } = EXPORTS[format];
  const defaultUri = vscode.Uri.file(suggestedPath(document, format));
  const target = await vscode.window.showSaveDialog({
    title: `Export ${kind}`,
    defaultUri,
    filters: { [kind]: [format] },
  });
  if (!target) return;
  if (target.scheme !== "file")
    return void vscode.window.showErrorMessage("Choose a folder on the machine of the job.");

  const path = target.fsPath;
  const { written, notes } = await server.ask("resect/export", { uri: document.uri.toString(), path, format, columns });
  const message = notice(`${basename(path)} was ${written ? "written" : "not written"}.`, notes);
  if (!written) void vscode.window.showErrorMessage(message);
  else if (notes.length > 0) void vscode.window.showWarningMessage(message);
  else void vscode.window.showInformationMessage(message);
}

export const exportCommands = (server: Server, current: Current): vscode.Disposable[] =>
  (Object.keys(EXPORTS) as ExportFormat[]).map((format) =>
    vscode.commands.registerCommand(EXPORTS[format].command, () => {
      const document = current.needed();
      return document && exportAs(server, document, format);
    }),
  );
