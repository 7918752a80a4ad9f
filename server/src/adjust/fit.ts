import { NORTH, UP } from "../network/kinds/sight";
import { NONE, type Network } from "../network/network";
import { azimuthMarks, coordinateAlongSight, type Marks } from "./azimuth-marks";
import { isFixed, type Coordinates } from "./coordinates";
import { iterateOnEarth } from "./curved";
import { FreeDatum } from "./datum/free-datum";
import { Design } from "./design";
import { looseParameter, vagueParameter } from "./dropping";
import { surplusHeld } from "./held";
import { DOUBTFUL_SIGMA0, type Iteration } from "./iterate";
import { inUse, newJob, pointsOf, type Job } from "./job";
import { looseColumns } from "./loose";
import { heightSights, lowerToHeights, lowerToPlane } from "./lowering";
import type { Parameter } from "./parameters";
import { setAsideAlongPlumbLines } from "./plumb";
import { apart, onDangerCircle, pureResections } from "./resection";
import { setAside, setAsideCoincident, setAsideUnplaced } from "./set-aside";
import { Use } from "./solution";
import { givenCoordinates, startingValues, type Start } from "./start";
import type { Clue } from "./start/evidence";

/** Why a point that had, or could have had, a starting position is left without one. */
export type Loss = "danger-circle" | "coincident-control" | "loose" | "weak";

/** The least-squares solution of what can be solved, before any statistics. */
export interface Fit {
  readonly job: Job;
  readonly start: Start;
  readonly design: Design;
  readonly datum: FreeDatum;
  readonly run: Iteration;
  readonly dof: number;
  readonly resections: ReadonlyMap<number, readonly Clue[]>;
  readonly lost: ReadonlyMap<number, Loss>;
  /** Azimuth marks, each with the station that sights it. */
  readonly marks: Marks;
  /** Coordinates that take part but are not determined: an azimuth mark's, and heights that only reduce slopes. */
  readonly floating: ReadonlySet<number>;
  /** Observations set aside because their points coincide. */
  readonly coincident: readonly number[];
  /** Those set aside because they are circle readings along a plumb line. */
  readonly plumbed: readonly number[];
  /** Held observations set aside because their values follow from fixed points and other held ones. */
  readonly surplus: readonly number[];
}

export interface FitOptions {
  /** Coordinates to start from, in place of the file's; NaN ones are computed. */
  readonly from?: Coordinates;
  /** Observations to treat as ignored. */
  readonly without?: readonly number[];
  readonly lost?: ReadonlyMap<number, Loss>;
  readonly iterations?: number;
  /** False leaves out the slow search for starting values that no direct method gives. */
  readonly searching?: boolean;
}

export const isBent = ({ run, design }: Pick<Fit, "run" | "design">): boolean =>
  !(run.squares <= DOUBTFUL_SIGMA0 ** 2 * Math.max(1, design.rows.length - design.unknowns.count));

/** Radians, or a share of the length: a reading that misses a start by less than this agrees with it. */
const AGREEING = 0.02;

/** Whether two in three of each point's readings agree with the start. Then the misfit is the readings', and no other start helps. */
function startIsConfirmed({ job, design, start, run }: Fit): boolean {
  const estimate = design.estimateAt(start.xyz);
  const votes = new Int32Array(job.network.points.length);
  for (const i of design.rows) {
    if (job.kinds[i].linear) continue;
    const observation = job.network.observations[i];
    const lever = job.kinds[i].angular ? 1 : observation.value;
    const vote = Math.abs(design.misclosures.of(i, estimate)) < AGREEING * lever ? 1 : -2;
    for (const point of pointsOf(observation)) votes[point] += vote;
  }
  return !job.use.includes(Use.setAside) && run.regularStart && votes.every((count) => count >= 0);
}

/** Starts from the file's approximate positions and, if that goes badly, again without them. */
export function fit(network: Network, options: FitOptions = {}): Fit {
  const job = newJob(network, options.without);
  const approximate = givenCoordinates(job, true);
  const first = fitFrom(job, options.from ?? approximate, options);
  const { converged, squares } = first.run;
  const whole = ![...first.lost.values()].includes("loose");
  if ((whole && converged && !isBent(first)) || options.from || job.planned || (whole && startIsConfirmed(first)))
    return first;

  const again = newJob(network, options.without);
  const known = givenCoordinates(again, false);
  if (known.every((value, c) => Object.is(value, approximate[c]))) return first;
  const second = fitFrom(again, known, options);
  const gain = second.design.rows.length - first.design.rows.length || Number(second.run.converged) - Number(converged);
  return gain > 0 || (gain === 0 && second.run.squares < 0.99 * squares) ? second : first;
}

function fitFrom(job: Job, from: Coordinates, options: FitOptions): Fit {
  const { network } = job;
  if (network.planeOnly) lowerToPlane(job);
  const plumbed = setAsideAlongPlumbLines(job);
  const resections = pureResections(job);
  const lost = new Map(options.lost);
  for (const [station, fan] of resections) {
    if (apart(fan).length < 3) lost.set(station, "coincident-control");
    else if (onDangerCircle(fan)) lost.set(station, "danger-circle");
  }
  const forget = (xyz: Coordinates, coordinates: readonly number[]) => {
    for (const c of coordinates) if (!isFixed(network, c)) xyz[c] = NaN;
  };
  const planeOf = (points: Iterable<number>) => [...points].flatMap((point) => [3 * point, 3 * point + NORTH]);
  if (lost.size > 0) setAside(job, (i, point) => job.kinds[i].plane && lost.has(point));

  const marks = azimuthMarks(job);
  if (marks.size > 0) setAside(job, (i, point) => job.kinds[i].plane && job.kinds[i].height && marks.has(point));

  const start = startingValues(job, from, marks, options.searching);
  const xyz = start.xyz.slice();
  forget(xyz, planeOf(lost.keys()));
  const coincident = setAsideCoincident(job, xyz);
  const floating = new Set(planeOf(marks.keys()));
  const alongSights = [...marks].map(([mark, station]) => coordinateAlongSight(xyz, mark, station));
  let pinned = alongSights;
  const dropped: Parameter[] = [];
  const surplus: number[] = [];
  for (;;) {
    lowerToHeights(job, heightSights(job, xyz));
    setAsideUnplaced(job, xyz);
    const design = new Design(job, dropped);
    const estimate = design.estimateAt(xyz);
    const settled = surplusHeld(design, estimate);
    for (const i of settled) job.use[i] = Use.setAside;
    surplus.push(...settled);
    if (settled.length > 0) continue;

    const datum = new FreeDatum(design, xyz, floating, pinned);
    let run = iterateOnEarth(design, estimate, datum, options.iterations);
    // A gross mistake can drive sound points into a singular figure. That is a failure to converge, not their fault.
    const collapsed = run.factor.dependent.length > 0 && run.regularStart && isBent({ run, design });
    if (collapsed) run = { ...run, converged: false };
    const dependent = collapsed ? [] : run.factor.dependent;
    const { coordinate, count } = design.unknowns;
    const loose = dependent.length > 0 ? looseColumns(design, run, datum) : [];
    const moving = loose.map((j) => coordinate[j]).filter((c) => c !== NONE);
    const inPlane = new Set(moving.filter((c) => c % 3 !== UP).map((c) => Math.floor(c / 3)));
    const heights = dependent.map((j) => coordinate[j]).filter((c) => c % 3 === UP);
    // Where the column that the factor gave up is a level's line of sight, any of the heights that move with it will do.
    const pins = heights.length > 0 ? heights : moving.filter((c) => !pinned.includes(c)).slice(0, 1);
    const useless = dependent.length > 0 ? looseParameter(design, loose) : vagueParameter(design, run);

    if (useless) dropped.push(useless);
    else if (inPlane.size > 0) {
      for (const point of inPlane) lost.set(point, "loose");
      forget(xyz, planeOf(inPlane));
      pinned = alongSights;
    } else if (pins.length > 0) {
      for (const c of moving) floating.add(c);
      const reducing = pointsOfSpatialSights(job);
      const levelledOnly = moving.filter((c) => !reducing.has(Math.floor(c / 3)));
      forget(xyz, levelledOnly);
      pinned = levelledOnly.length === 0 ? [...pinned, ...pins] : alongSights;
    } else {
      const dof = design.rows.length - count + datum.held.reduce((sum, held) => sum + held, dependent.length);
      return {
        job,
        start,
        design,
        datum,
        run,
        dof,
        resections,
        lost,
        marks,
        floating,
        coincident,
        plumbed,
        surplus,
      };
    }
  }
}

function pointsOfSpatialSights(job: Job): Set<number> {
  const points = new Set<number>();
  job.network.observations.forEach(({ from, to }, i) => {
    if (inUse(job, i) && job.kinds[i].plane && job.kinds[i].height) points.add(from).add(to);
  });
  return points;
}
