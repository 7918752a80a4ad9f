import { bothEnds, describeKind, squareOf } from "./kind";
import { EAST, NORTH, UP } from "./sight";

/** √(Δe² + Δn²). */
export const DISTANCE = describeKind({
  word: "distance",
  axes: [EAST, NORTH],
  spans: "sight",
  ranged: true,
  scaled: true,
  equation(sight) {
    const { level } = sight;
    const divisor = level || Infinity;
    sight.byEast = sight.east / divisor;
    sight.byNorth = sight.north / divisor;
    sight.byUp = 0;
    return level;
  },
  centering: bothEnds,
  clues: ({ value }, clues) => clues.level(value),
});

/** √(Δe² + Δn² + rise²). */
export const SLOPE = describeKind({
  word: "slope",
  axes: [EAST, NORTH, UP],
  spans: "sight",
  ranged: true,
  scaled: true,
  equation(sight) {
    const { east, north, up } = sight;
    const length = Math.sqrt(east * east + north * north + up * up);
    const divisor = length || Infinity;
    sight.byEast = east / divisor;
    sight.byNorth = north / divisor;
    sight.byUp = up / divisor;
    return length;
  },
  centering(centering, { fore, rise }) {
    const level = squareOf(fore);
    return (level * bothEnds(centering) + 2 * (rise * centering.height) ** 2) / (level + rise ** 2);
  },
  clues({ value }, clues) {
    const zenith = clues.partner();
    if (Number.isNaN(zenith)) clues.level(Math.sqrt(value ** 2 - clues.knownRise() ** 2));
    else clues.level(value * Math.abs(Math.sin(zenith)));
  },
});
