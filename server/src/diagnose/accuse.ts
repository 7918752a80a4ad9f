import type { Adjustment } from "../adjust/adjustment";
import type { Fit } from "../adjust/fit";
import { determinedCoordinates } from "../adjust/statistics/points";
import { observationName } from "../network/describe";
import { spanOf, type Span } from "../network/diagnostic";
import { capital, decimal, listOf, smallLengthText } from "../network/figures";
import { fileSign, KINDS } from "../network/kinds";
import { NORTH, UP } from "../network/kinds/sight";
import { NONE, type Network } from "../network/network";
import { coordinatesOut } from "../network/notation";
import type { FileSlip } from "./causes/setting";
import type { Slip } from "./causes/slip";
import { agreementSentence, closuresAround, failedClosureText, sizeText } from "./closures";
import { displacementOf } from "./displacement";
import { touchedBy } from "./locate/culprit";
import type { Hunt, Mistake } from "./locate/hunt";
import { noiseIn } from "./locate/trials";
import { WORTH_OFFERING, type Judgement } from "./locate/judgement";
import { ignoring, letting, loosening } from "./remedies";
import { newSuspect, type Suspect } from "./suspect";

/** A rival within this cost of the best is as likely; one within this vᵀPv of it is the same to the geometry. */
const AS_LIKELY = 3;
const INSEPARABLE = 4;
const MOST_RIVALS = 5;
/** A correction is offered only while what remains has a variance factor below this. */
const TOO_NOISY = 36;

const isFileSlip = (slip: Slip | undefined): slip is FileSlip => slip !== undefined && "span" in slip;

function spanOfJudgement(network: Network, { culprit, slips: [slip] }: Judgement): Span {
  if (isFileSlip(slip)) return slip.span;
  if (culprit.point === NONE) return spanOf(network.observations[culprit.observations[0]]);
  const { span, heightSpan } = network.points[culprit.point];
  return culprit.vertical ? (heightSpan ?? span) : span;
}

function nameOf(network: Network, { culprit: { observations, point, vertical }, slips }: Judgement): string {
  if (point !== NONE) return `the ${vertical ? "height of" : "fixed point"} ${network.points[point].id}`;
  if (isFileSlip(slips[0])) return slips[0].name;
  const first = network.observations[observations[0]];
  if (KINDS[first.kind].setup) return `the centering over ${network.points[first.to].id}`;
  if (KINDS[first.kind].control && observations.length > 1) return `the control point ${network.points[first.to].id}`;
  if (observations.length === 1) return `the ${observationName(network, first)}`;
  return `the sight from ${network.points[first.from].id} to ${network.points[first.to].id}`;
}

/** A slip is called probable only while it is likelier than all other explanations together. */
const hedged = (story: string, chance: number) => (chance > 0.5 ? story : story.replace(" probably ", " possibly "));

function errorSentence(base: Fit, judgement: Judgement): string {
  const { network } = base.job;
  const { culprit, freed } = judgement;
  const name = capital(nameOf(network, judgement));
  if (culprit.point !== NONE) {
    const { metres, least } = displacementOf(base, judgement);
    const size = smallLengthText(metres, network.points[culprit.point].notation);
    return `${name} is ${least ? "at least" : "about"} ${size} from where the observations put it.`;
  }
  const [i] = culprit.observations;
  const observation = network.observations[i];
  if (base.job.kinds[i].setup) {
    const { misclosures } = freed.fit.design;
    const off = Math.hypot(...culprit.observations.map((each) => misclosures.of(each, freed.fit.run.estimate)));
    const station = network.points[observation.to].id;
    return `The instrument stood about ${smallLengthText(off, observation.notation)} off ${station}, which is more than “sigma setup” allows.`;
  }
  const error = -fileSign(observation) * freed.fit.design.misclosures.of(i, freed.fit.run.estimate);
  if (culprit.observations.length > 1 || Number.isNaN(error)) return `${name} does not fit the rest.`;
  return `${name} is about ${sizeText(observation, Math.abs(error), base.job.kinds[i].angular)} too ${error > 0 ? "large" : "small"}.`;
}

/** What the checks that need no coordinates say: for an observation's guilt, or for the control's. */
function closureSentence({ job }: Fit, { culprit, freed }: Judgement): string {
  const touched = touchedBy(culprit, job);
  const closures = closuresAround(freed.fit, job, touched);
  const own = closures.filter(({ observations }) => observations.some((i) => touched.includes(i)));
  const failed = own.find(({ passed }) => !passed);
  if (culprit.point === NONE)
    return failed ? `${capital(failedClosureText(job, failed))}, which no coordinate can cause.` : "";
  if (failed || own.length === 0) return "";
  return agreementSentence(job, closures.every(({ passed }) => passed) ? closures : own);
}

/** The reported solution is that of the file as it stands, so say what it would be instead. */
function outcomeSentence(adjustment: Adjustment, { freed, culprit }: Judgement, alone: boolean): string {
  const { network } = adjustment.job;
  const now = determinedCoordinates(adjustment);
  const then = determinedCoordinates(freed.fit);
  let [most, moved] = [0, NONE];
  network.points.forEach((_, point) => {
    const moves = [0, 1, 2].map((axis) => then[3 * point + axis] - now[3 * point + axis]);
    const gained = Number.isNaN(now[3 * point]) && !Number.isNaN(then[3 * point]);
    const move = gained ? Number.MAX_VALUE : Math.hypot(...moves.map((each) => each || 0));
    if (move > most && point !== culprit.point && adjustment.solution.points[point].status !== "fixed")
      [most, moved] = [move, point];
  });
  const without = culprit.point === NONE && culprit.observations.length === 0 ? "With that" : "Without it";
  const sigma0 =
    freed.dof > 0
      ? `sigma0 would be ${decimal(Math.sqrt(freed.fit.run.squares / freed.dof), 2)}`
      : "nothing would be checked";
  const start = `${without}${alone ? "" : ", and with the other mistakes mended"}, ${sigma0}`;
  if (moved === NONE) return `${start}.`;
  const { notation } = network;
  const place = coordinatesOut(notation, {
    east: then[3 * moved],
    north: then[3 * moved + NORTH],
    up: then[3 * moved + UP],
  });
  const numbers = place.filter(Number.isFinite).map((number) => decimal(number, 3));
  const where = numbers.length === 1 ? `height ${numbers[0]}` : `(${numbers.join(", ")})`;
  const away = most < Number.MAX_VALUE ? `, ${smallLengthText(most, notation)} away` : "";
  return `${start} and ${network.points[moved].id} would be at ${where}${away}.`;
}

function rivalsOf(network: Network, [best, ...others]: readonly Judgement[]): Judgement[] {
  const noise = noiseIn(best.freed);
  const lines = new Set([spanOfJudgement(network, best).line]);
  const overlaps = ({ culprit }: Judgement) => culprit.observations.some((i) => best.culprit.observations.includes(i));
  return others.filter((other) => {
    const sameToGeometry =
      other.freed.dof >= best.freed.dof && other.freed.squares - best.freed.squares < INSEPARABLE * noise;
    const { line } = spanOfJudgement(network, other);
    return (
      (sameToGeometry || other.cost - best.cost < AS_LIKELY) && !overlaps(other) && !lines.has(line) && lines.add(line)
    );
  });
}

function suspectsOf(adjustment: Adjustment, { judgements, base }: Mistake, { mistakes, rest }: Hunt): Suspect[] {
  const { network } = base.job;
  const [best] = judgements;
  const all = [best, ...rivalsOf(network, judgements)];
  return all.slice(0, 1 + MOST_RIVALS).map((judgement) => {
    const { culprit } = judgement;
    const span = spanOfJudgement(network, judgement);
    const odds = (other: Judgement) => Math.exp((best.cost - other.cost) / 2);
    const chance = (judgement.slipChance * odds(judgement)) / all.reduce((sum, other) => sum + odds(other), 0);
    const slips =
      (noiseIn(rest) < TOO_NOISY && chance >= WORTH_OFFERING) || isFileSlip(judgement.slips[0])
        ? judgement.slips.slice(0, 3)
        : [];
    const slip = slips.at(0);
    const likely = judgement.cost - best.cost < AS_LIKELY;
    const others = all
      .filter((other) => other !== judgement)
      .map((other) => `${nameOf(network, other)} (line ${spanOfJudgement(network, other).line})`);
    const alternatives = slips.slice(1).filter(({ cause }) => cause !== "reversed-angle");
    const sentences = [
      isFileSlip(slip) ? "" : errorSentence(base, judgement),
      slip
        ? hedged(slip.story, chance)
        : culprit.point === NONE
          ? ""
          : "It may have moved, or its coordinates may be wrong.",
      alternatives.length > 0
        ? `The data would also allow: ${alternatives.map(({ title }) => title[0].toLowerCase() + title.slice(1)).join("; ")}.`
        : "",
      isFileSlip(slip) ? "" : closureSentence(base, judgement),
      others.length > 0
        ? `The geometry cannot tell this from ${listOf(others, 4)}${likely ? "" : `, but line ${spanOfJudgement(network, best).line} is likelier`}.`
        : "",
      outcomeSentence(adjustment, judgement, mistakes.length === 1),
    ];
    const remedy =
      culprit.point === NONE
        ? [...letting(network, culprit.observations), ...ignoring(network, culprit.observations)]
        : loosening(network, culprit.point, span, culprit.vertical, displacementOf(base, judgement).metres);
    const own = slip?.edits.find(({ file, line }) => file === span.file && line === span.line)?.text;
    return newSuspect({
      span,
      probability: chance,
      cause: slip?.cause ?? (culprit.point === NONE ? "wrong-observation" : "wrong-control"),
      headline: sentences.filter(Boolean).join(" "),
      likely,
      fix: own?.includes("\n") ? undefined : own,
      fixes: [
        ...slips.filter(({ edits }) => edits.length > 0).map(({ title, edits }) => ({ title, edits })),
        ...remedy,
      ],
      observation: culprit.observations.at(0) ?? NONE,
      point: culprit.point,
    });
  });
}

/** Words each mistake's suspects: the likeliest of each first, then those that the geometry cannot rule out. */
export function accuse(adjustment: Adjustment, hunt: Hunt): Suspect[] {
  const all = hunt.mistakes.flatMap((mistake) => suspectsOf(adjustment, mistake, hunt));
  const ranked = [...all.filter(({ likely }) => likely), ...all.filter(({ likely }) => !likely)];
  // A value that comes up again was judged on its own correction, which is not what the file says.
  const named = new Set<string>();
  return ranked.filter(({ span: { file, line, start }, observation }) => {
    const key = `${file} ${line} ${start}`;
    return observation === NONE || (!named.has(key) && named.add(key));
  });
}
