import type { Whereabouts } from "../adjust/solution";
import { angleText, decimal, lengthText, plural, sexagesimal } from "../network/figures";
import type { Grid, Network } from "../network/network";
import { METRES_PER, type Notation } from "../network/notation";
import { cell } from "./document";
import { baseName } from "./results";

/** To 0.00001″, which is 0.3 mm. */
const lettered = (angle: number, letters: string): string =>
  `${sexagesimal(Math.abs(angle), 5)}${letters[Number(angle < 0)]}`;

/** A point's figures on the Earth; empty where it has none. */
export const whereaboutsTexts = (
  { latitude, longitude, h, geoid, convergence, scale, combined }: Whereabouts,
  notation: Notation,
) => {
  const length = (metres: number) => cell(metres, () => decimal(metres / METRES_PER[notation.length], 4));
  return {
    latitude: lettered(latitude, "NS"),
    longitude: lettered(longitude, "EW"),
    h: length(h),
    geoid: length(geoid),
    convergence: angleText(convergence, notation),
    scale: decimal(scale, 8),
    combined: cell(combined, () => decimal(combined, 8)),
  };
};

export function gridName({ definition: { name, code }, words, prefix }: Grid): string {
  if (words === undefined) return `none is given, so x and y are on ${name}`;
  return `${name}${code === undefined ? "" : ` (EPSG:${code})`}${prefix > 0 ? ", with the zone's number before each easting" : ""}`;
}

export function geoidText({ points, notation }: Network, { geoid, geoidFile }: Grid): string {
  const own = points.filter((point) => !Number.isNaN(point.geoid)).length;
  const common = geoidFile
    ? `${baseName(geoidFile.name)}, whose slope gives the deflections`
    : Number.isNaN(geoid)
      ? "none is given, so z and h are taken as equal"
      : `${lengthText(geoid, notation, 3)} above the ellipsoid`;
  if (own === 0) return common;
  return own === points.length
    ? "each point has its own"
    : `${plural(own, "point has its", "points have their")} own; for the rest, ${common}`;
}

export const NO_DATUM_SHIFT = "No datum is shifted: all coordinates and baselines are taken to be on the grid's own.";
