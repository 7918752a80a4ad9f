import { refuseWith } from "../refusal";
import type { HeightLattice } from "./lattice";
import type { TiffDirectory } from "./tiff-directory";

const KEYS = { model: 1024, raster: 1025, system: 2048, meridian: 2051, angleUnit: 2054, heightUnit: 4099 };
const [GEOGRAPHIC, PIXEL_IS_AREA, PIXEL_IS_POINT, GREENWICH, TOP_LEFT] = [2, 1, 2, 8901, 1];
const DEGREES = [9102, 9122];

export type GeoKeys = Partial<Record<keyof typeof KEYS, number>>;

/** After a header of four numbers, each key has four: its id, 0 if its value is here, a count and the value. */
export function geoKeysOf(directory: TiffDirectory): GeoKeys {
  const numbers = directory.numbers("geoKeys");
  const values = new Map<number, number>();
  for (let at = 4; at + 3 < numbers.length; at += 4)
    if (numbers[at + 1] === 0) values.set(numbers[at], numbers[at + 3]);
  return Object.fromEntries(
    Object.entries(KEYS).flatMap(([name, id]) => (values.has(id) ? [[name, values.get(id)]] : [])),
  );
}

/** EPSG keeps these codes for the systems on Paris, Ferro and other meridians. */
const hasOwnMeridian = (system = 0) => (system >= 4801 && system <= 4821) || (system >= 4901 && system <= 4904);

/** The longitude and latitude of the raster's origin, and their change from one column and one row to the next. */
function affineOf({ numbers }: TiffDirectory): number[] {
  const [matrix, ties, [across, down]] = [numbers("transformation"), numbers("tiePoints"), numbers("pixelScale")];
  if (ties.length === 6 && down) return [ties[3] - ties[0] * across, ties[4] + ties[1] * down, across, -down];
  return matrix.length === 16 && matrix[1] === 0 && matrix[4] === 0
    ? [matrix[3], matrix[7], matrix[0], matrix[5]]
    : refuseWith("This TIFF is not laid out along parallels and meridians, so it is no geoid.");
}

export function placeOfGeoTiff(
  directory: TiffDirectory,
  keys: GeoKeys,
): Omit<HeightLattice, "at"> & { fromNorth: boolean } {
  const { model, raster, system, meridian = GREENWICH, angleUnit = DEGREES[0] } = keys;
  if (model === undefined) refuseWith("This TIFF does not say where on the Earth it lies, so it is no geoid.");
  if (model !== GEOGRAPHIC) refuseWith("This TIFF is in a map projection. A geoid must be in latitude and longitude.");
  if (!DEGREES.includes(angleUnit) || meridian !== GREENWICH || hasOwnMeridian(system))
    refuseWith("This TIFF is not in degrees from Greenwich.");
  if (raster !== PIXEL_IS_AREA && raster !== PIXEL_IS_POINT)
    refuseWith("This TIFF does not say whether its values are at the corners or the centres of its cells.");
  if ((directory.numbers("orientation").at(0) ?? TOP_LEFT) !== TOP_LEFT)
    refuseWith("This TIFF is stored turned or mirrored.");

  const [longitude, latitude, columnStep, byRow] = affineOf(directory);
  const [[columns], [rows]] = [directory.numbers("width"), directory.numbers("height")];
  const half = raster === PIXEL_IS_AREA ? 0.5 : 0;
  return {
    south: latitude + (half + (byRow < 0 ? rows - 1 : 0)) * byRow,
    west: longitude + half * columnStep,
    rowStep: Math.abs(byRow),
    columnStep,
    rows,
    columns,
    fromNorth: byRow < 0,
  };
}
