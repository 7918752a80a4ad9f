import type { Solution } from "./adjust/solution";
import type { Suspect } from "./diagnose/suspect";
import type { Diagnostic } from "./network/diagnostic";
import type { Network } from "./network/network";

/** All that is known of one job. Plain data. */
export interface Analysis {
  readonly network: Network;
  readonly solution: Solution;
  /** Likeliest first. */
  readonly suspects: readonly Suspect[];
  /** The reader's, the adjustment's and one for each suspect, by file and line. No plain residuals. */
  readonly diagnostics: readonly Diagnostic[];
  /** Some lines could not be read, so the solution rests on the others alone. */
  readonly incomplete: boolean;
  /** An observation failed its test, or the global test failed high. */
  readonly testFailed: boolean;
}
