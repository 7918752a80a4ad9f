import { emptyNetwork, newObservation, NONE, type Network } from "../network/network";

export interface Excerpt {
  readonly network: Network;
  /** The indices in the whole network of the excerpt's points and observations. */
  readonly points: readonly number[];
  readonly observations: readonly number[];
}

/** Some observations (in ascending order) with copies of their points, as a network of their own that estimates nothing else. */
export function excerptOf(whole: Network, observations: readonly number[]): Excerpt {
  const renumbering = () => {
    const places = new Map<number, number>();
    const place = (index: number) =>
      index === NONE ? NONE : (places.get(index) ?? places.set(index, places.size).size - 1);
    return { places, place };
  };
  const [points, rounds] = [renumbering(), renumbering()];
  const placeOf = new Map(observations.map((i, place) => [i, place]));
  const network: Network = {
    ...emptyNetwork(),
    files: whole.files,
    notation: whole.notation,
    confidence: whole.confidence,
    planeOnly: whole.planeOnly,
    reductions: { ...whole.reductions, unknownScale: undefined },
    observations: observations.map((i) => {
      const old = whole.observations[i];
      const [from, to, back] = [old.from, old.to, old.back].map(points.place);
      return newObservation({ ...old, from, to, back, round: rounds.place(old.round) });
    }),
  };
  for (const point of points.places.keys()) network.points.push({ ...whole.points[point] });
  for (const round of rounds.places.keys())
    network.rounds.push({ ...whole.rounds[round], station: points.place(whole.rounds[round].station) });
  for (const block of whole.blocks) {
    const size = block.observations.length;
    const kept = [...block.observations.keys()].filter((member) => placeOf.has(block.observations[member]));
    if (kept.length === 0) continue;
    network.blocks.push({
      span: block.span,
      observations: kept.map((member) => placeOf.get(block.observations[member]) ?? NONE),
      covariance: Float64Array.from(kept.flatMap((i) => kept.map((j) => block.covariance[i * size + j]))),
    });
  }
  return { network, points: [...points.places.keys()], observations };
}
