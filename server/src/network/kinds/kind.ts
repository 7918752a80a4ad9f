import type { Centering, Observation } from "../network";
import type { Notation } from "../notation";
import { EAST, Sight, UP } from "./sight";

/** The lengths on which an observation's centering error depends. */
export interface Legs {
  /** Level, to the target; and for an angle, to the backsight and between the two. */
  readonly fore: number;
  readonly back: number;
  readonly between: number;
  /** From the instrument's axis up to the target. */
  readonly rise: number;
}

/** What one observation is asked while starting values are sought, and how it answers. NaN stands for not known. */
export interface Clues {
  /** The value of a slope on the line of a zenith, and the other way round. */
  partner(): number;
  /** To the target, by what is known already. */
  knownLevel(): number;
  knownRise(): number;

  /** Its value is a reading on its round's circle; or is turned from its backsight; or is an azimuth. */
  turned(from: "round" | "backsight" | "north"): void;
  /** The level length to the target, on the ground. */
  level(metres: number, sigma?: number): void;
  /** The target's coordinate less the station's. */
  step(axis: number, metres: number): void;
  /** The target lies this far below its set-up's line of sight. */
  below(metres: number): void;
}

/** All that is particular to one kind of observation. */
export interface Kind {
  /** The word for it in reports and in the JSON. */
  readonly word: string;
  /** Those whose sigmas are judged together, by one variance factor. */
  readonly group: string;
  /** For one number of several, such as a vector's: the axis along which it runs. */
  readonly component: number | undefined;
  /** Such as "distance from A to B". `word` has the component, if any, after it. */
  title(word: string, from: string, to: string, back: string): string;
  /** Its line has sign × (value − zero). The sign also turns residuals and covariances. */
  sign(notation: Notation): 1 | -1;
  zero(notation: Notation): number;

  /** What its equation is given: the sight from instrument to target, the step from mark to mark, or one mark. */
  readonly spans: "sight" | "marks" | "mark";
  /** What it would read, less what the parameters add. It leaves its derivatives in the sights. */
  equation(fore: Sight, observation: Observation, back: Sight): number;
  /** The variance that centering gives it; undefined where centering has no part in it. */
  readonly centering: ((centering: Centering, legs: Legs) => number) | undefined;
  clues(observation: Observation, clues: Clues): void;

  /** The coordinates of its points on which it depends. */
  readonly axes: readonly number[];
  readonly plane: boolean;
  readonly height: boolean;
  /** Linear in the coordinates, so that the shape of the network does not matter to it. */
  readonly linear: boolean;
  readonly angular: boolean;
  /** A horizontal angle; and one that is counted from north. */
  readonly turned: boolean;
  readonly oriented: boolean;
  /** For an azimuth that is not counted from the grid's north: by the ellipsoid's normal, or by the plumb line. */
  readonly north: "geodetic" | "astronomic" | undefined;
  /** A component of a straight line through space, along its observation's tangent. */
  readonly geocentric: boolean;
  /** Its value is a zenith angle. */
  readonly zenith: boolean;
  /** A length that a distance meter or a tape gives. */
  readonly ranged: boolean;
  /** Measured on the ground, so that the scale to the grid enters. */
  readonly scaled: boolean;
  /** It observes a coordinate itself. */
  readonly control: boolean;
  /** It is read on a staff, against its set-up's line of sight. */
  readonly staff: boolean;
  /** It observes how far the instrument stood off its mark. */
  readonly setup: boolean;
  /** It has no number of its own on any line, so it can't be mistyped. */
  readonly implied: boolean;
}

export type Traits = Pick<Kind, "word" | "axes" | "spans" | "equation"> & Partial<Kind>;

/** Every kind is made here, so that all have one shape. */
export const describeKind = (traits: Traits): Kind => ({
  word: traits.word,
  group: traits.group ?? traits.word,
  component: traits.component,
  title: traits.title ?? ((word, from, to) => `${word} from ${from} to ${to}`),
  sign: traits.sign ?? (() => 1),
  zero: traits.zero ?? (() => 0),
  spans: traits.spans,
  equation: traits.equation,
  centering: traits.centering,
  clues: traits.clues ?? (() => undefined),
  axes: traits.axes,
  plane: traits.axes.some((axis) => axis !== UP),
  height: traits.axes.includes(UP),
  linear: traits.linear ?? traits.spans !== "sight",
  angular: traits.angular ?? false,
  turned: traits.turned ?? false,
  oriented: traits.oriented ?? false,
  north: traits.north,
  geocentric: traits.geocentric ?? false,
  zenith: traits.zenith ?? false,
  ranged: traits.ranged ?? false,
  scaled: traits.scaled ?? false,
  control: traits.control ?? false,
  staff: traits.staff ?? false,
  setup: traits.setup ?? false,
  implied: traits.implied ?? false,
});

/** I² + T²: the variance, along any level line, of the target's place against the instrument's. */
export const bothEnds = ({ instrument, target }: Centering): number => instrument * instrument + target * target;

/** A square that can be divided by, also for a sight of no length. */
export const squareOf = (length: number): number => Math.max(length * length, 1e-12);

/** −1 where the file's axis runs against the network's. */
export const signAlong =
  (axis: number) =>
  ({ axes }: Notation): 1 | -1 =>
    axis !== UP && axes.includes(axis === EAST ? "west" : "south") ? -1 : 1;

/** A direction or an angle: it says nothing of north. */
export const isCircleReading = ({ turned, oriented }: Kind): boolean => turned && !oriented;

/** Whether the heights of instrument and target bear on it. */
export const isSloping = ({ spans, height, geocentric, component }: Kind): boolean =>
  geocentric ? component === UP : spans === "sight" && height;
