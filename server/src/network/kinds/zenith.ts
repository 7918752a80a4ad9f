import type { Observation } from "../network";
import { FULL_TURN } from "../notation";
import { bothEnds, describeKind, signAlong, squareOf, type Clues, type Kind } from "./kind";
import { EAST, NORTH, UP } from "./sight";

/** Only a sight steeper than this cosine gives a usable length from its zenith. */
const STEEP = 0.2;
/** Metres. A rise beyond it comes of a plumb sight with no slope. */
const ABSURD_RISE = 1e6;

/** The step in height from mark to mark, where the sight has this slope length. */
function tellRise({ value, hi, ht, offset }: Observation, slope: number, clues: Clues): void {
  const rise = slope * Math.cos(value);
  if (Math.abs(rise) < ABSURD_RISE) clues.step(UP, rise + hi - ht + (offset?.up ?? 0));
}

/** z = atan2(level length, rise), and what the Earth's curve and refraction add; in face II the circle reads a full turn less z. */
export const ZENITH = describeKind({
  word: "zenith",
  axes: [EAST, NORTH, UP],
  spans: "sight",
  angular: true,
  zenith: true,
  scaled: true,
  equation(sight, { value }) {
    const { level, up } = sight;
    const face = value > Math.PI ? -1 : 1;
    const squared = face * (level * level + up * up || Infinity);
    const byLevel = up / squared / (level || Infinity);
    sight.byEast = sight.east * byLevel;
    sight.byNorth = sight.north * byLevel;
    sight.byUp = -level / squared;
    const z = Math.atan2(level, up) + sight.bend * level;
    return face > 0 ? z : FULL_TURN - z;
  },
  centering(centering, { fore, rise }) {
    const level = squareOf(fore);
    return (rise ** 2 * bothEnds(centering) + 2 * level * centering.height ** 2) / (level + rise ** 2) ** 2;
  },
  clues(observation, clues) {
    const { value, weighting } = observation;
    const slope = clues.partner();
    if (!Number.isNaN(slope)) return tellRise(observation, slope, clues);
    tellRise(observation, (clues.knownLevel() || NaN) / Math.abs(Math.sin(value)), clues);
    const rise = clues.knownRise();
    if (Math.abs(Math.cos(value)) > STEEP)
      clues.level(Math.abs(rise * Math.tan(value)), 0.01 + Math.abs(25 * rise * (weighting.constant || 1e-5)));
  },
});

/** A zenith that its line counts up from the horizon. */
export const VERTICAL = describeKind({ ...ZENITH, word: "vertical", sign: () => -1, zero: () => Math.PI / 2 });

/** Metres, for a plumb line whose ends have no heights: deep enough that its precision is not overstated. */
const NOMINAL_DEPTH = 100;
const depthOf = (rise: number): number => Math.abs(rise) || NOMINAL_DEPTH;

/**
 * A zenith of 0 or half a turn has no derivative, and says two things: the line leans neither east nor north.
 * Each lean is an observation, with the zenith's value and sigma.
 */
export const plumbAlong = (axis: number): Kind =>
  describeKind({
    word: "zenith",
    component: axis,
    title: (_, from, to) => `plumb line from ${from} to ${to}`,
    sign: signAlong(axis),
    axes: [axis],
    spans: "sight",
    linear: true,
    angular: true,
    zenith: true,
    implied: true,
    equation(sight, { value }) {
      sight.dependOn(axis, 1 / depthOf(sight.up));
      return value + sight.along(axis) / depthOf(sight.up);
    },
    centering: (centering, { rise }) => bothEnds(centering) / depthOf(rise) ** 2,
    clues: (observation, clues) => tellRise(observation, clues.partner(), clues),
  });
