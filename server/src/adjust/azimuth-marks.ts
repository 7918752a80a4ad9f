import { EAST, NORTH } from "../network/kinds/sight";
import { NONE } from "../network/network";
import { difference, type Coordinates } from "./coordinates";
import { fixesPlane, type Job } from "./job";

/** How far off an azimuth mark is taken to stand, in metres. Nothing depends on it but the centering error. */
export const NOMINAL_SIGHT = 1000;

export type Marks = ReadonlyMap<number, number>;

/**
 * Points sighted along one line only, with no distance, each with the station at the other end. Such a reference object
 * has no position, but it carries an azimuth to a round, or one round's zero to another, so its sights must stay in.
 */
export function azimuthMarks(job: Job): Marks {
  const { observations, points } = job.network;
  const SEVERAL = -2;
  const station = new Int32Array(points.length).fill(NONE);
  const firstBundle = new Int32Array(points.length).fill(NONE);
  const marks = new Map<number, number>();
  const note = (point: number, other: number, bundle: number) => {
    if (station[point] === SEVERAL) return;
    if (other === SEVERAL || (station[point] !== NONE && station[point] !== other)) station[point] = SEVERAL;
    else if (station[point] === NONE) [station[point], firstBundle[point]] = [other, bundle];
    else if (firstBundle[point] !== bundle) marks.set(point, other);
  };
  for (let i = 0; i < observations.length; i++) {
    const { from, to, back, round } = observations[i];
    if (!fixesPlane(job, i)) continue;
    const { turned } = job.kinds[i];
    const bundle = round === NONE ? -2 - i : round;
    note(to, turned ? from : SEVERAL, bundle);
    note(from, turned && back === NONE ? to : SEVERAL, bundle);
    if (back !== NONE) note(back, from, bundle);
  }
  const isMark = ([point, other]: [number, number]) =>
    station[point] !== SEVERAL && station[other] === SEVERAL && !points[point].fixedEast && !points[point].fixedNorth;
  return new Map([...marks].filter(isMark));
}

/** The coordinate to hold so that a mark can swing about its station but not slide along the sight. */
export function coordinateAlongSight(xyz: Coordinates, mark: number, station: number): number {
  const [east, north] = [EAST, NORTH].map((axis) => Math.abs(difference(xyz, station, mark, axis)));
  return 3 * mark + (east > north ? EAST : NORTH);
}
