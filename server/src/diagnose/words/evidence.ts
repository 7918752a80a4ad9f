import type { Adjustment } from "../../adjust/adjustment";
import type { Job } from "../../adjust/job";
import { capital } from "../../network/figures";
import { spansSetUps } from "../hypotheses/around";
import type { Hypothesis } from "../hypotheses/hypothesis";
import type { Judgement } from "../locate/judgement";
import { closuresAround, failedClosureText, passedClosuresText, type Closure } from "./closures";
import { lineName } from "./rivals";

/** The closures of a hypothesis of more readings than this would bury the point. */
const MOST_READINGS = 60;

function guiltBy(job: Job, closure: Closure, { readings, span }: Hypothesis): string {
  const own = closure.observations.filter((i) => readings.includes(i)).map((i) => job.network.observations[i]);
  const here = own.some(({ file, line }) => file === span.file && line === span.line);
  const place = here ? "" : `at ${lineName(job.network, own[0], span)} `;
  return `${capital(place + failedClosureText(job, closure))}, which no coordinate can cause.`;
}

/** What the file's own checks that need no coordinates say: for a reading's guilt, or for the control's. */
export function closureEvidence(
  { job }: Adjustment,
  { hypothesis, outcome }: Judgement,
  rivals: readonly Judgement[],
): string {
  const readings = hypothesis.readings.filter((i) => i < job.use.length);
  const ofControl = hypothesis.point !== undefined;
  if ((!ofControl && hypothesis.observation === undefined) || readings.length > MOST_READINGS) return "";
  const closures = closuresAround(outcome.fit, outcome.estimate, job, readings);
  const own = closures.filter(({ observations }) => observations.some((i) => readings.includes(i)));
  const failed = own.find(({ passed }) => !passed);
  if (!ofControl) return failed ? guiltBy(job, failed, hypothesis) : "";

  // Repeats from one set-up share its prism, its pole and its target, so they prove nothing about control.
  const telling = (some: typeof closures) =>
    some.filter(
      ({ kind, observations }) => kind === "horizon" || kind === "loop" || spansSetUps(job.network, observations),
    );
  if (failed || telling(own).length === 0) return "";
  const passed = telling(closures.every((closure) => closure.passed) ? closures : own);
  const what = passed.every(({ observations: [i] }) => job.kinds[i].angular) ? "angles" : "observations";
  const verdict = rivals.every((rival) => rival.hypothesis.observation === undefined)
    ? ", so the known points are at fault"
    : "";
  return `The ${what} agree with each other (${passedClosuresText(job, passed)})${verdict}.`;
}
