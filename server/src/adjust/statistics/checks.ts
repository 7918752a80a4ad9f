import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { ARCSECOND } from "../../network/notation";
import type { Fit } from "../fit";
import { pointsOf } from "../job";
import { seenFromWithin } from "../loose";
import { seededRandom } from "../random";
import { stepFor, whitened } from "./influence";
import type { Residuals } from "./residuals";

/** 1 for each point that is so in the plane, and in height. */
export interface PointFlags {
  readonly plane: Uint8Array;
  readonly height: Uint8Array;
}

/** What the redundancy of a job does not cover. */
export interface Checks {
  /** The rows in which a mistake of any size would not show, less those that only say where the job lies. */
  readonly loneRows: readonly number[];
  /** The rows of bearings that choose a frame. */
  readonly frameRows: ReadonlySet<number>;
  /** Points that their own redundant observations would not fix. The others make up the checked figures. */
  readonly outlying: PointFlags;
  /** Those, and the points that a lone row moves. */
  readonly unchecked: PointFlags;
}

/** A redundancy below this may be rounding, and checks nothing that a surveyor would notice. */
const SLIGHT = 1e-4;
/** No instrument reads an azimuth this well: a file that says so means to hold it. */
const AS_GOOD_AS_HELD = 0.05 * ARCSECOND;
/** The size of a trial mistake in radians or metres, and the least move in metres that counts as its doing. */
export const TRIAL = { angle: 0.01, length: 1, move: 1e-3 };
/** Random mistakes can cancel at a point, about once in a thousand draws. */
const DRAWS = 3;
/** The coordinates that it takes to place a free network: two points, or one height. */
const LEAST_DATUM = { plane: 4, height: 1 };

export const trialMistake = ({ job, design }: Fit, row: number): number =>
  job.kinds[design.rows[row]].angular ? TRIAL.angle : TRIAL.length;

function outlyingPoints({ design, run, job }: Fit, { redundancy, pqp }: Residuals): PointFlags {
  const { rowStart, column } = design.pattern;
  const { coordinate, ofCoordinate } = design.unknowns;
  const { points, observations } = job.network;
  const [squares, cross] = [new Float64Array(ofCoordinate.length), new Float64Array(points.length)];
  for (let row = 0; row < design.rows.length; row++) {
    const i = design.rows[row];
    const { held } = observations[i].weighting;
    // A held value has no redundancy, and yet other observations may check it.
    if (Math.abs(redundancy[i]) < SLIGHT && !(held && pqp[i] > 0)) continue;
    const weight = held ? design.heldShare ** 2 : 1;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const c = coordinate[column[k]];
      if (c === NONE) continue;
      squares[c] += weight * run.values[k] ** 2;
      if (c % 3 === EAST && k + 1 < rowStart[row + 1] && coordinate[column[k + 1]] === c + NORTH)
        cross[c / 3] += weight * run.values[k] * run.values[k + 1];
    }
  }
  const bare = (c: number) => ofCoordinate[c] !== NONE && squares[c] === 0;
  const [plane, height] = [new Uint8Array(points.length), new Uint8Array(points.length)];
  for (let point = 0, c = 0; point < points.length; point++, c += 3) {
    const [east, north] = [squares[c], squares[c + NORTH]];
    const oneWay = east > 0 && north > 0 && east * north - cross[point] ** 2 < 1e-10 * (east + north) ** 2;
    plane[point] = Number(bare(c) || bare(c + NORTH) || oneWay);
    height[point] = Number(bare(c + UP));
  }
  return { plane, height };
}

/** The only azimuth of a free part that has no known point chooses its frame. So does a job's with one, if it is held. */
function frameBearings({ job, design, datum }: Fit, { sigma, pqp }: Residuals): number[] {
  if (!job.present.some(({ oriented }) => oriented)) return [];
  const { points, observations } = job.network;
  const isKnown = (point: number) => points[point].fixedEast || points[point].fixedNorth;
  const choosing = (rows: readonly number[], mostKnown: (i: number) => number) => {
    const inPlane = rows.map((row) => design.rows[row]).filter((i) => job.kinds[i].plane);
    const [i, ...more] = inPlane.filter((each) => job.kinds[each].oriented);
    if (i === undefined || more.length > 0 || pqp[i] > 0) return [];
    const known = inPlane.flatMap((k) => pointsOf(observations[k]).filter((p) => job.kinds[k].control || isKnown(p)));
    return new Set(known).size <= mostKnown(i) ? [design.rowOf[i]] : [];
  };
  const free = datum.parts.flatMap(({ rows }) => choosing(rows, () => 0));
  if (free.length > 0) return free;
  return choosing([...design.rows.keys()], (i) => Number(observations[i].weighting.held || sigma[i] < AS_GOOD_AS_HELD));
}

/**
 * A mistake at one datum point of a free network moves all points a little, which says nothing of them. So where
 * checked points could carry the datum, the step is seen from the checked sight that leaves most of them still.
 */
export function fromCheckedFigure(
  { job, design, datum }: Fit,
  { pqp }: Residuals,
  outlying: PointFlags,
  dimension: keyof PointFlags,
  step: Float64Array,
): Float64Array {
  if (datum.parts.length === 0) return step;
  const { coordinate } = design.unknowns;
  const counts = (c: number) =>
    c !== NONE && (c % 3 === UP) === (dimension === "height") && !outlying[dimension][Math.floor(c / 3)];
  const seen = step.slice();
  for (const part of datum.parts) {
    const { columns, onDatum } = part;
    const carrying = columns.filter((j, place) => onDatum[place] && counts(coordinate[j]));
    if (carrying.length < LEAST_DATUM[dimension]) continue;
    const moving = (view: Float64Array) =>
      columns.reduce((sum, j, place) => sum + Number(Math.abs(view[place]) > TRIAL.move && counts(coordinate[j])), 0);
    const rows = part.rows.filter((row) => pqp[design.rows[row]] > 0 && job.kinds[design.rows[row]][dimension]);
    const own = Float64Array.from(columns, (j) => step[j]);
    let fewest = Infinity;
    for (const view of seenFromWithin(design, { ...part, rows }, own)) {
      const count = moving(view);
      if (count < fewest) columns.forEach((j, place) => (seen[j] = view[place]));
      if ((fewest = Math.min(fewest, count)) === 0) break;
    }
  }
  return seen;
}

/** One solve with a random mistake in every lone row moves each point that any of them moves. */
export function checksOf(fit: Fit, residuals: Residuals): Checks {
  const { job, design } = fit;
  const { coordinate } = design.unknowns;
  const outlying = outlyingPoints(fit, residuals);
  const frameRows = new Set(frameBearings(fit, residuals));
  const loneRows: number[] = [];
  for (let row = 0; row < design.rows.length; row++) {
    const i = design.rows[row];
    // Weighted control that nothing checks is trusted as a fixed point is.
    if (residuals.pqp[i] === 0 && !frameRows.has(row) && !job.kinds[i].control && !job.kinds[i].setup)
      loneRows.push(row);
  }

  const unchecked = { plane: outlying.plane.slice(), height: outlying.height.slice() };
  const anyFigure = () =>
    coordinate.some((c) => c !== NONE && !unchecked[c % 3 === UP ? "height" : "plane"][Math.floor(c / 3)]);
  const random = seededRandom(1);
  for (let draw = 0; draw < DRAWS && loneRows.length > 0 && anyFigure(); draw++) {
    const mistakes = new Float64Array(design.rows.length);
    for (const row of loneRows) mistakes[row] = (1 + random()) * trialMistake(fit, row);
    const step = stepFor(fit, whitened(design, mistakes));
    for (const dimension of ["plane", "height"] as const)
      fromCheckedFigure(fit, residuals, outlying, dimension, step).forEach((move, j) => {
        const c = coordinate[j];
        if (Math.abs(move) > TRIAL.move && c !== NONE && (c % 3 === UP) === (dimension === "height"))
          unchecked[dimension][Math.floor(c / 3)] = 1;
      });
  }
  return { loneRows, frameRows, outlying, unchecked };
}
