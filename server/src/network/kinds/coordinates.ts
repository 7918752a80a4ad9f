import { bothEnds, describeKind, signAlong, type Kind } from "./kind";
import { Sight, UP } from "./sight";

const componentAlong =
  (axis: number) =>
  (sight: Sight): number => {
    sight.dependOn(axis, 1);
    return sight.along(axis);
  };

/** One component of a vector: the target's coordinate less the station's. */
export const vectorAlong = (axis: number): Kind =>
  describeKind({
    word: "vector",
    component: axis,
    title: (word, from, to) => `${word.replace(" ", " d")} from ${from} to ${to}`,
    sign: signAlong(axis),
    axes: [axis],
    spans: "marks",
    equation: componentAlong(axis),
    centering: axis === UP ? ({ height }) => 2 * height * height : bothEnds,
    clues: ({ value }, clues) => clues.step(axis, value),
  });

/** Weighted control observes the coordinate itself. */
export const controlAlong = (axis: number): Kind =>
  describeKind({
    word: "control",
    component: axis,
    title: (word, point) => `${word} of ${point}`,
    sign: signAlong(axis),
    axes: [axis],
    spans: "mark",
    control: true,
    equation: componentAlong(axis),
  });

/** The instrument stood over its mark, within `sigma setup`. All that it reads is the parameter for that error. */
export const setupAlong = (axis: number): Kind =>
  describeKind({
    word: "setup",
    component: axis,
    title: (word, station) => `${word.replace("setup", "set-up in")} over ${station}`,
    sign: signAlong(axis),
    axes: [],
    spans: "mark",
    setup: true,
    implied: true,
    equation(sight) {
      sight.dependOn(axis, 0);
      return 0;
    },
  });
