import type { Adjustment } from "../../adjust/adjustment";
import { determinedCoordinates } from "../../adjust/statistics/points";
import { spanOf, type Fix, type Remark, type Span } from "../../network/diagnostic";
import { plural } from "../../network/figures";
import { NONE } from "../../network/network";
import type { Account } from "../hypotheses/hypothesis";
import { optimisticSigmas } from "../hypotheses/sigmas";
import type { Examination, Judgement } from "../locate/judgement";
import { noiseIn } from "../locate/odds";
import { fixOf } from "../remedies";
import type { Hedge } from "../slips/slip";
import { adverbFor, newSuspect, PROBABLE, type Suspect } from "../suspect";
import { effectSentence } from "./effect";
import { evidenceFor } from "./evidence";
import { isTwin, lineText, probabilityIn, rivalsOf, WORTH_NAMING } from "./rivals";

/** Among the many slips that are tried some fit by luck. One is offered only if it is at least this probable. */
const WORTH_OFFERING = 0.2;
const MOST_SLIPS = 3;
/** A slip is offered only while what remains has a variance factor below this. */
const TOO_NOISY = 36;
/** The most that is claimed where the data can't tell two readings of them apart: short of "probably". */
const UNSURE = 0.75;
/** Nothing is claimed beyond this, since the model of what can go wrong is itself no surer. */
const SUREST = 0.99;
/** The sigmas are as likely some fault that has no hypothesis when they would be this many times too small. */
const DOUBTFUL_OPTIMISM = 12;
/** Beyond this they are not blamed at all. */
const MOST_OPTIMISM = 20;

const hedgeFor = (ofFix: number, ofHypothesis = ofFix): Hedge => ({
  probably: adverbFor(ofFix),
  is: ofHypothesis >= PROBABLE ? "is" : "may be",
});

const remarksOf = (span: Span, remarks: Account["remarks"] = []): Remark[] =>
  remarks.filter(Boolean).map((remark) => (typeof remark === "string" ? { span, message: remark } : remark));

const sameFix = (a: Fix, b: Fix) => JSON.stringify(a.edits) === JSON.stringify(b.edits);

/** What is said of one hypothesis. `named` are all that are named for this misfit, likeliest first. */
function suspectOf(
  adjustment: Adjustment,
  examination: Examination,
  judgement: Judgement,
  named: readonly Judgement[],
  alone: boolean,
  more: readonly Remark[],
): Suspect {
  const { network } = adjustment.job;
  const { hypothesis, outcome, scene } = judgement;
  const { span } = hypothesis;
  const account = hypothesis.account(scene);
  const others = named.filter((other) => other !== judgement);
  const own = probabilityIn(examination, judgement.cost);
  const [top] = judgement.slips;
  // Slips that change the job alike are one fix in two spellings.
  const alike = judgement.slips.filter(
    ({ slip }) => slip.amounts?.every((amount, k) => amount === top.slip.amounts?.[k]) ?? slip === top.slip,
  );
  const share = alike.reduce((sum, each) => sum + each.share, 0);
  const offered = top && (account.correction ? share : own * share) >= WORTH_OFFERING && noiseIn(outcome) < TOO_NOISY;
  const slips = offered
    ? judgement.slips.filter((each) => each.share > WORTH_OFFERING * top.share).slice(0, MOST_SLIPS)
    : [];

  // A slip of the pen that fits is evidence beyond the geometry. A fitted amount is none.
  const twins = others.filter((other) => isTwin(judgement, other));
  const penned =
    offered && !account.correction && twins.every(({ cost }) => probabilityIn(examination, cost) < WORTH_NAMING);
  const belief = Math.min(own, twins.length === 0 || penned ? SUREST : UNSURE);
  const probability = offered && !account.correction ? belief * share : belief;
  const hedge = hedgeFor(probability, belief);

  const corrections = [
    ...slips.flatMap(({ slip }) => fixOf(slip.title, slip.edits())),
    ...(offered ? [] : (account.correction?.() ?? [])),
  ].filter((fix, k, all) => all.findIndex((other) => sameFix(fix, other)) === k);
  const story = slips.at(0)?.slip.story(hedge);
  const leading =
    story !== undefined &&
    (probability >= PROBABLE || account.correction !== undefined || !Number.isFinite(hypothesis.sizeCost(outcome)));
  const plain = account.headline(hedge);
  const mended = slips.at(0)?.trial ?? outcome.trial;
  const mending = {
    squares: (slips.at(0)?.trial ?? outcome).squares,
    dof: (slips.at(0)?.trial ?? outcome).dof,
    xyz: mended
      ? determinedCoordinates(mended.fit)
      : determinedCoordinates({ ...outcome.fit, run: { ...outcome.fit.run, estimate: outcome.estimate } }),
  };
  const alternatives = slips.slice(1).filter((each) => !alike.includes(each));
  const sizeSaid =
    leading && !account.correction && outcome.rank === 1 && Number.isFinite(hypothesis.sizeCost(outcome));
  const remarks = [
    ...remarksOf(span, [
      leading ? (sizeSaid ? plain : "") : (story ?? ""),
      ...(leading && !account.correction ? [] : (account.remarks ?? [])),
      alternatives.length > 0
        ? `The data would also allow: ${alternatives.map(({ slip: { title } }) => title[0].toLowerCase() + title.slice(1)).join("; ")}.`
        : "",
      evidenceFor(adjustment, judgement, others),
    ]),
    ...others.map((other) => {
      const what = `${other.hypothesis.name} (${lineText(network, other.hypothesis.span, span)})`;
      const odds = probabilityIn(examination, other.cost) / own;
      const how = odds > 2 ? ", which is likelier" : odds < 0.5 ? ", which is less likely" : "";
      return { span: other.hypothesis.span, message: `The data cannot tell this from ${what}${how}.` };
    }),
    ...more,
    { span, message: effectSentence(adjustment, examination.view.estimate().xyz, mending, alone, hypothesis.point) },
  ];
  const [edit, ...further] = corrections.at(0)?.edits ?? [];
  return newSuspect({
    span,
    cause: slips.at(0)?.slip.cause ?? account.cause,
    headline: leading ? story : plain,
    remarks,
    probability,
    likely: judgement === named[0],
    fix:
      edit && further.length === 0 && edit.file === span.file && edit.line === span.line && !edit.text.includes("\n")
        ? edit.text
        : undefined,
    fixes: [...corrections, ...(account.remedies?.() ?? [])],
    observation: hypothesis.observation ?? NONE,
    point: hypothesis.point ?? NONE,
  });
}

/** One mistake in words: its likeliest cause, and the rivals that the data cannot rule out. */
export function accuse(adjustment: Adjustment, examination: Examination, alone: boolean): Suspect[] {
  const [best] = examination.judgements;
  const { span } = best.hypothesis;
  const { rivals, more } = rivalsOf(examination);
  const named = [best, ...rivals];
  const sound = probabilityIn(examination, examination.soundCost);
  const remarks = remarksOf(span, [
    more > 0 ? `${plural(more, "more explanation")} would fit as well.` : "",
    best.hypothesis.second === undefined
      ? ""
      : `With only ${plural(examination.view.dof, "degree")} of freedom, other pairs of mistakes can fit too.`,
    sound >= WORTH_NAMING ? "Or nothing is wrong, and the sigmas are too small." : "",
  ]);
  return named.flatMap((judgement) => {
    const suspect = suspectOf(adjustment, examination, judgement, named, alone, judgement === best ? remarks : []);
    const { second } = judgement.hypothesis;
    if (second === undefined || judgement !== best) return suspect;
    const headline = `This line may hold the second of two mistakes, with ${lineText(adjustment.job.network, span, adjustment.job.network.observations[second])}.`;
    return [
      suspect,
      newSuspect({
        ...suspect,
        span: spanOf(adjustment.job.network.observations[second]),
        headline,
        observation: second,
        remarks: [{ span, message: suspect.headline }, ...suspect.remarks],
      }),
    ];
  });
}

/** The misfit that no hypothesis takes away. None where sigmas that small are past belief. */
export function blameSigmas(adjustment: Adjustment, examination: Examination): Suspect[] {
  const { span, factor, account } = optimisticSigmas(examination.view);
  if (factor > MOST_OPTIMISM) return [];
  const probability =
    (SUREST * probabilityIn(examination, examination.soundCost)) / (1 + (factor / DOUBTFUL_OPTIMISM) ** 2);
  const rivals = examination.judgements.filter(({ cost }) => probabilityIn(examination, cost) >= WORTH_OFFERING);
  const remarks = rivals.map(({ hypothesis }) => ({
    span: hypothesis.span,
    message: `It could also be ${hypothesis.name} (${lineText(adjustment.job.network, hypothesis.span, span)}).`,
  }));
  const headline = account.headline(hedgeFor(probability));
  return [
    newSuspect({
      span,
      cause: account.cause,
      headline,
      probability,
      remarks: [...remarksOf(span, account.remarks), ...remarks],
      fixes: account.remedies?.() ?? [],
    }),
    ...rivals.map((rival) => ({
      ...suspectOf(
        adjustment,
        examination,
        rival,
        [rival],
        true,
        remarksOf(span, ["It is likelier that the sigmas are too small."]),
      ),
      likely: false,
    })),
  ];
}
