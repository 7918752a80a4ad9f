import { optionOf } from "../../../../grammar/src";
import { readValue, respellValue } from "../../formats/survey/values";
import { lengthText } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import { isSloping } from "../../network/kinds/kind";
import { pointingOf } from "../../network/pointing";
import { sourceLine, spelling, withHeight } from "../source-line";
import { changing } from "../variation";
import { mistypings } from "./digits";
import type { Cause, Slip } from "./slip";

/** No pole is longer, in metres. */
const TALLEST = 6;

/** The pole was at another height: one used nearby, the typed one miscopied, or whatever the zenith says. */
export const targetHeight: Cause = (scene) => {
  const { network, culprit } = scene;
  const { observations } = network;
  const zenith = culprit.observations.find(
    (i) => KINDS[observations[i].kind].zenith && isSloping(KINDS[observations[i].kind]),
  );
  if (zenith === undefined || network.planeOnly) return [];
  const { ht, notation } = observations[zenith];
  const others = new Set(observations.slice(Math.max(0, zenith - 150), zenith + 150).map((each) => each.ht));
  if (others.size === 1 && ht === 0) return [];
  const members = pointingOf(network, zenith).filter(
    (i) => isSloping(KINDS[observations[i].kind]) && observations[i].ht === ht,
  );
  const lines = [...new Map(members.map((i) => [observations[i].line, sourceLine(network, observations[i])])).values()];
  const typed = (lines[0] && optionOf(lines[0].tree, "ht")?.values[0]) ?? spelling(ht, "length", notation);

  // The zenith is all but linear in the height, so two secant steps find the one that closes it.
  let closing = ht;
  for (let step = 0; step < 2; step++) {
    const [here, above] = [closing, closing + 0.01].map((height) => scene.misclosure(zenith, { ht: height }));
    closing -= (0.01 * here) / (above - here);
  }
  if (!(closing > -0.5 && closing < TALLEST)) return [];

  const slip = (text: string, chance: number): Slip[] => {
    const height = readValue({ text, quantity: "length" }, notation);
    if (height === undefined || height < 0 || height === ht) return [];
    const edits = lines.flatMap((line) => (line ? withHeight(line, "ht", text) : []));
    const story = `The target height is probably wrong: ${lengthText(height, notation, 3)} fits, not ${lengthText(ht, notation, 3)}.`;
    const variation = changing(members, () => ({ ht: height }));
    return [
      { cause: "wrong-target-height", story, chance, variation, title: `Change the target height to ${text}`, edits },
    ];
  };
  const exactly = (height: number) => {
    const like = respellValue(typed, height, notation);
    return Math.abs((readValue({ ...typed, text: like }, notation) ?? NaN) - height) < 5e-4
      ? like
      : spelling(height, "length", notation).text;
  };
  return [
    ...[...others].flatMap((height) => slip(exactly(height), 0.2 / others.size)),
    ...mistypings(typed.text, false).flatMap(({ text, chance }) => slip(text, chance / 3)),
    ...slip(exactly(Math.round(closing * 1000) / 1000), 0.002),
  ];
};
