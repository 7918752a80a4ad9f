import type { Area } from "../../geodesy/contract";
import { scaleOf, tangentUnder, warpOf, type Tangent } from "../../geodesy/tangent";
import { namesOfPoints } from "../../network/describe";
import type { Diagnostic, Severity } from "../../network/diagnostic";
import { decimal } from "../../network/figures";
import { georeferenceOf } from "../../network/georeference";
import type { Grid, Network, Place } from "../../network/network";
import { DEGREE, positiveAngle } from "../../network/notation";

/** A scale factor farther from 1 than this is well outside a UTM zone, or outside any grid made for surveying. */
const [MOST_IN_UTM, MOST_IN_ANY] = [0.0025, 0.01];
/** Degrees. The bounds of an area of use are rounded, and control may lie just beyond them. */
const MARGIN = 0.05;
/** Of more places than this, only those at the job's edges are looked up. */
const MOST_TRIED = 500;

function isWithin({ south, north, west, east }: Area, { latitude, longitude }: Tangent): boolean {
  const eastOfWest = (degrees: number) => positiveAngle((degrees - west + MARGIN) * DEGREE);
  const wholeTurn = east - west > 360 - 2 * MARGIN;
  const between = latitude / DEGREE > south - MARGIN && latitude / DEGREE < north + MARGIN;
  return between && (wholeTurn || eastOfWest(longitude / DEGREE) < eastOfWest(east + MARGIN));
}

type Fault = "unreached" | "warped" | "outside" | "far";

export function faultAt(grid: Grid, { east, north }: Place): Fault | undefined {
  const tangent = tangentUnder(georeferenceOf(grid).projection, east, north);
  if (!tangent) return "unreached";
  const { area, text } = grid.definition;
  if (warpOf(tangent) > MOST_IN_ANY) return "warped";
  if (area) return isWithin(area, tangent) ? undefined : "outside";
  return Math.abs(scaleOf(tangent) - 1) > (text.startsWith("+proj=utm") ? MOST_IN_UTM : MOST_IN_ANY)
    ? "far"
    : undefined;
}

function outermost(places: ReadonlyMap<number, Place>): number[] {
  const all = [...places.keys()];
  if (all.length <= MOST_TRIED) return all;
  const reach = (point: number, azimuth: number) => {
    const { east = 0, north = 0 } = places.get(point) ?? {};
    return east * Math.sin(azimuth) + north * Math.cos(azimuth);
  };
  const azimuths = Array.from({ length: 8 }, (_, k) => (k * Math.PI) / 4);
  return [
    ...new Set(
      azimuths.map((azimuth) =>
        all.reduce((best, point) => (reach(point, azimuth) > reach(best, azimuth) ? point : best)),
      ),
    ),
  ];
}

const degreesText = (degrees: number, letters: string) =>
  `${decimal(Math.abs(degrees), 2)}°${letters[Number(degrees < 0)]}`;

/** Says which of these points lie where the grid should not be used, if any do. */
export function strayingFrom(network: Network, grid: Grid, places: ReadonlyMap<number, Place>): Diagnostic | undefined {
  const faults = outermost(places).map((point) => ({
    point,
    fault: faultAt(grid, places.get(point) ?? network.points[point]),
  }));
  const worst = (["unreached", "warped", "outside", "far"] as const).find((sort) =>
    faults.some(({ fault }) => fault === sort),
  );
  if (!worst) return undefined;
  const strays = faults.flatMap(({ point, fault }) => (fault === worst ? point : []));
  const names = namesOfPoints(network, strays);
  const { east, north } = places.get(strays[0]) ?? network.points[strays[0]];
  const tangent = tangentUnder(georeferenceOf(grid).projection, east, north);
  const say = (severity: Severity, code: string, message: string) => ({ span: grid.span, severity, code, message });
  if (!tangent) return say("error", "bad-grid", `The grid cannot be applied: it does not reach ${names}.`);
  const { name, area } = grid.definition;
  const where = `${degreesText(tangent.latitude / DEGREE, "NS")} ${degreesText(tangent.longitude / DEGREE, "EW")}`;
  if (worst === "warped")
    return say(
      "error",
      "bad-grid",
      `The grid cannot be applied: at ${names} (${where}) it does not keep angles, and its scale varies by ${decimal(100 * warpOf(tangent), 1)}% with direction.`,
    );
  if (!area)
    return say(
      "warning",
      "far-from-grid",
      `The scale factor comes to ${decimal(scaleOf(tangent), 5)} at ${where}, so the job lies far outside this grid's area.`,
    );
  const bounds = `${degreesText(area.south, "NS")} to ${degreesText(area.north, "NS")} and ${degreesText(area.west, "EW")} to ${degreesText(area.east, "EW")}`;
  return say(
    "warning",
    "outside-area",
    `${names} ${strays.length > 1 ? "lie" : "lies"} outside the area of use of ${name}: at ${where}, and that is ${bounds}.`,
  );
}

/** Beyond any use of the grid, and not just over the edge of its area. */
export function isFarOff(grid: Grid, { east, north }: Place): boolean {
  const tangent = tangentUnder(georeferenceOf(grid).projection, east, north);
  return !Number.isNaN(east + north) && !(tangent && Math.abs(scaleOf(tangent) - 1) < MOST_IN_UTM);
}
