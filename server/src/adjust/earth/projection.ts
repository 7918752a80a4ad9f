import proj4 from "proj4";
import type { Grid } from "../../network/network";
import { DEGREE } from "../../network/notation";

/** What a conformal projection does around one point. */
export interface Distortion {
  /** The point scale factor k. */
  readonly scale: number;
  /** The gradient of ln k, per metre. */
  readonly byEast: number;
  readonly byNorth: number;
  /** The ellipsoid's radii of curvature along the meridian and across it. */
  readonly meridian: number;
  readonly primeVertical: number;
  /** The grid azimuth of true north. */
  readonly trueNorth: number;
}

/** Undefined where the position is outside the projection, or angles are not kept there. */
export type Projection = (east: number, north: number) => Distortion | undefined;

/** Half the step of the differences that give k (radians, about 60 m) and its gradient (metres). */
const ANGLE_STEP = 1e-5;
const GRID_STEP = 2000;

interface Definition {
  readonly a?: number;
  readonly es?: number;
  readonly to_meter?: number;
  readonly axis?: string;
  readonly projName?: string;
  forward(point: { x: number; y: number }): { x: number; y: number } | null;
  inverse(point: { x: number; y: number }): { x: number; y: number } | null;
}

function definitionOf({ projection }: Grid): Definition | undefined {
  const text =
    "proj" in projection
      ? projection.proj
      : `+proj=utm +zone=${projection.zone}${projection.south ? " +south" : ""} +ellps=WGS84`;
  try {
    const definition = proj4.Proj(text) as unknown as Definition;
    // proj4 takes WGS 84 for an ellipsoid that it does not know.
    const named = /\+ellps=(\S+)/.exec(text)?.[1];
    const fellBack = named && !/^wgs84$/i.test(named) && !/\+(a|R|datum)=/.test(text);
    const wgs84 = proj4.Proj("+proj=longlat +ellps=WGS84") as unknown as Definition;
    if (fellBack && definition.a === wgs84.a && definition.es === wgs84.es) return undefined;
    return definition.projName === "longlat" ? undefined : definition;
  } catch {
    return undefined;
  }
}

/** Undefined where proj4 does not know the projection. Its raw forward and inverse are in metres and radians. */
export function projectionOf(grid: Grid): Projection | undefined {
  const definition = definitionOf(grid);
  if (!definition) return undefined;
  const { a = NaN, es = 0 } = definition;
  const forward = (x: number, y: number) => definition.forward({ x, y }) ?? { x: NaN, y: NaN };

  const around = (east: number, north: number) => {
    const { x: longitude, y: latitude } = definition.inverse({ x: east, y: north }) ?? { x: NaN, y: NaN };
    const w = Math.sqrt(1 - es * Math.sin(latitude) ** 2);
    const [meridian, primeVertical] = [(a * (1 - es)) / w ** 3, a / w];
    const stretch = (along: number, across: number, radius: number) => {
      const [p, q] = [forward(longitude - across, latitude - along), forward(longitude + across, latitude + along)];
      return { x: (q.x - p.x) / (2 * ANGLE_STEP * radius), y: (q.y - p.y) / (2 * ANGLE_STEP * radius) };
    };
    const up = stretch(ANGLE_STEP, 0, meridian);
    const right = stretch(0, ANGLE_STEP, primeVertical * Math.cos(latitude));
    const back = forward(longitude, latitude);
    // Cauchy and Riemann: a step east is a step north, turned a quarter to the right.
    const conformal = Math.hypot(right.x - up.y, right.y + up.x) < 1e-6;
    const inside = Math.hypot(back.x - east, back.y - north) < 1 && Math.abs(latitude) < 89.99 * DEGREE;
    const scale = conformal && inside ? Math.hypot(up.x, up.y) : NaN;
    return { scale, meridian, primeVertical, trueNorth: Math.atan2(up.x, up.y) };
  };

  return (east, north) => {
    try {
      const gradient = (de: number, dn: number) =>
        Math.log(around(east + de, north + dn).scale / around(east - de, north - dn).scale) / (2 * GRID_STEP);
      const here = { ...around(east, north), byEast: gradient(GRID_STEP, 0), byNorth: gradient(0, GRID_STEP) };
      return Number.isFinite(here.scale + here.byEast + here.byNorth) ? here : undefined;
    } catch {
      return undefined;
    }
  };
}
