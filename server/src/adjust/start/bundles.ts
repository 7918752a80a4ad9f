import { consensusAngle } from "./consensus";
import type { Ray } from "./ray";

/** Joins the rounds and angles of one station that share a target, turning their readings onto one zero. */
export function bundlesAtStation(pieces: Ray[][]): Ray[][] {
  if (pieces.length < 2) return pieces;
  const sighting = new Map<number, Ray[][]>();
  for (const piece of pieces) for (const { to } of piece) if (!sighting.get(to)?.push(piece)) sighting.set(to, [piece]);

  const taken = new Set<Ray[]>();
  const bundles: Ray[][] = [];
  for (const first of pieces) {
    if (taken.has(first)) continue;
    const [bundle, queue, readingOf]: [Ray[], Ray[][], Map<number, number>] = [[], [first], new Map()];
    taken.add(first);
    for (const piece of queue) {
      const turns = piece.map(({ to, reading }) => (readingOf.get(to) ?? NaN) - reading).filter(Number.isFinite);
      const turn = piece === first ? 0 : consensusAngle(turns);
      for (const ray of piece) {
        ray.reading += turn;
        bundle.push(ray);
        if (readingOf.has(ray.to)) continue;
        readingOf.set(ray.to, ray.reading);
        for (const next of sighting.get(ray.to) ?? []) if (!taken.has(next) && taken.add(next)) queue.push(next);
      }
    }
    bundles.push(bundle);
  }
  return bundles;
}
