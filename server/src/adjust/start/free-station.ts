import { distanceBetween, distinct, type Candidate, type Evidence } from "./evidence";
import { similarityOf, type Pair } from "./similarity";

/** Readings and distances to two or more placed points: fit what the instrument saw onto them. */
export function freeStations({ fans, distances }: Evidence): Candidate[] {
  return fans.flatMap((fan): Candidate[] => {
    const pairs = distinct(fan).flatMap((target): Pair[] => {
      const length = distances.find(({ point }) => point === target.point)?.value;
      return length
        ? [[{ east: length * Math.sin(target.value), north: length * Math.cos(target.value) }, target]]
        : [];
    });
    if (pairs.length < 2) return [];
    const base = pairs.reduce((most, [, to]) => Math.max(most, distanceBetween(to, pairs[0][1])), 0);
    const place = similarityOf(pairs, false).move({ east: 0, north: 0 });
    return base > 0
      ? [{ ...place, method: "free station", weak: base < 0.05 * distanceBetween(place, pairs[0][1]) }]
      : [];
  });
}
