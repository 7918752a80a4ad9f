import { cited, optionOf, problemAt, rangeOf, unquote, type Line, type Name } from "../../../../grammar/src";
import { newObservation, type Point } from "../../network/network";
import { diagonalBlock, turnCovariance, weighByBlock } from "../turning";
import type { Coordinate } from "./coordinates";
import type { Cursor } from "./cursor";
import { placementOf, type Placement } from "./geographic";
import { giveVertical, verticalOn } from "./verticals";
import { weightingOf } from "./weighting";

const HELD = { east: "fixedEast", north: "fixedNorth", up: "fixedUp" } as const;
const BIT = { east: 1, north: 2, up: 4 } as const;

/** Metres. The same coordinate in two units differs by less. */
const SAME = 1e-7;

function reportClash(cursor: Cursor, point: Point, { axis, label, field }: Coordinate, fixed: boolean): void {
  const span = (axis === "up" && point.heightSpan) || point.span;
  const file = span.file === cursor.file ? "" : ` of ${cursor.draft.network.files[span.file].name}`;
  const given = `${point.id} is already ${fixed ? "fixed" : "given"} with another ${label} on line ${span.line}${file}`;
  const problem = problemAt(field, fixed ? "fixed-twice" : "given-twice", `${given}. This line is not used.`);
  cursor.report(fixed ? "error" : "warning", problem, [{ span, message: "First given here" }]);
}

/** A fixed coordinate outranks an approximate one, and that outranks the value of a `control` line. */
export function declare(
  cursor: Cursor,
  name: Name,
  coordinates: Coordinate[],
  as: "fixed" | "point" | "control",
): number {
  const { draft } = cursor;
  const index = cursor.point(name);
  const point = draft.network.points[index];
  const approximate = draft.approximate[index];
  for (const coordinate of coordinates) {
    const { axis, metres } = coordinate;
    const held = point[HELD[axis]];
    const rival = as === "fixed" ? held : as === "point" && !held && (approximate & BIT[axis]) !== 0;
    if (!rival || Math.abs(point[axis] - metres) < SAME) continue;
    reportClash(cursor, point, coordinate, as === "fixed");
    return index;
  }

  const hadHeight = !Number.isNaN(point.up);
  const hadHeldPlane = point.fixedEast || point.fixedNorth;
  let plane = false;
  let height = false;
  for (const { axis, metres } of coordinates) {
    if (point[HELD[axis]]) continue;
    if (as === "point") draft.approximate[index] |= BIT[axis];
    if (as === "fixed") point[HELD[axis]] = true;
    if (as !== "control" || Number.isNaN(point[axis])) point[axis] = metres;
    if (axis === "up") height = true;
    else plane = true;
  }
  if (coordinates.length > 0) draft.coordinateNotation[cursor.file] ??= cursor.settings.notation;

  const span = cursor.span(name);
  const hasPlane = !Number.isNaN(point.east) || !Number.isNaN(point.north);
  if (!point.declared || (plane && !hadHeldPlane) || (height && !hasPlane)) {
    point.heightSpan = hadHeight && !height ? (point.heightSpan ?? point.span) : undefined;
    point.span = span;
    point.notation = cursor.settings.notation;
  } else if (height) point.heightSpan = span;
  point.declared = true;
  return index;
}

/** Declares the point of a line, with all else that the line says of it. */
function describe(
  cursor: Cursor,
  line: Line,
  { coordinates, tangent }: Placement,
  as: "fixed" | "point" | "control",
): number | undefined {
  const vertical = line.options.length > 0 ? verticalOn(cursor, line) : undefined;
  if (cursor.failed) return undefined;
  const index = declare(cursor, line.names[0], coordinates, as);
  const point = cursor.draft.network.points[index];
  if (tangent && point.east === tangent.east && point.north === tangent.north) point.geographic = true;
  if (vertical) giveVertical(cursor, line, index, vertical);
  readCode(cursor, line, index);
  return index;
}

export function readPoint(cursor: Cursor, line: Line): void {
  describe(cursor, line, placementOf(cursor, line), line.keyword === "fixed" ? "fixed" : "point");
}

export function readControl(cursor: Cursor, line: Line): void {
  const { network } = cursor.draft;
  const placement = placementOf(cursor, line);
  const { coordinates, tangent, turning } = placement;
  const weightings = coordinates.map(({ label }) =>
    weightingOf(cursor, line, "control", label === "y" || label === "z" ? label : "x"),
  );
  const sigmas = optionOf(line, "sigma")?.values ?? [];
  if (sigmas.length > 1 && !coordinates.some(({ axis }) => axis === "up"))
    cursor.fail(sigmas[sigmas.length - 1], "unexpected-text", "This sigma is for the height, and the line gives none.");
  const ignored = line.ignore !== undefined;
  const point = describe(cursor, line, ignored ? { coordinates: [] } : placement, "control");
  if (point === undefined) return;
  const { notation } = cursor.settings;
  const first = network.observations.length;
  coordinates.forEach(({ axis: kind, metres: value, field }, index) => {
    const fields = { kind, from: point, to: point, value, weighting: weightings[index], ignored, notation, tangent };
    network.observations.push(newObservation({ ...fields, ...cursor.span(field) }));
  });
  if (!turning) return;
  if (cursor.block) return void cursor.block.placements.set(first - cursor.block.observations, turning);
  // A sigma for each typed value is along that value, and no longer along an axis of the grid.
  if (ignored || (sigmas.length > 0 ? sigmas.length < 3 : cursor.settings.sigmas.control?.y === undefined)) return;
  const block = diagonalBlock(
    first,
    weightings.map(({ constant }) => constant),
    cursor.span(rangeOf(line)),
  );
  turnCovariance(block, 0, turning.turn);
  weighByBlock(network, block);
  network.blocks.push(block);
}

export function readDatum(cursor: Cursor, line: Line): void {
  const only = line.words.at(0)?.text.toLowerCase();
  for (const name of line.names) {
    const point = cursor.draft.network.points[cursor.point(name)];
    point.datumPlane ||= only !== "height:";
    point.datumUp ||= only !== "plane:";
  }
}

/** The first code that a point is given stands. */
export function readCode(cursor: Cursor, line: Line, index: number): void {
  const field = optionOf(line, "code")?.values[0];
  if (!field) return;
  const point = cursor.draft.network.points[index];
  const code = unquote(field.text).normalize("NFC");
  if ((point.code ??= code) === code) return;
  const message = `${point.id} already has the code ${cited(point.code)}, which stands.`;
  cursor.report("info", problemAt(field, "code-twice", message));
}
