#!/usr/bin/env node
import { version } from "../../../package.json";
import { HELP, requestOf, type Request } from "./arguments";
import { complain, print } from "./streams";
import { Status } from "./status";

/** Each command loads only what it needs: a small job is solved in less time than the rest takes to start. */
async function run(request: Request): Promise<number | undefined> {
  switch (request.command) {
    case "help":
      return print([HELP], Status.solved);
    case "version":
      return print([`${version}\n`], Status.solved);
    case "wrong":
      await complain([`resect: ${request.why}`, "Try “resect --help”."]);
      return Status.usage;
    case "solve":
      return (await import("./solve")).solve(request);
    case "export":
      return (await import("./export")).exportFile(request);
    case "convert":
      return (await import("./convert")).convertFile(request);
    case "lsp":
      (await import("../lsp/server")).startServer();
      return undefined;
  }
}

run(requestOf(process.argv.slice(2))).then(
  // All output has been taken by now, and leaving at once spares a large job the freeing of its heap.
  (status) => status === undefined || process.exit(status),
  async (error: unknown) => {
    const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
    await complain(["resect: internal error. Please report it, with the file.", ...trace.split("\n")]);
    process.exit(Status.failed);
  },
);
