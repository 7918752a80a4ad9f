import { coordinates } from "./coordinates";
import { digits } from "./digits";
import { halfTurn } from "./half-turn";
import { wrongQuadrant } from "./quadrant";
import { reversedAngle } from "./reversed-angle";
import type { Scene, Slip } from "./slip";
import { slopeAsLevel } from "./slope-as-level";
import { targetHeight } from "./target-height";
import { wrongTarget } from "./wrong-target";

const CAUSES = [digits, halfTurn, wrongQuadrant, reversedAngle, wrongTarget, slopeAsLevel, targetHeight, coordinates];

/** Everything that commonly goes wrong with a culprit of this kind. The data choose among them. */
export const slipsOf = (scene: Scene): Slip[] => CAUSES.flatMap((cause) => cause(scene));
