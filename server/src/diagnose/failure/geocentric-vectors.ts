import type { Adjustment } from "../../adjust/adjustment";
import { coordinatesOf, difference, planeDistance } from "../../adjust/coordinates";
import { inner, isOnGround, triadAt, type Triple } from "../../geodesy/ellipsoid";
import { spanOf, type Diagnostic } from "../../network/diagnostic";
import { fileSign, KINDS } from "../../network/kinds";
import { UP } from "../../network/kinds/sight";
import { wholeFix } from "../remedies";
import { sourceLine } from "../source-line";
import { chainsOf } from "./chains";

interface Vector {
  readonly from: number;
  readonly to: number;
  readonly first: number;
  /** In the order of its line. */
  readonly typed: Triple;
  /** East, north and up, as it is taken. */
  readonly step: Triple;
}

/** Metres: no two marks differ in height by more, and a site's own relief seldom reaches the second. */
const [HIGHEST_RISE, STEEP_RISE] = [9000, 100];
/** A chain's length agrees with the control's within the first share, and its rise misses by more than the second. */
const [SAME_LENGTH, OTHER_RISE] = [0.005, 0.05];
/** Read as geocentric, vectors must rise this many times less for that to be what they are. */
const FLATTER = 3;

function vectorsOf({ job: { network } }: Adjustment): Vector[] {
  return network.observations.flatMap((observation, i, all): Vector | [] => {
    const { kind, from, to, ignored, value } = observation;
    if (kind !== "dUp" || ignored || Number.isNaN(value) || i < 2 || all[i - 2].line !== observation.line) return [];
    const [x, y] = [all[i - 2], all[i - 1]];
    const [east, north] = x.kind === "dEast" ? [x, y] : [y, x];
    return {
      from,
      to,
      first: i - 2,
      typed: [fileSign(x) * x.value, fileSign(y) * y.value, value],
      step: [east.value, north.value, value],
    };
  });
}

/** Whether some chain of vectors between two known points is as long as it should be, and leans quite otherwise. */
function leansAgainstControl({ job: { network } }: Adjustment, vectors: readonly Vector[]): boolean {
  const xyz = coordinatesOf(network.points);
  const chains = chainsOf(network.points.length, vectors, (point) => !Number.isNaN(xyz[3 * point]));
  const leanings = chains.flatMap(({ from, to, step }) => {
    const rise = difference(xyz, from, to, UP) || 0;
    const length = Math.hypot(planeDistance(xyz, from, to), rise);
    return length > 0 && Math.abs(Math.hypot(...step) / length - 1) < SAME_LENGTH
      ? Math.abs(step[UP] - rise) / length
      : [];
  });
  return leanings.some((leaning) => leaning > OTHER_RISE);
}

/** Under a grid it is known which way is up, and so how much the vectors would rise as baselines. */
function liesLevelAsGeocentric({ solution }: Adjustment, vectors: readonly Vector[]): boolean {
  const place = solution.points.find(({ whereabouts }) => whereabouts)?.whereabouts;
  if (!place) return false;
  const mean = (riseOf: (typed: Triple) => number) =>
    vectors.reduce((sum, { typed }) => sum + Math.abs(riseOf(typed)), 0) / vectors.length;
  const asTyped = mean((typed) => typed[UP]);
  return asTyped > STEEP_RISE && asTyped > FLATTER * mean((typed) => inner(triadAt(place)[UP], typed));
}

/** GNSS baselines that are typed as differences on the grid. With geocentric control, or none, that is as it should be. */
export function geocentricVectors(adjustment: Adjustment): Diagnostic | undefined {
  const { job, datum, solution } = adjustment;
  const { network } = job;
  const { grid } = network.reductions;
  if (!job.present.includes(KINDS.dUp) || !(datum.control.plane || grid)) return undefined;
  if (!grid && network.points.some(({ east, north, up }) => isOnGround([east, north, up]))) return undefined;
  const vectors = vectorsOf(adjustment);
  const fits = solution.converged && solution.test.verdict !== "high";
  // One wild rise among sound vectors is a slip in that one.
  const towering =
    vectors.filter(({ typed }) => Math.abs(typed[UP]) > HIGHEST_RISE).length > Math.min(1, vectors.length - 1);
  const told =
    liesLevelAsGeocentric(adjustment, vectors) || (!fits && (towering || leansAgainstControl(adjustment, vectors)));
  if (!told) return undefined;
  const renamed = ({ first }: Vector) => {
    const line = sourceLine(network, network.observations[first]);
    return line?.tree.head ? [line.with([line.tree.head, "baseline"])] : [];
  };
  const [these, are] = vectors.length > 1 ? ["These vectors look", "they are"] : ["This vector looks", "it is"];
  return {
    span: spanOf(network.observations[vectors[0].first]),
    severity: "error",
    code: "geocentric-vector",
    message:
      `${these} geocentric, as GNSS gives them, and a “vector” is a difference of the job's own x, y and z. ` +
      `If ${are} geocentric, write “baseline”${grid ? "" : ", and add a “grid” line that names the control's"}.`,
    fixes: grid ? wholeFix("Change “vector” to “baseline”", vectors.map(renamed)) : [],
  };
}
