import { isHorizontalAngle } from "../../network/kinds";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE, type Network, type Observation } from "../../network/network";
import { difference, type Coordinates } from "../coordinates";
import type { GridFindings } from "./earth";
import { projectionOf, type Distortion, type Projection } from "./projection";

export const MEAN_EARTH_RADIUS = 6_371_000;

/** A point's distortion is looked up again when it has moved this far: k changes by under 10⁻⁸ in a metre. */
const MOVED = 0.1;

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

export class Reducer implements GridFindings {
  private readonly projection: Projection | undefined;
  private readonly known = new Map<number, { east: number; north: number; distortion: Distortion | undefined }>();
  private readonly levelled: boolean;
  readonly outside = new Set<number>();
  heightMissing = false;

  constructor(private readonly network: Network) {
    const { grid } = network.reductions;
    this.projection = grid && projectionOf(grid);
    // Heights in a local frame say nothing of the distance to the ellipsoid.
    this.levelled = grid !== undefined && network.points.some(({ up }) => !Number.isNaN(up));
  }

  get projectionUnknown(): boolean {
    return this.network.reductions.grid !== undefined && !this.projection;
  }

  get farthestScale(): number {
    let farthest = 1;
    for (const { distortion } of this.known.values())
      if (distortion && Math.abs(distortion.scale - 1) > Math.abs(farthest - 1)) farthest = distortion.scale;
    return farthest;
  }

  of(observation: Observation, xyz: Coordinates): Reduction {
    const { kind, from, to, back } = observation;
    const { scale, curvature } = this.network.reductions;
    const sight = this.sight(from, to, xyz);
    const turned = isHorizontalAngle(kind);
    const backsight = back === NONE ? 0 : this.sight(from, back, xyz).arcToChord;
    const height = turned ? 1 : sight.radius / (sight.radius + this.heightOf(observation, xyz));
    return {
      constant: scale?.factor ?? 1,
      height,
      line: sight.line,
      arcToChord: turned ? sight.arcToChord - backsight : 0,
      sag: curvature ? height / (2 * sight.radius) : 0,
    };
  }

  /** The mean height of the sight above the ellipsoid. */
  private heightOf({ from, to, hi, ht }: Observation, xyz: Coordinates): number {
    const { grid } = this.network.reductions;
    if (!grid) return 0;
    const own = (point: number) => (this.levelled ? xyz[3 * point + UP] : NaN);
    const ends = [own(from) + hi, own(to) + ht].map((height) => (Number.isNaN(height) ? grid.height : height));
    const known = ends.filter((height) => !Number.isNaN(height));
    if (known.length === 0) this.heightMissing = true;
    return grid.geoid + known.reduce((sum, height) => sum + height / known.length, 0);
  }

  private sight(from: number, to: number, xyz: Coordinates): { line: number; arcToChord: number; radius: number } {
    const [p, q] = [this.distortionAt(from, xyz), this.distortionAt(to, xyz)];
    if (!p || !q) return { line: 1, arcToChord: 0, radius: MEAN_EARTH_RADIUS };
    const [east, north] = [difference(xyz, from, to, EAST), difference(xyz, from, to, NORTH)];
    const along = ({ byEast, byNorth, scale }: Distortion) => (byEast * east + byNorth * north) * scale;
    const across = ({ byEast, byNorth }: Distortion) => byEast * north - byNorth * east;
    const cosine = Math.cos(Math.atan2(east, north) - p.trueNorth);
    return {
      // The mean of k along the line, by Hermite's rule.
      line: (p.scale + q.scale) / 2 + (along(p) - along(q)) / 12,
      // A geodesic bows towards the larger k, with the curvature ∂ ln k / ∂n; take it a third of the way along.
      arcToChord: (2 * across(p) + across(q)) / 6,
      // Euler's radius in the azimuth of the line.
      radius: 1 / (cosine ** 2 / p.meridian + (1 - cosine ** 2) / p.primeVertical),
    };
  }

  private distortionAt(point: number, xyz: Coordinates): Distortion | undefined {
    if (!this.projection) return undefined;
    const [east, north] = [xyz[3 * point], xyz[3 * point + NORTH]];
    const before = this.known.get(point);
    if (before && Math.abs(before.east - east) + Math.abs(before.north - north) < MOVED) return before.distortion;
    const distortion = this.projection(east, north);
    this.known.set(point, { east, north, distortion });
    if (distortion) this.outside.delete(point);
    else this.outside.add(point);
    return distortion;
  }
}
