import type { Adjustment } from "../../adjust/adjustment";
import { determinedCoordinates } from "../../adjust/statistics/points";
import type { Fix, Related, Span } from "../../network/diagnostic";
import { NONE } from "../../network/network";
import { onceEach } from "../hypotheses/around";
import type { Account } from "../hypotheses/hypothesis";
import { fitsAsWell, type Examination, type FittingSlip, type Judgement } from "../locate/judgement";
import { fixOf } from "../remedies";
import type { Hedge } from "../slips/slip";
import { adverbFor, newSuspect, PROBABLE, type Suspect } from "../suspect";
import { beliefIn } from "./belief";
import { effectSentence, type Mending } from "./effect";
import { closureEvidence } from "./evidence";
import { lineName, probabilityIn } from "./rivals";

/** One misfit of the job, about to be told. */
export interface Telling {
  readonly adjustment: Adjustment;
  readonly examination: Examination;
  /** All that are named for it, likeliest first. */
  readonly named: readonly Judgement[];
  /** It is the job's only mistake. */
  readonly alone: boolean;
}

export const hedgeFor = (ofFix: number, ofCause = ofFix): Hedge => ({
  probably: adverbFor(ofFix),
  sure: ofCause >= PROBABLE,
  is: ofCause >= PROBABLE ? "is" : "may be",
});

export const remarksAt = (span: Span, remarks: Account["remarks"] = []): Related[] =>
  remarks
    .map((remark) => (typeof remark === "string" ? { span, message: remark } : remark))
    .filter(({ message }) => message !== "");

/** Odds beyond which one of two rivals is called the likelier. */
const CLEARLY = 2;

function rivalRemark(
  { adjustment, examination }: Telling,
  own: Judgement,
  { hypothesis, cost, outcome }: Judgement,
): Related {
  const odds = probabilityIn(examination, cost) / probabilityIn(examination, own.cost);
  const how = odds > CLEARLY ? ", which is likelier" : odds < 1 / CLEARLY ? ", which is less likely" : "";
  const place = lineName(adjustment.job.network, hypothesis.span, own.hypothesis.span);
  const same = fitsAsWell(own.outcome, outcome) && fitsAsWell(outcome, own.outcome);
  return {
    span: hypothesis.span,
    message: `${same ? "The data cannot tell this from" : "It could also be"} ${hypothesis.name} (${place})${how}.`,
  };
}

function mendingBy({ outcome }: Judgement, slip: FittingSlip | undefined): Mending {
  const { squares, dof, fit } = slip?.trial ?? outcome;
  const estimate = slip?.trial ? fit.run.estimate : outcome.estimate;
  return { squares, dof, xyz: determinedCoordinates({ ...fit, run: { ...fit.run, estimate } }) };
}

/** The line itself, where the fix rewrites that line and no other. */
function correctedLine(fix: Fix | undefined, { file, line }: Span): string | undefined {
  const [edit, ...others] = fix?.edits ?? [];
  return edit && others.length === 0 && edit.file === file && edit.line === line && !edit.text.includes("\n")
    ? edit.text
    : undefined;
}

/** What is said of one hypothesis, with `more` after its rivals. */
export function suspectOf(telling: Telling, judgement: Judgement, more: readonly Related[] = []): Suspect {
  const { adjustment, examination, named, alone } = telling;
  const { hypothesis, outcome, scene } = judgement;
  const { span } = hypothesis;
  const account = hypothesis.account(scene);
  const rivals = named.filter((other) => other !== judgement);
  const { ofCause, ofFix, slips, alternatives } = beliefIn(examination, judgement, account, rivals, alone);
  const [first] = slips;
  const hedge = hedgeFor(ofFix, ofCause);

  // What is surest leads: the slip if it is probable or all there is to say, and otherwise the size of the error.
  const [story, plain] = [first?.slip.story(hedge) ?? "", account.headline(hedge)];
  const sized = !account.correction && Number.isFinite(hypothesis.sizeCost(outcome));
  const [headline, second] = !first
    ? [plain, ""]
    : !sized
      ? [story, ""]
      : ofFix >= PROBABLE
        ? [story, plain]
        : [plain, story];
  const allowed = alternatives.map(({ slip: { title } }) => title[0].toLowerCase() + title.slice(1));
  const corrections = first
    ? slips.flatMap(({ slip }) => fixOf(slip.title, slip.edits()))
    : (account.correction?.() ?? []);
  return newSuspect({
    span,
    cause: first?.slip.cause ?? account.cause,
    headline,
    remarks: [
      ...remarksAt(span, [
        second,
        ...(first && ofFix >= PROBABLE && !account.correction ? [] : (account.remarks ?? [])),
        allowed.length > 0 ? `The data would also allow: ${[...new Set(allowed)].join("; ")}.` : "",
        closureEvidence(adjustment, judgement, rivals),
      ]),
      ...rivals.map((rival) => rivalRemark(telling, judgement, rival)),
      ...more,
      {
        span,
        message: effectSentence(
          adjustment,
          examination.view.estimate().xyz,
          mendingBy(judgement, first),
          alone,
          hypothesis.point,
        ),
      },
    ],
    probability: ofFix,
    likely: judgement === named[0],
    fix: correctedLine(corrections.at(0), span),
    fixes: [...onceEach(corrections, ({ title }) => title), ...(account.remedies?.() ?? [])],
    observation: hypothesis.observation ?? NONE,
    point: hypothesis.point ?? NONE,
  });
}
