import { catalogueEntry } from "../catalogue/entries";
import { identifyGrid } from "../catalogue/identify";
import type { Area, GridDefinition } from "../contract";
import { refuseWith } from "../refusal";
import { whyMisleading } from "./misleading";
import { gridOfProjString } from "./proj-grid";
import { projStringOfWkt } from "./wkt-to-proj";
import { parseWkt, wktChild, wktChildren, type WktNode } from "./wkt-tree";

const WRAPPER = /^(?:COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS)$/;

const systemsIn = (nodes: WktNode[]): WktNode[] =>
  nodes.flatMap((node) => (WRAPPER.test(node.keyword) ? systemsIn(node.children) : node));

function kindOf({ keyword, children }: WktNode): string | undefined {
  const cartesian = children.some(({ keyword, values }) => keyword === "CS" && /^cartesian$/i.test(values[0]));
  if (keyword === "GEOCCS" || (keyword.startsWith("GEOD") && cartesian)) return "a geocentric system";
  if (/^GEO[GD]/.test(keyword)) return "latitude and longitude";
  if (keyword.startsWith("VERT")) return "a system of heights";
  return /^(?:LOCAL_CS|ENG)/.test(keyword) ? "a local system with no place on the Earth" : undefined;
}

function projectedSystemIn(text: string): WktNode {
  const systems = systemsIn(parseWkt(text));
  const projected = systems.find(({ keyword }) => /^PROJ(?:CS|CRS|ECTEDCRS)$/.test(keyword));
  if (projected) return projected;
  const [first] = systems;
  const kind = kindOf(first) ?? refuseWith(`Resect can't read a ${first.keyword} as a map grid.`);
  return refuseWith(`“${first.values[0]}” is ${kind}, not a map grid.`);
}

function statedCode(system: WktNode): number | undefined {
  const id = wktChildren(system, "AUTHORITY", "ID").find(({ values }) => /^epsg$/i.test(values[0]));
  return id && /^\d+$/.test(id.values[1]) ? Number(id.values[1]) : undefined;
}

function statedArea(system: WktNode): Area | undefined {
  // With several uses it has several areas, and no one of them is the whole.
  const boxes = [system, ...wktChildren(system, "USAGE")].flatMap((node) => wktChildren(node, "BBOX"));
  const [south, west, north, east] = boxes.length === 1 ? boxes[0].values.map(Number) : [];
  return south < north && Number.isFinite(west + east) ? { south, north, west, east } : undefined;
}

/**
 * The parameters define the grid. Where they are those of a grid of the catalogue, it takes their place, since files
 * round them. A code that contradicts them is left from an edit, and is dropped.
 */
export function gridOfWkt(text: string): GridDefinition {
  const system = projectedSystemIn(text);
  const [name, code] = [system.values[0].replace(/\s+/g, " ").trim(), statedCode(system)];
  const misleading = whyMisleading(code, name);
  if (misleading) refuseWith(`“${name}” ${misleading}`);

  const base = wktChild(system, "GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") ?? refuseWith("This WKT has no datum.");
  const grid = gridOfProjString(projStringOfWkt(system, base));
  // WKT1 leaves out axes that are not east and north. Of Krovak's and Cassini's only the code then tells them.
  const anyAxes = !wktChild(system, "AXIS") && /^\+proj=(?:krovak|cass) /.test(grid.definition.text);
  const known = identifyGrid(grid, { code, name, datum: base.values[0], anyAxes });
  if (known) return known;
  const unlisted = code !== undefined && !catalogueEntry(code)?.text;
  const area = statedArea(system);
  return { ...grid.definition, ...(name && { name }), ...(unlisted && { code }), ...(area && { area }) };
}
