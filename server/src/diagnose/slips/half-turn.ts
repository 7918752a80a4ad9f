import { isHorizontalAngle } from "../../network/kinds";
import { positiveAngle } from "../../network/notation";
import type { Slip, TypedValue } from "./slip";

const SHARE = 0.1;

/** A face II reading booked as face I, or a back azimuth. */
export function halfTurn(value: TypedValue): Slip[] {
  if (!isHorizontalAngle(value.observation.kind)) return [];
  const text = value.spell(positiveAngle(value.number + Math.PI));
  return value.slip(text, "half-turn", ({ probably }) => `Half a turn is ${probably} lost`, SHARE);
}
