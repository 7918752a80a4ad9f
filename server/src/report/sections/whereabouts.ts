import type { Analysis } from "../../analysis";
import { figures, table, words, type Section } from "../document";
import { NO_DATUM_SHIFT, whereaboutsTexts } from "../earth";
import { fixedLast } from "./coordinates";

export function whereaboutsSection({ network, solution }: Analysis): Section {
  const { notation } = network;
  const rows = fixedLast(solution).flatMap((point) => {
    const { whereabouts } = solution.points[point];
    return whereabouts ? [[network.points[point].id, ...Object.values(whereaboutsTexts(whereabouts, notation))]] : [];
  });
  const columns = [
    words("point"),
    ...["latitude", "longitude", "h", "geoid", "convergence", "scale", "combined"].map(figures),
  ];
  const note =
    `h and the geoid are above the ellipsoid, in ${notation.length}. A true azimuth is the grid azimuth plus the convergence. ` +
    `The scale is grid over ellipsoid, and the combined factor grid over ground. ${NO_DATUM_SHIFT}`;
  return { heading: "Geographic coordinates", blocks: rows.length > 0 ? [note, table(columns, rows)] : [] };
}
