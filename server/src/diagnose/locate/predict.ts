import type { Outcome } from "../hypotheses/hypothesis";
import { examinationOf, type Examination } from "./judgement";
import { candidatesOf, shortlistOf, type Candidate, type Scope } from "./shortlist";
import type { View } from "./view";

/** Each takes a solve, and no more than this many are worth naming. */
const MOST_JUDGED = 12;

function predicted(view: View, { columns, relief }: Candidate): Outcome {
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
export function examineLinearly(view: View, leads: readonly number[], scope: Scope): Examination {
  const shortlist = shortlistOf(view, candidatesOf({ view, leads, wild: [] }, scope)).slice(0, MOST_JUDGED);
  return examinationOf(
    view,
    view,
    shortlist.map((candidate) => ({ hypothesis: candidate.hypothesis, outcome: predicted(view, candidate) })),
  );
}
