import { blend, type Triple } from "../../geodesy/ellipsoid";

export interface Leg {
  readonly from: number;
  readonly to: number;
  readonly step: Triple;
}

/** From the first known point that the legs touch to each other known point: the sum of the steps along some chain. */
export function chainsOf(count: number, legs: readonly Leg[], isKnown: (point: number) => boolean): Leg[] {
  const byPoint = Array.from({ length: count }, (): Leg[] => []);
  for (const leg of legs) for (const end of [leg.from, leg.to]) byPoint[end].push(leg);
  const start = byPoint.findIndex((own, point) => own.length > 0 && isKnown(point));
  const reached = new Map<number, Triple>(start < 0 ? [] : [[start, [0, 0, 0]]]);
  for (const [point, sum] of reached)
    for (const { from, to, step } of byPoint[point])
      if (!reached.has(from + to - point)) reached.set(from + to - point, blend(1, sum, from === point ? 1 : -1, step));
  return [...reached].flatMap(([to, step]) => (to !== start && isKnown(to) ? { from: start, to, step } : []));
}
