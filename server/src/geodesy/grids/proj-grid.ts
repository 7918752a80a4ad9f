import { DEGREE } from "../ellipsoid";
import type { GridDefinition, Projection } from "../contract";
import { refuseWith } from "../refusal";
import {
  countsWestAndSouth,
  gridUnitOf,
  mimicsSphere,
  namedSpheroid,
  primeMeridianOf,
  sameSpheroid,
  spheroidOf,
  type Spheroid,
} from "./frame";
import { OWN_ELLIPSOIDS, PROJ_METHODS, type PlacedFormulas } from "./methods";
import { SPHERICAL_FORMULAS, WEB_MERCATOR } from "./misleading";
import { ProjTerms } from "./terms";

const WEB_MERCATOR_RADIUS = 6378137;
/** Metres. Beyond a projection's reach proj4's inverse gives some other place, which misses by far more. */
const LONGEST_MISS = 100;

const wrapped = (longitude: number) =>
  Math.abs(longitude) <= Math.PI ? longitude : longitude - 2 * Math.PI * Math.round(longitude / (2 * Math.PI));

function assemble({ a, f }: Spheroid, placed: PlacedFormulas, primeMeridian: number): Projection {
  const meridian = (placed.meridian + primeMeridian) * DEGREE;
  const forward: Projection["forward"] = (latitude, longitude) => {
    if (!(Math.abs(latitude) <= Math.PI / 2 && Number.isFinite(longitude))) return [NaN, NaN];
    const [x, y] = placed.formulas.forward(latitude, wrapped(longitude - meridian));
    return Number.isFinite(x) && Number.isFinite(y) ? [x + placed.east, y + placed.north] : [NaN, NaN];
  };
  const inverse: Projection["inverse"] = (east, north) => {
    if (!Number.isFinite(east + north)) return [NaN, NaN];
    const [latitude, fromMeridian] = placed.formulas.inverse(east - placed.east, north - placed.north);
    const longitude = wrapped(fromMeridian + meridian);
    const [x, y] = forward(latitude, longitude);
    return Math.hypot(x - east, y - north) < LONGEST_MISS ? [latitude, longitude] : [NaN, NaN];
  };
  return { a, es: f * (2 - f), forward, inverse };
}

function methodOf(name: string | undefined) {
  if (name === undefined) refuseWith("A PROJ string needs +proj.");
  if (/^(?:longlat|latlong|lonlat|latlon)$/.test(name)) refuseWith("This is latitude and longitude, not a map grid.");
  if (/^(?:geocent|cart)$/.test(name)) refuseWith("This is a geocentric system, not a map grid.");
  if (name === "webmerc") refuseWith(`This ${WEB_MERCATOR}`);
  return PROJ_METHODS.get(name) ?? refuseWith(`Resect does not know the projection “${name}”.`);
}

/** Every grid comes this way: the catalogue holds PROJ strings, and WKT is turned into one. */
export function gridOfProjString(
  source: string,
  passOver: ProjTerms["passOver"] = refuseWith,
): { definition: GridDefinition; projection: Projection } {
  const text = source.replace(/\s+/g, " ");
  const terms = new ProjTerms(text, passOver);
  const name = terms.word("proj")?.toLowerCase();
  const method = methodOf(name);

  const ellps = OWN_ELLIPSOIDS.get(name ?? "");
  const own = ellps === undefined ? undefined : namedSpheroid("ellps", ellps);
  const spheroid = spheroidOf(terms, own);
  if (own && !sameSpheroid(own, spheroid)) refuseWith(`+proj=${name} is defined only on +ellps=${ellps}.`);
  if (name === "merc" && spheroid.f === 0 && spheroid.a === WEB_MERCATOR_RADIUS) refuseWith(`This ${WEB_MERCATOR}`);
  if (mimicsSphere(terms, spheroid)) refuseWith(`This ${SPHERICAL_FORMULAS}`);

  const projection = assemble(spheroid, method(terms, spheroid), primeMeridianOf(terms));
  const unit = gridUnitOf(terms);
  // Each of +czech and +axis turns the grid half round.
  const reversed = countsWestAndSouth(terms) !== (ellps === "bessel" && terms.flag("czech"));
  terms.refuseUnread();
  const definition = { name: terms.word("title") || text, text, ...(unit && { unit }), ...(reversed && { reversed }) };
  return { definition, projection };
}
