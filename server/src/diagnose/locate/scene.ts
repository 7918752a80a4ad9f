import { flatReading } from "../../adjust/earth/plane";
import type { Fit } from "../../adjust/fit";
import { inUse } from "../../adjust/job";
import { Misclosures } from "../../adjust/misclosure";
import { dot } from "../../linalg/vectors";
import { KINDS } from "../../network/kinds";
import { NONE, type Network, type Observation } from "../../network/network";
import { signedAngle } from "../../network/notation";
import type { Scene } from "../causes/slip";
import type { Variation } from "../variation";
import { touchedBy, type Culprit } from "./culprit";

/** The culprit seen from the solution without it. */
export class SceneOf implements Scene {
  readonly network: Network;
  readonly estimate;
  readonly touched: readonly number[];
  private readonly misclosures: Misclosures;
  private readonly spreads = new Map<number, number>();

  constructor(
    base: Fit,
    readonly culprit: Culprit,
    private readonly freed: Fit,
  ) {
    this.network = base.job.network;
    this.estimate = freed.run.estimate;
    this.touched = touchedBy(culprit, base.job);
    this.misclosures = freed.design.misclosures;
  }

  misclosure(i: number, change?: Partial<Observation>): number {
    const own = this.misclosures.of(i, this.estimate);
    if (!change) return own;
    const observation = this.network.observations[i];
    const plain = (each: Observation) => flatReading(each, this.estimate.xyz) - each.value;
    const misclosure = own + plain({ ...observation, ...change }) - plain(observation);
    return KINDS[observation.kind].angular ? signedAngle(misclosure) : misclosure;
  }

  /** The standard deviation of a misclosure: √(σ² + aQaᵀ) for an observation that was left out. */
  spreadOf(i: number): number {
    const { job, design, run } = this.freed;
    let spread = this.spreads.get(i);
    if (spread !== undefined) return spread;
    spread = this.misclosures.sigmaOf(i, this.estimate);
    if (!inUse(job, i) && !Number.isNaN(this.misclosure(i))) {
      const row = design.gradientOf(i, this.estimate);
      spread = Math.sqrt(spread ** 2 + dot(row, run.factor.solve(row)));
    }
    spread ||= design.divisor[design.rowOf[i]];
    this.spreads.set(i, spread);
    return spread;
  }

  /** Σ (misclosure / spread)² of what a variation changes, with every other unknown held where it is. */
  squaresWith({ observations, points }: Variation): number {
    const { xyz } = this.estimate;
    const { point } = this.culprit;
    const changed = [...new Set([...this.touched, ...(observations?.keys() ?? [])])];
    const spreads = changed.map((i) => this.spreadOf(i));
    const kept = point === NONE ? undefined : xyz.slice(3 * point, 3 * point + 3);
    if (kept) {
      const { east, north, up } = { ...this.network.points[point], ...points?.get(point) };
      xyz.set(this.culprit.vertical ? [kept[0], kept[1], up] : [east, north], 3 * point);
    }
    const squares = changed.reduce(
      (sum, i, k) => sum + ((this.misclosure(i, observations?.get(i)) / spreads[k]) ** 2 || 0),
      0,
    );
    if (kept) xyz.set(kept, 3 * point);
    return squares;
  }
}
