// What a PROJ string says beside its projection: the ellipsoid, the prime meridian, the unit and the axes.
import proj4 from "proj4";
import { refuseWith } from "../refusal";
import type { ProjTerms } from "./terms";

/** The semi-major axis and the flattening. */
export interface Spheroid {
  readonly a: number;
  readonly f: number;
}

interface LookedUp {
  readonly a: number;
  readonly b: number;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
}

/** proj4 keeps its tables of names to itself. */
const lookUp = (key: string, name: string) => proj4.Proj(`+proj=longlat +${key}=${name}`) as unknown as LookedUp;

const WGS84: Spheroid = { a: 6378137, f: 1 / 298.257223563 };
/** proj4 has the minor axis to the millimetre, which moves the British grid by more than 0.1 mm. */
const AIRY: Spheroid = { a: 6377563.396, f: 1 / 299.3249646 };
/** Metres. It takes GRS 80 for WGS 84, and an ellipsoid with rounded axes for the exact one. */
const SAME_AXIS = 0.002;
/** Metres. Wide enough for an ellipsoid that is scaled to the ground, and too narrow for one in feet. */
const [SMALLEST, LARGEST] = [6.3e6, 6.45e6];
const FLATTEST = 1 / 150;

export const sameSpheroid = (one: Spheroid, other: Spheroid): boolean =>
  Math.abs(one.a - other.a) < SAME_AXIS && Math.abs(one.f - other.f) * one.a < SAME_AXIS;

export function namedSpheroid(key: "ellps" | "datum", name: string): Spheroid | undefined {
  if (/^wgs[\s_-]*84$/i.test(name)) return WGS84;
  const { a, b } = lookUp(key, name);
  // proj4 takes WGS 84 for a name that it does not know.
  if (!(a > 0) || (a === WGS84.a && b === (1 - WGS84.f) * a)) return undefined;
  return a === AIRY.a ? AIRY : { a, f: (a - b) / a };
}

function flatteningOf(terms: ProjTerms, a: number): number | undefined {
  const ofSquare = (es: number) => 1 - Math.sqrt(1 - es);
  const ways = {
    rf: (rf: number) => (rf === 0 ? 0 : 1 / rf),
    f: (f: number) => f,
    es: ofSquare,
    e: (e: number) => ofSquare(e * e),
    b: (b: number) => (a - b) / a,
  };
  const all = Object.entries(ways).flatMap(([key, way]) => (terms.has(key) ? way(terms.number(key)) : []));
  if (all.some((f) => !sameSpheroid({ a, f }, { a, f: all[0] })))
    refuseWith("The ellipsoid's shape is given twice, with different values.");
  return all[0];
}

/** `usual` is for a string that states none. */
export function spheroidOf(terms: ProjTerms, usual = WGS84): Spheroid {
  const [ellps, datum] = [terms.word("ellps"), terms.word("datum")];
  const byEllps = ellps === undefined ? undefined : namedSpheroid("ellps", ellps);
  const byDatum = datum === undefined ? undefined : namedSpheroid("datum", datum);
  const named = byDatum ?? byEllps;
  const sized = terms.has("a") || terms.has("r");
  if (!sized && ellps !== undefined && !named) refuseWith(`The ellipsoid “${ellps}” is not known. Give +a and +rf.`);
  if (!sized && datum !== undefined && !named) refuseWith(`The datum “${datum}” is not known. Give its +ellps.`);
  if (!sized && byEllps && byDatum && !sameSpheroid(byEllps, byDatum))
    terms.passOver(`The datum “${datum}” is not on the ellipsoid “${ellps}”.`);

  const a = terms.has("r") ? terms.number("r") : terms.number("a", (named ?? usual).a);
  const f = terms.has("r") ? 0 : (flatteningOf(terms, a) ?? named?.f ?? (sized ? 0 : usual.f));
  if (!(a > SMALLEST && a < LARGEST && f >= 0 && f < FLATTEST))
    refuseWith("This ellipsoid is not the Earth's. Its axes must be in metres.");
  return { a, f };
}

/** Whether the latitudes belong to an ellipsoid, though the formulas are given a sphere. */
export function mimicsSphere(terms: ProjTerms, { f }: Spheroid): boolean {
  const flattened = (key: "ellps" | "datum") => namedSpheroid(key, terms.word(key) ?? "none")?.f;
  return (
    terms.has("r_a") ||
    (f === 0 && (Boolean(flattened("ellps") || flattened("datum")) || terms.word("nadgrids") === "@null"))
  );
}

/** Degrees east of Greenwich. */
export function primeMeridianOf(terms: ProjTerms): number {
  const name = terms.word("pm") ?? "greenwich";
  if (!/^[a-z]/i.test(name)) return terms.angle("pm");
  if (/^greenwich$/i.test(name)) return 0;
  const radians = lookUp("pm", name).from_greenwich;
  return radians
    ? (radians * 180) / Math.PI
    : refuseWith(`The prime meridian “${name}” is not known. Give its longitude.`);
}

/** Metres. The false origin is in metres whatever the unit, so one that is not known does no harm. */
export function gridUnitOf(terms: ProjTerms): number | undefined {
  const name = terms.word("units");
  if (!terms.has("to_meter")) return name === "m" ? 1 : name ? lookUp("units", name).to_meter : undefined;
  const [above, below = 1] = (terms.word("to_meter") ?? "").split("/").map(Number);
  return above / below > 0 && below > 0 ? above / below : refuseWith("+to_meter needs a number above 0.");
}

export function countsWestAndSouth(terms: ProjTerms): boolean {
  const axis = terms.word("axis") ?? "enu";
  if (!/^(?:[ew][ns]|[ns][ew])[ud]$/.test(axis)) refuseWith(`+axis=${axis} does not give the axes of a grid.`);
  return axis.includes("w") && axis.includes("s");
}
