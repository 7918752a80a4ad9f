import type { GridFit, PlacePair, Projection } from "../contract";
import { DEGREE, WGS84 } from "../ellipsoid";
import { gridOfProjString } from "../grids/proj-grid";

/** The azimuth of the central line. Any would serve, but the formulas are singular at 0° and 90°. */
const SKEW = 45;
/** A pair that misses by over so many times the median is on another grid, or was corrected for a leaning pole. */
const STRAY = 4;
/** No site's grid is further from ground scale. Coordinates that ask for more are not of these places. */
const MOST_STRETCH = 0.01;

/** The upper one of an even number, so that more than half are no greater. */
export const upperMedian = (values: readonly number[]): number =>
  [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** Each pair's coordinates less those that the projection gives it. */
export const offsetsFrom = (projection: Projection, pairs: readonly PlacePair[]): [number, number][] =>
  pairs.map(({ latitude, longitude, east, north }) => {
    const [x, y] = projection.forward(latitude, longitude);
    return [east - x, north - y];
  });

interface Match {
  readonly x: number;
  readonly y: number;
  readonly east: number;
  readonly north: number;
}

/** east + i north = (a + i b)(x + i y) + shift, by least squares. One place gives only the shift. */
function similarity(matches: readonly Match[]) {
  const mean = (part: (match: Match) => number) => matches.reduce((sum, each) => sum + part(each), 0) / matches.length;
  const [x, y, east, north] = (["x", "y", "east", "north"] as const).map((key) => mean((each) => each[key]));
  const spread = mean((each) => (each.x - x) ** 2 + (each.y - y) ** 2);
  const a = spread
    ? mean((each) => (each.x - x) * (each.east - east) + (each.y - y) * (each.north - north)) / spread
    : 1;
  const b = spread
    ? mean((each) => (each.x - x) * (each.north - north) - (each.y - y) * (each.east - east)) / spread
    : 0;
  const shift = [east - a * x + b * y, north - b * x - a * y];
  const missOf = (each: Match) =>
    Math.hypot(a * each.x - b * each.y + shift[0] - each.east, b * each.x + a * each.y + shift[1] - each.north);
  return { scale: Math.hypot(a, b), turn: Math.atan2(b, a), shift, missOf };
}

/** A site's own grid: an oblique Mercator, which can be turned, scaled and moved, on WGS 84 enlarged by `lift` metres. */
export function fittedGrid(pairs: readonly PlacePair[], lift = 0): GridFit | undefined {
  const [a, b] = [WGS84.a, WGS84.a * Math.sqrt(1 - WGS84.es)].map((axis) => (axis + lift).toFixed(4));
  const ellipsoid = lift === 0 ? "+ellps=WGS84" : `+a=${a} +b=${b}`;
  const [latitude, longitude] = (["latitude", "longitude"] as const).map((key) =>
    (upperMedian(pairs.map((pair) => pair[key])) / DEGREE).toFixed(6),
  );
  const gridOf = (scale: number, turn: number, [east, north]: readonly number[]) =>
    gridOfProjString(
      `+proj=omerc +lat_0=${latitude} +lonc=${longitude} +alpha=${SKEW} +gamma=${(SKEW - turn / DEGREE).toFixed(8)} ` +
        `+k=${scale.toFixed(10)} +x_0=${east.toFixed(4)} +y_0=${north.toFixed(4)} ${ellipsoid}`,
    );
  const { projection } = gridOf(1, 0, [0, 0]);
  const matches = pairs.map((pair): Match => {
    const [x, y] = projection.forward(pair.latitude, pair.longitude);
    return { x, y, east: pair.east, north: pair.north };
  });
  // Least median of squares, over fits to two places each.
  const trials = matches.map((match, at) => {
    const { missOf } = similarity([match, matches[(at + Math.floor(matches.length / 2)) % matches.length]]);
    return { missOf, median: upperMedian(matches.map(missOf)) };
  });
  const best = trials.reduce((least, trial) => (trial.median < least.median ? trial : least));
  const kept = matches.length > 3 ? matches.filter((match) => best.missOf(match) <= STRAY * best.median) : matches;
  const { scale, turn, shift } = similarity(kept);
  if (!(Math.abs(scale - 1) < MOST_STRETCH)) return undefined;
  const grid = gridOf(scale, turn, shift);
  const miss = upperMedian(offsetsFrom(grid.projection, pairs).map((offset) => Math.hypot(...offset)));
  return { definition: grid.definition, miss };
}
