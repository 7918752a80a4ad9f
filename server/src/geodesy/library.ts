// The face of a bundle of its own, which is loaded when one of these is first called. So it exports only functions.
import { catalogueGrid } from "./catalogue/by-code";
import { searchCatalogue } from "./catalogue/search";
import { gridsReproducing, raisedGrid } from "./catalogue/through";
import type { GeoidModel, GridDefinition, GridFit, GridMatch, PlacePair, Projection, Unusable } from "./contract";
import { geoidOfLattices } from "./geoid/lattice";
import { geoTiffLattices } from "./geoid/geotiff";
import { gtxLattice } from "./geoid/gtx";
import { isTiff } from "./geoid/tiff-directory";
import { gridOfProjString } from "./grids/proj-grid";
import { gridOfWkt } from "./grids/wkt-grid";
import { refuseWith, unlessRefused } from "./refusal";

const NO_GRID = "This is neither an EPSG code, nor the PROJ string or the WKT of a map grid.";
const CODE = /^(?:epsg\s*:\s*(\d+)|\+init=epsg:(\d+)(?:\s+\+(?:no_defs|type=crs))*)$/i;

export function gridByCode(code: number): GridDefinition | Unusable {
  return unlessRefused(() => catalogueGrid(code), NO_GRID);
}

/** PROJ itself passes over a term that has no place, so a typed string gets a warning for one and is still used. */
function typedGrid(text: string): GridDefinition {
  const doubts: string[] = [];
  const { definition } = gridOfProjString(text, (why) => doubts.push(why));
  return doubts.length > 0 ? { ...definition, doubt: doubts.join(" ") } : definition;
}

/** `EPSG:n`, a PROJ string, or the WKT of a .prj file. */
export function gridFromText(text: string): GridDefinition | Unusable {
  const trimmed = text.trim();
  const code = CODE.exec(trimmed);
  if (code) return gridByCode(Number(code[1] ?? code[2]));
  return unlessRefused(() => {
    if (trimmed.startsWith("+")) return typedGrid(trimmed);
    return /^\w+\s*[[(]/.test(trimmed) ? gridOfWkt(trimmed) : refuseWith(NO_GRID);
  }, NO_GRID);
}

/** A definition that `gridFromText` refuses gives NaN throughout. */
export function projectionOf({ text }: GridDefinition): Projection {
  const definition = text.startsWith("+proj=") ? { text } : gridFromText(text);
  const grid =
    "text" in definition
      ? unlessRefused(() => gridOfProjString(definition.text, () => undefined), NO_GRID)
      : definition;
  return "unusable" in grid
    ? { a: NaN, es: NaN, forward: () => [NaN, NaN], inverse: () => [NaN, NaN] }
    : grid.projection;
}

/** The usable grids whose code begins with `query`, or whose name has its words. The best come first. */
export function gridsMatching(query: string, most: number): GridMatch[] {
  return searchCatalogue(query, most);
}

/**
 * The grids that give these places their coordinates, the likeliest first: the catalogue's, or else one of them moved,
 * or else one made to fit. Among equals, the words of `name` decide, and then `unit`, which is in metres.
 */
export function gridsThrough(pairs: readonly PlacePair[], name: string, unit: number): GridFit[] {
  return gridsReproducing(pairs, name, unit);
}

/** A grid that is made to fit, if any can be, on an ellipsoid that lies `lift` metres above WGS 84. */
export function raisedGridThrough(pairs: readonly PlacePair[], lift: number): GridFit[] {
  return raisedGrid(pairs, lift);
}

/** A GTX or GeoTIFF file. The model reads from `bytes` for as long as it is used. */
export function geoidOf(bytes: Uint8Array): GeoidModel | Unusable {
  return unlessRefused(
    () => geoidOfLattices(isTiff(bytes) ? geoTiffLattices(bytes) : [gtxLattice(bytes)]),
    "This file is damaged or cut short.",
  );
}
