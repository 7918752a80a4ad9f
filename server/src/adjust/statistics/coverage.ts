import { isControl } from "../../network/kinds";
import type { Network } from "../../network/network";
import type { Solution } from "../solution";

/** Why a job with redundant observations is unchecked all the same; undefined if some new point is checked. */
export function nothingChecked({ observations }: Network, { points, planned }: Solution): string | undefined {
  if (planned || !points.some(({ unchecked }) => unchecked)) return undefined;
  const control = new Set<number>();
  for (const { kind, to, ignored } of observations) if (!ignored && isControl(kind)) control.add(to);
  const fresh = points.filter(({ status }, point) => status === "adjusted" && !control.has(point));
  if (fresh.length === 0 || fresh.some(({ unchecked }) => !unchecked)) return undefined;
  const [positions, heights] = (["undetectedPlane", "undetectedHeight"] as const).map((key) =>
    fresh.some((point) => Number.isFinite(point[key])),
  );
  if (positions && heights) return "no new point is checked in both position and height";
  return `no new ${positions ? "height" : heights ? "position" : "point"} is checked`;
}
