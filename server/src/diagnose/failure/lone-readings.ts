import type { Adjustment } from "../../adjust/adjustment";
import { difference } from "../../adjust/coordinates";
import { seededRandom } from "../../adjust/random";
import { fromCheckedFigure, TRIAL, trialMistake } from "../../adjust/statistics/checks";
import { sensitivitiesOf, shiftOf, stepForError } from "../../adjust/statistics/influence";
import { MEAN_EARTH_RADIUS } from "../../geodesy/ellipsoid";
import { observationName } from "../../network/describe";
import { spanOf, type Diagnostic } from "../../network/diagnostic";
import { listOf, plural, smallLengthText } from "../../network/figures";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { DEGREE, GON, METRES_PER } from "../../network/notation";
import { largest } from "../largest";

/** What a mistake can do to a figure that keeps its shape. `along` is how a sight's far end then moves. */
const MOTIONS = {
  orientation: { verb: "turn", along: (east: number, north: number) => [north, -east] },
  scale: { verb: "stretch", along: (east: number, north: number) => [east, north] },
};
type Motion = keyof typeof MOTIONS;

/** Each reading takes a solve to follow. These many rows in all take about 0.1 s; a huge job still gets a few. */
const [MOST_WORK, FEWEST_READINGS] = [1e6, 3];

/** A line of a checked figure. */
interface Side {
  readonly from: number;
  readonly to: number;
  readonly east: number;
  readonly north: number;
}

/** A lone reading, the points of checked figures that it turns or stretches, and the farthest that it moves one. */
interface Lever {
  readonly row: number;
  readonly points: ReadonlySet<number>;
  readonly farthest: number;
  /** Metres in the reported datum, for each metre or radian of error. */
  readonly reach: number;
}

function checkedSides({ job, design, run, residuals, checks, marks, solution }: Adjustment): Side[] {
  const { xyz } = run.estimate;
  const inFigure = (point: number) => !checks.outlying.plane[point] && !marks.has(point);
  const sides: Side[] = [];
  for (const i of design.rows) {
    if (!job.kinds[i].plane || !(residuals.pqp[i] > 0)) continue;
    const { from, to: fore, back } = job.network.observations[i];
    for (const to of back === NONE ? [fore] : [fore, back]) {
      // Only where a lone reading moves an end can it turn or stretch the line.
      if (!(checks.unchecked.plane[from] || checks.unchecked.plane[to]) || !inFigure(from) || !inFigure(to)) continue;
      const [east, north] = [EAST, NORTH].map((axis) => difference(xyz, from, to, axis));
      if (Math.hypot(east, north) > 0 && (solution.points[from].ellipse || solution.points[to].ellipse))
        sides.push({ from, to, east, north });
    }
  }
  return sides;
}

/** The unit vector along which this motion moves a side's far end. */
function directionOf({ east, north }: Side, motion: Motion): number[] {
  const length = Math.hypot(east, north);
  return MOTIONS[motion].along(east / length, north / length);
}

/** One solve for a random sum over all the sides tells which lone readings bear on any, however many side shots there are. */
function bearingRows(adjustment: Adjustment, sides: readonly Side[], motion: Motion): number[] {
  const { design, checks } = adjustment;
  const { ofCoordinate, count } = design.unknowns;
  const random = seededRandom(1);
  const sum = new Float64Array(count);
  for (const side of sides) {
    const weight = 1 + random();
    directionOf(side, motion).forEach((share, axis) => {
      const [near, far] = [ofCoordinate[3 * side.from + axis], ofCoordinate[3 * side.to + axis]];
      if (near !== NONE) sum[near] -= weight * share;
      if (far !== NONE) sum[far] += weight * share;
    });
  }
  const sensitivities = sensitivitiesOf(adjustment, sum);
  const effect = (row: number) => Math.abs(sensitivities[row]) * trialMistake(adjustment, row) - TRIAL.move;
  return largest(checks.loneRows, effect, Math.max(FEWEST_READINGS, Math.floor(MOST_WORK / design.rows.length)));
}

/** A point that moves by less than this share of the farthest is only dragged along. */
const SLIGHT = 0.02;

/** In units of the move over the Earth's radius. Meridians converge by tan φ of those, which this covers to 70°. */
const BY_THE_CURVE = 3;

/** The error by which a reading's effect is told, in words and in radians or metres. */
function quotedError({ job, design }: Adjustment, row: number): [string, number] {
  const { angle, length } = job.network.observations[design.rows[row]].notation;
  if (!job.kinds[design.rows[row]].angular) return [`0.1 ${length}`, 0.1 * METRES_PER[length]];
  return angle === "gon" ? ["0.01 gon", 0.01 * GON] : ["1′", DEGREE / 60];
}

function leverOf(adjustment: Adjustment, sides: readonly Side[], motion: Motion, row: number): Lever | undefined {
  const { design, residuals, checks, solution } = adjustment;
  const mistake = trialMistake(adjustment, row);
  const reported = stepForError(adjustment, row, mistake);
  const step = fromCheckedFigure(adjustment, residuals, checks.outlying, "plane", reported);
  const shift = (point: number, axis: number) => shiftOf(design, step, 3 * point + axis);
  const move = (point: number) => Math.hypot(shift(point, EAST), shift(point, NORTH));
  const points = new Set<number>();
  for (const side of sides) {
    const { from, to } = side;
    const swing = directionOf(side, motion).reduce(
      (sum, x, axis) => sum + x * (shift(to, axis) - shift(from, axis)),
      0,
    );
    // A figure that is carried over the curved Earth, or raised, turns and stretches a little with it.
    const carried = design.misclosures.earth.curved
      ? Math.hypot(...[EAST, NORTH, UP].map((axis) => shiftOf(design, reported, 3 * from + axis)))
      : 0;
    if (Math.abs(swing) < TRIAL.move + (BY_THE_CURVE * Math.hypot(side.east, side.north) * carried) / MEAN_EARTH_RADIUS)
      continue;
    for (const end of [from, to]) if (solution.points[end].ellipse && move(end) > TRIAL.move) points.add(end);
  }
  const reach = (point: number) =>
    Math.hypot(shiftOf(design, reported, 3 * point), shiftOf(design, reported, 3 * point + NORTH)) / mistake;
  const [farthest] = largest(points, reach, 1);
  const figure = new Set([...points].filter((point) => reach(point) > SLIGHT * reach(farthest)));
  // One point is no figure, however often it is shot.
  if (figure.size < 2 || reach(farthest) * quotedError(adjustment, row)[1] < TRIAL.move) return undefined;
  return { row, points: figure, farthest, reach: reach(farthest) };
}

/** Levers on one figure, the widest first, so that a chain of lone readings gets one warning. */
function byFigure(levers: readonly Lever[]): Lever[][] {
  const figures: Lever[][] = [];
  for (const lever of levers.toSorted((a, b) => b.points.size - a.points.size)) {
    const figure = figures.find(([{ points }]) => points.has(lever.farthest));
    if (!figure?.push(lever)) figures.push([lever]);
  }
  return figures;
}

function warningOf(adjustment: Adjustment, motion: Motion, [first, ...others]: readonly Lever[]): Diagnostic {
  const { job, design } = adjustment;
  const { network } = job;
  const observationOf = ({ row }: Lever) => network.observations[design.rows[row]];
  const observation = observationOf(first);
  const [error, size] = quotedError(adjustment, first.row);
  const { verb } = MOTIONS[motion];
  const names = listOf([...first.points].sort((a, b) => a - b).map((point) => network.points[point].id));
  const more = others.length > 0 ? ` So it is with ${plural(others.length, "other reading")}.` : "";
  return {
    span: spanOf(observation),
    severity: "warning",
    code: `unchecked-${motion}`,
    message:
      `Nothing checks the ${observationName(network, observation)}, and the ${motion} of ${names} rests on it. ` +
      `An error would ${verb} the figure and not show: ${error} moves ${network.points[first.farthest].id} by ` +
      `${smallLengthText(size * first.reach, network.notation)}.${more} ` +
      `Add ${motion === "scale" ? "a second length" : "a second azimuth, or a sight to another known point"}.`,
    related: others.map(observationOf).map((other) => ({
      span: spanOf(other),
      message: `An error in the ${observationName(network, other)} would also ${verb} it and not show.`,
    })),
  };
}

function frameNote({ job: { network }, design, checks, dof }: Adjustment): Diagnostic[] {
  const [first, ...others] = [...checks.frameRows].map((row) => network.observations[design.rows[row]]);
  if (!first || dof === 0) return [];
  const more = others.length > 0 ? ` So it is in ${plural(others.length, "other part")} of the job.` : "";
  const message =
    `The ${observationName(network, first)} alone says where north is, and is taken as a choice of frame. ` +
    `An error in it would turn the whole figure and not show.${more}`;
  return [{ span: spanOf(first), severity: "info", code: "unchecked-orientation", message }];
}

/** Readings that nothing checks, and that turn or stretch a figure whose own observations agree. */
export function loneReadings(adjustment: Adjustment): Diagnostic[] {
  const { solution, checks } = adjustment;
  if (!solution.converged) return [];
  const sides = checks.loneRows.length > 0 ? checkedSides(adjustment) : [];
  const warnings = (sides.length > 0 ? (["orientation", "scale"] as const) : []).flatMap((motion) => {
    const levers = bearingRows(adjustment, sides, motion).flatMap(
      (row) => leverOf(adjustment, sides, motion, row) ?? [],
    );
    return byFigure(levers).map((figure) => warningOf(adjustment, motion, figure));
  });
  return [...warnings, ...frameNote(adjustment)];
}
