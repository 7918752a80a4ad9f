import type { Area, GridDefinition, GridFit, PlacePair } from "../contract";
import { DEGREE, WGS84 } from "../ellipsoid";
import { gridOfProjString } from "../grids/proj-grid";
import { unlessRefused } from "../refusal";
import { catalogueGrid } from "./by-code";
import { catalogueEntries } from "./entries";
import { fittedGrid, offsetsFrom, upperMedian } from "./fitted";
import { wordsIn } from "./search";

/** Degrees. A zone is often used a little beyond its bounds. */
const MARGIN = 0.5;
/** Metres, tried in turn: the rounding of coordinates; a correction for a leaning pole; anything. */
const TOLERANCES = [0.002, 0.05, Infinity];
/** Radians, about 20 m. Places that are nearer say nothing of a grid's scale or north, and count as one. */
const CELL = 3e-6;
const MOST_PLACES = 40;

function sampleOf(pairs: readonly PlacePair[]): PlacePair[] {
  const places: PlacePair[] = [];
  const isNew = ({ latitude, longitude }: PlacePair) =>
    places.every((other) => Math.hypot(other.latitude - latitude, other.longitude - longitude) > CELL);
  // Evenly through the list first, so that the sample spans the job.
  const stride = Math.ceil(pairs.length / MOST_PLACES);
  for (let start = 0; start < stride; start++)
    for (let at = start; at < pairs.length && places.length < MOST_PLACES; at += stride)
      if (isNew(pairs[at])) places.push(pairs[at]);
  return places;
}

function covers({ south, north, west, east }: Area, { latitude, longitude }: PlacePair): boolean {
  const eastOfWest = (((longitude / DEGREE - west + MARGIN) % 360) + 360) % 360;
  const width = east - west + (east < west ? 360 : 0);
  return latitude / DEGREE > south - MARGIN && latitude / DEGREE < north + MARGIN && eastOfWest < width + 2 * MARGIN;
}

/** UTM has no false origin to change, so it is spelt out. */
function movedText(text: string, east: number, north: number): string {
  const spelt = text.replace(
    /\+proj=utm \+zone=(\d+)( \+south)?/,
    (_, zone: string, south?: string) =>
      `+proj=tmerc +lon_0=${6 * Number(zone) - 183} +k=0.9996 +x_0=500000 +y_0=${south ? 10_000_000 : 0}`,
  );
  return spelt.replace(
    /\+([xy])_0=(\S+)/g,
    (_, axis: string, value: string) => `+${axis}_0=${(Number(value) + (axis === "x" ? east : north)).toFixed(4)}`,
  );
}

function fitOf(definition: GridDefinition, places: readonly PlacePair[]) {
  const { projection } = gridOfProjString(definition.text);
  const offsets = offsetsFrom(projection, places);
  return { definition, miss: upperMedian(offsets.map((offset) => Math.hypot(...offset))), offsets, a: projection.a };
}

/** The grid as it stands, and moved to fit. */
function fitsOf(code: number, places: readonly PlacePair[]): GridFit[] {
  const { definition, miss, offsets, a } = fitOf(catalogueGrid(code), places);
  if (definition.reversed) return [];
  // On another ellipsoid than the receiver's, a moved grid could fit a small site and still give baselines a false scale.
  if (places.length < 2 || a !== WGS84.a || !Number.isFinite(miss)) return [{ definition, miss }];
  const [east, north] = [0, 1].map((axis) => upperMedian(offsets.map((offset) => offset[axis])));
  const moved = fitOf(gridOfProjString(movedText(definition.text, east, north)).definition, places);
  return [
    { definition, miss },
    { definition: moved.definition, miss: moved.miss, moved: { code, name: definition.name, east, north } },
  ];
}

export function raisedGrid(pairs: readonly PlacePair[], lift: number): GridFit[] {
  const fits = unlessRefused(() => [fittedGrid(sampleOf(pairs), lift) ?? []].flat(), "");
  return "unusable" in fits ? [] : fits;
}

export function gridsReproducing(pairs: readonly PlacePair[], name: string, unit: number): GridFit[] {
  const places = sampleOf(pairs);
  if (places.length === 0) return [];
  const said = new Set(wordsIn(name));
  const near = [...catalogueEntries().values()]
    .filter(({ area }) => area && covers(area, places[0]))
    .map(({ code, name: own }) => {
      const words = wordsIn(own);
      const fits = unlessRefused(() => fitsOf(code, places), "");
      const listed = "unusable" in fits ? [] : fits;
      const inUnit = Math.abs((listed.at(0)?.definition.unit ?? 1) - unit) < 1e-9;
      return { listed, shared: words.filter((word) => said.has(word)).length, inUnit, length: words.length };
    })
    .sort((p, q) => q.shared - p.shared || Number(q.inUnit) - Number(p.inUnit) || p.length - q.length)
    .flatMap(({ listed }) => listed);
  const fitted = raisedGrid(places, 0);
  const [whole, moved] = [near.filter((fit) => !fit.moved), near.filter((fit) => fit.moved)];
  for (const tolerance of TOLERANCES) {
    const kinds = [...(tolerance < Infinity ? [whole, moved] : []), fitted];
    const found = kinds.map((fits) => fits.filter(({ miss }) => miss < tolerance)).find((fits) => fits.length > 0);
    if (found) return found;
  }
  return [];
}
