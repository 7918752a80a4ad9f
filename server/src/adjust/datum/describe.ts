import { listOf, plural } from "../../network/figures";
import { UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import type { Design } from "../design";
import type { Datum } from "../solution";
import type { FreeDatum } from "./free-datum";

/** Whether the plane, and the heights, are adjusted with nothing in the file to place them. */
export function localFrame({ unknowns }: Design, { control }: FreeDatum): { plane: boolean; height: boolean } {
  return {
    plane: !control.plane && unknowns.coordinate.some((c) => c !== NONE && c % 3 !== UP),
    height: !control.height && unknowns.coordinate.some((c) => c !== NONE && c % 3 === UP),
  };
}

export function describeDatum(design: Design, datum: FreeDatum): Datum {
  const { points } = design.job.network;
  const { fixed, weighted } = datum.control;
  const { defect } = datum;
  const local = localFrame(design, datum);
  const chosen = new Set<string>();
  for (const { columns, onDatum, motions } of datum.parts)
    columns.forEach((j, place) => {
      const c = design.unknowns.coordinate[j];
      if (onDatum[place] && motions.length > 0 && !(c % 3 === UP ? local.height : local.plane))
        chosen.add(points[Math.floor(c / 3)].id);
    });

  const words = [
    local.plane && "free network in a local frame",
    chosen.size > 0 && `free network on ${chosen.size > 4 ? `${chosen.size} datum points` : listOf([...chosen])}`,
    fixed.size > 0 && plural(fixed.size, "fixed point"),
    weighted.size > 0 && plural(weighted.size, "weighted control point"),
  ].filter((word) => word !== false);
  const allLocal = local.plane || (local.height && words.length === 0);
  if (local.height && !(local.plane && words.length === 1)) words.push("heights free in a local frame");
  return {
    kind: allLocal ? "local" : chosen.size > 0 ? "free" : weighted.size > 0 ? "weighted" : "fixed",
    defect,
    description: (words.join(", ") || "none") + (defect > 0 ? ` (defect ${defect})` : ""),
  };
}
