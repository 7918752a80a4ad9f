import { NONE } from "../../network/network";
import { positiveAngle } from "../../network/notation";
import { NOMINAL_SIGHT, type Marks } from "../azimuth-marks";
import { difference, UP, type Coordinates } from "../equations/equation";
import { faceOneValue, type Job } from "../job";
import { Use } from "../solution";
import { bundlesAtStation } from "./bundles";
import { zenithPartners } from "./heights";
import { AZIMUTHS, type Ray } from "./ray";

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

/** Heights that are known in `xyz` turn a lone slope or zenith into a length. */
export function sightsOf(job: Job, xyz: Coordinates, marks: Marks): Sights {
  const { observations, points, rounds, reductions } = job.network;
  const byPoint = <T>() => points.map((): T[] => []);
  const [raysFrom, raysTo, lengths, turned] = [byPoint<Ray>(), byPoint<Ray>(), byPoint<Length>(), byPoint<Ray[]>()];
  const ofRound = rounds.map((): Ray[] => []);
  const azimuths: Ray[] = [];
  const partner = zenithPartners(job);
  const scale = reductions.scale?.factor ?? 1;

  const ray = (from: number, to: number, reading: number, sigma: number): Ray => {
    return { from, to, reading, sigma, bundle: AZIMUTHS, reverse: undefined };
  };
  const addAzimuth = (from: number, to: number, value: number, sigma: number) =>
    azimuths.push(ray(from, to, value, sigma), ray(to, from, positiveAngle(value + Math.PI), sigma));
  const addLength = (from: number, to: number, value: number, sigma: number) => {
    if (!(value > 0)) return;
    const length = { from, to, value, sigma };
    lengths[from].push(length);
    lengths[to].push(length);
  };

  const halfVectors = new Map<string, number>();
  for (let i = 0; i < observations.length; i++) {
    if (job.use[i] !== Use.adjusted) continue;
    const { kind, from, to, back, round, value, hi, ht, weighting } = observations[i];
    const sigma = weighting.constant || 1e-5;
    if (kind === "direction") {
      if (ofRound[round].push(ray(from, to, faceOneValue(job, i), sigma)) === 1) turned[from].push(ofRound[round]);
    } else if (kind === "distance") addLength(from, to, value * scale, sigma);
    else if (kind === "angle") turned[from].push([ray(from, back, 0, sigma), ray(from, to, value, sigma)]);
    else if (kind === "azimuth") addAzimuth(from, to, value, sigma);
    else if (kind === "slope" || kind === "zenith") {
      const rise = difference(xyz, from, to, UP) + ht - hi;
      if (kind === "slope" && partner[i] !== NONE)
        addLength(from, to, scale * value * Math.abs(Math.sin(observations[partner[i]].value)), sigma);
      else if (kind === "slope") addLength(from, to, scale * Math.sqrt(value * value - rise * rise), sigma);
      // Only a steep sight gives a usable length from its zenith.
      else if (partner[i] === NONE && Math.abs(Math.cos(value)) > 0.2)
        addLength(from, to, scale * Math.abs(rise * Math.tan(value)), 0.01 + Math.abs(25 * rise * sigma));
    } else if (kind === "dEast" || kind === "dNorth") {
      const other = halfVectors.get(`${from} ${to} ${kind === "dEast" ? "dNorth" : "dEast"}`);
      halfVectors.set(`${from} ${to} ${kind}`, value);
      if (other === undefined) continue;
      const [east, north] = kind === "dEast" ? [value, other] : [other, value];
      addAzimuth(from, to, Math.atan2(east, north), Math.max(sigma, 0.002) / (Math.hypot(east, north) || 1));
      addLength(from, to, Math.hypot(east, north), Math.max(sigma, 0.002));
    }
  }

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
