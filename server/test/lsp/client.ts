// A small editor for tests and benchmarks. It talks to the built server, so run `npm run build` first.
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createProtocolConnection,
  type Diagnostic,
  type Position,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { InitializationOptions, Status } from "../../src/lsp/protocol";

const CAPABILITIES = {
  window: { workDoneProgress: true },
  workspace: { inlayHint: { refreshSupport: true }, workspaceEdit: { documentChanges: true } },
};

interface Options extends InitializationOptions {
  /** Written into the workspace, a new temporary folder. */
  files?: Record<string, string | Uint8Array>;
  capabilities?: object;
}

/** Files are named relative to the workspace, or as `untitled:…`. */
export async function startClient({ files = {}, capabilities = CAPABILITIES, ...initializationOptions }: Options = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "resect-")));
  const folder = join(scratch, "workspace");
  const uriOf = (name: string) => (name.startsWith("untitled:") ? name : URI.file(join(folder, name)).toString());
  function write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const server = spawn(process.execPath, ["dist/cli.js", "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = new Promise((resolve) => server.once("exit", resolve));
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const open = new Map<string, { text: string; version: number }>();
  const published = new Map<string, Diagnostic[]>();
  const statuses = new Map<string, Status>();
  /** Every request and notification of the server. */
  const received: { method: string; params: Record<string, unknown> }[] = [];
  let waiting: (() => boolean)[] = [];

  const record = (method: string, params: unknown) => void received.push({ method, params: Object(params) });
  for (const method of ["workspace/inlayHint/refresh", "client/registerCapability"])
    connection.onRequest(method, (params: unknown) => (record(method, params), null));
  connection.onRequest("window/workDoneProgress/create", () => null);
  connection.onNotification("$/progress", (params: unknown) => record("$/progress", params));
  connection.onNotification("textDocument/publishDiagnostics", (params: { uri: string; diagnostics: Diagnostic[] }) => {
    published.set(params.uri, params.diagnostics);
  });
  connection.onNotification("resect/status", (status: Status) => {
    statuses.set(status.uri, status);
    record("resect/status", status);
    waiting = waiting.filter((done) => !done());
  });
  connection.listen();
  const workspaceFolders = [{ name: "workspace", uri: uriOf(".") }];
  const params = { processId: process.pid, rootUri: null, workspaceFolders, capabilities, initializationOptions };
  const initialized = await connection.sendRequest("initialize", params);
  await connection.sendNotification("initialized", {});

  const notify = (method: string, params: object) => void connection.sendNotification(method, params);
  const documentOf = (name: string) => open.get(name) ?? { text: "", version: 0 };
  const diagnostics = (name: string) => published.get(uriOf(name)) ?? [];
  const status = (name: string) => statuses.get(uriOf(name));

  /** The file's diagnostics after its next solve. */
  function solved(name: string): Promise<Diagnostic[]> {
    const before = status(name)?.serial ?? 0;
    const isNew = () => (status(name)?.serial ?? 0) > before;
    return new Promise((resolve) => waiting.push(() => isNew() && (resolve(diagnostics(name)), true)));
  }

  function edit(name: string, text: string) {
    const version = documentOf(name).version + 1;
    open.set(name, { text, version });
    notify("textDocument/didChange", { textDocument: { uri: uriOf(name), version }, contentChanges: [{ text }] });
  }

  return {
    folder,
    initialized,
    received,
    uriOf,
    write,
    notify,
    diagnostics,
    status,
    solved,
    edit,
    text: (name: string) => documentOf(name).text,
    open(name: string, text: string, languageId = "survey") {
      open.set(name, { text, version: 1 });
      notify("textDocument/didOpen", { textDocument: { uri: uriOf(name), languageId, version: 1, text } });
      return solved(name);
    },
    save(name: string) {
      write(name, documentOf(name).text);
      notify("textDocument/didSave", { textDocument: { uri: uriOf(name) } });
      return solved(name);
    },
    close: (name: string) => notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } }),
    /** Any request about one file. */
    request: <Reply>(method: string, name: string, params: object = {}) =>
      connection.sendRequest<Reply>(method, { textDocument: { uri: uriOf(name) }, uri: uriOf(name), ...params }),
    /** Just inside the first place where `words` stand. */
    positionOf(name: string, words: string): Position {
      const { text } = documentOf(name);
      if (!text.includes(words)) throw new Error(`“${words}” is not in ${name}.`);
      return TextDocument.create("", "", 0, text).positionAt(text.indexOf(words) + 1);
    },
    apply(name: string, { changes, documentChanges = [] }: WorkspaceEdit) {
      const own = documentChanges.flatMap((each) =>
        "edits" in each && each.textDocument.uri === uriOf(name) ? each.edits : [],
      );
      const edits = changes?.[uriOf(name)] ?? own.flatMap((each) => ("newText" in each ? each : []));
      edit(name, TextDocument.applyEdits(TextDocument.create("", "", 0, documentOf(name).text), edits));
    },
    /** Gives the server's exit status. */
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const code = await exited;
      connection.dispose();
      rmSync(scratch, { recursive: true, force: true });
      return code;
    },
  };
}
