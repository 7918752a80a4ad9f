import type { Adjustment } from "../adjust/adjustment";
import { Use } from "../adjust/solution";
import type { Diagnostic } from "../network/diagnostic";
import { onceEach } from "./hypotheses/around";
import { groundOf, isTangled } from "./locate/ground";
import { ROOM_TO_HIDE, takeInTurn } from "./locate/in-turn";
import { fits, LEAST_REDUNDANCY } from "./locate/odds";
import { examineLinearly } from "./locate/predict";
import { leadsOf } from "./locate/shortlist";
import { sweep } from "./locate/sweep";
import { isSmall, Trials } from "./locate/trials";
import type { LinearView } from "./locate/view";
import type { Suspect } from "./suspect";
import { accuse, blameSigmas } from "./words/accuse";

export interface Search {
  /** The likeliest of each mistake first, then their rivals. */
  readonly suspects: Suspect[];
  /** The job with every mistake mended. */
  readonly rest: LinearView;
  /** It ran out of work while the rest still had mistakes to give. */
  readonly stopped: boolean;
}

/** A w this near its limit may be a mistake's, and is looked into. */
const DOUBT = 0.5;

/** A clean file gets no further than this. */
export function looksClean({ solution, job, lost, coincident, plumbed, surplus }: Adjustment): boolean {
  if (job.planned) return true;
  const explained = coincident.length + plumbed.length + surplus.length;
  const setAside = job.use.filter((use) => use === Use.setAside).length > explained;
  if (setAside && (isSmall(job) || lost.size > 0)) return false;
  // With nothing redundant, any line could be blamed.
  if (solution.dof === 0) return true;
  const doubt = solution.criticalW - DOUBT;
  return (
    solution.converged && solution.test.verdict !== "high" && !solution.observations.w.some((w) => Math.abs(w) > doubt)
  );
}

/** Any of several kinds may fail by chance, so one kind alone must fail by this factor more. */
const KIND_MARGIN = 1.15;

/** Whether the residuals are too large for chance: as a whole, or those of one kind. */
function isStrained(view: LinearView): boolean {
  const { byKind } = view;
  const kinds = [...view.basis.redundancies].filter(([, redundancy]) => redundancy >= LEAST_REDUNDANCY);
  return !fits(view) || kinds.some(([word, dof]) => !fits({ squares: (byKind.get(word) ?? 0) / KIND_MARGIN, dof }));
}

/** Gross mistakes are taken in turn, by trials, and the others are swept from the linear equations. It spends the factor. */
export function searchFor(adjustment: Adjustment, refused: readonly Diagnostic[]): Search {
  const trials = new Trials(adjustment);
  const taken = takeInTurn(groundOf(trials.of(adjustment), trials.small, adjustment.residuals), trials, refused);
  // Many mistakes of one size hide each other from a search in turn, and a sweep needs room to tell them from noise.
  const { view } = taken.rest;
  const hidesMore =
    (!trials.small || (view.dof >= ROOM_TO_HIDE && !fits(view))) && !(trials.small && isTangled(taken.rest));
  const swept: Suspect[] = [];
  const { rest, stopped } = !hidesMore
    ? { rest: taken.rest.view, stopped: false }
    : sweep(taken.rest.view, trials.observed, (examination, alone) =>
        swept.push(...accuse(adjustment, examination, alone && taken.examinations.length === 0)),
      );
  const alone = taken.examinations.length === 1 && swept.length === 0;
  const all = [...taken.examinations.flatMap((examination) => accuse(adjustment, examination, alone)), ...swept];
  // A view that stands on a robust estimate may fit where the adjustment itself does not converge.
  if (rest.dof > 0 && isStrained(rest) && taken.rest.trial.fit.run.converged)
    all.push(
      ...blameSigmas(
        adjustment,
        examineLinearly(rest, leadsOf(rest, trials.observed), rest.isDear ? "single" : "wide"),
      ),
    );

  // A line that comes up again is a rival of one mistake and the cause of another, or was judged on its own correction.
  const ranked = [...all.filter(({ likely }) => likely), ...all.filter(({ likely }) => !likely)];
  return {
    suspects: onceEach(ranked, ({ span: { file, line, start }, cause }) => `${file} ${line} ${start} ${cause}`),
    rest,
    stopped: stopped || (taken.unfinished && isTangled(taken.rest)),
  };
}
