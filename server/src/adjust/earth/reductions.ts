import { along, MEAN_EARTH_RADIUS, radiiAt } from "../../geodesy/ellipsoid";
import { scaleOf, toGrid, trueNorthOf } from "../../geodesy/tangent";
import { KINDS } from "../../network/kinds";
import { EAST, NORTH } from "../../network/kinds/sight";
import { NONE, type Observation, type Reductions } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { difference, type Coordinates } from "../coordinates";
import { addStanding, blankTriple, type Footings } from "./footings";

/** Ground to grid for one sight. Each factor is grid over ground. */
export interface Reduction {
  readonly constant: number;
  readonly height: number;
  readonly line: number;
  /** What the instrument reads more than the plane model does. */
  readonly arcToChord: number;
  /** See `Sight.sag`. */
  readonly sag: number;
}

/** The line on the ellipsoid between the feet of two marks, against that on the grid. */
interface Arc {
  readonly line: number;
  readonly arcToChord: number;
  readonly radius: number;
}

const NO_ARC: Arc = { line: 1, arcToChord: 0, radius: MEAN_EARTH_RADIUS };
/** Metres. The direction of a shorter line is lost in the rounding of geocentric coordinates. */
const SHORTEST = 1e-3;

function arcOf(footings: Footings, from: number, to: number, xyz: Coordinates, oriented: boolean): Arc {
  const [p, q] = [footings.of(from, xyz), footings.of(to, xyz)];
  if (!p || !q) return NO_ARC;
  const line = blankTriple().fill(0);
  addStanding(line, 1, q, to, xyz, 0, 0);
  addStanding(line, -1, p, from, xyz, 0, 0);
  const chord = along(p.normal, line);
  const length = Math.hypot(...chord);
  if (length < SHORTEST) return { line: scaleOf(p.tangent), arcToChord: 0, radius: p.radius };
  const turned = Math.atan2(chord[EAST], chord[NORTH]);
  const azimuth = turned - trueNorthOf(p.tangent);
  const [sine, cosine] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [meridian, primeVertical] = radiiAt(footings.georeference.projection, p.tangent.latitude);
  // Euler's radius in the azimuth of the line.
  const radius = 1 / (cosine ** 2 / meridian + sine ** 2 / primeVertical);
  const [east, north] = [difference(xyz, from, to, EAST), difference(xyz, from, to, NORTH)];
  // A grid azimuth is measured on the map, which matters where that does not keep angles.
  const leaves = oriented ? Math.atan2(...toGrid(p.tangent, sine, cosine)) : turned;
  return {
    line: Math.hypot(east, north) / (2 * radius * Math.asin(Math.min(1, length / (2 * radius)))),
    arcToChord: signedAngle(leaves - Math.atan2(east, north)),
    radius,
  };
}

/** Of the middle of a sight, above the ellipsoid. */
function meanHeightOf(footings: Footings, { from, to, hi, ht }: Observation, xyz: Coordinates): number {
  const { georeference } = footings;
  const geoid = (footings.geoidOf(footings.of(from, xyz)) + footings.geoidOf(footings.of(to, xyz))) / 2;
  const own = (point: number) => footings.givenHeightOf(point, xyz);
  const ends = [own(from) + hi, own(to) + ht].map((height) =>
    Number.isNaN(height) ? georeference.grid.height : height,
  );
  const known = ends.filter((height) => !Number.isNaN(height));
  footings.noteHeights(from, to, xyz);
  return geoid + known.reduce((sum, height) => sum + height / known.length, 0);
}

/** `footings` are undefined without a grid. */
export function reductionOf(
  { scale, curvature }: Reductions,
  footings: Footings | undefined,
  observation: Observation,
  xyz: Coordinates,
): Reduction {
  const { kind, from, to, back } = observation;
  const { turned, oriented } = KINDS[kind];
  const arcTo = (target: number) =>
    footings && target !== NONE ? arcOf(footings, from, target, xyz, oriented) : NO_ARC;
  const { line, arcToChord, radius } = arcTo(to);
  const height = turned || !footings ? 1 : radius / (radius + meanHeightOf(footings, observation, xyz));
  return {
    constant: scale?.factor ?? 1,
    height,
    line,
    arcToChord: turned ? arcToChord - arcTo(back).arcToChord : 0,
    sag: curvature ? height / (2 * radius) : 0,
  };
}
