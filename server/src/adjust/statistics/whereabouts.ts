import { radiiAt } from "../../geodesy/ellipsoid";
import { scaleOf, toGround, trueNorthOf } from "../../geodesy/tangent";
import { NORTH, UP } from "../../network/kinds/sight";
import { signedAngle } from "../../network/notation";
import type { Coordinates } from "../coordinates";
import type { Footings } from "../earth/footings";
import type { Whereabouts } from "../solution";

/** `xyz` has NaN for what is not determined. */
export function whereaboutsOf(footings: Footings, point: number, xyz: Coordinates): Whereabouts | undefined {
  const footing = footings.of(point, xyz);
  if (!footing) return undefined;
  const { tangent, radius, geoid } = footing;
  const [east, north] = toGround(tangent, xyz[3 * point] - tangent.east, xyz[3 * point + NORTH] - tangent.north);
  const [meridian, primeVertical] = radiiAt(footings.georeference.projection, tangent.latitude);
  const aboveEllipsoid = (height: number) => height + footings.geoidOf(footing);
  const scale = scaleOf(tangent);
  const reckoned = footings.levelled ? footings.heightOf(point, xyz) : footings.georeference.grid.height;
  return {
    latitude: tangent.latitude + north / meridian,
    longitude: signedAngle(tangent.longitude + east / (primeVertical * Math.cos(tangent.latitude))),
    h: footings.levelled ? aboveEllipsoid(xyz[3 * point + UP]) : NaN,
    geoid,
    convergence: -trueNorthOf(tangent),
    scale,
    combined: (scale * radius) / (radius + aboveEllipsoid(reckoned)),
  };
}
