import { inUse } from "../../adjust/job";
import { spanOf } from "../../network/diagnostic";
import { decimal, signed, smallLengthText } from "../../network/figures";
import { reliefIn, type LinearTests } from "../locate/linear-tests";
import { resetting } from "../statements";
import { changing } from "../variation";
import type { FileSlip } from "./setting";
import { TypedValue } from "./slip";

/** No prism or instrument constant is larger, in metres. */
const LARGEST_CONSTANT = 0.2;
/** More lines than this are not rewritten by a quick fix. */
const MOST_EDITS = 2000;

/** What all distances share: a scale error or a prism constant. Each is tried only if it explains at least `worth`. */
export function commonLength(tests: LinearTests, worth: number): FileSlip[] {
  const { job } = tests.fit;
  const { network } = job;
  const { observations, reductions } = network;
  const lengths = [...observations.keys()].filter((i) => job.kinds[i].ranged);
  const used = lengths.filter((i) => inUse(job, i));
  if (used.length < 2) return [];
  const first = observations[used[0]];
  const slips: FileSlip[] = [];

  const scale = reliefIn(tests.fit, [used.map((i) => [i, observations[i].value])]);
  if (scale.gain > worth && Math.abs(scale.estimate) < 0.1) {
    const text = decimal((reductions.scale?.factor ?? 1) / (1 + scale.estimate), 7);
    slips.push({
      cause: "scale-error",
      name: "a scale error",
      story:
        `The distances are all about ${decimal(Math.abs(scale.estimate) * 1e6, 0)} ppm too ${scale.estimate > 0 ? "long" : "short"} ` +
        `for the control: with scale ${text} the data fit. Look for a missing grid or weather correction.`,
      chance: 0.3,
      estimated: true,
      variation: { reductions: { scale: { factor: Number(text), span: spanOf(first) } } },
      title: `Set scale ${text}`,
      ...resetting(network, "scale", text, first),
    });
  }

  const constant = reliefIn(tests.fit, [used.map((i) => [i, 1])]);
  if (constant.gain > worth && Math.abs(constant.estimate) < LARGEST_CONSTANT) {
    const correction = smallLengthText(-constant.estimate, first.notation, signed);
    const edits = (lengths.length > MOST_EDITS ? [] : lengths).flatMap((i) => {
      const value = new TypedValue(network, i);
      return value.slip(value.spell(value.number - constant.estimate), "", "", 0).flatMap((slip) => slip.edits);
    });
    slips.push({
      cause: "prism-constant",
      name: "a wrong prism constant",
      story: `The prism constant is probably wrong: with ${correction} on every distance the data fit.`,
      chance: 0.2,
      estimated: true,
      variation: changing(lengths, (i) => ({ value: observations[i].value - constant.estimate })),
      title: `Correct every distance by ${correction}`,
      span: spanOf(first),
      edits,
    });
  }
  return slips;
}
