import { quadrantAt, respellQuadrant } from "../../../../grammar/src";
import type { Slip, TypedValue } from "./slip";

const SHARE = 0.1;

/** One letter of a quadrant bearing is wrong. With both wrong it is half a turn off. */
export function wrongQuadrant(value: TypedValue): Slip[] {
  const typed = quadrantAt(value.field.text);
  if (!typed) return [];
  return [
    { ...typed, south: !typed.south },
    { ...typed, west: !typed.west },
  ].flatMap((other) =>
    value.slip(
      respellQuadrant(typed, other),
      "wrong-quadrant",
      ({ probably }) => `One letter is ${probably} wrong`,
      SHARE,
    ),
  );
}
