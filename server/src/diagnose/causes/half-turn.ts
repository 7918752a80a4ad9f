import { isHorizontalAngle } from "../../network/kinds";
import { positiveAngle } from "../../network/notation";
import { soleValue, type Cause } from "./slip";

/** A face II reading booked as face I, or a back azimuth. */
export const halfTurn: Cause = (scene) => {
  const value = soleValue(scene);
  if (!value || !isHorizontalAngle(value.observation.kind)) return [];
  const text = value.spell(positiveAngle(value.number + Math.PI));
  return value.slip(text, "half-turn", "It is half a turn off, as if read in the other face", 0.1);
};
