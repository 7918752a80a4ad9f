import type { Network } from "../../network/network";

/**
 * Under `adjust plane` a baseline's level length still depends on its height. These are good enough for that: carried
 * along the baselines from the given ones, or else spread about `usual`. NaN for a point that is on no baseline.
 */
export function carriedHeights({ points, observations }: Network, usual: number): Float64Array {
  const links = points.map((): (readonly [other: number, rise: number])[] => []);
  for (const { kind, from, to, value, hi, ht, ignored } of observations) {
    if (kind !== "baselineUp" || ignored || Number.isNaN(value)) continue;
    links[from].push([to, value + hi - ht]);
    links[to].push([from, ht - hi - value]);
  }
  const heights = Float64Array.from(points, ({ up }, point) => (links[point].length > 0 ? up : NaN));
  const spread = (reached: number[]) => {
    for (const point of reached)
      for (const [other, rise] of links[point]) {
        if (!Number.isNaN(heights[other])) continue;
        heights[other] = heights[point] + rise;
        reached.push(other);
      }
    return reached;
  };
  spread([...heights.keys()].filter((point) => !Number.isNaN(heights[point])));
  for (let first = 0; first < points.length && !Number.isNaN(usual); first++) {
    if (links[first].length === 0 || !Number.isNaN(heights[first])) continue;
    heights[first] = 0;
    const group = spread([first]);
    const mean = group.reduce((sum, point) => sum + heights[point] / group.length, 0);
    for (const point of group) heights[point] += usual - mean;
  }
  return heights;
}
