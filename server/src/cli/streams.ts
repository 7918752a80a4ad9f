import type { Diagnostic } from "../network/diagnostic";
import { printable } from "../report/printable";
import { problemLine } from "../report/problems";
import { reasonOf } from "../host/reasons";
import { ExitStatus } from "./status";

type Chunks = Iterable<string | Uint8Array>;

/** Waits until each chunk is taken, so that a slow reader loses nothing and memory stays flat. */
async function send(stream: NodeJS.WriteStream, chunks: Chunks): Promise<NodeJS.ErrnoException | undefined> {
  // The callback below gets the error too; without a listener it would be thrown as well.
  stream.once("error", () => undefined);
  for (const chunk of chunks) {
    const error = await new Promise<Error | null | undefined>((done) => stream.write(chunk, done));
    if (error) return error;
  }
  return undefined;
}

export async function complain(lines: readonly string[]): Promise<void> {
  if (lines.length > 0) await send(process.stderr, [lines.map((line) => `${printable(line)}\n`).join("")]);
}

export const printProblems = (files: readonly string[], diagnostics: readonly Diagnostic[]): Promise<void> =>
  complain(diagnostics.map((diagnostic) => problemLine(files, diagnostic)));

/** Gives `status` back unless the output was lost. A reader that has seen enough, as `head` does, is no failure. */
export async function print(chunks: Chunks, status: number): Promise<number> {
  const error = await send(process.stdout, chunks);
  if (!error || error.code === "EPIPE" || error.code === "ECONNRESET") return status;
  await complain([`resect: the output can't be written. ${reasonOf(error)}`]);
  return ExitStatus.failed;
}
