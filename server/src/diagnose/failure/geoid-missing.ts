import type { Adjustment } from "../../adjust/adjustment";
import { MEAN_EARTH_RADIUS } from "../../geodesy/ellipsoid";
import type { Diagnostic } from "../../network/diagnostic";
import { lengthText, smallLengthText } from "../../network/figures";
import { UP } from "../../network/kinds/sight";
import { fits } from "../locate/odds";
import { farthestMoved, omissionOf, rulesOut } from "./omission";

/** Metres from the ellipsoid: where the geoid often is, and beyond where it ever is. */
const [USUAL, MOST] = [50, 120];

export interface MissingGeoid {
  readonly diagnostic: Diagnostic;
  /** Whether some geoid would take away a misfit that the job has. */
  readonly explains: boolean;
}

/** Baselines between heights above the geoid are reduced N too low without it, which is 1 ppm for each 6.4 m. */
export function missingGeoid(adjustment: Adjustment): MissingGeoid | undefined {
  const { job, design, solution, dof } = adjustment;
  const { network } = job;
  const { grid } = network.reductions;
  if (!grid || grid.geoidFile || !Number.isNaN(grid.geoid) || !solution.converged || job.planned) return undefined;
  if (!job.present.some(({ geocentric }) => geocentric) || design.misclosures.earth.footings?.heightMissing)
    return undefined;
  if (network.points.some(({ geoid }) => !Number.isNaN(geoid))) return undefined;
  const raised = omissionOf(adjustment, (i) => {
    const { geocentric, component, ranged } = job.kinds[i];
    return ranged || (geocentric && component !== UP) ? network.observations[i].value / MEAN_EARTH_RADIUS : 0;
  });
  const shown = rulesOut(raised, 0) && Math.abs(raised.estimate) < MOST;
  const explains = shown && fits({ squares: raised.noise ** 2 * (dof - 1), dof: dof - 1 });
  const doubt = shown ? Math.abs(raised.estimate) : Math.min(USUAL, raised.sigma);
  const worst = farthestMoved(adjustment, raised, doubt);
  if (!worst && !explains) return undefined;
  const { notation, points } = network;
  const size = shown
    ? `The control suits a geoid about ${lengthText(doubt, notation, 0)} ${raised.estimate > 0 ? "above" : "below"} it`
    : `It may lie ${lengthText(doubt, notation, 0)} off`;
  const effect = worst
    ? `, which would move ${points[worst.point].id} by ${smallLengthText(worst.move, notation)}`
    : "";
  const where = grid.words === undefined ? "to each point's line" : "to this line";
  const message =
    `No geoid is given, so the baselines are reduced as if the heights were above the ellipsoid. ${size}${effect}. ` +
    `Add “geoid N” ${where}, from a model; or “geoid 0” if the heights are ellipsoidal.`;
  return { diagnostic: { span: grid.span, severity: "warning", code: "geoid-missing", message }, explains };
}
