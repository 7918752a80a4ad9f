import { KINDS } from "../../network/kinds";
import { digits } from "./digits";
import { halfTurn } from "./half-turn";
import { wrongQuadrant } from "./quadrant";
import { reversedAngle } from "./reversed-angle";
import { TypedValue, type Scene, type Slip } from "./slip";
import { slopeAsLevel } from "./slope-as-level";

const SLIPS = [digits, halfTurn, wrongQuadrant, reversedAngle, slopeAsLevel];

/** Everything that commonly goes wrong with one value. The data choose among them. */
export function slipsOfValue(scene: Scene, index: number): Slip[] {
  if (KINDS[scene.network.observations[index].kind].implied) return [];
  const value = new TypedValue(scene.network, index);
  if (value.isDerived) return [];
  return SLIPS.flatMap((slips) => slips(value, scene));
}
