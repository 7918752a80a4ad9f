import type { Place } from "../../network/network";
import type { StartMethod } from "../solution";
import type { Frame } from "./frame";
import { locate } from "./locate";
import { lookAhead } from "./look-ahead";

const RANKS = 12;

/** Places point after point in a frame, the best-tied first, until nothing more is gained. */
export class Growth {
  /** Points whose two mirror positions nothing has told apart. */
  readonly mirrored = new Map<number, readonly [Place, Place]>();
  private readonly ties = new Map<number, number>();
  private readonly queues = Array.from({ length: RANKS + 1 }, () => ({ points: [] as number[], next: 0 }));
  /** Points with weak or ambiguous evidence, left until nothing better remains. */
  private readonly doubtful = new Set<number>();
  private readonly queued = new Map<number, number>();

  /** `leadsOn` says whether the placing of one point is a reason to look at another. */
  constructor(
    readonly frame: Frame,
    private readonly leadsOn: (placed: number, other: number) => boolean = () => true,
  ) {}

  add(points: Iterable<readonly [number, Place]>, method: StartMethod): void {
    const before = this.frame.placed.length;
    for (const [point, place] of points) if (!this.frame.has(point)) this.frame.put(point, place, method);
    for (const point of this.frame.placed.slice(before)) this.follow(point);
  }

  run(): void {
    do {
      for (let point = this.next(); point !== undefined; point = this.next()) {
        const located = locate(this.frame, point);
        if (located?.rival || located?.best.weak) this.doubtful.add(point);
        else if (located) this.place(point, located.best, located.best.method);
      }
    } while (this.settleOneDoubt());
  }

  private settleOneDoubt(): boolean {
    for (const point of this.doubtful) {
      this.doubtful.delete(point);
      const located = this.frame.has(point) ? undefined : locate(this.frame, point);
      if (!located) continue;
      const { best, rival } = located;
      const place = rival ? lookAhead(this.frame, point, [best, rival]) : best;
      if (place) this.place(point, place, best.method);
      else if (rival) this.mirrored.set(point, [best, rival]);
      if (place) return true;
    }
    return false;
  }

  private place(point: number, place: Place, method: StartMethod): void {
    this.frame.put(point, place, method);
    this.follow(point);
  }

  private follow(point: number): void {
    this.frame.follow(point, (other) => {
      if (!this.leadsOn(point, other)) return;
      const rank = Math.min(RANKS, (this.ties.get(other) ?? 0) + 1);
      this.ties.set(other, rank);
      if (this.queued.get(other) !== rank) this.queues[rank].points.push(other);
      this.queued.set(other, rank);
    });
  }

  private next(): number | undefined {
    for (let rank = RANKS; rank > 0; rank--) {
      const queue = this.queues[rank];
      while (queue.next < queue.points.length) {
        const point = queue.points[queue.next++];
        if (this.queued.get(point) === rank && this.queued.delete(point) && !this.frame.has(point)) return point;
      }
    }
    return undefined;
  }
}
