import { LENGTH_UNITS } from "../../../../grammar/src";
import type { Diagnostic, Fix } from "../../network/diagnostic";
import { lengthText } from "../../network/figures";
import type { Grid, Network, Place, Point } from "../../network/network";
import { METRES_PER, planeIn, planeOut, type Notation } from "../../network/notation";
import { fixOf } from "../remedies";
import { sourceLine } from "../source-line";
import { resetting } from "../statements";
import { faultAt, strayingFrom } from "./grid-area";

/** Another way to read the given coordinates. */
interface Reading {
  readonly cause: string;
  placeOf(point: Point): Place;
  readonly fixes: Fix[];
}

/** So many points are enough to tell how all are meant. */
const ENOUGH = 12;
/** The northings of band S, 32° to 40° north. South of the equator they would mean 50° to 58°, where there is little land. */
const BAND_S = { from: 3.54e6, to: 4.44e6 };
const FALSE_NORTHING = 1e7;

function underNotation(
  network: Network,
  keyword: "axes" | "units",
  words: string,
  change: Partial<Notation>,
  cause: string,
): Reading {
  return {
    cause,
    placeOf(point) {
      const [east, north] = planeIn(
        { ...point.notation, ...change },
        ...planeOut(point.notation, point.east, point.north),
      );
      return { east, north };
    },
    fixes: fixOf(`Set ${keyword} ${words}`, resetting(network, keyword, words).edits),
  };
}

/** In Krovak's grid and in South Africa's the southing is the larger. */
function reversedAxes(network: Network, first: Point): Reading {
  const [x, y] = planeOut(first.notation, first.east, first.north);
  const axes = Math.abs(x) > Math.abs(y) ? (["south", "west"] as const) : (["west", "south"] as const);
  const words = axes.join(" ");
  return underNotation(
    network,
    "axes",
    words,
    { axes },
    `These coordinates count ${axes.join(" and ")}, which the file must say with “axes ${words}”.`,
  );
}

function readingsOf(network: Network, grid: Grid, first: Point): Reading[] {
  const {
    axes: [x, y],
    angle,
    length,
  } = first.notation;
  const own = LENGTH_UNITS.find((unit) => Math.abs(METRES_PER[unit] - (grid.definition.unit ?? 1)) < 1e-10) ?? "m";
  const unit = own !== length ? own : length === "m" ? "us-ft" : "m";
  const zone = Math.floor(first.east / 1e6);
  return [
    ...(/krovak/i.test(grid.definition.text) ? [reversedAxes(network, first)] : []),
    underNotation(network, "axes", `${y} ${x}`, { axes: [y, x] }, `With “axes ${y} ${x}” they would lie on it.`),
    underNotation(network, "units", `${angle} ${unit}`, { length: unit }, `Read in ${unit}, they would lie on it.`),
    {
      cause: `The eastings seem to begin with a zone's number, ${zone}, which is not this grid's.`,
      placeOf: ({ east, north }) => ({ east: east - 1e6 * zone, north }),
      fixes: [],
    },
  ];
}

function bandForHemisphere(
  network: Network,
  { words = "", span }: Grid,
  { id, north, geographic }: Point,
): Diagnostic | undefined {
  const zone = /^utm (\d+)S$/.exec(words)?.[1];
  const line = sourceLine(network, span);
  const fromEquator = geographic ? north - FALSE_NORTHING : north;
  if (!zone || !line || fromEquator < BAND_S.from || fromEquator > BAND_S.to) return undefined;
  const [, first, last = first] = line.tree.words;
  const fix = (text: string) => fixOf(`Change to ${text}`, [line.with([{ start: first.start, end: last.end }, text])]);
  if (geographic) {
    const message = `“${zone}S” is the southern hemisphere, and ${id} lies in the northern, so every northing is 10,000 km too large. Write ${zone}N.`;
    return { span, severity: "error", code: "utm-band", message, fixes: fix(`${zone}N`) };
  }
  const message =
    `“${zone}S” is the southern hemisphere, which puts the job beyond 50°S. If S is the band of latitude, 32°N to 40°N, ` +
    `write ${zone}N. If the job is that far south, write “${zone} south”.`;
  return { span, severity: "warning", code: "utm-band", message, fixes: [...fix(`${zone}N`), ...fix(`${zone} south`)] };
}

function otherFoot(
  network: Network,
  { definition: { name, unit = 1 }, span }: Grid,
  first: Point,
): Diagnostic | undefined {
  const { angle, length } = first.notation;
  const other = length === "ft" ? "us-ft" : length === "us-ft" ? "ft" : undefined;
  if (!other || Math.abs(METRES_PER[other] - unit) > 1e-10) return undefined;
  const apart = lengthText(2e-6 * Math.hypot(first.east, first.north), first.notation, 2);
  const message = `${name} is in ${other}, and the coordinates are read in ${length}. That moves the job ${apart} on the Earth.`;
  return {
    span,
    severity: "warning",
    code: "other-foot",
    message,
    fixes: underNotation(network, "units", `${angle} ${other}`, {}, "").fixes,
  };
}

/** Why the coordinates that the file gives are not where its grid would have them. It needs no solution. */
export function misreadGrid(network: Network): Diagnostic | undefined {
  const { grid } = network.reductions;
  const { points, observations } = network;
  if (!grid) return undefined;
  const observed = new Set(observations.flatMap(({ kind, to }) => (kind === "east" ? to : [])));
  const placed = [...points.keys()].filter((point) => !Number.isNaN(points[point].east + points[point].north));
  const known = placed.filter((point) => points[point].fixedEast || observed.has(point));
  const given = (known.length > 0 ? known : placed).slice(0, ENOUGH);
  const typed = given.map((point) => points[point]).filter(({ geographic }) => !geographic);
  const [first] = typed;
  if (first && grid.definition.reversed && first.north > 0) {
    const { cause, fixes } = reversedAxes(network, first);
    return {
      span: grid.span,
      severity: "error",
      code: "bad-grid",
      message: `The grid cannot be applied. ${cause}`,
      fixes,
    };
  }
  // One point astray is a mistake in that point, which the search can name.
  const allAstray = given.every((point) => faultAt(grid, points[point]));
  const strays = allAstray
    ? strayingFrom(network, grid, new Map(given.map((point) => [point, points[point]])))
    : undefined;
  const [some] = given.map((point) => points[point]);
  if (!strays) return (some && bandForHemisphere(network, grid, some)) ?? (first && otherFoot(network, grid, first));
  // Latitudes are where they are in any units and axes.
  const allTyped = first && typed.length === given.length;
  const meant =
    allTyped &&
    readingsOf(network, grid, first).find(({ placeOf }) => typed.every((point) => !faultAt(grid, placeOf(point))));
  const advice = allTyped
    ? "Check the projection, the axes and the units."
    : "Check the grid, the signs, and that lat and lon are not exchanged.";
  return {
    ...strays,
    message: `${strays.message} ${meant ? meant.cause : advice}`,
    ...(meant && meant.fixes.length > 0 && { fixes: meant.fixes }),
  };
}
