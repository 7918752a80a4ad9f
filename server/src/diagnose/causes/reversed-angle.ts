import { positiveAngle } from "../../network/notation";
import { sourceLine } from "../source-line";
import { soleValue, type Cause } from "./slip";

/** An angle turned the wrong way is one with its targets exchanged; either fix gives the same adjustment. */
export const reversedAngle: Cause = (scene) => {
  const value = soleValue(scene);
  if (value?.observation.kind !== "angle") return [];
  const text = value.spell(positiveAngle(-value.number));
  const turned = value.slip(
    text,
    "reversed-angle",
    "It was probably turned the wrong way, or its targets are exchanged",
    0.05,
  );
  const line = sourceLine(scene.network, value.observation);
  if (!line) return turned;
  const [back, fore] = line.tree.names;
  const edits = [line.with([back, fore.text], [fore, back.text])];
  const story = `Its targets are probably exchanged, or it was turned the wrong way: from ${fore.id} to ${back.id} it fits.`;
  return [...turned.map((slip) => ({ ...slip, story, edits, title: "Exchange the targets", chance: 0.06 })), ...turned];
};
