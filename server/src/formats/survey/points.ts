import {
  cited,
  hasSpacedThousands,
  optionOf,
  problemAt,
  unquote,
  type Field,
  type Line,
  type Name,
} from "../../../../grammar/src";
import { newObservation, type Point } from "../../network/network";
import { axisOf, type Notation } from "../../network/notation";
import type { Cursor } from "./cursor";
import { weightingOf } from "./weighting";

export type Axis = "east" | "north" | "up";

export interface Coordinate {
  /** As its file calls it. */
  readonly label: string;
  readonly axis: Axis;
  /** Metres along the network's axis. */
  readonly metres: number;
  readonly field: Field;
}

export const LABELS = ["x", "y", "z"] as const;
const HELD = { east: "fixedEast", north: "fixedNorth", up: "fixedUp" } as const;
const BIT = { east: 1, north: 2, up: 4 } as const;

/** Metres. The same coordinate in two units differs by less. */
const SAME = 1e-7;

/** The file's first, second or third coordinate on the network's axes. */
export function coordinateIn({ axes }: Notation, index: number, metres: number, field: Field): Coordinate {
  if (index === 2) return { label: "z", axis: "up", metres, field };
  const { axis, sign } = axisOf(axes[index]);
  return { label: LABELS[index], axis, metres: sign * metres + 0, field };
}

/** `1 234.5 678.9` with a no-break space after the 1 is two coordinates or three. */
function checkGrouping(cursor: Cursor, { values }: Line): void {
  if (values.length !== 3) return;
  const gaps = [1, 2].map((index) => cursor.text.slice(values[index - 1].end, values[index].start));
  const at = gaps.findIndex((gap) => gap.length === 1 && gap > "~");
  if (at < 0 || gaps[0] === gaps[1]) return;
  const range = { start: values[at].start, end: values[at + 1].end };
  const text = cursor.text.slice(range.start, range.end);
  if (hasSpacedThousands(text))
    cursor.fail(
      range,
      "ambiguous-space",
      `${cited(text)} may be one number or two. Remove its no-break space, or make it a plain one.`,
    );
}

function coordinatesOf(cursor: Cursor, line: Line): Coordinate[] {
  checkGrouping(cursor, line);
  const coordinates: Coordinate[] = [];
  for (let index = 0; index < 3; index++) {
    const labelled = optionOf(line, LABELS[index]);
    const placed = index < line.values.length;
    if (labelled && placed)
      cursor.fail(labelled.head, "repeated-option", `“${labelled.key}” is given twice on this line.`);
    const field = placed ? line.values[index] : labelled?.values[0];
    if (field) coordinates.push(coordinateIn(cursor.settings.notation, index, cursor.length(field), field));
  }
  return coordinates;
}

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

export function readPoint(cursor: Cursor, line: Line): void {
  const coordinates = coordinatesOf(cursor, line);
  if (cursor.failed) return;
  readCode(cursor, line, declare(cursor, line.names[0], coordinates, line.keyword === "fixed" ? "fixed" : "point"));
}

export function readControl(cursor: Cursor, line: Line): void {
  const coordinates = coordinatesOf(cursor, line);
  const weightings = coordinates.map(({ label }) =>
    weightingOf(cursor, line, "control", label === "y" || label === "z" ? label : "x"),
  );
  const sigmas = optionOf(line, "sigma")?.values ?? [];
  if (sigmas.length > 1 && !coordinates.some(({ axis }) => axis === "up"))
    cursor.fail(sigmas[sigmas.length - 1], "unexpected-text", "This sigma is for the height, and the line gives none.");
  if (cursor.failed) return;
  const ignored = line.ignore !== undefined;
  const point = declare(cursor, line.names[0], ignored ? [] : coordinates, "control");
  readCode(cursor, line, point);
  const { notation } = cursor.settings;
  coordinates.forEach(({ axis: kind, metres: value, field }, index) => {
    const fields = { kind, from: point, to: point, value, weighting: weightings[index], ignored, notation };
    cursor.draft.network.observations.push(newObservation({ ...fields, ...cursor.span(field) }));
  });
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
