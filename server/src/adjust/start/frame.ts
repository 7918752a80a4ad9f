import type { Place } from "../../network/network";
import type { StartMethod } from "../solution";
import { consensusAngle } from "./consensus";
import type { Sights } from "./sights";

/** Plane positions and orientations that agree with each other: in the frame of the control, or in a local one. */
export class Frame {
  readonly east: Float64Array;
  readonly north: Float64Array;
  readonly zero: Float64Array;
  readonly method: StartMethod[];
  /** In the order of their finding, so that a trial can be taken back. */
  readonly placed: number[] = [];
  readonly oriented: number[] = [];
  /** False in a frame begun without a distance, where lengths mean nothing. */
  scaled = true;
  /** False in a frame begun with distances alone: it may be a mirror image, where angles mean nothing. */
  handed = true;

  constructor(readonly sights: Sights) {
    const count = sights.raysFrom.length;
    this.east = new Float64Array(count).fill(NaN);
    this.north = new Float64Array(count).fill(NaN);
    this.zero = new Float64Array(sights.bundles.length).fill(NaN);
    this.method = new Array<StartMethod>(count).fill("given");
  }

  has(point: number): boolean {
    return !Number.isNaN(this.east[point]);
  }

  isOriented(bundle: number): boolean {
    return !Number.isNaN(this.zero[bundle]);
  }

  at(point: number): Place {
    return { east: this.east[point], north: this.north[point] };
  }

  put(point: number, { east, north }: Place, method: StartMethod): void {
    this.east[point] = east;
    this.north[point] = north;
    this.method[point] = method;
    this.placed.push(point);
  }

  orient(bundle: number, zero: number): void {
    this.zero[bundle] = zero;
    this.oriented.push(bundle);
  }

  /** Takes back all but the first so many points and orientations. */
  rewind(placed: number, oriented: number): void {
    for (const point of this.placed.splice(placed)) this.east[point] = this.north[point] = NaN;
    for (const bundle of this.oriented.splice(oriented)) this.zero[bundle] = NaN;
  }

  /** Places some points for the time of `look`, which is told the points about which more is known then. */
  trying<T>(places: Iterable<readonly [number, Place]>, look: (touched: number[]) => T): T {
    const [placed, oriented] = [this.placed.length, this.oriented.length];
    const touched: number[] = [];
    for (const [point, place] of places) if (!this.has(point)) this.put(point, place, "intersection");
    for (const point of this.placed.slice(placed)) this.follow(point, (other) => touched.push(other));
    const result = look(touched);
    this.rewind(placed, oriented);
    return result;
  }

  /** Orients the bundles that a newly placed point allows, and reports the points about which more is known now. */
  follow(point: number, touch: (point: number) => void): void {
    const { raysFrom, raysTo, lengths } = this.sights;
    for (const { bundle, to } of raysFrom[point]) {
      if (!this.has(to)) touch(to);
      else if (!this.isOriented(bundle)) this.orientOnPoints(bundle, touch);
    }
    for (const { bundle, from } of raysTo[point]) {
      if (!this.has(from)) touch(from);
      else if (!this.isOriented(bundle)) this.orientOnPoints(bundle, touch);
    }
    for (const { from, to } of lengths[point]) if (!this.has(from + to - point)) touch(from + to - point);
  }

  /** A sight back along an oriented ray counts most: errors of position do not enter it, so they cannot feed on it. */
  private orientOnPoints(bundle: number, touch: (point: number) => void): void {
    if (!this.handed) return;
    const rays = this.sights.bundles[bundle];
    const [zeros, weights]: number[][] = [[], []];
    for (const { from, to, reading, reverse } of rays) {
      if (!this.has(from) || !this.has(to)) continue;
      const [east, north] = [this.east[to] - this.east[from], this.north[to] - this.north[from]];
      const squared = east * east + north * north;
      zeros.push(Math.atan2(east, north) - reading);
      weights.push(squared + 1e-12);
      if (!reverse || !this.isOriented(reverse.bundle)) continue;
      zeros.push(this.zero[reverse.bundle] + reverse.reading + Math.PI - reading);
      weights.push(NaN);
    }
    const longest = weights.reduce((most, weight) => (weight > most ? weight : most), 0);
    const capped = weights.map((weight) => (Number.isNaN(weight) ? 100 : Math.min(1, (4 * weight) / longest)));
    this.orient(bundle, consensusAngle(zeros, capped));
    for (const { from, to } of rays) if (this.has(from) && !this.has(to)) touch(to);
  }
}
