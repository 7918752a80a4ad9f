import { KINDS } from "../../network/kinds";
import type { Kind } from "../../network/kinds/kind";
import { EAST, NORTH, Sight, UP } from "../../network/kinds/sight";
import { NONE, type Network, type Observation } from "../../network/network";
import { difference, planeDistance, type Coordinates } from "../coordinates";
import { toPrism } from "../offset";
import { FROM, type Correction, type Earth, type GridFindings } from "./earth";
import { MEAN_EARTH_RADIUS, Reducer } from "./reductions";

function flatSight({ from, hi, ht }: Observation, target: number, xyz: Coordinates, sight: Sight): void {
  sight.east = xyz[3 * target] - xyz[3 * from];
  sight.north = xyz[3 * target + NORTH] - xyz[3 * from + NORTH];
  sight.up = xyz[3 * target + UP] - xyz[3 * from + UP] + ht - hi;
  sight.turn = sight.sag = sight.refraction = 0;
}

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
  if (kind.spans !== "sight") markSight(observation, kind, xyz, FORE);
  else {
    flatSight(observation, observation.to, xyz, FORE);
    if (observation.back !== NONE) flatSight(observation, observation.back, xyz, BEHIND);
    FORE.east /= k;
    FORE.north /= k;
    if (observation.offset) toPrism(FORE, observation.offset);
  }
  return kind.equation(FORE, observation, BEHIND);
}

/** A plane with parallel verticals, and the reductions that the file asks for. */
export class PlaneEarth implements Earth {
  private readonly reducer: Reducer | undefined;
  /** For each observation: grid over ground, arc to chord, and the Earth's sag. Empty without reductions. */
  private readonly factor: Float64Array;
  private readonly turn: Float64Array;
  private readonly sag: Float64Array;
  private readonly refraction: number;
  readonly drifts: boolean;

  constructor(private readonly network: Network) {
    const { scale, curvature, grid } = network.reductions;
    this.drifts = Boolean(scale ?? curvature ?? grid);
    this.reducer = this.drifts ? new Reducer(network) : undefined;
    const count = this.drifts ? network.observations.length : 0;
    this.factor = new Float64Array(count).fill(1);
    this.turn = new Float64Array(count);
    this.sag = new Float64Array(count).fill(curvature ? 1 / (2 * MEAN_EARTH_RADIUS) : 0);
    this.refraction = curvature?.refraction ?? 0;
  }

  get grid(): GridFindings | undefined {
    return this.network.reductions.grid && this.reducer;
  }

  settleAt(xyz: Coordinates): void {
    const { reducer, factor, turn, sag } = this;
    if (!reducer) return;
    this.network.observations.forEach((observation, i) => {
      const { kind, from, to } = observation;
      if (KINDS[kind].linear || Number.isNaN(difference(xyz, from, to, EAST))) return;
      const reduction = reducer.of(observation, xyz);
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
    sight.turn = target === observation.to ? this.turn[i] : 0;
    sight.sag = this.sag[i];
    sight.refraction = this.refraction;
  }

  differentiate(i: number, sight: Sight, d: Float64Array, end: number): void {
    const k = this.drifts ? this.factor[i] : 1;
    d[FROM] -= d[end] = sight.byEast / k;
    d[FROM + NORTH] -= d[end + NORTH] = sight.byNorth / k;
    d[FROM + UP] -= d[end + UP] = sight.byUp;
  }

  correctionsOf(observation: Observation, xyz: Coordinates): Correction[] {
    const { linear, scaled, zenith } = KINDS[observation.kind];
    if (!this.reducer || linear) return [];
    const { constant, height, line, arcToChord, sag } = this.reducer.of(observation, xyz);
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
