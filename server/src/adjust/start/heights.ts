import { median } from "../../network/averages";
import { UP } from "../../network/kinds/sight";
import type { Coordinates } from "../coordinates";
import type { Job } from "../job";
import { readClues } from "./clues";

/** Carries heights from point to point, along levelled lines, vectors, and zeniths whose distance is known. */
export class HeightLinks {
  private readonly links = new Map<number, { other: number; above: number }[]>();

  constructor(
    job: Job,
    private readonly xyz: Coordinates,
  ) {
    const { observations } = job.network;
    const firstReadings = new Map<number, { point: number; below: number }>();
    readClues(
      job,
      xyz,
      ({ height, zenith }) => (height || zenith) && !job.network.planeOnly,
      (asked) => ({
        step: (axis, metres) => axis === UP && this.link(observations[asked.i].from, observations[asked.i].to, metres),
        below: (below) => {
          const { setup, to: point } = observations[asked.i];
          const first = firstReadings.get(setup);
          if (!first) firstReadings.set(setup, { point, below });
          else if (first.point !== point) this.link(first.point, point, first.below - below);
        },
      }),
    );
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
  seed(heightOf: (point: number) => number, usual: number): boolean {
    let gained = false;
    const points = [...this.links.keys()].sort((a, b) => a - b);
    for (const point of [...points.filter((each) => !Number.isNaN(heightOf(each))), ...points]) {
      if (!Number.isNaN(this.heightOf(point))) continue;
      this.xyz[3 * point + UP] = Number.isNaN(heightOf(point)) ? usual : heightOf(point);
      gained = this.spread([point]);
    }
    return gained;
  }
}
