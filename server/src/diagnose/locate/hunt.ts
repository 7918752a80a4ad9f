import type { Adjustment } from "../../adjust/adjustment";
import { isFixed } from "../../adjust/coordinates";
import { fit, type Fit } from "../../adjust/fit";
import { Use } from "../../adjust/solution";
import { residualsOf } from "../../adjust/statistics/residuals";
import type { Network } from "../../network/network";
import { varied } from "../variation";
import { WHOLE_FILE } from "./culprit";
import { examine } from "./examine";
import { LinearTests } from "./linear-tests";
import { fits, Trials, type Trial } from "./trials";
import type { Judgement } from "./judgement";

/** One mistake: the judgements on all who could have caused it, likeliest first, and the solution that they were tried on. */
export interface Mistake {
  readonly judgements: readonly Judgement[];
  readonly base: Fit;
}

export interface Hunt {
  readonly mistakes: readonly Mistake[];
  /** The adjustment with all of them mended or left out. */
  readonly rest: Trial;
}

const MOST_MISTAKES = 20;

/** The cost of a misfit, allowing that all the sigmas may be too small: by a little easily, by a lot hardly. */
function misfitCost({ squares, dof }: Trial): number {
  if (squares <= dof || dof === 0) return squares;
  const logVariance = Math.log(squares / dof);
  return Math.min(squares, dof * (1 + logVariance) + 6 + logVariance ** 2 / 2);
}

const testsOf = (fitted: Fit) => new LinearTests(fitted, residualsOf(fitted, fitted.run.factor.invert()));

/** A clean file gets no further than this. */
export function looksClean({ solution, job, lost, coincident, plumbed, surplus }: Adjustment): boolean {
  if (job.planned) return true;
  const explained = plumbed.length + surplus.length;
  const setAside = job.use.filter((use) => use === Use.setAside).length > coincident.length + explained;
  if (setAside && (job.use.length <= 400 || lost.size > 0)) return false;
  // With nothing redundant, any line could be blamed.
  if (solution.dof === 0) return true;
  const doubt = solution.criticalW - 0.5;
  return (
    solution.converged && solution.test.verdict !== "high" && !solution.observations.w.some((w) => Math.abs(w) > doubt)
  );
}

/** Takes out one mistake after another, and keeps as many as explain the data at the least cost. */
export function hunt(adjustment: Adjustment): Hunt {
  const trials = new Trials(adjustment);
  const first = trials.of(adjustment);
  const mistakes: Mistake[] = [];
  const totalOf = (count: number) =>
    mistakes
      .slice(0, count)
      .reduce(
        (sum, { judgements }) => sum + judgements[0].price,
        misfitCost(mistakes[count - 1]?.judgements[0].freed ?? first),
      );
  const cheapest = () => [...mistakes.keys()].reduce((best, k) => (totalOf(k + 1) < totalOf(best) ? k + 1 : best), 0);

  let tests = new LinearTests(adjustment, adjustment.residuals);
  // Two mistakes of one size hide each other, so look a little past a step that does not pay.
  while (mistakes.length < MOST_MISTAKES && mistakes.length - cheapest() < 3 && !trials.spent) {
    const judgements = examine(trials, tests);
    if (judgements.length === 0) break;
    mistakes.push({ judgements, base: tests.fit });
    const { after } = judgements[0];
    if (after.dof === 0 || (trials.small && after.dof < 30 && fits(after))) break;
    tests = testsOf(after.fit);
  }
  mistakes.length = cheapest();
  const rest = mistakes.at(-1)?.judgements[0].after ?? first;
  return mistakes.length > 1 ? reconsidered(trials, adjustment.job.network, mistakes, rest) : { mistakes, rest };
}

/** The first mistakes were judged while the later ones blurred the view. Judge each again with the others taken out. */
function reconsidered(trials: Trials, network: Network, found: readonly Mistake[], last: Trial): Hunt {
  const mistakes: (Mistake | undefined)[] = [...found];
  let rest = last;
  found.forEach((mistake, k) => {
    // Unless they are judged again, a rival may be just another mistake, and a slip may fit by luck.
    const [best] = mistake.judgements;
    const manyLines = best.culprit === WHOLE_FILE;
    const alone = manyLines ? best : { ...best, slips: [], after: best.freed };
    if (k < found.length - 1) mistakes[k] = { ...mistake, judgements: [alone] };
    if (trials.spent) return;
    const others = mistakes.reduce(
      (now, other, j) => (other && j !== k ? varied(now, other.judgements[0].after.variation) : now),
      network,
    );
    const given = others.points.flatMap(({ east, north, up }) => [east, north, up]);
    const from = rest.fit.run.estimate.xyz.map((value, c) => (isFixed(others, c) ? given[c] : value));
    const base = fit(others, manyLines ? {} : { from });
    const judgements = examine(trials, testsOf(base));
    const pays =
      judgements.length > 0 && misfitCost(judgements[0].freed) + judgements[0].price < misfitCost(trials.of(base));
    if (pays) [mistakes[k], rest] = [{ judgements, base }, judgements[0].after];
    else if (!trials.spent && fits(trials.of(base))) [mistakes[k], rest] = [undefined, trials.of(base)];
  });
  return { mistakes: mistakes.filter((mistake) => mistake !== undefined), rest };
}
