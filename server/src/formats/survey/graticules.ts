import { tangentAt, tangentUnder } from "../../geodesy/tangent";
import { georeferenceOf } from "../../network/georeference";
import { HELD, newObservation } from "../../network/network";
import type { Draft } from "./draft";

/** A meridian is no line of the grid, so a latitude or a longitude that is fixed alone becomes a held observation. */
export function holdGraticules(draft: Draft): void {
  const { points, observations, reductions } = draft.network;
  const projection = reductions.grid && georeferenceOf(reductions.grid).projection;
  for (const { id, span, latitude, longitude } of draft.graticules) {
    const index = draft.indexOf(id);
    if (index === undefined) continue;
    const { east, north, notation } = points[index];
    const kind = Number.isNaN(latitude) ? "longitude" : "latitude";
    const rough = projection && tangentUnder(projection, east, north);
    const tangent =
      rough && tangentAt(projection, { ...rough, ...(kind === "latitude" ? { latitude } : { longitude }) });
    const message = `To hold its ${kind} alone, ${id} needs an approximate position on a “point” line.`;
    if (!tangent) draft.report({ span, severity: "error", code: "incomplete-statement", message });
    else
      observations.push(
        newObservation({ ...span, kind, from: index, to: index, value: 0, weighting: HELD, notation, tangent }),
      );
  }
}
