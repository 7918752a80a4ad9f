import { inner, MEAN_EARTH_RADIUS, triadAt, type Triad } from "../../geodesy/ellipsoid";
import { toGround, trueNorthOf } from "../../geodesy/tangent";
import { isCircleReading, type Kind } from "../../network/kinds/kind";
import { EAST, NORTH, Sight, UP } from "../../network/kinds/sight";
import { NONE, type Observation } from "../../network/network";
import { signedAngle } from "../../network/notation";
import type { Coordinates } from "../coordinates";
import type { Job } from "../job";
import { toPrism } from "../offset";
import { BACK, FROM, type Correction, type Earth } from "./earth";
import { addStanding, blankTriple, type Footing, type Footings } from "./footings";
import { flatReading, PlaneEarth } from "./plane";

/** Of the sight in hand, geocentric; kept between sights to spare the collector. */
const [LINE, GRADIENT] = [blankTriple(), blankTriple()];

/** What a sight's derivatives need of the way in which it was made. */
class Ends {
  station: Footing | undefined;
  target: Footing | undefined;
  triad: Triad | undefined;
  /** How far each mark moves for a metre that its foot does. */
  stationSwing = NaN;
  targetSwing = NaN;
}

/**
 * Straight lines between geocentric positions: r = (X₂ + ht u₂) − (X₁ + hi u₁), seen along the station's plumb line.
 * That holds the curvature, the skew of the normals and Laplace's term. A horizontal distance and a grid azimuth are
 * defined on the ellipsoid and the map, so they stay with the plane and its reductions.
 */
export class EllipsoidEarth implements Earth {
  readonly curved = true;
  readonly drifts: boolean;
  private readonly ends = [new Ends(), new Ends()];
  private readonly triads: (Triad | undefined)[] = [];
  private readonly scale: number;
  private readonly refraction: number;

  /** `spatial` marks the observations that are such lines. */
  constructor(
    private readonly job: Job,
    private readonly spatial: Uint8Array,
    private readonly plane: PlaneEarth,
    readonly footings: Footings,
  ) {
    const { scale, curvature } = job.network.reductions;
    this.scale = scale?.factor ?? 1;
    this.refraction = curvature?.refraction ?? 0;
    this.drifts = !footings.levelled || job.kinds.some(({ linear }, i) => !linear && !spatial[i]);
    let triad: Triad | undefined;
    if (job.present.some(({ geocentric }) => geocentric))
      this.triads = job.network.observations.map(({ tangent }, i, all) =>
        tangent && job.kinds[i].geocentric
          ? (triad = tangent === all[i - 1]?.tangent ? triad : triadAt(tangent))
          : undefined,
      );
  }

  settleAt(xyz: Coordinates): void {
    this.plane.settleAt(xyz, this.spatial);
  }

  sight(i: number, observation: Observation, target: number, xyz: Coordinates, sight: Sight): void {
    const { footings } = this;
    const { from, to, hi, ht } = observation;
    const ends = this.ends[target === to ? 0 : 1];
    const p = (ends.station = this.spatial[i] ? footings.of(from, xyz) : undefined);
    const q = (ends.target = p && footings.of(target, xyz));
    if (!p || !q) return this.plane.sight(i, observation, target, xyz, sight);

    const { geocentric, north, height } = this.job.kinds[i];
    if (geocentric || height) footings.noteHeights(from, target, xyz);
    const h1 = footings.heightBeside(from, target, xyz) + footings.geoidOf(p);
    const h2 = footings.heightBeside(target, from, xyz) + footings.geoidOf(q);
    LINE[0] = LINE[1] = LINE[2] = 0;
    addStanding(LINE, 1, q, target, xyz, h2, ht);
    addStanding(LINE, -1, p, from, xyz, h1, hi);
    const triad = (ends.triad = this.triads[i] ?? (north === "geodetic" ? p.normal : p.plumb));
    ends.stationSwing = 1 + h1 / p.radius;
    ends.targetSwing = 1 + h2 / q.radius;
    sight.east = inner(triad[EAST], LINE);
    sight.north = inner(triad[NORTH], LINE);
    sight.up = inner(triad[UP], LINE);
    sight.turn = 0;
    sight.sag = 1 / (2 * MEAN_EARTH_RADIUS);
    sight.bend = -this.refraction * sight.sag;
    if (height && Number.isNaN(xyz[3 * from + UP] + xyz[3 * target + UP])) sight.up = NaN;
    if (geocentric) return;

    // The station's vertical leans as it moves from where its footing was taken.
    const movedEast = xyz[3 * from] - p.tangent.east;
    const movedNorth = xyz[3 * from + NORTH] - p.tangent.north;
    const { up } = sight;
    sight.up += p.lean * (movedEast * sight.east + movedNorth * sight.north);
    sight.east = (sight.east - p.lean * movedEast * up) / this.scale;
    sight.north = (sight.north - p.lean * movedNorth * up) / this.scale;
    if (north) sight.turn = meridianTurn(p, movedEast, movedNorth) - trueNorthOf(p.tangent);
  }

  differentiate(i: number, sight: Sight, d: Float64Array, end: number): void {
    const { station: p, target: q, triad, stationSwing, targetSwing } = this.ends[end === BACK ? 1 : 0];
    if (!p || !q || !triad) return this.plane.differentiate(i, sight, d, end);
    const { geocentric, north } = this.job.kinds[i];
    const byEast = geocentric ? sight.byEast : sight.byEast / this.scale;
    const byNorth = geocentric ? sight.byNorth : sight.byNorth / this.scale;
    const { byUp } = sight;
    for (let k = 0; k < 3; k++) GRADIENT[k] = byEast * triad[EAST][k] + byNorth * triad[NORTH][k] + byUp * triad[UP][k];
    d[end] = targetSwing * inner(GRADIENT, q.byEast);
    d[end + NORTH] = targetSwing * inner(GRADIENT, q.byNorth);
    d[end + UP] = inner(GRADIENT, q.normal[UP]);
    d[FROM] -= stationSwing * inner(GRADIENT, p.byEast);
    d[FROM + NORTH] -= stationSwing * inner(GRADIENT, p.byNorth);
    d[FROM + UP] -= inner(GRADIENT, p.normal[UP]);
    if (geocentric) return;
    d[FROM] += p.lean * (byUp * sight.east - byEast * sight.up) + (north ? meridianTurn(p, 1, 0) : 0);
    d[FROM + NORTH] += p.lean * (byUp * sight.north - byNorth * sight.up) + (north ? meridianTurn(p, 0, 1) : 0);
  }

  /** The plane's reductions, and what the straight line adds to them. */
  correctionsOf(i: number, observation: Observation, xyz: Coordinates): Correction[] {
    const corrections = this.plane.correctionsOf(i, observation, xyz);
    const kind = this.job.kinds[i];
    const station = this.spatial[i] ? this.footings.of(observation.from, xyz) : undefined;
    if (!station) return corrections;
    const [fore, back] = [new Sight(), new Sight()];
    this.sight(i, observation, observation.to, xyz, fore);
    if (observation.back !== NONE) this.sight(i, observation, observation.back, xyz, back);
    if (observation.offset) toPrism(fore, observation.offset);
    if (kind.north) corrections.unshift({ name: "convergence", amount: trueNorthOf(station.tangent) });
    const whole = flatReading({ ...observation, tangent: undefined }, xyz) - kind.equation(fore, observation, back);
    const rest = corrections.reduce((left, { amount }) => left - amount, whole);
    if (!kind.angular) return [...corrections, { name: "chord to arc, and the geoid's slope", amount: rest }];
    const deflected = station.plumb !== station.normal && kind.north !== "geodetic";
    const name = deflected ? "deflection of the vertical" : kind.zenith ? "the geoid's slope" : "skew of the normals";
    return [...corrections, { name, amount: signedAngle(rest) }];
  }
}

/** What a true azimuth gains as its station takes this step on the grid: Δλ sin φ. */
const meridianTurn = ({ tangent, radius }: Footing, east: number, north: number): number =>
  (toGround(tangent, east, north)[EAST] * Math.tan(tangent.latitude)) / radius;

/** Without `curvature` sights are taken as reduced already, and only what needs the ellipsoid is put on it. */
export function earthOf(job: Job): Earth {
  const { network, kinds, lowered } = job;
  const plane = new PlaneEarth(network, network.reductions);
  if (!plane.footings) return plane;
  const sighted = network.reductions.curvature !== undefined && !network.planeOnly;
  const isSpatial = (kind: Kind, i: number) =>
    kind.geocentric ||
    kind.north !== undefined ||
    (sighted && kind.spans === "sight" && (kind.height || isCircleReading(kind)) && !lowered.has(i));
  const spatial = Uint8Array.from(kinds, (kind, i) => Number(isSpatial(kind, i)));
  return spatial.includes(1) ? new EllipsoidEarth(job, spatial, plane, plane.footings) : plane;
}
