import { newObservation, type Network, type Observation, type Point, type Reductions } from "../network/network";

/** A what-if. Indices keep their meaning in the varied network. */
export interface Variation {
  readonly observations?: ReadonlyMap<number, Partial<Observation>>;
  readonly points?: ReadonlyMap<number, Partial<Point>>;
  readonly added?: readonly Observation[];
  readonly reductions?: Reductions;
}

export function varied(network: Network, variation: Variation): Network {
  const observations = network.observations.concat(variation.added ?? []);
  // A change to what another variation added means nothing without that one.
  const changes = [...(variation.observations ?? [])].filter(([i]) => i < network.observations.length);
  for (const [i, change] of changes) observations[i] = newObservation({ ...observations[i], ...change });
  const points = network.points.slice();
  for (const [point, change] of variation.points ?? []) points[point] = { ...points[point], ...change };
  // A round follows its directions to another station, and a new one begins as a copy of the one that they leave.
  const rounds = network.rounds.slice();
  for (const [i, { from }] of changes) {
    const { round } = observations[i];
    if (round >= 0) rounds[round] ??= rounds[network.observations[i].round];
    if (from !== undefined && round >= 0) rounds[round] = { ...rounds[round], station: from };
  }
  return { ...network, observations, points, rounds, reductions: { ...network.reductions, ...variation.reductions } };
}

export const changing = (indices: readonly number[], change: (i: number) => Partial<Observation>): Variation => ({
  observations: new Map(indices.map((i) => [i, change(i)])),
});
