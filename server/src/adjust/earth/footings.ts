import { blend, geocentricOf, radiiAt, triadAt, type Triad, type Triple } from "../../geodesy/ellipsoid";
import { scaleOf, tangentUnder, toGround, trueNorthOf, type Tangent } from "../../geodesy/tangent";
import { georeferenceOf, type Georeference } from "../../network/georeference";
import { NORTH, UP } from "../../network/kinds/sight";
import type { Grid, Network } from "../../network/network";
import type { Coordinates } from "../coordinates";
import { carriedHeights } from "./carried-heights";

/** The ellipsoid under one point. Within `MOVED` of its tangent all that follows from it is linear. */
export interface Footing {
  readonly tangent: Tangent;
  readonly foot: Triple;
  /** How the foot moves for a metre east on the grid, and for one north. */
  readonly byEast: Triple;
  readonly byNorth: Triple;
  /** Gauss's mean radius of curvature. */
  readonly radius: number;
  /** Radians by which the vertical leans for a metre on the grid. */
  readonly lean: number;
  /** Level triads, of the normal and of the plumb line, each turned by the convergence so that its north is the grid's. */
  readonly normal: Triad;
  readonly plumb: Triad;
  /** N; NaN where the geoid's file does not reach. */
  readonly geoid: number;
}

/** Metres. Over this the grid's scale changes by under 10⁻⁸, and the geoid by about 0.01 mm. */
const MOVED = 0.1;

function turned([east, north, up]: Triad, trueNorth: number): Triad {
  const [sine, cosine] = [Math.sin(trueNorth), Math.cos(trueNorth)];
  return [blend(cosine, east, sine, north), blend(-sine, east, cosine, north), up];
}

/** Where a job's points stand on the ellipsoid, and how high above it. */
export class Footings {
  readonly georeference: Georeference;
  /** Some sight had no height to be reduced by. */
  heightMissing = false;
  /** Heights in a local frame say nothing of the distance to the ellipsoid. */
  readonly levelled: boolean;
  private readonly known: (Footing | undefined)[];
  private readonly carried: Float64Array | undefined;
  private readonly sought: Float64Array;
  /** What brings such heights to the grid's `height`; and the N that serves where the geoid's file has none. */
  private lift = 0;
  private someGeoid = 0;

  constructor(
    private readonly network: Network,
    private readonly grid: Grid,
  ) {
    this.georeference = georeferenceOf(grid);
    this.levelled = network.points.some(({ up }) => !Number.isNaN(up));
    this.carried = network.planeOnly ? carriedHeights(network, grid.height) : undefined;
    this.known = new Array<Footing | undefined>(network.points.length).fill(undefined);
    this.sought = new Float64Array(2 * network.points.length).fill(NaN);
  }

  settleAt(xyz: Coordinates): void {
    const meanOf = (valueOf: (point: number) => number) => {
      const values = this.network.points.map((_, point) => valueOf(point)).filter(Number.isFinite);
      return values.reduce((sum, value) => sum + value / values.length, 0);
    };
    if (!this.levelled) this.lift = (this.grid.height || 0) - meanOf((point) => xyz[3 * point + UP]);
    if (this.grid.geoidFile) this.someGeoid = meanOf((point) => this.of(point, xyz)?.geoid ?? NaN);
  }

  /** Undefined where the point has no position, or the grid does not reach it. */
  of(point: number, xyz: Coordinates): Footing | undefined {
    const { sought } = this;
    const east = xyz[3 * point];
    const north = xyz[3 * point + NORTH];
    if (Math.abs(east - sought[2 * point]) + Math.abs(north - sought[2 * point + 1]) < MOVED) return this.known[point];
    if (Number.isNaN(east + north)) return undefined;
    sought[2 * point] = east;
    sought[2 * point + 1] = north;
    return (this.known[point] = this.footingAt(point, east, north));
  }

  geoidOf(footing: Footing | undefined): number {
    return footing && !Number.isNaN(footing.geoid) ? footing.geoid : this.grid.geoid || this.someGeoid;
  }

  /** Of a mark, above the geoid: its own, or else the grid's. NaN where there is neither. */
  heightOf(point: number, xyz: Coordinates): number {
    const own = this.levelled || this.carried ? this.givenHeightOf(point, xyz) : xyz[3 * point + UP] + this.lift;
    return Number.isNaN(own) ? this.grid.height : own;
  }

  /** A mark's own height, unless that is in a local frame. */
  givenHeightOf(point: number, xyz: Coordinates): number {
    const own = this.levelled ? xyz[3 * point + UP] : NaN;
    return this.carried && Number.isNaN(own) ? this.carried[point] : own;
  }

  /** As `heightOf`, for one end of a line. An end that has none is taken as level with the other. */
  heightBeside(point: number, other: number, xyz: Coordinates): number {
    const own = this.heightOf(point, xyz);
    return (Number.isNaN(own) ? this.heightOf(other, xyz) : own) || 0;
  }

  /** For a line whose length depends on its height. */
  noteHeights(from: number, to: number, xyz: Coordinates): void {
    const known = !(Number.isNaN(this.givenHeightOf(from, xyz)) && Number.isNaN(this.givenHeightOf(to, xyz)));
    this.heightMissing ||= !known && Number.isNaN(this.grid.height);
  }

  private footingAt(point: number, east: number, north: number): Footing | undefined {
    const { georeference } = this;
    const tangent = tangentUnder(georeference.projection, east, north);
    if (!tangent) return undefined;
    const { latitude, longitude } = tangent;
    const triad = triadAt(tangent);
    const stepOf = ([right, up]: [number, number]) => blend(right, triad[0], up, triad[1]);
    const [meridian, primeVertical] = radiiAt(georeference.projection, latitude);
    const radius = Math.sqrt(meridian * primeVertical);
    const [xi, eta] = georeference.deflectionAt(this.network.points[point], tangent);
    const normal = turned(triad, trueNorthOf(tangent));
    const astronomic = { latitude: latitude + xi, longitude: longitude + eta / Math.cos(latitude) };
    return {
      tangent,
      foot: geocentricOf(georeference.projection, tangent),
      byEast: stepOf(toGround(tangent, 1, 0)),
      byNorth: stepOf(toGround(tangent, 0, 1)),
      radius,
      lean: 1 / (radius * scaleOf(tangent)),
      normal,
      plumb: xi === 0 && eta === 0 ? normal : turned(triadAt(astronomic), trueNorthOf(tangent)),
      geoid: georeference.geoidAt(this.network.points[point], tangent),
    };
  }
}

export const blankTriple = (): [number, number, number] => [NaN, NaN, NaN];

/** Adds to `sum` the geocentric position of what stands `above` a mark, which is h over the ellipsoid; or takes it off. */
export function addStanding(
  sum: number[],
  sign: 1 | -1,
  footing: Footing,
  point: number,
  xyz: Coordinates,
  h: number,
  above: number,
): void {
  const { tangent, foot, byEast, byNorth } = footing;
  const normal = footing.normal[UP];
  const plumb = footing.plumb[UP];
  const swing = 1 + h / footing.radius;
  const east = swing * (xyz[3 * point] - tangent.east);
  const north = swing * (xyz[3 * point + NORTH] - tangent.north);
  for (let k = 0; k < 3; k++)
    sum[k] += sign * (foot[k] + byEast[k] * east + byNorth[k] * north + h * normal[k] + above * plumb[k]);
}
