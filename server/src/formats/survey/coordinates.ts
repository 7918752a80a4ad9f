import { cited, hasSpacedThousands, optionOf, type Field, type Line } from "../../../../grammar/src";
import { axisOf, type Notation } from "../../network/notation";
import { Cursor } from "./cursor";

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

/** Those on the grid: x, y and z. */
export function typedCoordinates(cursor: Cursor, line: Line): Coordinate[] {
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
