import { toGround } from "../../geodesy/tangent";
import { bothEnds, describeKind, signAlong, type Kind } from "./kind";
import { EAST, NORTH, Sight, UP } from "./sight";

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

/** A processor is more hopeful of its heights than of its positions. */
export const BASELINE_GROUPS = ["baseline", "baseline height"];

/** One component of a GNSS baseline, from antenna to antenna. The Earth's curve gives each a share in every coordinate. */
export const baselineAlong = (axis: number): Kind =>
  describeKind({
    word: "baseline",
    group: BASELINE_GROUPS[Number(axis === UP)],
    component: axis,
    title: (word, from, to) => `${word.replace("baseline ", "")} component of the baseline from ${from} to ${to}`,
    axes: [EAST, NORTH, UP],
    spans: "marks",
    geocentric: true,
    equation: componentAlong(axis),
    centering: vectorAlong(axis).centering,
    clues: ({ value, hi, ht }, clues) => clues.step(axis, axis === UP ? value + hi - ht : value),
  });

/** A latitude or a longitude that is fixed alone: how far the point lies from its tangent, across that line. */
export const graticuleAcross = (axis: number): Kind =>
  describeKind({
    word: axis === EAST ? "longitude" : "latitude",
    title: (word, point) => `${word} of ${point}`,
    axes: [EAST, NORTH],
    spans: "mark",
    control: true,
    implied: true,
    equation(sight, { tangent }) {
      if (!tangent) return NaN;
      [sight.byEast, sight.byNorth, sight.byUp] = [toGround(tangent, 1, 0)[axis], toGround(tangent, 0, 1)[axis], 0];
      return sight.byEast * (sight.east - tangent.east) + sight.byNorth * (sight.north - tangent.north);
    },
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
