import {
  newObservation,
  NONE,
  type Instrument,
  type Network,
  type Observation,
  type Point,
  type Reductions,
} from "../network/network";

/** A what-if. Indices keep their meaning in the varied network. */
export interface Variation {
  readonly observations?: ReadonlyMap<number, Partial<Observation>>;
  /** One past the network's last is a new point, and is given whole. */
  readonly points?: ReadonlyMap<number, Partial<Point>>;
  readonly added?: readonly Observation[];
  readonly reductions?: Reductions;
  readonly estimates?: ReadonlyMap<number, Instrument["estimates"]>;
  /** How many of its numbers were fitted to the data. Each uses up a degree of freedom. */
  readonly fitted?: number;
}

/** With the gaps filled that are left when the variations before this one are not all applied. */
const dense = <T>(items: T[], filler: T): T[] => Array.from(items, (item) => item ?? filler);

export function varied(network: Network, variation: Variation): Network {
  const points = network.points.slice();
  for (const [point, change] of variation.points ?? [])
    if (points[point] || change.id !== undefined) points[point] = { ...points[point], ...change };
  // A change to what another variation added means nothing without that one.
  const exists = ({ from, to, back }: Partial<Observation>) =>
    [from, to, back].every((point = NONE) => point === NONE || points[point]);
  const observations = network.observations.concat(variation.added?.filter(exists) ?? []);
  const changes = [...(variation.observations ?? [])].filter(
    ([i, change]) => i < network.observations.length && exists(change),
  );
  for (const [i, change] of changes) observations[i] = newObservation({ ...observations[i], ...change });
  // A round follows its directions to another station, and a new one begins as a copy of the one that they leave.
  const rounds = network.rounds.slice();
  for (const [i, { from }] of changes) {
    const { round } = observations[i];
    if (round >= 0) rounds[round] ??= rounds[network.observations[i].round];
    if (from !== undefined && round >= 0) rounds[round] = { ...rounds[round], station: from };
  }
  const instruments = network.instruments.slice();
  for (const [k, estimates] of variation.estimates ?? [])
    instruments[k] = { name: instruments[k]?.name, estimates: { ...instruments[k]?.estimates, ...estimates } };
  return {
    ...network,
    observations,
    points: dense(points, points[0]),
    rounds: dense(rounds, rounds[0]),
    reductions: { ...network.reductions, ...variation.reductions },
    instruments,
  };
}

export const changing = (indices: readonly number[], change: (i: number) => Partial<Observation>): Variation => ({
  observations: new Map(indices.map((i) => [i, change(i)])),
});
