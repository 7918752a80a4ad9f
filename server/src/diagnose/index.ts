import type { Adjustment } from "../adjust/adjustment";
import { chiSquareAbove } from "../adjust/statistics/quantiles";
import { residualsOf } from "../adjust/statistics/residuals";
import { spanOf, TOP_OF_FILE, type Diagnostic } from "../network/diagnostic";
import { decimal, decimalsApart } from "../network/figures";
import { accuse } from "./accuse";
import { failuresOf } from "./failure";
import { generalMisfit } from "./general-misfit";
import { largest } from "./largest";
import { hunt, looksClean, type Hunt } from "./locate/hunt";
import { misspeltNames } from "./misspelt";
import { diagnosticOf, type Suspect } from "./suspect";

export interface Findings {
  readonly suspects: readonly Suspect[];
  /** Observations whose failed test a suspect accounts for. */
  readonly explained: readonly number[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Why the adjustment failed, or which line is wrong. The solution itself is left as the file has it. */
export function diagnose(adjustment: Adjustment, onProgress?: (stage: string) => void): Findings {
  const suspects = misspeltNames(adjustment);
  let explained: number[] = [];
  if (!looksClean(adjustment)) {
    onProgress?.("looking for mistakes");
    const found = hunt(adjustment);
    const general = generalMisfit(found.rest, found.mistakes.length === 0 ? adjustment.residuals : undefined);
    suspects.unshift(...accuse(adjustment, found));
    suspects.push(...general);
    if (found.mistakes.length + general.length > 0) explained = explainedBy(adjustment, found, general.length > 0);
  }
  const warnings = suspects.map(diagnosticOf);
  const unexplained = suspects.every(({ cause }) => cause === "misspelt-name") ? globalFailure(adjustment) : [];
  return { suspects, explained, diagnostics: [...warnings, ...failuresOf(adjustment), ...unexplained] };
}

/** Those that fail now, and would pass with the suspects mended or the sigmas scaled. */
function explainedBy(
  { solution, residuals }: Adjustment,
  { mistakes, rest: { fit, dof } }: Hunt,
  scaled: boolean,
): number[] {
  const { w } = mistakes.length === 0 ? residuals : residualsOf(fit, fit.run.factor.invert());
  const limit = solution.criticalW * (scaled ? Math.sqrt(fit.run.squares / dof) : 1);
  return [...residuals.w.keys()].filter(
    (i) => Math.abs(residuals.w[i]) > solution.criticalW && !(Math.abs(w[i]) > limit),
  );
}

function globalFailure({ job: { network }, solution, design }: Adjustment): Diagnostic[] {
  if (solution.test.verdict !== "high" || !solution.converged) return [];
  const [worst] = largest(design.rows, (i) => Math.abs(solution.observations.w[i]), 1);
  const chance = solution.squares < chiSquareAbove(0.001, solution.dof) ? " A miss this narrow can be chance." : "";
  const decimals = decimalsApart(solution.sigma0, solution.test.upper, 2);
  const message =
    `The global test fails: sigma0 is ${decimal(solution.sigma0, decimals)}, above ${decimal(solution.test.upper, decimals)}. ` +
    `No one line explains it; this one fits worst.${chance}`;
  return [
    {
      span: worst === undefined ? TOP_OF_FILE : spanOf(network.observations[worst]),
      severity: chance ? "info" : "warning",
      code: "global-test",
      message,
    },
  ];
}
