import { toGrid, trueNorthOf } from "../../geodesy/tangent";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { positiveAngle } from "../../network/notation";
import { pointingOf } from "../../network/pointing";
import { NOMINAL_SIGHT, type Marks } from "../azimuth-marks";
import type { Coordinates } from "../coordinates";
import { faceOneValue, type Job } from "../job";
import { levelToPoint } from "../offset";
import { bundlesAtStation } from "./bundles";
import { readClues } from "./clues";
import { AZIMUTHS, type Ray } from "./ray";

/** Metres: what rounding leaves of a plumb line's level length. */
const NO_LENGTH = 1e-9;

/** A horizontal distance. */
export interface Length {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly sigma: number;
}

/** What the observations say about the plane, as rays and lengths, by point. */
export interface Sights {
  readonly bundles: readonly (readonly Ray[])[];
  readonly raysFrom: readonly (readonly Ray[])[];
  readonly raysTo: readonly (readonly Ray[])[];
  readonly lengths: readonly (readonly Length[])[];
}

export const otherEnd = ({ from, to }: Length, point: number): number => (from === point ? to : from);

/** For each reading to a prism beside its point, how much further right the point lies. That needs the sight's length. */
function offsetTurns(job: Job, xyz: Coordinates): Map<number, number> {
  const { network } = job;
  const turns = new Map<number, number>();
  if (!network.observations.some(({ offset }) => offset?.across)) return turns;
  readClues(
    job,
    xyz,
    ({ plane }) => plane,
    (asked) => ({
      level(metres) {
        const { offset } = network.observations[asked.i];
        if (offset && metres > 0)
          for (const i of pointingOf(network, asked.i)) turns.set(i, Math.atan2(offset.across, metres + offset.along));
      },
    }),
  );
  return turns;
}

/** Heights that are known in `xyz` turn a lone slope or zenith into a length. */
export function sightsOf(job: Job, xyz: Coordinates, marks: Marks): Sights {
  const { observations, points, rounds, reductions } = job.network;
  const byPoint = <T>() => points.map((): T[] => []);
  const [raysFrom, raysTo, lengths, turned] = [byPoint<Ray>(), byPoint<Ray>(), byPoint<Length>(), byPoint<Ray[]>()];
  const ofRound = rounds.map((): Ray[] => []);
  const azimuths: Ray[] = [];
  const scale = reductions.scale?.factor ?? 1;

  const ray = (from: number, to: number, reading: number, sigma: number): Ray => {
    return { from, to, reading, sigma, bundle: AZIMUTHS, reverse: undefined };
  };
  const addAzimuth = (from: number, to: number, value: number, sigma: number) =>
    azimuths.push(ray(from, to, value, sigma), ray(to, from, positiveAngle(value + Math.PI), sigma));
  const addLength = (from: number, to: number, value: number, sigma: number) => {
    if (!(value > NO_LENGTH)) return;
    const length = { from, to, value, sigma };
    lengths[from].push(length);
    lengths[to].push(length);
  };

  const sigmaAt = (i: number) => observations[i].weighting.constant || 1e-5;
  const halfVectors = new Map<string, number>();
  const aside = offsetTurns(job, xyz);
  readClues(
    job,
    xyz,
    ({ plane }) => plane,
    (asked) => ({
      turned(zero) {
        const { from, to, back, round, tangent } = observations[asked.i];
        const [reading, sigma] = [faceOneValue(job, asked.i) + (aside.get(asked.i) ?? 0), sigmaAt(asked.i)];
        if (zero === "north") addAzimuth(from, to, reading + (tangent ? trueNorthOf(tangent) : 0), sigma);
        else if (zero === "backsight") turned[from].push([ray(from, back, 0, sigma), ray(from, to, reading, sigma)]);
        else if (ofRound[round].push(ray(from, to, reading, sigma)) === 1) turned[from].push(ofRound[round]);
      },
      level(metres, sigma = sigmaAt(asked.i)) {
        const { from, to, offset } = observations[asked.i];
        addLength(from, to, scale * levelToPoint(metres, offset), sigma);
      },
      step(axis, metres) {
        if (axis === UP) return;
        const { from, to, tangent } = observations[asked.i];
        const other = halfVectors.get(`${from} ${to} ${axis === EAST ? NORTH : EAST} ${!tangent}`);
        halfVectors.set(`${from} ${to} ${axis} ${!tangent}`, metres);
        if (other === undefined || (tangent && axis === EAST)) return;
        const typed = axis === EAST ? ([metres, other] as const) : ([other, metres] as const);
        const [east, north] = tangent ? toGrid(tangent, ...typed) : typed;
        const sigma = Math.max(sigmaAt(asked.i), 0.002);
        addAzimuth(from, to, Math.atan2(east, north), sigma / (Math.hypot(east, north) || 1));
        addLength(from, to, Math.hypot(east, north), sigma);
      },
    }),
  );

  for (const [mark, station] of marks) addLength(station, mark, NOMINAL_SIGHT, 1);

  const bundles = [azimuths];
  for (const pieces of turned) for (const bundle of bundlesAtStation(pieces)) bundles.push(bundle);
  // Azimuths come last at each point, so that they win as a ray's reverse.
  for (let bundle = bundles.length - 1; bundle >= 0; bundle--)
    for (const each of bundles[bundle]) {
      each.bundle = bundle;
      raysFrom[each.from].push(each);
      raysTo[each.to].push(each);
    }
  pairReverses(raysFrom, raysTo);
  return { bundles, raysFrom, raysTo, lengths };
}

function pairReverses(raysFrom: readonly Ray[][], raysTo: readonly Ray[][]): void {
  const outward = new Array<Ray | undefined>(raysFrom.length).fill(undefined);
  for (let point = 0; point < raysFrom.length; point++) {
    for (const ray of raysFrom[point]) outward[ray.to] = ray;
    for (const ray of raysTo[point]) if (outward[ray.from]?.from === point) ray.reverse = outward[ray.from];
  }
}
