import { Sight } from "../network/kinds/sight";
import type { Offset } from "../network/network";

/** Keeps the root real while a poor start has the point nearer than its offset. */
const LEAST_SQUARE = 1e-6;

/** The level length to a point, from that to its prism. */
export const levelToPoint = (level: number, offset: Offset | undefined): number =>
  offset ? Math.hypot(level + offset.along, offset.across) : level;

/**
 * Turns the sight to a point into that to the prism beside it. With L the level length to the point, the prism lies
 * at d = √(L² − across²) − along, and is turned from the point by δ = atan2(across, d + along) to the left.
 */
export function toPrism(sight: Sight, { along, across, up }: Offset): void {
  sight.up -= up;
  if (along === 0 && across === 0) return;
  const reach = Math.sqrt(Math.max(sight.level ** 2 - across ** 2, LEAST_SQUARE));
  const azimuth = Math.atan2(sight.east, sight.north) - Math.atan2(across, reach);
  sight.east = (reach - along) * Math.sin(azimuth);
  sight.north = (reach - along) * Math.cos(azimuth);
}

/** Undoes `toPrism` for the point at this east and north, and carries the derivatives back with it. */
export function fromPrism(sight: Sight, { along, across, up }: Offset, east: number, north: number): void {
  sight.up += up;
  if (along === 0 && across === 0) return;
  const reach = Math.sqrt(Math.max(east ** 2 + north ** 2 - across ** 2, LEAST_SQUARE));
  const azimuth = Math.atan2(east, north) - Math.atan2(across, reach);
  const [sine, cosine] = [Math.sin(azimuth), Math.cos(azimuth)];
  const byLength = sight.byEast * sine + sight.byNorth * cosine;
  const byTurn = (sight.byEast * cosine - sight.byNorth * sine) * (reach - along);
  // A step of the point to the right turns the prism by 1 / reach, and lengthens its sight by across / reach.
  const byRight = (byTurn + byLength * across) / reach;
  sight.byEast = byLength * sine + byRight * cosine;
  sight.byNorth = byLength * cosine - byRight * sine;
  sight.east = east;
  sight.north = north;
}
