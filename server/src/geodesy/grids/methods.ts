// The projections that are checked against PROJ. Each reads its terms as PROJ does.
import { DEGREE } from "../ellipsoid";
import { refuseWith } from "../refusal";
import { azimuthalEquidistant, equidistantConic, polyconic, proj4Formulas, type Formulas } from "./formulas";
import type { Spheroid } from "./frame";
import type { ProjTerms } from "./terms";

/** Formulas, and where they are put: degrees from the prime meridian, and metres. */
export interface PlacedFormulas {
  readonly formulas: Formulas;
  readonly meridian: number;
  readonly east: number;
  readonly north: number;
}

type Method = (terms: ProjTerms, spheroid: Spheroid) => PlacedFormulas;
type Reader = (terms: ProjTerms, spheroid: Spheroid) => Record<string, number | boolean>;

/** The co-latitude of the axis of Krovak's cone, which PROJ and proj4 both have built in. */
const KROVAK_AXIS = 30.28813975;
/** Degrees. Its published values run from 30°17′17.303″ to 30°17′17.30311″. */
const KROVAK_AXIS_ROUNDING = 1e-7;
/** Degrees. Nearer to due east than this, Hotine's formulas lose 0.1 mm to an arcsine of nearly 1. */
const NEARLY_EAST = 0.01;

const placed = (terms: ProjTerms, formulas: Formulas, meridian = terms.angle("lon_0", 0)): PlacedFormulas => ({
  formulas,
  meridian,
  east: terms.number("x_0", 0),
  north: terms.number("y_0", 0),
});

const byProj4 =
  (name: string, read: Reader): Method =>
  (terms, spheroid) =>
    placed(terms, proj4Formulas(name, spheroid, read(terms, spheroid)));

function scaleOf(terms: ProjTerms, usual = 1): number {
  const k = terms.number("k", usual);
  return k > 0 ? k : refuseWith("The scale factor must be above 0.");
}

const origin = (terms: ProjTerms) => ({ lat_0: terms.angle("lat_0", 0) });
const scaledOrigin = (terms: ProjTerms) => ({ ...origin(terms), k: scaleOf(terms) });

function cone(lat_0: number, lat_1: number, lat_2: number) {
  if (lat_1 + lat_2 === 0) refuseWith("A cone needs standard parallels that are not opposite, nor the equator.");
  return { lat_0, lat_1, lat_2 };
}

const twoParallels = (terms: ProjTerms) => cone(terms.angle("lat_0", 0), terms.angle("lat_1", 0), terms.angle("lat_2"));

const lambert: Reader = (terms) => {
  const first = terms.angle("lat_1", terms.angle("lat_0", 0));
  // With one parallel and no origin, proj starts from that parallel but cs2cs from the equator.
  if (!terms.has("lat_0") && !terms.has("lat_2"))
    terms.passOver("Programs differ over +proj=lcc with one parallel and no +lat_0, which is taken as 0.");
  const lat_0 = terms.angle("lat_0", 0);
  return { ...cone(lat_0, first, terms.angle("lat_2", first)), k: scaleOf(terms) };
};

const transverse = byProj4("tmerc", (terms) => ({ ...scaledOrigin(terms), approx: terms.flag("approx") }));

const utm: Method = (terms, spheroid) => {
  const byMeridian = terms.has("lon_0") ? (Math.floor((terms.angle("lon_0") + 540) / 6) % 60) + 1 : undefined;
  const zone = terms.number("zone", byMeridian);
  if (!Number.isInteger(zone) || zone < 1 || zone > 60) refuseWith("A UTM zone is a whole number from 1 to 60.");
  // Some exporters write +north, which is the default.
  const south = !terms.has("north") && terms.flag("south");
  terms.flag("north");
  return {
    formulas: proj4Formulas("tmerc", spheroid, { k: terms.fixed("k", 0.9996), approx: terms.flag("approx") }),
    meridian: terms.has("zone") ? terms.fixed("lon_0", 6 * zone - 183) : 6 * zone - 183,
    east: terms.fixed("x_0", 500_000),
    north: terms.fixed("y_0", south ? 10_000_000 : 0),
  };
};

/** A parallel of true scale leaves no room for a scale factor. */
const mercator: Reader = (terms) => {
  const lat_ts = terms.angle("lat_ts", 0);
  return { lat_ts, k: terms.has("lat_ts") ? terms.fixed("k", 1) : scaleOf(terms) };
};

const stereographic: Reader = (terms) => {
  const { lat_0, k } = scaledOrigin(terms);
  if (Math.abs(lat_0) < 90) return { lat_0: terms.angle("lat_ts", 0) === 0 ? lat_0 : terms.fixed("lat_ts", lat_0), k };
  const parallel = Math.abs(terms.angle("lat_ts", 90));
  return { lat_0, ...(parallel === 90 ? { k } : { lat_ts: Math.sign(lat_0) * parallel, k: terms.fixed("k", 1) }) };
};

const hotine: Method = (terms, spheroid) => {
  const { lat_0, k } = scaledOrigin(terms);
  const [no_uoff, no_rot] = [terms.flag("no_uoff"), terms.flag("no_rot")];
  if (!terms.has("alpha") && !terms.has("gamma")) {
    const [lat_1, lon_1, lat_2, lon_2] = ["lat_1", "lon_1", "lat_2", "lon_2"].map((key) => terms.angle(key));
    const points = { lat_1, lon_1: 0, lat_2, lon_2: lon_2 - lon_1 };
    return placed(terms, proj4Formulas("omerc", spheroid, { lat_0, k, no_uoff, no_rot, ...points }), lon_1);
  }
  if (!terms.has("alpha")) {
    terms.passOver("Programs differ over +proj=omerc with +gamma and no +alpha, which is worked out from it.");
    const skewed = { lat_0, k, gamma: terms.angle("gamma"), lonc: 0, no_uoff, no_rot };
    return placed(terms, proj4Formulas("omerc", spheroid, skewed), terms.angle("lonc", 0));
  }
  const [alpha, lonc] = [terms.angle("alpha"), terms.angle("lonc", 0)];
  const gamma = terms.angle("gamma", alpha);
  if (terms.angle("lon_0", 0) !== 0) terms.fixed("lon_0", lonc);
  if (Math.abs(Math.cos(alpha * DEGREE)) > NEARLY_EAST * DEGREE)
    return placed(terms, proj4Formulas("omerc", spheroid, { lat_0, k, alpha, gamma, lonc: 0, no_uoff, no_rot }), lonc);
  if (alpha !== 90 || gamma !== 90 || no_rot || (no_uoff && lat_0 <= 0))
    refuseWith("An oblique Mercator along an azimuth of 90° can be computed only in the Swiss form, +proj=somerc.");
  // The natural origin lies a quarter of the way round Gauss's sphere, of radius √(MN), to the west of the centre.
  const swiss = placed(terms, proj4Formulas("somerc", spheroid, { lat_0, k }), lonc);
  const { a, f } = spheroid;
  const radius = (a * (1 - f)) / (1 - f * (2 - f) * Math.sin(lat_0 * DEGREE) ** 2);
  return no_uoff ? { ...swiss, east: swiss.east + (k * radius * Math.PI) / 2 } : swiss;
};

const krovak =
  (name: "krovak" | "mod_krovak"): Method =>
  (terms, spheroid) => {
    terms.fixed("alpha", KROVAK_AXIS, KROVAK_AXIS_ROUNDING);
    terms.fixed("lat_ts", 78.5);
    const formulas = proj4Formulas(name, spheroid, { lat_0: terms.angle("lat_0", 49.5), k: scaleOf(terms, 0.9999) });
    const { meridian, east, north } = placed(terms, formulas, terms.angle("lon_0", 24 + 50 / 60));
    if (name === "krovak" && (east || north))
      refuseWith("Programs differ over the sign of a false origin in Krovak's projection, so it must be 0.");
    // The modified projection's false origin counts west and south.
    return { formulas, meridian, east: -east, north: -north };
  };

const newZealand: Method = (terms, spheroid) => ({
  formulas: proj4Formulas("nzmg", spheroid, { lat_0: terms.fixed("lat_0", -41) }),
  meridian: terms.fixed("lon_0", 173),
  east: terms.fixed("x_0", 2_510_000),
  north: terms.fixed("y_0", 6_023_150),
});

const azimuthal: Method = (terms, spheroid) =>
  terms.flag("guam")
    ? placed(terms, proj4Formulas("aeqd", spheroid, { ...origin(terms), guam: true }))
    : placed(terms, azimuthalEquidistant(spheroid, origin(terms).lat_0));

const onSphere = (name: string, read: Reader) =>
  byProj4(name, (terms, spheroid) =>
    spheroid.f === 0
      ? read(terms, spheroid)
      : refuseWith(`Programs differ by kilometres over +proj=${name} on an ellipsoid, so it defines no grid.`),
  );

export const PROJ_METHODS = new Map<string, Method>(
  Object.entries<Method>({
    tmerc: transverse,
    etmerc: transverse,
    utm,
    lcc: byProj4("lcc", lambert),
    merc: byProj4("merc", mercator),
    omerc: hotine,
    somerc: byProj4("somerc", scaledOrigin),
    stere: byProj4("stere", stereographic),
    sterea: byProj4("sterea", scaledOrigin),
    krovak: krovak("krovak"),
    mod_krovak: krovak("mod_krovak"),
    nzmg: newZealand,
    labrd: byProj4("labrd", (terms) => ({ ...scaledOrigin(terms), azi: terms.angle("azi", 0) })),
    cass: byProj4("cass", (terms) => ({ ...origin(terms), hyperbolic: terms.flag("hyperbolic") })),
    col_urban: byProj4("col_urban", (terms) => ({ ...origin(terms), h_0: terms.number("h_0", 0) })),
    poly: (terms, spheroid) => placed(terms, polyconic(spheroid, origin(terms).lat_0)),
    aea: byProj4("aea", twoParallels),
    eqdc(terms, spheroid) {
      const { lat_0, lat_1, lat_2 } = twoParallels(terms);
      return placed(terms, equidistantConic(spheroid, lat_0, lat_1, lat_2));
    },
    aeqd: azimuthal,
    laea: byProj4("laea", origin),
    ortho: byProj4("ortho", origin),
    cea: byProj4("cea", (terms) => ({ lat_ts: terms.angle("lat_ts", 0) })),
    bonne: byProj4("bonne", (terms) => ({ lat_1: terms.angle("lat_1") })),
    sinu: byProj4("sinu", () => ({})),
    eqearth: byProj4("eqearth", () => ({})),
    gnom: onSphere("gnom", origin),
    eqc: onSphere("eqc", (terms) => ({ ...origin(terms), lat_ts: terms.angle("lat_ts", 0) })),
  }),
);

/** These are defined on one ellipsoid alone. */
export const OWN_ELLIPSOIDS = new Map([
  ["krovak", "bessel"],
  ["mod_krovak", "bessel"],
  ["nzmg", "intl"],
]);
