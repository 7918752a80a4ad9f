import { Use } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { KINDS } from "../../network/kinds";
import { NONE, type Observation } from "../../network/network";

export interface Resection {
  readonly station: number;
  /** Those that fix it, in the order of the file. */
  readonly observations: readonly number[];
}

const endsOf = ({ from, to, back }: Observation): number[] => (back === NONE ? [from, to] : [from, back, to]);

/** A point that one station fixes without gaining anything by it: nothing checks it, or it is read in a single round. */
function isSideShot({ network, solution }: Analysis, point: number, indices: readonly number[]): boolean {
  const own = indices.map((i) => network.observations[i]);
  if (!own.every(({ from, to }) => from === own[0].from && from !== point && to === point)) return false;
  if (indices.every((i) => solution.observations.redundancy[i] === 0)) return true;
  const bearings = own.filter(({ kind }) => KINDS[kind].turned);
  return new Set(bearings.map(({ round, back }) => `${round} ${back}`)).size <= 1;
}

/** The job as separate stations that each hang on fixed points alone; undefined where its unknowns hang together. */
export function resectionsOf(analysis: Analysis): Resection[] | undefined {
  const { network, solution } = analysis;
  if (network.blocks.length > 0 || solution.scale || solution.model.lowered.length > 0 || solution.datum.defect > 0)
    return undefined;
  const isUnknown = (point: number) => solution.points[point].status === "adjusted";
  const byPoint = new Map<number, number[]>();
  for (const [i, observation] of network.observations.entries()) {
    if (solution.observations.use[i] !== Use.adjusted) continue;
    if (KINDS[observation.kind].setup) continue;
    if (KINDS[observation.kind].spans === "mark" || observation.weighting.held) return undefined;
    for (const point of endsOf(observation).filter(isUnknown))
      if (!byPoint.get(point)?.push(i)) byPoint.set(point, [i]);
  }
  const shots = new Set([...byPoint].flatMap(([point, own]) => (isSideShot(analysis, point, own) ? point : [])));
  const resections: Resection[] = [];
  for (const [station, own] of byPoint) {
    if (shots.has(station)) continue;
    const observations = own.filter((i) => !shots.has(network.observations[i].to));
    const stands = (observation: Observation) =>
      endsOf(observation).every((point) => point === station || !isUnknown(point)) &&
      (observation.round === NONE || observation.from === station);
    if (!solution.points[station].ellipse || !observations.every((i) => stands(network.observations[i])))
      return undefined;
    resections.push({ station, observations });
  }
  return resections.length > 0 ? resections : undefined;
}
