import type { Fit } from "../../adjust/fit";
import { dot } from "../../linalg/vectors";
import { signedAngle } from "../../network/notation";
import { readingsIn, type ExtraColumn } from "../locate/column";
import { misclosureWith } from "../locate/scene";
import type { Slip } from "../slips/slip";
import { changing } from "../variation";
import { outcomeOf } from "./attempts";
import type { Attempt, Outcome } from "./hypothesis";

/** Metres. No tripod is set further off its mark, and the linear model of that error would not hold. */
const MOST_OFF_MARK = 0.5;

/** aQaᵀ: the variance with which a fit predicts an observation that it left out. */
function predictionVariance({ design, run }: Fit, i: number): number {
  const row = design.gradientOf(i, run.estimate);
  return dot(row, run.factor.solve(row)) || 0;
}

/** The amount that best closes the readings of a column, its variance, and the scatter of the readings about it. */
function closing(fit: Fit, { readings, effects }: ExtraColumn, misclosureOf: (i: number) => number) {
  const wrap = (size: number) => (fit.job.kinds[readings[0]].angular ? signedAngle(size) : size);
  const sigmaOf = (i: number) => fit.design.misclosures.sigmaOf(i, fit.run.estimate);
  // A held value has no sigma, and is never one of several.
  if (readings.length === 1)
    return { amount: -effects[0] * misclosureOf(readings[0]), variance: sigmaOf(readings[0]) ** 2, scatter: 0 };
  const each = readings.map((i, k) => ({ amount: -effects[k] * misclosureOf(i), weight: sigmaOf(i) ** -2 }));
  const weight = each.reduce((sum, own) => sum + own.weight, 0);
  const [{ amount: first }] = each;
  const amount = first + each.reduce((sum, own) => sum + own.weight * wrap(own.amount - first), 0) / weight;
  const scatter = each.reduce((sum, own) => sum + own.weight * wrap(own.amount - amount) ** 2, 0);
  return { amount, variance: 1 / weight, scatter: scatter || 0 };
}

/**
 * The trial for errors in readings, one shared by those of each column: the job is adjusted without them, however
 * gross they are, and they are compared with it.
 */
export function leavingOut(columns: readonly ExtraColumn[], { trials, base, from }: Attempt): Outcome | undefined {
  const members = readingsIn(columns);
  const left = trials.run(
    base,
    changing(members, () => ({ ignored: true })),
    from,
  );
  const { fit } = left;
  const { estimate } = fit.run;
  const closed = columns.map((column) => closing(fit, column, (i) => misclosureWith(fit, estimate, i)));
  if (closed.some(({ amount }, k) => fit.job.kinds[columns[k].readings[0]].setup && Math.abs(amount) > MOST_OFF_MARK))
    return undefined;

  const amounts = closed.map(({ amount }) => amount);
  const sigmas = columns.map(({ readings }, k) => Math.sqrt(closed[k].variance + predictionVariance(fit, readings[0])));
  const sizeOf = (offs: readonly number[]) => offs.reduce((sum, off, k) => sum + ((off / sigmas[k]) ** 2 || 0), 0);
  const screen = ({ variation: { observations, points } }: Slip) => {
    const offs = columns.map(
      (column) => closing(fit, column, (i) => misclosureWith(fit, estimate, i, observations?.get(i))).amount,
    );
    const valueAlone = [...(observations ?? [])].every(
      ([i, change]) => i === members[0] && Object.keys(change).join() === "value",
    );
    return {
      misfit: sizeOf(offs),
      exact: members.length === 1 && valueAlone && !points && fit.job.network.blocks.length === 0,
    };
  };
  const outcome = outcomeOf(left, { rank: columns.length, size: sizeOf(amounts), amounts, sigmas }, screen);
  if (members.length === columns.length) return outcome;
  // Readings that share an error still check each other.
  const scatter = closed.reduce((sum, own) => sum + own.scatter, 0);
  const byKind = new Map(left.byKind);
  columns.forEach(({ readings: [i] }, k) =>
    byKind.set(fit.job.kinds[i].group, (byKind.get(fit.job.kinds[i].group) ?? 0) + closed[k].scatter),
  );
  return { ...outcome, byKind, squares: left.squares + scatter, dof: left.dof + members.length - columns.length };
}
