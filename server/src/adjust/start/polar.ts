import { AGREES } from "./consensus";
import { distanceBetween, type Candidate, type Evidence } from "./evidence";

/** An azimuth and a distance from one placed point. Those that agree with each other are averaged. */
export function polars({ azimuths, distances }: Evidence): Candidate[] {
  const groups: { east: number; north: number; method: "polar"; count: number }[] = [];
  for (const azimuth of azimuths)
    for (const { point, value } of distances) {
      if (point !== azimuth.point) continue;
      const east = azimuth.east + value * Math.sin(azimuth.value);
      const north = azimuth.north + value * Math.cos(azimuth.value);
      const group = groups.find((other) => distanceBetween(other, { east, north }) < AGREES * value);
      if (!group) groups.push({ east, north, method: "polar", count: 1 });
      else {
        group.east += (east - group.east) / ++group.count;
        group.north += (north - group.north) / group.count;
      }
    }
  return groups;
}
