import type { Adjustment } from "../../adjust/adjustment";
import type { Diagnostic } from "../../network/diagnostic";
import { cautions } from "./cautions";
import { noConvergence } from "./convergence";
import { gridTrouble } from "./grid";
import { nearDangerCircle } from "./near-circle";
import { setAsideObservations } from "./set-aside";
import { undeterminedPoints } from "./undetermined";

/** What could not be solved and why, and what weakens the rest. */
export const failuresOf = (adjustment: Adjustment): Diagnostic[] =>
  [undeterminedPoints, setAsideObservations, noConvergence, nearDangerCircle, cautions, gridTrouble].flatMap((check) =>
    check(adjustment),
  );
