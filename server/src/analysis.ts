import { adjustment } from "./adjust/adjustment";
import type { Solution } from "./adjust/solution";
import { failuresOf } from "./diagnose/failure";
import type { Suspect } from "./diagnose/suspect";
import { read } from "./formats/read";
import type { Input, Loader } from "./formats/reading";
import { hasErrors, type Diagnostic } from "./network/diagnostic";
import type { Network } from "./network/network";

/** All that is known of one job. Plain data. */
export interface Analysis {
  readonly network: Network;
  readonly solution: Solution;
  /** Likeliest first. */
  readonly suspects: readonly Suspect[];
  /** The reader's, the adjustment's and one for each suspect, by file and line. No plain residuals. */
  readonly diagnostics: readonly Diagnostic[];
  /** Observations whose failed test a suspect accounts for; they need no warning of their own. */
  readonly explained: readonly number[];
  /** Some lines could not be read, so the solution rests on the others alone. */
  readonly incomplete: boolean;
  /** An observation failed its test, or the global test failed high. */
  readonly testFailed: boolean;
}

export interface AnalyseOptions {
  readonly load?: Loader;
  readonly onProgress?: (stage: string) => void;
}

/** Text to findings: what the editor and the command line both call. */
export function analyse(input: Input, { load, onProgress }: AnalyseOptions = {}): Analysis {
  onProgress?.("reading");
  const { network, diagnostics: problems, solvable } = read(input, load);
  const incomplete = hasErrors(problems);
  const adjusted = adjustment(network, { onProgress, without: solvable ? [] : [...network.observations.keys()] });
  const { solution } = adjusted;
  const silent = !solvable || (incomplete && network.observations.length === 0);
  const diagnostics = [...problems, ...(silent ? [] : failuresOf(adjusted))];
  diagnostics.sort((a, b) => a.span.file - b.span.file || a.span.line - b.span.line);
  const testFailed =
    solution.test.verdict === "high" || solution.observations.w.some((w) => Math.abs(w) > solution.criticalW);
  return { network, solution, suspects: [], explained: [], diagnostics, incomplete, testFailed };
}
