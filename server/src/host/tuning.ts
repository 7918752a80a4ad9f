import { setFlagsFromString } from "node:v8";

/**
 * For a process that solves one large job and ends. Its loops run only a few times, so code that is optimised sooner
 * beats code that is optimised further, and nearly all that it reads stays alive. The flags are those of Node 20's V8.
 */
export function tuneForOneLargeJob(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=250");
  setFlagsFromString("--semi-space-growth-factor=16");
}
