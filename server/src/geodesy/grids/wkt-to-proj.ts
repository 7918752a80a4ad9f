// proj4 reads WKT too, but passes over what it does not understand, and reads grads as degrees.
import { DEGREE } from "../ellipsoid";
import { refuseWith } from "../refusal";
import { WEB_MERCATOR } from "./misleading";
import { projMethodNamed, projParameterNamed } from "./wkt-names";
import { wktChild, wktChildren, wktNumbers, type WktNode } from "./wkt-tree";

type Values = Partial<Record<string, number>>;

/** Files round these units, and the rounding would be multiplied by a false origin or a latitude. */
const EXACT_UNITS = [DEGREE, Math.PI / 200, 1200 / 3937];
/** Relative. It takes in eight digits, and is well below the 2 ppm between the feet. */
const UNIT_ROUNDING = 2e-7;
/** 2°20′14.025″. EPSG rounds it in grads, by 0.3 mm, and PROJ puts that right. */
const PARIS = 2 + 20 / 60 + 14.025 / 3600;
const PARIS_ROUNDING = 1e-8;

function unitIn(node: WktNode | undefined, keyword: string): number | undefined {
  const unit = wktChild(node, keyword, "UNIT");
  if (!unit) return undefined;
  const [size] = wktNumbers(unit, 1);
  if (size <= 0) refuseWith(`The unit “${unit.values[0]}” has no size.`);
  return EXACT_UNITS.find((exact) => Math.abs(size / exact - 1) < UNIT_ROUNDING) ?? size;
}

function ellipsoidTerms(base: WktNode): string {
  const datum = wktChild(base, "DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
  const ellipsoid = wktChild(datum, "SPHEROID", "ELLIPSOID") ?? refuseWith("This WKT has no ellipsoid.");
  const [a, rf] = wktNumbers(ellipsoid, 2);
  return `+a=${a * (unitIn(ellipsoid, "LENGTHUNIT") ?? 1)} ${rf === 0 ? "+f=0" : `+rf=${rf}`}`;
}

function primeMeridianTerm(base: WktNode, angleUnit: number): string {
  const meridian = wktChild(base, "PRIMEM", "PRIMEMERIDIAN");
  const [value] = meridian ? wktNumbers(meridian, 1) : [0];
  if (value === 0) return "";
  const degrees = value * ((unitIn(meridian, "ANGLEUNIT") ?? angleUnit) / DEGREE);
  if ([value, degrees].some((each) => Math.abs(each - PARIS) < PARIS_ROUNDING)) return "+pm=paris";
  // In WKT1 OGC gives it in the system's unit, but Esri and GDAL in degrees.
  if (base.keyword === "GEOGCS" && angleUnit !== DEGREE)
    refuseWith("The unit of this WKT's prime meridian is unclear.");
  return `+pm=${degrees}`;
}

/** In degrees and metres. */
function parametersOf(conversion: WktNode, angleUnit: number, lengthUnit: number): Values {
  const values: Values = {};
  for (const parameter of wktChildren(conversion, "PARAMETER")) {
    const [name] = parameter.values;
    const key = projParameterNamed(name) ?? refuseWith(`Resect can't apply the parameter “${name}”.`);
    let [value] = wktNumbers(parameter, 1);
    if (/^[xyh]_0$/.test(key)) value *= unitIn(parameter, "LENGTHUNIT") ?? lengthUnit;
    else if (/^(?:k|._scale)$/.test(key)) value *= unitIn(parameter, "SCALEUNIT") ?? 1;
    else value *= (unitIn(parameter, "ANGLEUNIT") ?? angleUnit) / DEGREE;
    if ((values[key] ?? value) !== value) refuseWith(`The parameter “${name}” is given twice, with different values.`);
    values[key] = value;
  }
  return values;
}

/** Where PROJ's parameters are not simply those of WKT by other names. `turned` is for west and south. */
function adapted(method: string, values: Values): { proj: string; values: Values; turned?: boolean } {
  const { lat_0, lat_1, lon_0, alpha, k, x_0 = 0, y_0 = 0 } = values;
  const changed = (proj: string, changes: Values, turned = false) => ({
    proj,
    values: { ...values, ...changes },
    turned,
  });
  switch (method.split(" ")[0]) {
    case "south":
      if (x_0 || y_0)
        refuseWith("Programs differ over the sign of a south-oriented grid's false origin, so it must be 0.");
      return changed("tmerc", {}, true);
    case "tmerc":
      // Esri turns a grid by a negative scale, before it adds the false origin.
      return k !== undefined && k < 0 ? changed(method, { k: -k, x_0: -x_0, y_0: -y_0 }, true) : changed(method, {});
    case "merc":
    case "cea":
      return changed(method, { lat_1: undefined, lat_ts: lat_1 });
    case "polar": {
      // WKT1 calls the parallel of true scale the origin.
      const parallel = lat_1 ?? lat_0 ?? 0;
      if (parallel === 0) refuseWith("This polar projection does not say which pole it is at.");
      return changed("stere", { lat_0: 90 * Math.sign(parallel), lat_1: undefined, lat_ts: parallel });
    }
    case "omerc":
      // Older files name the natural origin for the Swiss form but count from the centre, and PROJ reads them so.
      // Those that mean it have a false easting of about -10,000 km.
      return changed(alpha === 90 && x_0 >= 0 ? "omerc" : method, { lon_0: undefined, lonc: lon_0 });
    case "labrd":
      return changed(method, { alpha: undefined, azi: alpha });
    case "krovak": {
      // Esri gives the axes by a mirroring and a turn of Krovak's own X and Y.
      const axes = [values.x_scale, values.y_scale, values.gamma].join();
      if (![",,", "1,1,0", "-1,1,90"].includes(axes)) refuseWith("Resect can't apply this turn of Krovak's axes.");
      return changed(method, { x_scale: undefined, y_scale: undefined, gamma: undefined }, axes === "1,1,0");
    }
    default:
      return changed(method, {});
  }
}

/** `system` is a PROJCS or a PROJCRS. */
export function projStringOfWkt(system: WktNode, base: WktNode): string {
  // GDAL adds this where WKT1 can't say what it means.
  const extension = wktChildren(system, "EXTENSION").find(({ values }) => values[0] === "PROJ4");
  if (extension) return extension.values[1].trim();

  const conversion = wktChild(system, "CONVERSION") ?? system;
  const [name] = (wktChild(conversion, "METHOD", "PROJECTION") ?? refuseWith("This WKT has no projection.")).values;
  const method = projMethodNamed(name) ?? refuseWith(`Resect does not know the projection “${name}”.`);
  if (method === "webmerc") refuseWith(`This ${WEB_MERCATOR}`);

  const axes = wktChildren(system, "AXIS");
  const unit = unitIn(system, "LENGTHUNIT") ?? unitIn(axes[0], "LENGTHUNIT") ?? refuseWith("This WKT has no unit.");
  const angleUnit = unitIn(base, "ANGLEUNIT") ?? DEGREE;
  const { proj, values, turned } = adapted(method, parametersOf(conversion, angleUnit, unit));
  const points = (way: string) => axes.some(({ values }) => values[1]?.toLowerCase() === way);
  return [
    `+proj=${proj}`,
    ...Object.entries(values).map(([key, value]) => (value === undefined ? "" : `+${key}=${value}`)),
    ellipsoidTerms(base),
    primeMeridianTerm(base, angleUnit),
    unit === 1 ? "+units=m" : `+to_meter=${unit}`,
    turned || (points("west") && points("south")) ? "+axis=wsu" : "",
  ]
    .filter(Boolean)
    .join(" ");
}
