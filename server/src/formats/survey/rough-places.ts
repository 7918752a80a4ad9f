import type { Projection } from "../../geodesy/contract";
import { blend, geocentricOf, geographicOf, type Triple } from "../../geodesy/ellipsoid";
import { tangentAt, tangentUnder, type Tangent } from "../../geodesy/tangent";
import { componentsOf } from "../../network/baseline";
import { georeferenceOf } from "../../network/georeference";
import { KINDS } from "../../network/kinds";
import type { Grid, Network } from "../../network/network";

/** Geocentric positions, good enough to say which way is up: from the file's own, and then along its baselines. */
export class RoughPlaces {
  private readonly places: (Triple | undefined)[];
  /** Serves for a point that nothing reaches. Undefined where no point has a position. */
  readonly somewhere: Tangent | undefined;
  private readonly projection: Projection;

  /** Its baselines must still be as they were typed. */
  constructor(
    private readonly network: Network,
    private readonly grid: Grid,
  ) {
    const { points, observations } = network;
    this.projection = georeferenceOf(grid).projection;
    this.places = points.map(() => undefined);
    const links = points.map((): number[] => []);
    observations.forEach(({ kind, from, to, value, ignored }, i) => {
      if (kind !== "baselineEast" || ignored || Number.isNaN(value)) return;
      links[from].push(i);
      links[to].push(i);
    });
    const observed = new Set(observations.flatMap(({ kind, to, ignored }) => (kind === "east" && !ignored ? to : [])));
    const trusted = [...points.keys()].filter((point) => points[point].fixedEast || observed.has(point));
    for (const point of [...trusted, ...points.keys()]) {
      const wanted = !this.places[point] && (links[point].length > 0 || !this.somewhere);
      const given = wanted ? this.given(point) : undefined;
      if (!given) continue;
      this.somewhere ??= given;
      this.places[point] = geocentricOf(this.projection, given);
      this.spread(point, links);
    }
  }

  /** In the middle of a baseline, or at the station of an azimuth. */
  tangentOf(i: number): Tangent | undefined {
    const { kind, from, to, value } = this.network.observations[i];
    const [station, target] = [this.at(from), this.at(to)];
    const [near, far] = [station ?? target, target ?? station];
    if (!near || !far) return this.somewhere;
    // By its own value, which holds even if it names the wrong target.
    const line = KINDS[kind].north
      ? near
      : Number.isNaN(value)
        ? far
        : blend(1, near, station ? 1 : -1, componentsOf(this.network, i));
    // The chord of a long line runs under the ground.
    const h = (geographicOf(this.projection, near).h + geographicOf(this.projection, line).h) / 2;
    const middle = { ...geographicOf(this.projection, blend(0.5, near, 0.5, line)), h };
    return (Math.abs(h) < HIGHEST ? tangentAt(this.projection, middle) : undefined) ?? this.somewhere;
  }

  private at(point: number): Triple | undefined {
    const given = this.places[point] ? undefined : this.given(point);
    return (this.places[point] ??= given && geocentricOf(this.projection, given));
  }

  private given(index: number): Tangent | undefined {
    const point = this.network.points[index];
    const foot = Number.isNaN(point.east + point.north)
      ? undefined
      : tangentUnder(this.projection, point.east, point.north);
    const height = Number.isNaN(point.up) ? this.grid.height || 0 : point.up;
    return (
      foot && tangentAt(this.projection, { ...foot, h: height + (georeferenceOf(this.grid).geoidAt(point, foot) || 0) })
    );
  }

  private spread(start: number, links: readonly number[][]): void {
    const { places, network } = this;
    const queue = [start];
    for (const point of queue)
      for (const i of links[point]) {
        const { from, to } = network.observations[i];
        const [here, other] = [places[point], from + to - point];
        if (!here || places[other]) continue;
        places[other] = blend(1, here, other === to ? 1 : -1, componentsOf(network, i));
        queue.push(other);
      }
  }
}

/** Metres. A place that comes out higher or deeper than this was reached through a gross mistake. */
const HIGHEST = 1e5;
