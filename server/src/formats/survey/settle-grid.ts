import { scaleOf, tangentUnder, trueNorthOf } from "../../geodesy/tangent";
import { spanOf } from "../../network/diagnostic";
import { decimal } from "../../network/figures";
import { georeferenceOf } from "../../network/georeference";
import type { Grid, Network } from "../../network/network";
import { DEGREE } from "../../network/notation";
import { utmZoneAt } from "../../network/utm";
import type { Draft } from "./draft";

/** Metres: the place of a zone's number in an easting, and the easting of its central meridian. */
const [MILLION, CENTRAL] = [1e6, 5e5];
const UTM_SCALE = 0.9996;

/** Whether all eastings begin with the number of the zone, as UTM and Gauss's zones of three and six degrees count it. */
function prefixOf({ points }: Network, grid: Grid): number {
  const placed = points.filter(({ east, north, geographic }) => !geographic && !Number.isNaN(east + north));
  const fixed = placed.filter(({ fixedEast }) => fixedEast);
  const [first] = fixed.length > 0 ? fixed : placed;
  const zone = Math.floor(first?.east / MILLION);
  if (!(zone >= 1) || fixed.some(({ east }) => Math.floor(east / MILLION) !== zone)) return 0;
  const central = tangentUnder(georeferenceOf(grid).projection, CENTRAL, first.north);
  if (!central || Math.abs(trueNorthOf(central)) > 1e-8) return 0;
  const degrees = central.longitude / DEGREE;
  const round = (degrees + 360) % 360;
  const numbers = Math.abs(scaleOf(central) - UTM_SCALE) < 1e-6 ? [utmZoneAt(degrees)] : [round / 3, (round + 3) / 6];
  return numbers.some((number) => Math.abs(number - zone) < 1e-6) ? zone * MILLION : 0;
}

/** For a job with latitudes and no `grid`: a transverse Mercator with its origin at the first of them. */
function ownGrid({ firstPlace }: Draft): Grid | undefined {
  if (!firstPlace) return undefined;
  const [latitude, longitude] = [firstPlace.latitude, firstPlace.longitude].map((angle) => decimal(angle / DEGREE, 10));
  const text = `+proj=tmerc +lat_0=${latitude} +lon_0=${longitude} +ellps=WGS84`;
  const definition = { name: `a transverse Mercator on WGS 84 with its origin at ${firstPlace.id}`, text };
  return {
    definition,
    words: undefined,
    prefix: 0,
    height: NaN,
    geoid: NaN,
    geoidFile: undefined,
    span: firstPlace.span,
  };
}

/** The grid as all the lines together make it. */
export function settleGrid(draft: Draft): Grid | undefined {
  const { network } = draft;
  const stated = network.reductions.grid;
  const prefix = stated ? prefixOf(network, stated) : 0;
  const grid = stated && prefix > 0 ? { ...stated, prefix } : (stated ?? ownGrid(draft));
  if (!grid) return undefined;
  if (prefix > 0) {
    const message = `The eastings are taken to begin with the zone's number, ${prefix / MILLION}, and the results do so too.`;
    draft.report({ span: grid.span, severity: "info", code: "zone-prefix", message });
  }
  return (network.reductions.grid = grid);
}

/** Beside latitudes and with no `grid`, nothing says what an x and a y mean. */
export function refuseGridCoordinates(draft: Draft): void {
  const { points, observations } = draft.network;
  const point = points.find(
    ({ east, north, geographic }) => !geographic && !(Number.isNaN(east) && Number.isNaN(north)),
  );
  const span = point?.span ?? observations.find(({ kind }) => kind === "dEast");
  if (!span || !draft.solvable) return;
  const what = point ? `${point.id} is given in x and y` : "A “vector” is a difference of x, y and z";
  const advice = point
    ? "Add a “grid” line that names theirs."
    : "Add a “grid” line, or write “baseline” if it is geocentric.";
  const message = `${what}, and other points by latitude and longitude or geocentrically. ${advice}`;
  draft.report({ span: spanOf(span), severity: "error", code: "no-grid", message });
  draft.solvable = false;
}
