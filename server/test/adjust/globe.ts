import proj4 from "proj4";
import { ARCSECOND, DEGREE } from "../../src/network/notation";

// Marks and sights by geocentric geometry alone. Nothing here comes from the code under test.

export const GRS80 = { a: 6378137, rf: 298.257222101 };

const minus = (p, q) => p.map((x, k) => x - q[k]);
const dot = (p, q) => p.reduce((sum, x, k) => sum + x * q[k], 0);

export function geocentric({ lat, lon, h }, { a, rf } = GRS80) {
  const [φ, λ, b] = [lat * DEGREE, lon * DEGREE, a * (1 - 1 / rf)];
  const ν = (a * a) / Math.hypot(a * Math.cos(φ), b * Math.sin(φ));
  return [
    (ν + h) * Math.cos(φ) * Math.cos(λ),
    (ν + h) * Math.cos(φ) * Math.sin(λ),
    ((ν * b * b) / (a * a) + h) * Math.sin(φ),
  ];
}

export function levelAxes({ lat, lon, xi = 0, eta = 0 }, plumb = true) {
  const lean = plumb ? ARCSECOND : 0;
  const [φ, λ] = [lat * DEGREE + xi * lean, lon * DEGREE + (eta * lean) / Math.cos(lat * DEGREE)];
  return [
    [-Math.sin(λ), Math.cos(λ), 0],
    [-Math.sin(φ) * Math.cos(λ), -Math.sin(φ) * Math.sin(λ), Math.cos(φ)],
    [Math.cos(φ) * Math.cos(λ), Math.cos(φ) * Math.sin(λ), Math.sin(φ)],
  ];
}

/** Kilometres east and north, and metres up: peaks and valleys over 20 km. */
const RELIEF = {
  A: [0, 0, 620],
  B: [19, 2, 2950],
  C: [17, 18, 1480],
  D: [-1, 16, 3400],
  P: [8, 5, 2300],
  Q: [11, 13, 450],
  R: [3, 9, 1800],
};

export class Globe {
  /** `vertical` gives a mark's N, ξ and η from its kilometres east and north. */
  constructor({
    lat = 46.5,
    lon = 10.2,
    projection = "+proj=utm +zone=32 +ellps=GRS80",
    ellipsoid = GRS80,
    vertical = () => ({ N: 0 }),
    size = 1,
  } = {}) {
    Object.assign(this, { projection, ellipsoid });
    this.marks = Object.fromEntries(
      Object.entries(RELIEF).map(([id, [east, north, h]]) => [
        id,
        {
          lat: lat + (size * north) / 111,
          lon: lon + (size * east) / 111 / Math.cos(lat * DEGREE),
          h: h * Math.min(1, size),
          ...vertical(east, north),
        },
      ]),
    );
  }

  /** Easting, northing and height. */
  grid(id) {
    const { lat, lon, h, N } = this.marks[id];
    return [...proj4(this.projection, [lon, lat]), h - N];
  }

  geocentric(id, above = 0) {
    const up = levelAxes(this.marks[id])[2];
    return geocentric(this.marks[id], this.ellipsoid).map((x, k) => x + above * up[k]);
  }

  fixed = (...ids) => ids.map((id) => `fixed ${id} ${this.grid(id).join(" ")}`).join("\n");

  vector = (from, to, hi = 0, ht = 0) => minus(this.geocentric(to, ht), this.geocentric(from, hi));

  sight(from, to, { hi = 0, ht = 0, k = 0.13, plumb = true } = {}) {
    const [east, north, up] = levelAxes(this.marks[from], plumb).map((axis) =>
      dot(axis, this.vector(from, to, hi, ht)),
    );
    const level = Math.hypot(east, north);
    return {
      azimuth: (Math.atan2(east, north) / DEGREE + 360) % 360,
      zenith: (Math.atan2(level, up) - (k * level) / (2 * 6371000)) / DEGREE,
      slope: Math.hypot(level, up),
    };
  }

  shots(from, targets, k = 0.13) {
    const lines = [...targets].map((to) => {
      const { azimuth, zenith, slope } = this.sight(from, to, { hi: 1.55, ht: 2.1, k });
      return `shot ${to} ${(azimuth + 77) % 360} ${zenith} ${slope} ht 2.1`;
    });
    return [`station ${from} hi 1.55`, ...lines].join("\n");
  }

  /** To a tenth of a millimetre, as a processor writes them. */
  baselines(from, targets, { hi = 0, ht = 0, change = (vector) => vector } = {}) {
    const lines = [...targets].map((to) => {
      const values = change(this.vector(from, to, hi, ht)).map((value) => value.toFixed(4));
      return `baseline ${to} ${values.join(" ")}${ht ? ` ht ${ht}` : ""}`;
    });
    return [`station ${from}${hi ? ` hi ${hi}` : ""}`, ...lines].join("\n");
  }

  /** The farthest that a solved point is from its mark. */
  miss({ point, index }) {
    const solved = Object.keys(this.marks).filter((id) => index(id) >= 0);
    return Math.max(
      ...solved.map((id) => Math.hypot(...minus([point(id).east, point(id).north, point(id).up], this.grid(id)))),
    );
  }
}

export const SIGMAS =
  'units deg m\nsigma direction 1"\nsigma zenith 2"\nsigma slope 1mm 1ppm\nsigma azimuth 2"\nsigma dh 2mm\nsigma baseline 3mm 6mm 0.5ppm';
