import type { Fit } from "../adjust/fit";
import { inUse } from "../adjust/job";
import { chiSquareAbove } from "../adjust/statistics/quantiles";
import { residualsOf, type Residuals } from "../adjust/statistics/residuals";
import { varianceFactors } from "../adjust/statistics/variance-factors";
import { kindName } from "../network/describe";
import { spanOf } from "../network/diagnostic";
import { decimal, listOf } from "../network/figures";
import { agreementSentence, closuresAround } from "./closures";
import { largest } from "./largest";
import { fixedCulprits } from "./locate/culprit";
import { LinearTests, reliefIn } from "./locate/linear-tests";
import { fits, type Trial } from "./locate/trials";
import { statements } from "./statements";
import { newSuspect, type Suspect } from "./suspect";

/** More fixed points than this are not all released at once. */
const MOST_RELEASED = 40;
/** Sigmas are not plausibly too small by more than this. */
const MOST_OPTIMISM = 20;

/** Misfit that no one line accounts for: the control as a whole, or sigmas that promise too much. */
export function generalMisfit(rest: Trial, known?: Residuals): Suspect[] {
  const { fit } = rest;
  if (fit.dof === 0 || !fit.run.converged || fits({ squares: fit.run.squares, dof: rest.dof })) return [];
  const residuals = known ?? residualsOf(fit, fit.run.factor.invert());
  return strainedControl(new LinearTests(fit, residuals)) ?? optimisticSigmas(fit, residuals);
}

/** With every fixed point released the observations check only each other. If they pass then, the control strains them. */
function strainedControl(tests: LinearTests): Suspect[] | undefined {
  const { job, run, dof, design } = tests.fit;
  const fixed = fixedCulprits(job, (i) => inUse(job, i));
  if (fixed.length < 2 || fixed.length > MOST_RELEASED) return undefined;
  const effects = fixed.map(({ culprit, seenBy }) => tests.effectsOf(culprit, seenBy));
  const { gain, rank } = reliefIn(tests.fit, effects.flat());
  const [squares, left] = [run.squares - gain, dof - rank];
  if (left < 1 || squares > chiSquareAbove(0.05, left) || gain / rank < 4 * Math.max(1, squares / left))
    return undefined;

  const { points } = job.network;
  const worst = largest(fixed.keys(), (k) => reliefIn(tests.fit, effects[k]).gain, 3).map(
    (k) => fixed[k].culprit.point,
  );
  const closures = closuresAround(tests.fit, job, [...design.rows.subarray(0, 60)]).filter(({ passed }) => passed);
  const message =
    `${agreementSentence(job, closures)} No one of them explains it alone; ${listOf(worst.map((point) => points[point].id))} ` +
    `strain the network most. With none held, sigma0 would be ${decimal(Math.sqrt(Math.max(0, squares) / left), 2)}. ` +
    "Check them, or give them as control with a sigma.";
  return [
    newSuspect({
      probability: 0.5,
      span: points[worst[0]].span,
      cause: "strained-control",
      headline: message,
      point: worst[0],
    }),
  ];
}

function optimisticSigmas(fit: Fit, residuals: Residuals): Suspect[] {
  const { network } = fit.job;
  const factors = varianceFactors(fit, residuals).filter(
    ({ factor, redundancy }) => factor * redundancy > chiSquareAbove(0.01, redundancy),
  );
  const [worst] = factors.sort((a, b) => b.factor - a.factor);
  const first = network.observations.find((observation) => kindName(observation) === worst?.kind);
  if (!first || worst.factor > MOST_OPTIMISM ** 2) return [];
  const stated = statements(network, "sigma")?.find(
    ({ source }) => source.tree.words[0]?.text.toLowerCase() === worst.kind,
  );
  const span = stated
    ? {
        file: 0,
        line: stated.line,
        start: stated.source.tree.head?.start ?? 0,
        end: stated.source.tree.values.at(-1)?.end ?? 0,
      }
    : spanOf(first);
  const how = listOf(factors.map(({ kind, factor }) => `${decimal(Math.sqrt(factor), 1)} times for ${kind}`));
  const message = `The sigmas are probably too optimistic: the residuals are larger than they allow, about ${how}, and no one line accounts for that.`;
  return [newSuspect({ probability: 0.5, span, cause: "optimistic-sigmas", headline: message })];
}
