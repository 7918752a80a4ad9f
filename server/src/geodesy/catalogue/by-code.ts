import type { GridDefinition } from "../contract";
import { whyMisleading } from "../grids/misleading";
import { gridOfProjString } from "../grids/proj-grid";
import { refuseWith, unlessRefused } from "../refusal";
import { catalogueEntry } from "./entries";

const NO_GRIDS = {
  geographic: "is latitude and longitude, not a map grid.",
  geocentric: "is a geocentric system, not a map grid.",
  vertical: "is a system of heights, not a map grid.",
  compound: "joins heights to a system that is not a map grid of the catalogue.",
  local: "is a local system with no place on the Earth, not a map grid.",
};

/** A compound system gives its projected part, with that part's code and name. */
export function catalogueGrid(code: number): GridDefinition {
  const entry = catalogueEntry(code);
  const title = entry ? `EPSG:${code}, ${entry.name},` : `EPSG:${code}`;
  const misleading = whyMisleading(code);
  if (misleading) refuseWith(`${title} ${misleading}`);
  if (!entry) refuseWith(`${title} is not in the catalogue. If it is new, retired or Esri's, give its .prj file.`);

  const { kind, name, text, area, method, part } = entry;
  if (part !== undefined) return catalogueGrid(part);
  if (kind !== "projected") refuseWith(`${title} ${NO_GRIDS[kind]}`);
  if (method) refuseWith(`${title} is in the projection “${method}”, which Resect does not compute.`);
  if (!text) refuseWith(`${title} has no parameters in the catalogue. Give its .prj file or its PROJ string.`);
  const grid = unlessRefused(() => gridOfProjString(text), "Its projection can't be computed.");
  if ("unusable" in grid) refuseWith(`${title} can't be used. ${grid.unusable}`);
  return { ...grid.definition, name, code, area };
}
