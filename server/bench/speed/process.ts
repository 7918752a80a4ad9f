// Runs whole processes, and measures them.
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const CLI = "dist/cli.js";

/** What the benchmark reads of `resect solve --json`. */
export interface Answer {
  readonly converged: boolean;
  readonly dof: number;
  readonly sigma0: number;
  readonly points: readonly { readonly id: string; readonly x: number | null; readonly y: number | null }[];
  readonly observations: readonly { readonly line: number; readonly kind: string; readonly redundancy: number }[];
  readonly suspects: readonly { readonly line: number }[];
  readonly diagnostics: readonly { readonly line: number; readonly severity: string }[];
}

export interface Solve {
  readonly seconds: number;
  /** Of all threads. */
  readonly cpuSeconds: number;
  readonly peakBytes: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `mayFail` lets status 1 pass, which a job that does not converge ends with. */
type RunOptions = SpawnSyncOptions & { readonly mayFail?: boolean };

/** Sends standard output to a file, and returns the seconds from start to exit. Throws if the process fails. */
export function run(
  command: string,
  args: readonly string[],
  output: string,
  { mayFail, ...options }: RunOptions = {},
): number {
  const descriptor = openSync(output, "w");
  const start = performance.now();
  const { status, error, stderr } = spawnSync(command, args, { ...options, stdio: ["ignore", descriptor, "pipe"] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(descriptor);
  if (status !== 0 && !(mayFail && status === 1))
    throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? (String(stderr) || status)}`);
  return seconds;
}

/** Leaves the JSON in `output`. Node can tell only its own peak memory, so a preloaded line writes that on exit. */
export function solve(file: string, output: string, scratch: string, options?: RunOptions): Solve {
  const [preload, usageFile] = ["usage.cjs", "usage.json"].map((name) => join(scratch, name));
  const write = `require("fs").writeFileSync(${JSON.stringify(usageFile)}, JSON.stringify(process.resourceUsage()))`;
  writeFileSync(preload, `process.on("exit", () => ${write});`);
  const seconds = run(process.execPath, ["--require", preload, CLI, "solve", file, "--json"], output, options);
  const usage: NodeJS.ResourceUsage = JSON.parse(readFileSync(usageFile, "utf8"));
  return { seconds, cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, peakBytes: 1024 * usage.maxRSS };
}
