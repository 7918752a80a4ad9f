import type { Value } from "../../../../grammar/src";
import { readValue } from "../../formats/survey/values";
import { isControl } from "../../network/kinds";
import { NONE, type Point } from "../../network/network";
import { axisOf, METRES_PER, planeOut } from "../../network/notation";
import { pointingOf } from "../../network/pointing";
import { coordinateFields, sourceLine, spelling } from "../source-line";
import { changing, type Variation } from "../variation";
import { mistypings } from "./digits";
import type { Cause, Slip } from "./slip";

type Place = Partial<Pick<Point, "east" | "north" | "up">>;

/** A control point's coordinates exchanged, or (for a fixed point; a weighted one's are observations) mistyped. */
export const coordinates: Cause = ({ network, culprit }) => {
  const weighted = culprit.point === NONE ? network.observations[culprit.observations[0]] : undefined;
  if (weighted && !isControl(weighted.kind)) return [];
  const index = weighted?.to ?? culprit.point;
  const point = network.points[index];
  const { notation } = weighted ?? point;
  const line = sourceLine(network, weighted ?? (culprit.vertical ? (point.heightSpan ?? point.span) : point.span));
  const metres = METRES_PER[notation.length];
  const numbers = [...planeOut(notation, point.east, point.north).map((number) => number * metres), point.up];
  const fields = line ? coordinateFields(line) : numbers.map((number) => spelling(number, "length", notation));

  const variationOf = (place: Place): Variation => {
    if (!weighted) return { points: new Map([[index, place]]) };
    const members = pointingOf(network, culprit.observations[0]).filter((i) => network.observations[i].kind in place);
    const moved = changing(members, (i) => ({ value: place[network.observations[i].kind as keyof Place] }));
    return { ...moved, points: new Map([[index, place]]) };
  };
  const slip = (
    changes: [axis: number, Value, string][],
    cause: string,
    story: string,
    title: string,
    chance: number,
  ): Slip[] => {
    const place: Place = {};
    for (const [axis, field, text] of changes) {
      const along = axis === 2 ? ({ axis: "up", sign: 1 } as const) : axisOf(notation.axes[axis]);
      place[along.axis] = along.sign * (readValue({ ...field, text }, notation) ?? NaN);
    }
    if (Object.values(place).some(Number.isNaN)) return [];
    const edits = line ? [line.with(...changes.map(([, field, text]) => [field, text] as const))] : [];
    return [{ cause, story, chance, variation: variationOf(place), title, edits }];
  };

  const [x, y] = fields;
  const story = "Its two coordinates are probably exchanged: the other way round they fit.";
  const exchanged =
    x && y && !culprit.vertical
      ? slip(
          [
            [0, x, y.text],
            [1, y, x.text],
          ],
          "exchanged-coordinates",
          story,
          "Exchange the coordinates",
          0.15,
        )
      : [];
  const mistyped = (weighted ? [] : culprit.vertical ? [2] : [0, 1]).flatMap((axis, _, axes) => {
    const field = fields[axis];
    if (!field) return [];
    return mistypings(field.text, true).flatMap(({ text, cause, what, chance }) =>
      slip(
        [[axis, field, text]],
        cause,
        `${what}: ${"xyz"[axis]} ${text} fits, not ${field.text}.`,
        `Change ${"xyz"[axis]} to ${text}`,
        chance / axes.length,
      ),
    );
  });
  return [...exchanged, ...mistyped];
};
