export interface Ellipsoid {
  readonly a: number;
  /** The square of the eccentricity. */
  readonly es: number;
}

export const WGS84: Ellipsoid = { a: 6_378_137, es: (2 - 1 / 298.257223563) / 298.257223563 };

export type Triple = readonly [number, number, number];

/** Three geocentric unit vectors, such as east, north and up. */
export type Triad = readonly [Triple, Triple, Triple];

/** Radians, and metres above the ellipsoid. */
export interface Geographic {
  readonly latitude: number;
  readonly longitude: number;
  readonly h: number;
}

/** The radii of curvature: along the meridian, and across it. */
export function radiiAt({ a, es }: Ellipsoid, latitude: number): [meridian: number, primeVertical: number] {
  const w = Math.sqrt(1 - es * Math.sin(latitude) ** 2);
  return [(a * (1 - es)) / (w * w * w), a / w];
}

export function geocentricOf(ellipsoid: Ellipsoid, { latitude, longitude, h }: Geographic): Triple {
  const [, normal] = radiiAt(ellipsoid, latitude);
  const fromAxis = (normal + h) * Math.cos(latitude);
  const z = (normal * (1 - ellipsoid.es) + h) * Math.sin(latitude);
  return [fromAxis * Math.cos(longitude), fromAxis * Math.sin(longitude), z];
}

/** Each pass gains a factor of e², so six leave only rounding. */
const PASSES = 6;

/** tan φ = (Z + e² ν sin φ) / p. */
export function geographicOf(ellipsoid: Ellipsoid, [x, y, z]: Triple): Geographic {
  const { a, es } = ellipsoid;
  const fromAxis = Math.hypot(x, y);
  let latitude = Math.atan2(z, fromAxis * (1 - es));
  for (let pass = 0; pass < PASSES; pass++)
    latitude = Math.atan2(z + es * radiiAt(ellipsoid, latitude)[1] * Math.sin(latitude), fromAxis);
  const h = fromAxis * Math.cos(latitude) + z * Math.sin(latitude) - (a * a) / radiiAt(ellipsoid, latitude)[1];
  return { latitude, longitude: Math.atan2(y, x), h };
}

/** East, north and up. */
export function triadAt({ latitude, longitude }: Omit<Geographic, "h">): Triad {
  const [sinLat, cosLat] = [Math.sin(latitude), Math.cos(latitude)];
  const [sinLon, cosLon] = [Math.sin(longitude), Math.cos(longitude)];
  return [
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}

export const inner = (p: Triple, q: Triple): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];

/** s p + t q. */
export const blend = (s: number, p: Triple, t: number, q: Triple): Triple => [
  s * p[0] + t * q[0],
  s * p[1] + t * q[1],
  s * p[2] + t * q[2],
];

/** A geocentric vector's components along a triad. */
export const along = ([first, second, third]: Triad, vector: Triple): Triple => [
  inner(first, vector),
  inner(second, vector),
  inner(third, vector),
];

/** The triad along which components become geocentric again. */
export const transposed = ([p, q, r]: Triad): Triad => [
  [p[0], q[0], r[0]],
  [p[1], q[1], r[1]],
  [p[2], q[2], r[2]],
];

/** Metres from the Earth's centre within which all ground lies, with room for a wrong digit in a height. */
const GROUND = { least: 6.33e6, most: 6.41e6 };

export function isOnGround(position: Triple): boolean {
  const radius = Math.hypot(...position);
  return radius > GROUND.least && radius < GROUND.most;
}

export const MEAN_EARTH_RADIUS = 6_371_000;

export const DEGREE = Math.PI / 180;
