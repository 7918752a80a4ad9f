// Projections about the meridian 0, with no false origin: proj4's, and those that it has too roughly.
import { DEGREE } from "../ellipsoid";
import geographiclib from "geographiclib-geodesic";
import proj4 from "proj4";
import type { Projection } from "../contract";
import type { Spheroid } from "./frame";

export type Formulas = Pick<Projection, "forward" | "inverse">;

/** proj4 takes a 0 in these for a missing value, and puts another in its place. */
const MISREAD_AT_ZERO = ["lon_0", "lat_1", "lat_2"];
const NEARLY_ZERO = 1e-30;

type Point = { x: number; y: number };
type Raw = Record<"forward" | "inverse", (point: Point) => Point | null | number>;

/** `parameters` are in degrees, and all explicit, since proj4's defaults are not PROJ's. */
export function proj4Formulas(
  name: string,
  { a, f }: Spheroid,
  parameters: Record<string, number | boolean>,
): Formulas {
  const terms = Object.entries<number | boolean>({ lon_0: 0, ...parameters }).flatMap(([key, value]) => {
    if (typeof value === "boolean") return value ? `+${key}` : [];
    return `+${key}=${value === 0 && MISREAD_AT_ZERO.includes(key) ? NEARLY_ZERO : value}`;
  });
  const raw = proj4.Proj(`+proj=${name} +a=${a} +b=${a * (1 - f)} +rf=${1 / f} ${terms.join(" ")}`) as unknown as Raw;
  // It fails in three ways: by an exception, by null and by the number of an error.
  const through = (way: keyof Raw, x: number, y: number): Point => {
    try {
      const point = raw[way]({ x, y });
      return point && typeof point === "object" ? point : { x: NaN, y: NaN };
    } catch {
      return { x: NaN, y: NaN };
    }
  };
  return {
    forward(latitude, longitude) {
      const { x, y } = through("forward", longitude, latitude);
      return [x, y];
    },
    inverse(east, north) {
      const { x, y } = through("inverse", east, north);
      return [y, x];
    },
  };
}

/** From the equator, by Helmert's series in the third flattening. The first term left out is under 0.1 µm. */
function meridianArc({ a, f }: Spheroid, latitude: number): number {
  const n = f / (2 - f);
  const sin = (times: number) => Math.sin(times * latitude);
  return (
    (a / (1 + n)) *
    ((1 + n ** 2 / 4 + n ** 4 / 64) * latitude -
      1.5 * (n - n ** 3 / 8) * sin(2) +
      (15 / 16) * (n ** 2 - n ** 4 / 4) * sin(4) -
      (35 / 48) * n ** 3 * sin(6) +
      (315 / 512) * n ** 4 * sin(8))
  );
}

const parallelRadius = ({ a, f }: Spheroid, latitude: number) =>
  (a * Math.cos(latitude)) / Math.sqrt(1 - f * (2 - f) * Math.sin(latitude) ** 2);

const sinc = (x: number) => (x === 0 ? 1 : Math.sin(x) / x);

/** Each parallel is an arc of true length s that turns by E = λ sin φ. So written, it is smooth across the equator. */
export function polyconic(spheroid: Spheroid, lat_0: number): Formulas {
  const origin = meridianArc(spheroid, lat_0 * DEGREE);
  return {
    forward(latitude, longitude) {
      const [s, turn] = [parallelRadius(spheroid, latitude) * longitude, longitude * Math.sin(latitude)];
      return [s * sinc(turn), meridianArc(spheroid, latitude) - origin + s * Math.sin(turn / 2) * sinc(turn / 2)];
    },
    inverse: proj4Formulas("poly", spheroid, { lat_0 }).inverse,
  };
}

/** The meridians and two parallels keep their length: n = (r₁ − r₂) / (M₂ − M₁), and ρ = r₁ / n + M₁ − M. */
export function equidistantConic(spheroid: Spheroid, lat_0: number, lat_1: number, lat_2: number): Formulas {
  const [m0, m1, m2] = [lat_0, lat_1, lat_2].map((degrees) => meridianArc(spheroid, degrees * DEGREE));
  const [r1, r2] = [lat_1, lat_2].map((degrees) => parallelRadius(spheroid, degrees * DEGREE));
  const n = lat_1 === lat_2 ? Math.sin(lat_1 * DEGREE) : (r1 - r2) / (m2 - m1);
  const apex = r1 / n + m1;
  return {
    forward(latitude, longitude) {
      const radius = apex - meridianArc(spheroid, latitude);
      return [radius * Math.sin(n * longitude), apex - m0 - radius * Math.cos(n * longitude)];
    },
    inverse: proj4Formulas("eqdc", spheroid, { lat_0, lat_1, lat_2 }).inverse,
  };
}

/** By Karney's geodesics. proj4 stops Vincenty's iteration at some micrometres, which is not smooth. */
export function azimuthalEquidistant({ a, f }: Spheroid, lat_0: number): Formulas {
  const geodesic = new geographiclib.Geodesic.Geodesic(a, f);
  return {
    forward(latitude, longitude) {
      const { s12 = NaN, azi1 = NaN } = geodesic.Inverse(lat_0, 0, latitude / DEGREE, longitude / DEGREE);
      return [s12 * Math.sin(azi1 * DEGREE), s12 * Math.cos(azi1 * DEGREE)];
    },
    inverse(east, north) {
      const { lat2 = NaN, lon2 = NaN } = geodesic.Direct(
        lat_0,
        0,
        Math.atan2(east, north) / DEGREE,
        Math.hypot(east, north),
      );
      return [lat2 * DEGREE, lon2 * DEGREE];
    },
  };
}
