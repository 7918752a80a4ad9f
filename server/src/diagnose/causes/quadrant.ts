import { quadrantAt, respellQuadrant } from "../../../../grammar/src";
import { soleValue, type Cause } from "./slip";

/** One letter of a quadrant bearing is wrong. With both wrong it is half a turn off. */
export const wrongQuadrant: Cause = (scene) => {
  const value = soleValue(scene);
  const typed = value && quadrantAt(value.field.text);
  if (!value || !typed) return [];
  return [
    { ...typed, south: !typed.south },
    { ...typed, west: !typed.west },
  ].flatMap((other) =>
    value.slip(respellQuadrant(typed, other), "wrong-quadrant", "One letter of the bearing is probably wrong", 0.1),
  );
};
