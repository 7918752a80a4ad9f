import { describeKind, type Kind } from "./kind";
import { UP } from "./sight";

/** The target's height less the station's. Levelling has no centering. */
export const DH = describeKind({
  word: "dh",
  axes: [UP],
  spans: "marks",
  equation(sight) {
    sight.dependOn(UP, 1);
    return sight.up;
  },
  clues: ({ value }, clues) => clues.step(UP, value),
});

/** The height of the line of sight, which is a parameter, less that of the point. */
export const staffReading = (word: string): Kind =>
  describeKind({
    word,
    title: (_, __, point) => `${word} on ${point}`,
    axes: [UP],
    spans: "mark",
    staff: true,
    equation(sight) {
      sight.dependOn(UP, -1);
      return -sight.up;
    },
    clues: ({ value }, clues) => clues.below(value),
  });
