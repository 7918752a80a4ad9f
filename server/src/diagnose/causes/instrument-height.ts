import { optionOf } from "../../../../grammar/src";
import { flatReading } from "../../adjust/earth/plane";
import type { Fit } from "../../adjust/fit";
import { readValue } from "../../formats/survey/values";
import { lengthText } from "../../network/figures";
import { isSloping } from "../../network/kinds/kind";
import { reliefIn } from "../locate/linear-tests";
import { sourceLine, spelling, withHeight } from "../source-line";
import { changing, type Variation } from "../variation";
import { mistypings } from "./digits";
import { reachesSeveral, type SetupLines } from "./set-up";
import type { FileSlip } from "./setting";

/** No tripod is taller, in metres. */
const TALLEST = 3;
const STEP = 1e-3;

/** What the members' height should grow by, with that figure's standard deviation and what it takes off vᵀPv. */
function heightError(fit: Fit, members: readonly number[]) {
  const { job, run } = fit;
  const effect = members.map((i): [number, number] => {
    const observation = job.network.observations[i];
    const at = (hi: number) => flatReading({ ...observation, hi }, run.estimate.xyz);
    return [i, (at(observation.hi + STEP) - at(observation.hi)) / STEP || 0];
  });
  const { gain, estimate } = reliefIn(fit, [effect]);
  return { gain, estimate, sigma: Math.abs(estimate) / Math.sqrt(gain) };
}

/** The instrument stood at another height. It is tried only if it explains at least `worth`. */
export function instrumentHeight(
  base: Fit,
  setUp: SetupLines,
  worth: number,
  refit: (variation: Variation) => Fit,
): FileSlip[] {
  const { network } = base.job;
  const { observations } = network;
  const sloping = setUp.observations.filter((i) => {
    const own = sourceLine(network, observations[i]);
    return isSloping(base.job.kinds[i]) && !(own && optionOf(own.tree, "hi"));
  });
  const members = sloping.filter((i) => observations[i].hi === observations[sloping[0]].hi);
  if (!reachesSeveral(network, members)) return [];
  const { hi, notation } = observations[members[0]];
  const standingAt = (height: number) => changing(members, () => ({ hi: height }));
  const rough = heightError(base, members);
  if (!(rough.gain > worth && Math.abs(hi + rough.estimate) < 2 * TALLEST)) return [];
  // On short sights a slope is not linear in the height, so the estimate is made again from close by.
  const { estimate, sigma } = heightError(refit(standingAt(hi + rough.estimate)), members);
  const closing = hi + rough.estimate + estimate;
  if (!(Math.abs(closing) < TALLEST)) return [];

  const { source, span, station } = setUp;
  const field = source && optionOf(source.tree, "hi")?.values[0];
  const heightOf = (text: string) => readValue({ text, quantity: "length" }, notation) ?? NaN;
  const off = (text: string) => Math.abs(heightOf(text) - closing);
  const [mistyped] = mistypings((field ?? spelling(hi, "length", notation)).text, false)
    .filter(({ text }) => off(text) < 3 * sigma + STEP / 2)
    .sort((a, b) => b.chance - a.chance || off(a.text) - off(b.text));
  const text = mistyped?.text ?? spelling(Math.round(closing / STEP) * STEP, "length", notation).text;
  const height = heightOf(text);
  return [
    {
      cause: "wrong-instrument-height",
      name: `the instrument height at ${network.points[station].id}`,
      story: `The instrument height is probably wrong: ${lengthText(height, notation, 3)} fits, not ${lengthText(hi, notation, 3)}.`,
      chance: (mistyped ? 3 : 0.3) / observations.length,
      estimated: true,
      variation: standingAt(height),
      title: `Change the instrument height to ${text}`,
      span: field ? { ...span, start: field.start, end: field.end } : span,
      edits: source ? [withHeight(source, "hi", text)] : [],
    },
  ];
}
