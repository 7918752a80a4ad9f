import type { Solution } from "../../adjust/solution";
import { isControl } from "../../network/kinds";
import { NONE, type Network } from "../../network/network";
import { planeOut, type Notation } from "../../network/notation";
import { trimmed } from "../../formats/write-survey/numbers";
import { HEIGHT, needs, PLANE } from "../../formats/gama/schema";
import { tag, type Attributes } from "./xml";

/** Which parts of each point the observations in use bear on, and which parts some control or datum places. */
function partsOf({ points, observations }: Network): { used: Uint8Array; placed: number } {
  const used = new Uint8Array(points.length);
  let placed = 0;
  for (const { kind, from, to, back, ignored } of observations) {
    if (ignored) continue;
    for (const point of back === NONE ? [from, to] : [from, to, back]) used[point] |= needs(kind);
    if (isControl(kind)) placed |= needs(kind);
  }
  for (const { fixedEast, datumPlane, fixedUp, datumUp } of points)
    placed |= (fixedEast || datumPlane ? PLANE : 0) | (fixedUp || datumUp ? HEIGHT : 0);
  return { used, placed };
}

/**
 * Gama finds fewer starting values, so a point with no approximate position gets its adjusted one. It also wants a
 * datum named: a job with none is placed on the points that have coordinates, or else on all.
 */
export function pointTags(
  network: Network,
  names: readonly string[],
  notation: Notation,
  solution?: Solution,
): string[] {
  const { points } = network;
  const { used, placed } = partsOf(network);
  const givenPlane = points.filter(({ east }, index) => used[index] & PLANE && !Number.isNaN(east)).length;
  const givenUp = points.filter(({ up }, index) => used[index] & HEIGHT && !Number.isNaN(up)).length;
  return points.map((point, index) => {
    const result = solution?.converged ? solution.points[index] : undefined;
    const [hasPlane, hasUp] = [!Number.isNaN(point.east + point.north), !Number.isNaN(point.up)];
    const { east, north } = hasPlane || point.datumPlane || !result ? point : result;
    const { up } = hasUp || point.datumUp || !result ? point : result;
    const datumPlane = point.datumPlane || (!(placed & PLANE) && (hasPlane || givenPlane < 2));
    const datumUp = point.datumUp || (!(placed & HEIGHT) && (hasUp || givenUp === 0));
    const [x, y] = planeOut(notation, east, north).map((value) => trimmed(value, hasPlane ? 8 : 5));
    const plane = used[index] & PLANE && !point.fixedEast ? (datumPlane ? "XY" : "xy") : "";
    const height = used[index] & HEIGHT && !point.fixedUp ? (datumUp ? "Z" : "z") : "";
    const attributes: Attributes = {
      id: names[index],
      ...(Number.isNaN(east + north) ? {} : { x, y }),
      z: Number.isNaN(up) ? undefined : trimmed(up, hasUp ? 8 : 5),
      fix: (point.fixedEast ? "xy" : "") + (point.fixedUp ? "z" : ""),
      adj: plane + height,
    };
    return tag("point", attributes);
  });
}
