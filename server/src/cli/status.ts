import type { Analysis } from "../analysis";
import { hasErrors } from "../network/diagnostic";

export const Status = { solved: 0, failed: 1, usage: 2, testFailed: 3 } as const;

export function statusOf({ solution, diagnostics, testFailed }: Analysis, strict: boolean): number {
  if (!solution.converged || hasErrors(diagnostics)) return Status.failed;
  return strict && testFailed ? Status.testFailed : Status.solved;
}
