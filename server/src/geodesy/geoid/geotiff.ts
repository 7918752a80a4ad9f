// A geoid in PROJ's Geodetic TIFF format, or in a plain GeoTIFF of one band.
import { refuseWith } from "../refusal";
import { geoKeysOf, placeOfGeoTiff } from "./geotiff-place";
import type { HeightLattice } from "./lattice";
import { tiffDirectories, type TiffDirectory } from "./tiff-directory";
import { tiffSamples } from "./tiff-samples";

const GEOID = "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL";
const [FLOAT, LAST_GREY] = [3, 1];
/** The bits of a subfile's type for an overview and for a mask. */
const NO_GRID = 0b101;
/** Their names, EPSG's codes for them, and metres. */
const UNITS: [RegExp, number][] = [
  [/^(?:m|met(?:re|er)s?|9001)$/i, 1],
  [/^(?:cm|centimet(?:re|er)s?|1033)$/i, 0.01],
  [/^(?:mm|millimet(?:re|er)s?|1025)$/i, 0.001],
  [/^(?:ft|foot|feet|9002)$/i, 0.3048],
  [/^(?:US survey foot|ftUS|us-ft|9003)$/i, 1200 / 3937],
];

/** GDAL's metadata is flat XML. An item of one band is keyed as `SCALE 0`. */
function itemsOf(directory: TiffDirectory): Map<string, string> {
  const items = [...directory.text("metadata").matchAll(/<Item\b([^<>]*)>([^<]*)</g)];
  return new Map(
    items.map(([, attributes, value]) => {
      const [name, band] = [/\bname=["'](\w*)/, /\bsample=["'](\d+)/].map((pattern) => pattern.exec(attributes)?.[1]);
      return [`${name?.toUpperCase()} ${band ?? ""}`.trim(), value.trim()];
    }),
  );
}

function bandOf(directory: TiffDirectory, items: ReadonlyMap<string, string>): number {
  const [type, [samples = 1]] = [items.get("TYPE"), directory.numbers("samples")];
  if (type !== undefined && type !== GEOID) refuseWith(`This TIFF is a grid of the type ${type}, not a geoid.`);
  const descriptions = Array.from({ length: Math.min(samples, items.size) }, (_, band) =>
    items.get(`DESCRIPTION ${band}`),
  );
  const named = descriptions.indexOf("geoid_undulation");
  if (named >= 0) return named;
  if (/_(?:offset|velocity|translation|accuracy)$/.test(descriptions[0] ?? ""))
    refuseWith(`This TIFF holds ${descriptions[0]}, not a geoid.`);
  return type || samples === 1 ? 0 : refuseWith(`This TIFF has ${samples} bands, and none is marked as a geoid.`);
}

function noDataOf(directory: TiffDirectory, float: boolean): number {
  const value = parseFloat(directory.text("noData"));
  return float && directory.numbers("bits")[0] === 32 ? Math.fround(value) : value;
}

/** A subgrid may leave out what it shares with the first grid, but for the scale of its values and its no-data. */
function latticeOf(directory: TiffDirectory, first: TiffDirectory): HeightLattice {
  if ((directory.numbers("photometric").at(0) ?? LAST_GREY) > LAST_GREY)
    refuseWith("This TIFF is a picture, not a geoid.");
  const keys = { ...geoKeysOf(first), ...geoKeysOf(directory) };
  const { fromNorth, ...place } = placeOfGeoTiff(directory, keys);
  const own = itemsOf(directory);
  const items = new Map([...itemsOf(first), ...own]);
  const band = bandOf(directory, items);
  const samples = tiffSamples(directory, band);

  const unitName = items.get(`UNITTYPE ${band}`) || String(keys.heightUnit ?? "metre");
  const [, unit] =
    UNITS.find(([names]) => names.test(unitName)) ??
    refuseWith(`This TIFF's unit, “${unitName}”, is no length that Resect knows.`);
  const [scale, offset] = [Number(own.get(`SCALE ${band}`) ?? 1), Number(own.get(`OFFSET ${band}`) ?? 0)];
  if (!scale || !Number.isFinite(scale + offset)) refuseWith("The scale of this TIFF's values can't be read.");
  const float = directory.numbers("sampleFormat")[0] === FLOAT;
  if (!float && Math.abs(scale) >= 1 && unit >= 0.3048)
    refuseWith("This TIFF holds whole numbers with no scale, which is too coarse for a geoid.");
  const noData = noDataOf(directory, float);
  return {
    ...place,
    at(row, column) {
      const raw = samples(fromNorth ? place.rows - 1 - row : row, column);
      return raw === noData ? NaN : (offset + scale * raw) * unit;
    },
  };
}

export function geoTiffLattices(bytes: Uint8Array): HeightLattice[] {
  const grids = tiffDirectories(bytes).filter(({ numbers }) => !((numbers("subfileType").at(0) ?? 0) & NO_GRID));
  return grids.map((directory) => latticeOf(directory, grids[0]));
}
