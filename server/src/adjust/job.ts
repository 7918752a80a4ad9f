import { KINDS } from "../network/kinds";
import type { Kind } from "../network/kinds/kind";
import { isPlanned, NONE, type Network, type Observation } from "../network/network";
import { facesOf, type Faces } from "./faces";
import { Use } from "./solution";

/** A network made ready for one adjustment. Its arrays run parallel to the observations. */
export interface Job {
  readonly network: Network;
  /** A lowered observation has a kind with fewer axes than its own. */
  readonly kinds: Kind[];
  /** For each lowered observation, the two that start its leg: see lowering.ts. */
  readonly lowered: Map<number, { readonly zenith: number; readonly length: number }>;
  /** The kinds that it has at all. A pass over a million observations is worth skipping where it can find nothing. */
  readonly present: readonly Kind[];
  readonly faces: Faces;
  /** One of `Use`; observations are set aside as the adjustment finds that it cannot use them. */
  readonly use: Uint8Array;
  readonly planned: boolean;
}

export function newJob(network: Network, without: readonly number[] = []): Job {
  const { observations } = network;
  const use = new Uint8Array(observations.length);
  const kinds = new Array<Kind>(observations.length);
  const present: Kind[] = [];
  let planned = false;
  for (let i = 0; i < observations.length; i++) {
    const observation = observations[i];
    const kind = (kinds[i] = KINDS[observation.kind]);
    if (!present.includes(kind)) present.push(kind);
    if (observation.ignored) use[i] = Use.ignored;
    else if (isPlanned(observation)) [use[i], planned] = [Use.planned, true];
  }
  for (const i of without) use[i] = Use.ignored;
  return { network, kinds, present, lowered: new Map(), faces: facesOf(network), use, planned };
}

export const inUse = ({ use }: Job, i: number): boolean => use[i] === Use.adjusted || use[i] === Use.planned;

/** Whether it is in use and has a real say in positions, which a zenith has only as a plumb line. */
export function fixesPlane(job: Job, i: number): boolean {
  const { plane, zenith, implied } = job.kinds[i];
  return plane && (!zenith || implied) && inUse(job, i);
}

/** The value, with a direction brought to face I. */
export const faceOneValue = ({ network, faces }: Job, i: number): number =>
  network.observations[i].value - Math.PI * faces.second[i];

export function pointsOf({ from, to, back }: Observation): number[] {
  if (from === to) return [to];
  return back === NONE ? [from, to] : [from, to, back];
}

/** Whether every coordinate on which the observation depends has a value. */
export const isPlaced = ({ network, kinds }: Job, i: number, xyz: Float64Array): boolean =>
  pointsOf(network.observations[i]).every((point) =>
    kinds[i].axes.every((axis) => !Number.isNaN(xyz[3 * point + axis])),
  );

/** For each point, the observations that name it, among those that `wanted` picks. */
export function observationsByPoint(network: Network, wanted: (i: number) => boolean): number[][] {
  const byPoint = network.points.map((): number[] => []);
  network.observations.forEach((observation, i) => {
    if (wanted(i)) for (const point of pointsOf(observation)) byPoint[point].push(i);
  });
  return byPoint;
}
