import { antennas } from "./antennas";
import { baselineFrames } from "./baseline-frame";
import { controlGroups } from "./control-groups";
import { fixedPoints } from "./fixed-point";
import { commonHeights, heights } from "./heights";
import { horizonAngles } from "./horizon";
import type { Family, Leaps } from "./hypothesis";
import { instrumentErrors } from "./instrument-errors";
import { otherStations } from "./missing-station";
import { movedCircles } from "./moved-circle";
import { notations } from "./notation";
import { otherFrames } from "./other-frames";
import { pairs } from "./pairs";
import { placeholderHeights } from "./placeholders";
import { prisms } from "./prisms";
import { readingsOnLeads } from "./readings";
import { curvature, scaleError } from "./reductions";
import { reversedLegs } from "./reversed-leg";
import { roughControl } from "./rough-control";
import { farNamesakes, sharedNames } from "./shared-name";
import { staffs } from "./staffs";

/** Those that are proposed round the leads. */
export const LOCAL: readonly Family[] = [
  readingsOnLeads,
  fixedPoints,
  prisms,
  heights,
  antennas,
  staffs,
  movedCircles,
  sharedNames,
];

/** Those that bear on the whole job. */
export const WIDE: readonly Family[] = [
  instrumentErrors,
  baselineFrames,
  scaleError,
  curvature,
  commonHeights,
  roughControl,
  controlGroups,
  placeholderHeights,
  pairs,
];

/** Other ways to read a job that is grossly wrong. */
export const REREADINGS: readonly Leaps[] = [horizonAngles, reversedLegs, notations, otherFrames];

/** What is left when no simpler fault makes the data fit. */
export const LAST_RESORTS: readonly Leaps[] = [otherStations, farNamesakes];
