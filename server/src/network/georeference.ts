import type { GeoidModel, Projection } from "../geodesy/contract";
import { radiiAt, type Geographic } from "../geodesy/ellipsoid";
import { geoidOf, projectionOf } from "../geodesy/library";
import type { Grid, Network, Point } from "./network";

type Bearings = Omit<Geographic, "h">;

/** What ties a job's coordinates to the Earth: the projection of its grid, and its geoid. */
export class Georeference {
  readonly projection: Projection;
  private readonly model: GeoidModel | undefined;

  constructor(readonly grid: Grid) {
    const { definition, prefix, geoidFile } = grid;
    const bare = projectionOf(definition);
    const prefixed: Projection = {
      a: bare.a,
      es: bare.es,
      forward(latitude, longitude) {
        const [east, north] = bare.forward(latitude, longitude);
        return [east + prefix, north];
      },
      inverse: (east, north) => bare.inverse(east - prefix, north),
    };
    this.projection = prefix === 0 ? bare : prefixed;
    const model = geoidFile && geoidOf(geoidFile.bytes);
    this.model = model && "heightAt" in model ? model : undefined;
  }

  /** N: the point's own, or else the job's. NaN where the geoid's file does not reach. */
  geoidAt({ geoid }: Pick<Point, "geoid">, { latitude, longitude }: Bearings): number {
    if (!Number.isNaN(geoid)) return geoid;
    return this.model ? this.model.heightAt(latitude, longitude) : this.grid.geoid || 0;
  }

  /** ξ and η: the point's own, or else those of the geoid's file, to which the plumb line is normal. */
  deflectionAt({ deflection }: Pick<Point, "deflection">, place: Bearings): readonly [number, number] {
    const { model } = this;
    if (deflection || !model) return deflection ?? [0, 0];
    const { latitude, longitude } = place;
    // Over a whole cell, since the slope of a bilinear surface jumps at each edge.
    const step = model.spacing / 2;
    const fall = (up: number, right: number) => {
      const [behind, here, ahead] = [-1, 0, 1].map((k) => model.heightAt(latitude + k * up, longitude + k * right));
      return ((behind - ahead) / 2 || behind - here || here - ahead || 0) / step;
    };
    const [meridian, primeVertical] = radiiAt(this.projection, latitude);
    return [fall(step, 0) / meridian, fall(0, step) / (primeVertical * Math.cos(latitude))];
  }
}

const made = new WeakMap<Grid, Georeference>();

export function georeferenceOf(grid: Grid): Georeference {
  const georeference = made.get(grid) ?? new Georeference(grid);
  made.set(grid, georeference);
  return georeference;
}

/** Whether the job gives latitudes and no `grid`, so that its x and y mean nothing outside it. */
export const hasOwnMap = ({ reductions: { grid } }: Network): boolean => grid !== undefined && grid.words === undefined;
