import { isFixed } from "../../adjust/coordinates";
import { pointsOf } from "../../adjust/job";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { readingsAt } from "../hypotheses/around";
import type { Outcome } from "../hypotheses/hypothesis";
import { oneReading } from "../hypotheses/readings";
import { examinationOf, type Examination } from "./judgement";
import { contendersOf, shortlistOf, type Contender, type Scope } from "./shortlist";
import type { LinearView } from "./view";

/** Each takes a solve, and no more than this many are worth naming. */
const MOST_JUDGED = 12;

function predicted(view: LinearView, { columns, relief }: Contender): Outcome {
  const { rank, amounts, sigmas, gain } = relief;
  const after = view.mended(columns, amounts, rank);
  const { squares, dof, byKind, fit } = after;
  return {
    ...{ rank, amounts, sigmas, size: gain, squares, dof, byKind, fit },
    estimate: after.estimate(),
    screen: (slip) => ({ misfit: slip.amounts ? relief.misfitAt(slip.amounts) : Infinity, exact: true }),
  };
}

/** Judges on the linear equations alone, with no new adjustment. */
export function examineLinearly(view: LinearView, leads: readonly number[], scope: Scope): Examination {
  const shortlist = shortlistOf(view, contendersOf({ view, leads, wild: [] }, scope)).slice(0, MOST_JUDGED);
  return examinationOf(
    view,
    view,
    shortlist.map((contender) => ({ hypothesis: contender.hypothesis, outcome: predicted(view, contender) })),
  );
}

/** The most that w² of another line may be of a line's own, if that line is to have no rival. */
const RIVALLED = 0.7;

/** A wrong line i shows in another as ρ² ≤ (1 − rᵢ) / rⱼ, so where all at its points are firm, none can be taken for it. */
export function hasNoRival({ network, basis }: LinearView, line: number): boolean {
  const { redundancy } = basis.residuals;
  const points = pointsOf(network.observations[line]);
  const firm = (j: number) => !(redundancy[j] > 0) || 1 - redundancy[line] < RIVALLED * redundancy[j];
  const held = (point: number) => [EAST, NORTH, UP].some((axis) => isFixed(network, 3 * point + axis));
  return network.blocks.length === 0 && points.every((point) => !held(point) && readingsAt(network, point).every(firm));
}

/** Judges such a line in the view from which its error has been taken, with no solve. */
export function examineAlone(rest: LinearView, line: number, amount: number): Examination {
  const { squares, dof, byKind, fit } = rest;
  const weight = rest.basis.residuals.pqp[line];
  const size = weight * amount ** 2;
  const { group } = fit.job.kinds[line];
  const before = {
    squares: squares + size,
    dof: dof + 1,
    byKind: new Map(byKind).set(group, (byKind.get(group) ?? 0) + size),
  };
  const outcome: Outcome = {
    ...{ rank: 1, amounts: [amount], sigmas: [weight ** -0.5], size, squares, dof, byKind, fit },
    estimate: rest.estimate(),
    screen: ({ amounts: [other] = [Infinity] }) => ({ misfit: weight * (other - amount) ** 2, exact: true }),
  };
  return examinationOf(rest, before, [{ hypothesis: oneReading(rest.network, line), outcome }]);
}
