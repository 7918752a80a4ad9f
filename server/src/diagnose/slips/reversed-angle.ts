import { capital } from "../../network/figures";
import { positiveAngle } from "../../network/notation";
import type { Hedge, Slip, TypedValue } from "./slip";

const SHARES = { exchanged: 0.06, turned: 0.05 };

/** An angle turned the wrong way is one with its targets exchanged; either fix gives the same adjustment. */
export function reversedAngle(value: TypedValue): Slip[] {
  const { observation, line } = value;
  if (observation.kind !== "angle") return [];
  const story = ({ probably }: Hedge) =>
    `${capital(value.name)} was ${probably} turned the other way, or its targets are exchanged.`;
  const text = value.spell(positiveAngle(-value.number));
  const turned = value.slip(text, "reversed-angle", story, SHARES.turned).map((slip) => ({ ...slip, story }));
  if (!line) return turned;
  const [back, fore] = line.tree.names;
  const edits = () => [line.with([back, fore.text], [fore, back.text])];
  return [
    ...turned.map((slip) => ({ ...slip, edits, title: "Exchange the targets", chance: SHARES.exchanged })),
    ...turned,
  ];
}
