import type { Adjustment } from "../../adjust/adjustment";
import type { Diagnostic } from "../../network/diagnostic";
import { cautions } from "./cautions";
import { averagedCentering } from "./centering";
import { noConvergence } from "./convergence";
import { missingCurvature } from "./curvature";
import { droppedEstimates } from "./estimates";
import { missingGrid } from "./grid-missing";
import { surplusHeldValues } from "./held";
import { nearDangerCircle } from "./near-circle";
import { coincidingPoints } from "./same-point";
import { setAsideObservations } from "./set-aside";
import { undeterminedPoints } from "./undetermined";

/** What could not be solved and why, and what weakens the rest. */
export const failuresOf = (adjustment: Adjustment): Diagnostic[] =>
  [
    undeterminedPoints,
    setAsideObservations,
    surplusHeldValues,
    droppedEstimates,
    averagedCentering,
    noConvergence,
    nearDangerCircle,
    cautions,
    missingCurvature,
    missingGrid,
    coincidingPoints,
  ].flatMap((check) => check(adjustment));
