import type { Value } from "../../../../grammar/src";
import { readValue } from "../../formats/survey/values";
import type { Span } from "../../network/diagnostic";
import type { Network, Point } from "../../network/network";
import { axisOf, METRES_PER, planeOut, type Notation } from "../../network/notation";
import { coordinateFields, sourceLine, spelling } from "../source-line";
import { mistypings } from "./digits";
import type { Slip } from "./slip";

export type AxisName = "east" | "north" | "up";
export type GivenPlace = Partial<Pick<Point, AxisName>>;

export const COORDINATES: readonly AxisName[] = ["east", "north", "up"];

const EXCHANGED = 0.15;

/** A slip in a point's line, and where it would put the point. */
export type Misplacing = Omit<Slip, "variation"> & { readonly placing: GivenPlace };

/** The coordinates of a point as a line gives them, with the means to try other text in their place. */
export class TypedPoint {
  private readonly line;
  private readonly fields: readonly (Value | undefined)[];
  private readonly id: string;

  constructor(
    network: Network,
    index: number,
    span: Span,
    private readonly notation: Notation = network.points[index].notation,
  ) {
    const { id, east, north, up } = network.points[index];
    const numbers = [...planeOut(notation, east, north).map((number) => number * METRES_PER[notation.length]), up];
    this.id = id;
    this.line = sourceLine(network, span);
    this.fields = this.line
      ? coordinateFields(this.line)
      : numbers.map((number) => spelling(number, "length", notation));
  }

  exchanged(): Misplacing[] {
    const [x, y] = this.fields;
    if (!x || !y) return [];
    return this.slip(
      [
        [0, x, y.text],
        [1, y, x.text],
      ],
      {
        cause: "exchanged-coordinates",
        story: ({ probably }) =>
          `The two coordinates of ${this.id} are ${probably} exchanged: the other way round they fit.`,
        title: "Exchange the coordinates",
        chance: EXCHANGED,
      },
    );
  }

  /** `axes` are the file's own: 0 for x, 1 for y and 2 for z. */
  mistyped(axes: readonly number[]): Misplacing[] {
    return axes.flatMap((axis) => {
      const [field, letter] = [this.fields[axis], "xyz"[axis]];
      if (!field) return [];
      return mistypings(field.text, true).flatMap(({ text, cause, what, chance }) =>
        this.slip([[axis, field, text]], {
          cause,
          story: (hedge) => `${what(hedge)} in the ${letter} of ${this.id}: ${text} fits, not ${field.text}.`,
          title: `Change ${letter} to ${text}`,
          chance: chance / axes.length,
        }),
      );
    });
  }

  private slip(changes: [axis: number, Value, string][], told: Omit<Misplacing, "placing" | "edits">): Misplacing[] {
    const { notation, line } = this;
    const placing: GivenPlace = {};
    for (const [axis, field, text] of changes) {
      const along = axis === 2 ? ({ axis: "up", sign: 1 } as const) : axisOf(notation.axes[axis]);
      placing[along.axis] = along.sign * (readValue({ ...field, text }, notation) ?? NaN);
    }
    if (Object.values(placing).some(Number.isNaN)) return [];
    const edits = () => (line ? [line.with(...changes.map(([, field, text]) => [field, text] as const))] : []);
    return [{ ...told, placing, edits }];
  }
}
