import * as vscode from "vscode";
import type { Current } from "./current";
import type { Server } from "./server";

const ICONS = { good: "pass", caution: "warning", bad: "error" };

export function statusBar(server: Server, current: Current): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("resect.status", vscode.StatusBarAlignment.Left);
  item.name = "Resect";
  item.command = "workbench.actions.view.problems";

  function update(): void {
    const { document } = current;
    const visible = vscode.window.visibleTextEditors.some((editor) => editor.document === document);
    const { standing, stale } = (document && visible && server.statusOf(document)) || {};
    if (!standing) return item.hide();
    const { tone, label, headline, details } = standing;
    item.text = stale ? `$(history) (stale) ${label}` : `$(${ICONS[tone]}) ${label}`;
    item.tooltip = [...(stale ? ["Stale: save to solve again."] : []), headline, ...details].join("\n");
    item.backgroundColor =
      tone === "bad" && !stale ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  }

  return vscode.Disposable.from(item, server.onStatus(update), current.onChange(update));
}
