import type { Place } from "../../network/network";
import { distanceBetween, distinct, type Candidate, type Clue, type Evidence } from "./evidence";

/** A line through a place along an azimuth, or a circle about it. */
type Locus = Place & ({ readonly azimuth: number } | { readonly radius: number });

interface Cut {
  readonly places: readonly Place[];
  /** Of the angle at which the loci cut. */
  readonly sine: number;
}

const NARROW = 0.05;
const MOST_LOCI = 4;

const along = ({ east, north }: Place, azimuth: number, distance: number): Place => ({
  east: east + distance * Math.sin(azimuth),
  north: north + distance * Math.cos(azimuth),
});

/** The circle on which two targets are seen under the angle between their readings. */
function arcThrough(left: Clue, right: Clue): Locus {
  const angle = right.value - left.value;
  const [east, north] = [right.east - left.east, right.north - left.north];
  if (Math.abs(Math.sin(angle)) < 1e-5) return { east: left.east, north: left.north, azimuth: Math.atan2(east, north) };
  const cotangent = 1 / Math.tan(angle);
  return {
    east: left.east + (east + cotangent * north) / 2,
    north: left.north + (north - cotangent * east) / 2,
    radius: Math.hypot(east, north) / Math.abs(2 * Math.sin(angle)),
  };
}

/** Loci that miss each other give the place where they come nearest. */
function cut(a: Locus, b: Locus): Cut {
  const [east, north] = [b.east - a.east, b.north - a.north];
  if ("azimuth" in a && "azimuth" in b) {
    const sine = Math.sin(a.azimuth - b.azimuth);
    const reach = (east * Math.cos(b.azimuth) - north * Math.sin(b.azimuth)) / sine;
    return { places: Math.abs(sine) < 1e-7 ? [] : [along(a, a.azimuth, reach)], sine: Math.abs(sine) };
  }
  if ("azimuth" in b) return cut(b, a);
  const either = (foot: Place, azimuth: number, squared: number) =>
    squared > 0 ? [1, -1].map((side) => along(foot, azimuth, side * Math.sqrt(squared))) : [foot];
  if ("azimuth" in a) {
    const reach = east * Math.sin(a.azimuth) + north * Math.cos(a.azimuth);
    const squared = b.radius ** 2 - (east * east + north * north - reach * reach);
    const sine = Math.sqrt(Math.max(0, squared)) / b.radius;
    return { places: either(along(a, a.azimuth, reach), a.azimuth, squared), sine };
  }
  const [base, azimuth] = [Math.hypot(east, north), Math.atan2(east, north)];
  if (base < 1e-6 * a.radius) return { places: [], sine: 0 };
  const reach = (base * base + a.radius ** 2 - b.radius ** 2) / (2 * base);
  const squared = a.radius ** 2 - reach * reach;
  const sine = (Math.sqrt(Math.max(0, squared)) * base) / (a.radius * b.radius);
  return { places: either(along(a, azimuth, reach), azimuth + Math.PI / 2, squared), sine };
}

/** Where any two of the point's loci cut: azimuths, distances, and angles turned at the point itself. Widest cut first. */
export function intersections({ azimuths, distances, fans }: Evidence): Candidate[] {
  const few = (clues: readonly Clue[]) => distinct(clues).slice(0, MOST_LOCI);
  const loci: Locus[] = [
    ...few(azimuths).map(({ east, north, value }) => ({ east, north, azimuth: value })),
    ...few(distances).map(({ east, north, value }) => ({ east, north, radius: value })),
    ...fans.slice(0, MOST_LOCI).map((fan) => arcThrough(few(fan)[0], few(fan)[1])),
  ];
  const clues = [...azimuths, ...distances, ...fans.flat()];
  // Two loci through one placed point cut there too, which is no answer.
  const isNew = (place: Place) => {
    const away = clues.map((clue) => distanceBetween(clue, place));
    return Math.min(...away) > 1e-4 * Math.max(...away);
  };
  return loci
    .flatMap((a, i) => loci.slice(0, i).map((b) => cut(a, b)))
    .sort((a, b) => b.sine - a.sine)
    .flatMap(({ places, sine }) =>
      places.filter(isNew).map((place, i, both): Candidate => {
        return { ...place, method: "intersection", weak: sine < NARROW, twin: both[1 - i] };
      }),
    );
}
