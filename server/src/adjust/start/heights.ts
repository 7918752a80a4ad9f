import { NONE } from "../../network/network";
import { planeDistance, UP, type Coordinates } from "../equations/equation";
import type { Job } from "../job";
import { Use } from "../solution";
import { median } from "./consensus";

/** For each slope a zenith of the same line, and the other way round: its neighbour if it has one. NONE otherwise. */
export function zenithPartners({ network: { observations, points }, use, kinds }: Job): Int32Array {
  const partner = new Int32Array(observations.length).fill(NONE);
  const spatial = (i: number) => use[i] === Use.adjusted && kinds[i].plane && kinds[i].height;
  const keyOf = (i: number, kind: string) => {
    const { from, to } = observations[i];
    return 2 * (Math.min(from, to) * points.length + Math.max(from, to)) + Number(kind === "slope");
  };
  const any = new Map<number, number>();
  for (let i = 0; i < observations.length; i++) if (spatial(i)) any.set(keyOf(i, observations[i].kind), i);
  for (let i = 0; i < observations.length && any.size > 0; i++) {
    if (!spatial(i)) continue;
    const wanted = keyOf(i, observations[i].kind === "slope" ? "zenith" : "slope");
    const beside = [i - 1, i + 1].find((j) => spatial(j) && keyOf(j, observations[j].kind) === wanted);
    partner[i] = beside ?? any.get(wanted) ?? NONE;
  }
  return partner;
}

/** Carries heights from point to point, along levelled lines, vectors, and zeniths whose distance is known. */
export class HeightLinks {
  private readonly links = new Map<number, { other: number; above: number }[]>();

  constructor(
    job: Job,
    private readonly xyz: Coordinates,
  ) {
    const { observations } = job.network;
    const partner = zenithPartners(job);
    for (let i = 0; i < observations.length; i++) {
      if (job.use[i] !== Use.adjusted || !job.kinds[i].height) continue;
      const { kind, from, to, value, hi, ht } = observations[i];
      if (kind === "dh" || kind === "dUp") this.link(from, to, value);
      if (kind !== "zenith") continue;
      const slope = partner[i] === NONE ? planeDistance(xyz, from, to) / Math.abs(Math.sin(value)) : NaN;
      const rise = (slope || observations[partner[i]]?.value) * Math.cos(value);
      if (Math.abs(rise) < 1e6) this.link(from, to, rise + hi - ht);
    }
  }

  private link(from: number, to: number, rise: number): void {
    const add = (point: number, other: number, above: number) =>
      this.links.get(point)?.push({ other, above }) ?? this.links.set(point, [{ other, above }]);
    add(to, from, rise);
    add(from, to, -rise);
  }

  private heightOf(point: number): number {
    return this.xyz[3 * point + UP];
  }

  /** Each point takes the median of what its neighbours say. Returns whether any height was gained. */
  spread(queue = [...this.links.keys()].filter((point) => !Number.isNaN(this.heightOf(point)))): boolean {
    const before = queue.length;
    for (const point of queue)
      for (const { other: next } of this.links.get(point) ?? []) {
        if (!Number.isNaN(this.heightOf(next))) continue;
        const said = (this.links.get(next) ?? []).map(({ other, above }) => this.heightOf(other) + above);
        this.xyz[3 * next + UP] = median(said.filter(Number.isFinite));
        queue.push(next);
      }
    return queue.length > before;
  }

  /** Begins each group that no known height reaches at its first point. The datum decides if that may be reported. */
  seed(heightOf: (point: number) => number): boolean {
    let gained = false;
    const points = [...this.links.keys()].sort((a, b) => a - b);
    for (const point of [...points.filter((each) => !Number.isNaN(heightOf(each))), ...points]) {
      if (!Number.isNaN(this.heightOf(point))) continue;
      this.xyz[3 * point + UP] = heightOf(point) || 0;
      gained = this.spread([point]);
    }
    return gained;
  }
}
