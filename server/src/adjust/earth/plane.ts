import { MEAN_EARTH_RADIUS } from "../../geodesy/ellipsoid";
import { toGround, trueNorthOf } from "../../geodesy/tangent";
import { KINDS } from "../../network/kinds";
import type { Kind } from "../../network/kinds/kind";
import { EAST, NORTH, Sight, UP } from "../../network/kinds/sight";
import { NONE, type Network, type Observation, type Reductions } from "../../network/network";
import { difference, planeDistance, type Coordinates } from "../coordinates";
import { toPrism } from "../offset";
import { FROM, type Correction, type Earth } from "./earth";
import { Footings } from "./footings";
import { reductionOf } from "./reductions";

function flatSight(observation: Observation, target: number, xyz: Coordinates, sight: Sight): void {
  const { kind, from, hi, ht, tangent } = observation;
  sight.east = xyz[3 * target] - xyz[3 * from];
  sight.north = xyz[3 * target + NORTH] - xyz[3 * from + NORTH];
  sight.up = xyz[3 * target + UP] - xyz[3 * from + UP] + ht - hi;
  sight.turn = sight.sag = sight.bend = 0;
  if (!tangent) return;
  if (KINDS[kind].geocentric) [sight.east, sight.north] = toGround(tangent, sight.east, sight.north);
  else sight.turn = -trueNorthOf(tangent);
}

/** Whether the shape of the Earth bears on what it is given. */
export const isSighted = ({ spans, geocentric }: Kind): boolean => spans === "sight" || geocentric;

/** What the kinds that are not sighted are given, whatever the Earth: coordinates, or their differences. */
export function markSight({ from, to }: Observation, { spans }: Kind, xyz: Coordinates, sight: Sight): void {
  const between = spans === "marks";
  sight.east = xyz[3 * to] - (between ? xyz[3 * from] : 0);
  sight.north = xyz[3 * to + NORTH] - (between ? xyz[3 * from + NORTH] : 0);
  sight.up = xyz[3 * to + UP] - (between ? xyz[3 * from + UP] : 0);
}

const [FORE, BEHIND] = [new Sight(), new Sight()];

/** What an observation would read with no reductions and no parameters, where grid over ground is k. */
export function flatReading(observation: Observation, xyz: Coordinates, k = 1): number {
  const kind = KINDS[observation.kind];
  if (!isSighted(kind)) markSight(observation, kind, xyz, FORE);
  else {
    flatSight(observation, observation.to, xyz, FORE);
    if (observation.back !== NONE) flatSight(observation, observation.back, xyz, BEHIND);
    FORE.east /= k;
    FORE.north /= k;
    if (observation.offset) toPrism(FORE, observation.offset);
  }
  return kind.equation(FORE, observation, BEHIND);
}

/** A plane with parallel verticals, to which sights are reduced. A baseline is only roughly right on it. */
export class PlaneEarth implements Earth {
  readonly footings: Footings | undefined;
  /** For each observation: grid over ground, arc to chord, and the Earth's sag. Empty without reductions. */
  private readonly factor: Float64Array;
  private readonly turn: Float64Array;
  private readonly sag: Float64Array;
  private readonly refraction: number;
  readonly drifts: boolean;
  readonly curved = false;

  constructor(
    private readonly network: Network,
    private readonly reductions: Reductions,
  ) {
    const { scale, curvature, grid } = reductions;
    this.drifts = Boolean(scale ?? curvature ?? grid);
    this.footings = grid && new Footings(network, grid);
    const count = this.drifts ? network.observations.length : 0;
    this.factor = new Float64Array(count).fill(1);
    this.turn = new Float64Array(count);
    this.sag = new Float64Array(count).fill(curvature ? 1 / (2 * MEAN_EARTH_RADIUS) : 0);
    this.refraction = curvature?.refraction ?? 0;
  }

  /** `spared` marks the observations that another Earth takes. */
  settleAt(xyz: Coordinates, spared?: Uint8Array): void {
    const { reductions, footings, factor, turn, sag } = this;
    if (!this.drifts) return;
    footings?.settleAt(xyz);
    this.network.observations.forEach((observation, i) => {
      const { kind, from, to } = observation;
      if (spared?.[i] || KINDS[kind].linear || Number.isNaN(difference(xyz, from, to, EAST))) return;
      const reduction = reductionOf(reductions, footings, observation, xyz);
      factor[i] = reduction.constant * reduction.height * reduction.line;
      turn[i] = reduction.arcToChord;
      sag[i] = reduction.sag;
    });
  }

  sight(i: number, observation: Observation, target: number, xyz: Coordinates, sight: Sight): void {
    flatSight(observation, target, xyz, sight);
    if (!this.drifts) return;
    sight.east /= this.factor[i];
    sight.north /= this.factor[i];
    if (target === observation.to) sight.turn += this.turn[i];
    sight.sag = this.sag[i];
    // The verticals converge by d / R; half of that, less the refraction, is added to each zenith.
    sight.bend = (1 - this.refraction) * sight.sag;
  }

  differentiate(i: number, sight: Sight, d: Float64Array, end: number): void {
    const { kind, tangent } = this.network.observations[i];
    const k = this.drifts ? this.factor[i] : 1;
    d[end] = sight.byEast / k;
    d[end + NORTH] = sight.byNorth / k;
    if (tangent && KINDS[kind].geocentric)
      for (const axis of [EAST, NORTH]) {
        const [east, north] = toGround(tangent, 1 - axis, axis);
        d[end + axis] = sight.byEast * east + sight.byNorth * north;
      }
    d[FROM] -= d[end];
    d[FROM + NORTH] -= d[end + NORTH];
    d[FROM + UP] -= d[end + UP] = sight.byUp;
  }

  correctionsOf(_: number, observation: Observation, xyz: Coordinates): Correction[] {
    const { linear, scaled, zenith } = KINDS[observation.kind];
    if (!this.drifts || linear) return [];
    const { constant, height, line, arcToChord, sag } = reductionOf(this.reductions, this.footings, observation, xyz);
    let k = constant * height * line;
    const bend = zenith ? ((1 - this.refraction) * sag * planeDistance(xyz, observation.from, observation.to)) / k : 0;
    const corrections = [
      { name: "arc to chord", amount: -arcToChord },
      { name: "curvature and refraction", amount: observation.value > Math.PI ? bend : -bend },
    ];
    const factors = { "height reduction": height, "line scale factor": line, "constant scale": constant };
    for (const [name, factor] of Object.entries(scaled ? factors : {})) {
      corrections.push({ name, amount: flatReading(observation, xyz, k / factor) - flatReading(observation, xyz, k) });
      k /= factor;
    }
    return corrections;
  }
}
