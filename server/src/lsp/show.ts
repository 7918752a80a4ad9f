import type { Context } from "./context";
import { diagnosticsOn } from "./diagnostics";
import { STATUS, type Status } from "./protocol";

export function refreshHints({ connection, capabilities }: Context): void {
  if (capabilities.workspace?.inlayHint?.refreshSupport)
    connection.languages.inlayHint.refresh().catch(() => undefined);
}

/** Sends the diagnostics and the status of these files, and has the hints asked for again. */
export function show(context: Context, names: readonly string[]): void {
  const { connection, files, jobs } = context;
  for (const name of new Set(names)) {
    const [uri, own] = [files.uriOf(name), jobs.of(name)];
    const diagnostics = diagnosticsOn(files, name, own).map(({ shown }) => shown);
    void connection.sendDiagnostics({ uri, version: files.opened(name)?.version, diagnostics });
    const job = own.at(0);
    const status: Status = {
      uri,
      standing: job?.result?.standing,
      stale: job?.stale ?? false,
      serial: job?.result?.serial ?? 0,
    };
    void connection.sendNotification(STATUS, status);
  }
  refreshHints(context);
}
