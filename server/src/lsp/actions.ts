import { CodeActionKind, type CodeAction, type CodeActionParams } from "vscode-languageserver";
import { printable } from "../report/printable";
import { viewOf, type Context } from "./context";
import { diagnosticsOn } from "./diagnostics";
import { workspaceEdit } from "./edits";
import { nameOf } from "./files";
import type { LineRange } from "./results/line-range";

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite];

function quickFixes(context: Context, { textDocument, range }: CodeActionParams): CodeAction[] {
  const name = nameOf(textDocument.uri);
  const here = diagnosticsOn(context.files, name, context.jobs.of(name)).filter(
    ({ shown }) => range.start.line <= shown.range.start.line && shown.range.start.line <= range.end.line,
  );
  return here.flatMap(({ shown, diagnostic: { fixes = [] }, snapshot }) =>
    fixes.flatMap(({ title, edits }) => {
      const edit = workspaceEdit(context, snapshot, edits);
      // None is marked as preferred: an editor would apply that unasked, and these change a surveyor's readings.
      return edit ? { title: printable(title), kind: CodeActionKind.QuickFix, diagnostics: [shown], edit } : [];
    }),
  );
}

/** Stale coordinates are never written in. */
async function approximationsFor(context: Context, uri: string, lines?: Omit<LineRange, "file">) {
  const view = viewOf(context, uri);
  if (!view || view.stale) return undefined;
  const found = await view.result.ask("approximations", lines && { ...lines, file: view.file });
  const edit = found && workspaceEdit(context, view.result.snapshot, found.fix.edits);
  return edit && { title: found.fix.title, more: found.more, edit };
}

async function rewrites(context: Context, { textDocument: { uri }, range }: CodeActionParams): Promise<CodeAction[]> {
  const own = await approximationsFor(context, uri, { first: range.start.line + 1, last: range.end.line + 1 });
  if (!own) return [];
  const kind = CodeActionKind.RefactorRewrite;
  const actions = [{ title: own.title, kind, edit: own.edit }];
  if (!own.more) return actions;
  const all = { title: "Write all adjusted coordinates in as approximate", kind, data: uri };
  const lazy = context.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
  return [...actions, lazy ? all : await resolveAction(context, all)];
}

/** The edit for all points is made only once it is chosen, since it may be very large. */
export async function resolveAction(context: Context, action: CodeAction): Promise<CodeAction> {
  if (typeof action.data !== "string") return action;
  return { ...action, edit: (await approximationsFor(context, action.data))?.edit };
}

export async function codeActions(context: Context, params: CodeActionParams): Promise<CodeAction[]> {
  const wanted = (kind: string) => params.context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const others = wanted(CodeActionKind.RefactorRewrite) ? await rewrites(context, params) : [];
  return [...(wanted(CodeActionKind.QuickFix) ? quickFixes(context, params) : []), ...others];
}
