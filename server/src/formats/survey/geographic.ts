import {
  GEOGRAPHIC_OPTIONS,
  isOneOf,
  optionOf,
  problemAt,
  rangeOf,
  type Field,
  type Line,
  type Option,
  type Range,
} from "../../../../grammar/src";
import {
  geographicOf,
  isOnGround,
  radiiAt,
  transposed,
  triadAt,
  WGS84,
  type Ellipsoid,
  type Geographic,
  type Triad,
  type Triple,
} from "../../geodesy/ellipsoid";
import { tangentAt, tangentUnder, toGrid, type Tangent } from "../../geodesy/tangent";
import { decimal } from "../../network/figures";
import { georeferenceOf } from "../../network/georeference";
import { axisOf } from "../../network/notation";
import { LABELS, typedCoordinates, type Axis, type Coordinate } from "./coordinates";
import type { Cursor } from "./cursor";
import { graticuleAngleOf } from "./degrees";
import type { Turning } from "./scope";

/** What a point's line says of where it is, brought to the grid. */
export interface Placement {
  readonly coordinates: Coordinate[];
  /** For a position that is not typed in x and y. */
  readonly tangent?: Tangent;
  readonly turning?: Turning;
}

const NOWHERE: Placement = { coordinates: [] };

function refuse(cursor: Cursor, field: Range, code: string, message: string): Placement {
  cursor.fail(field, code, message);
  return NOWHERE;
}

function geocentricPlace(cursor: Cursor, { head, values }: Option, ellipsoid: Ellipsoid): Geographic | undefined {
  if (values.length < 3) return void cursor.fail(head, "incomplete-statement", "“geocentric” needs X, Y and Z.");
  const [x, y, z] = values.map((field) => cursor.length(field));
  if (isOnGround([x, y, z])) return geographicOf(ellipsoid, [x, y, z]);
  const far = decimal(Math.hypot(x, y, z) / 1000, 0);
  const message = `This lies ${far} km from the Earth's centre, and the ground at 6357 to 6385 km. Check the digits and the units.`;
  return void cursor.fail({ start: values[0].start, end: values[2].end }, "out-of-range", message);
}

function angleOf(cursor: Cursor, option: Option | undefined, sort: "lat" | "lon"): number {
  if (!option) return NaN;
  const [field] = option.values;
  if (
    cursor.settings.notation.angle === "ddd.mmss" &&
    /^\D?\d+[.,][0-5]\d[0-5]\d*\D*$/.test(field.text) &&
    cursor.draft.once("packed-degrees")
  ) {
    const message =
      "Latitudes and longitudes are decimal degrees even under ddd.mmss. Write minutes and seconds as in 47-22-36.8.";
    cursor.report("warning", problemAt(field, "decimal-degrees", message));
  }
  return cursor.accept(field, graticuleAngleOf(field.text, sort));
}

/** z = h − N, where N is that at `place`, or else at the position that the point has so far. */
function heightFrom(cursor: Cursor, line: Line, field: Field, h: number, place: Geographic | undefined): Coordinate[] {
  const { draft } = cursor;
  const { grid, geoids } = draft.foreknown ?? {};
  if (!grid) {
    cursor.fail(field, "no-grid", "A height above the ellipsoid needs a “grid”, or latitudes and longitudes.");
    return [];
  }
  const georeference = georeferenceOf(grid);
  const id = draft.nameOf(line.names[0].id);
  const point = draft.network.points.at(draft.indexOf(id) ?? Infinity);
  const own = geoids?.get(id) ?? NaN;
  const where = place ?? (point && tangentUnder(georeference.projection, point.east, point.north));
  const geoid = georeference.geoidAt({ geoid: own }, where ?? { latitude: NaN, longitude: NaN });
  if (!Number.isNaN(geoid)) {
    draft.heights.ellipsoidal ??= cursor.span(field);
    return [{ label: "z", axis: "up", metres: h - geoid, field }];
  }
  if (where)
    cursor.fail(
      field,
      "outside-geoid",
      `${id} lies outside the geoid's file, so its h gives no height. Use another model, or add “geoid N” to this line.`,
    );
  else
    cursor.fail(
      field,
      "incomplete-statement",
      `To find the geoid at ${id}, “h” needs a position on this line or above it.`,
    );
  return [];
}

/** In the order of the file's axes, as a line of x and y would have them. */
function positionAt(cursor: Cursor, tangent: Tangent, fields: { east: Field; north: Field }): Coordinate[] {
  return cursor.settings.notation.axes.map((compass, index) => {
    const { axis } = axisOf(compass);
    return { label: LABELS[index], axis, metres: tangent[axis], field: fields[axis] };
  });
}

/** `steps` are the typed values' own directions, to true east, north and up. */
const turnOf = (tangent: Tangent, coordinates: readonly Coordinate[], steps: readonly Triple[]): number[][] =>
  coordinates.map(({ axis }) =>
    steps
      .slice(0, coordinates.length)
      .map(([east, north, up]) => (axis === "up" ? up : toGrid(tangent, east, north)[axis === "east" ? 0 : 1])),
  );

const NORTH_EAST_UP: Triad = [
  [0, 1, 0],
  [1, 0, 0],
  [0, 0, 1],
];

function checkClashes(cursor: Cursor, line: Line, typed: readonly Coordinate[]): void {
  const [lat, lon, h, geocentric] = GEOGRAPHIC_OPTIONS.map((key) => optionOf(line, key));
  const positions = [typed.some(({ axis }) => axis !== "up"), lat ?? lon, geocentric].filter(Boolean);
  const heights = [typed.some(({ axis }) => axis === "up"), h, geocentric].filter(Boolean);
  const last = geocentric ?? (positions.length > 1 ? (lat ?? lon) : h);
  if (last && (positions.length > 1 || heights.length > 1))
    cursor.fail(
      last.head,
      "repeated-option",
      `This line gives the ${positions.length > 1 ? "position" : "height"} in two ways.`,
    );
  const lone = lat && lon ? undefined : (lat ?? lon);
  if (lone && line.keyword !== "fixed")
    cursor.fail(
      lone.head,
      "incomplete-statement",
      "“lat” and “lon” go together. Only a “fixed” line may hold one alone.",
    );
}

/** The grid may be named anywhere in the job, so the first reading only notes that a second is needed. */
export function placementOf(cursor: Cursor, line: Line): Placement {
  const { draft } = cursor;
  const typed = typedCoordinates(cursor, line);
  const z = typed.find(({ axis }) => axis === "up");
  if (z && line.keyword !== "point") draft.heights.orthometric ??= cursor.span(z.field);
  if (!line.options.some(({ key }) => isOneOf(GEOGRAPHIC_OPTIONS, key))) return { coordinates: typed };

  draft.uses.geographic = true;
  checkClashes(cursor, line, typed);
  const [lat, lon, h, geocentric] = GEOGRAPHIC_OPTIONS.map((key) => optionOf(line, key));
  const grid = draft.foreknown?.grid;
  const projection = grid && georeferenceOf(grid).projection;
  const stated = (geocentric && geocentricPlace(cursor, geocentric, projection ?? WGS84)) ?? {
    latitude: angleOf(cursor, lat, "lat"),
    longitude: angleOf(cursor, lon, "lon"),
    h: h ? cursor.length(h.values[0]) : NaN,
  };
  if (cursor.failed) return NOWHERE;
  const placed = !Number.isNaN(stated.latitude + stated.longitude);
  const [name] = line.names;
  if (placed) draft.firstPlace ??= { ...stated, id: draft.nameOf(name.id), span: cursor.span(name) };
  if (!draft.foreknown) return { coordinates: typed };

  // Each coordinate on the grid comes of all three geocentric ones.
  const allThree = geocentric && { ...geocentric.values[0], end: geocentric.values[2].end };
  const heightField = allThree ?? h?.values[0];
  const heightAt = (place: Geographic | undefined) =>
    heightField ? heightFrom(cursor, line, heightField, stated.h, place) : [];
  const lone = placed ? undefined : (lat ?? lon);
  if (lone) draft.graticules.push({ ...stated, id: draft.nameOf(name.id), span: cursor.span(lone.values[0]) });
  if (!placed || !projection) {
    const along = (wanted: Axis) => typed.find(({ axis }) => axis === wanted)?.metres ?? NaN;
    const tangent = projection && tangentUnder(projection, along("east"), along("north"));
    return { coordinates: [...typed, ...heightAt(tangent)] };
  }

  const tangent = tangentAt(projection, { ...stated, h: stated.h || z?.metres || 0 });
  if (!tangent || !tangentUnder(projection, tangent.east, tangent.north)) {
    const advice = geocentric
      ? "Check the grid."
      : "Check the grid, the signs, and that lat and lon are not exchanged.";
    return refuse(
      cursor,
      rangeOf(line),
      "outside-grid",
      `${name.id} lies where ${grid.definition.name} does not reach. ${advice}`,
    );
  }
  const [east, north] = allThree ? [allThree, allThree] : [lon, lat].flatMap((option) => option?.values ?? []);
  const coordinates = [...positionAt(cursor, tangent, { east, north }), ...typed, ...heightAt(tangent)];
  if (geocentric)
    return {
      coordinates,
      tangent,
      turning: { turn: turnOf(tangent, coordinates, transposed(triadAt(tangent))), arcs: [] },
    };
  const [meridian, primeVertical] = radiiAt(projection, tangent.latitude);
  const arcs = [meridian + tangent.h, (primeVertical + tangent.h) * Math.cos(tangent.latitude)];
  return { coordinates, tangent, turning: { turn: turnOf(tangent, coordinates, NORTH_EAST_UP), arcs } };
}
