import type { Adjustment } from "../../adjust/adjustment";
import { planeDistance } from "../../adjust/coordinates";
import { shiftOf } from "../../adjust/statistics/influence";
import { MEAN_EARTH_RADIUS } from "../../geodesy/ellipsoid";
import { spanOf, type Diagnostic } from "../../network/diagnostic";
import { plural, smallLengthText } from "../../network/figures";
import { UP } from "../../network/kinds/sight";
import { DEFAULT_REFRACTION } from "../../network/network";
import { largest } from "../largest";
import { adding, isEditable } from "./adding";
import { LEAST_MOVE, omissionOf, rulesOut } from "./omission";

/** Metres. Heights of instrument and target are taped no better, so a smaller change gets a note in place of a warning. */
const MATTERS = 2e-3;

/** The level length of a zenith's sight. Between points with no positions it comes from the length beside it. */
function levelLength({ job, run }: Adjustment, i: number): number {
  const { observations } = job.network;
  const { from, to, value } = observations[i];
  const lowered = job.lowered.get(i);
  if (!lowered) return planeDistance(run.estimate.xyz, from, to);
  const length = observations[lowered.length];
  return length.value * (length.kind === "slope" ? Math.abs(Math.sin(value)) : 1);
}

/** Warns where `curvature` would change an adjusted height by more than its sigma. */
export function missingCurvature(adjustment: Adjustment): Diagnostic[] {
  const { job, design, solution } = adjustment;
  const { network } = job;
  if (network.reductions.curvature || !solution.converged || job.planned || !job.present.some(({ zenith }) => zenith))
    return [];
  const bent = (i: number) => job.kinds[i].zenith && job.kinds[i].height;
  const perMetre = (1 - DEFAULT_REFRACTION) / (2 * MEAN_EARTH_RADIUS);
  const curve = omissionOf(adjustment, (i) =>
    bent(i) ? (network.observations[i].value > Math.PI ? -1 : 1) * perMetre * levelLength(adjustment, i) : 0,
  );
  // Zeniths that fit a plane, and not the curve, were corrected before they were booked.
  if (rulesOut(curve, 1) && !rulesOut(curve, 0)) return [];

  const rise = (point: number) => shiftOf(design, curve.step, 3 * point + UP);
  const moved = [...solution.points.keys()].filter(
    (point) => Math.abs(rise(point)) > Math.max(LEAST_MOVE, solution.points[point].sigmaUp),
  );
  const [worst] = largest(moved, (point) => Math.abs(rise(point)), 1);
  if (worst === undefined) return [];

  const zeniths = design.rows.filter(bent);
  const own = zeniths.filter((i) => network.observations[i].to === worst || network.observations[i].from === worst);
  const [longest] = largest(own.length > 0 ? own : zeniths, (i) => 1 + levelLength(adjustment, i), 1);
  const size = (metres: number) => smallLengthText(Math.abs(metres), network.notation);
  const others =
    moved.length > 1 ? `, and change ${plural(moved.length - 1, "other height")} by more than a sigma` : "";
  const advice = isEditable(network)
    ? "Add “curvature”, or “curvature refraction 1” if the zeniths are corrected already."
    : "Unless the zeniths are corrected already, convert the file to .survey and add “curvature”.";
  return [
    {
      span: spanOf(network.observations[longest]),
      severity: Math.abs(rise(worst)) < MATTERS ? "info" : "warning",
      code: "curvature-missing",
      message:
        `The Earth's curvature is left out. It would ${rise(worst) > 0 ? "raise" : "lower"} ${network.points[worst].id} ` +
        `(±${size(solution.points[worst].sigmaUp)}) by ${size(rise(worst))}${others}. ${advice}`,
      fixes: [
        ...adding(network, "Add “curvature”", "curvature"),
        ...adding(network, "Say that the zeniths are corrected already", "curvature refraction 1"),
      ],
    },
  ];
}
