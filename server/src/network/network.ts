import type { Span } from "./diagnostic";
import { DEFAULT_NOTATION, senseOf, type Notation } from "./notation";

/** Stands for an index that does not apply. */
export const NONE = -1;

/** A position in the plane, in metres. */
export interface Place {
  readonly east: number;
  readonly north: number;
}

export interface Point {
  readonly id: string;
  /** As given, in metres; NaN where not given. Approximate unless fixed. */
  east: number;
  north: number;
  up: number;
  fixedEast: boolean;
  fixedNorth: boolean;
  fixedUp: boolean;
  /** Whether a free network is placed on this point's given position, and on its given height. */
  datumPlane: boolean;
  datumUp: boolean;
  /** The name in its declaration (the one that gives a plane position, if several), or else its first mention. */
  span: Span;
  /** The name in the declaration that gives its height, where that is another line. */
  heightSpan: Span | undefined;
  declared: boolean;
  /** In force at `span`. */
  notation: Notation;
}

/**
 * Each observation is one number: a shot gives a direction, a zenith and a slope; a vector gives the three
 * differences (`dEast`, `dNorth`, `dUp`); weighted control gives the coordinates themselves (`east`, `north`, `up`).
 */
export type ObservationKind =
  | "direction"
  | "angle"
  | "azimuth"
  | "zenith"
  | "distance"
  | "slope"
  | "dh"
  | "dEast"
  | "dNorth"
  | "dUp"
  | "east"
  | "north"
  | "up";

/** σ² = (constant + ppm · 10⁻⁶ · length)² / repeat + what centering adds. Many observations share one. */
export interface Weighting {
  /** Metres or radians. For levelling it already holds the √km. */
  readonly constant: number;
  readonly ppm: number;
  /** Metres, at the instrument and again at each target. */
  readonly centering: number;
  readonly repeat: number;
}

/** Its span is that of its value. */
export interface Observation extends Span {
  readonly kind: ObservationKind;
  /** The station; for weighted control the same point as `to`. */
  readonly from: number;
  /** The target; an angle's foresight. */
  readonly to: number;
  /** An angle's backsight, or NONE. */
  readonly back: number;
  /** A direction's index into `Network.rounds`, or NONE. */
  readonly round: number;
  /** Metres, or radians clockwise (an azimuth from north). Face II stays as read. NaN when planned. */
  readonly value: number;
  /** The face of a direction where its line tells it, as a shot's zenith does; otherwise 0. */
  readonly face: 0 | 1 | 2;
  readonly weighting: Weighting;
  /** Instrument and target height in metres; they bear on slopes and zeniths alone. */
  readonly hi: number;
  readonly ht: number;
  readonly ignored: boolean;
  /** In force on its line. */
  readonly notation: Notation;
}

/** Directions that share one unknown orientation. */
export interface Round {
  readonly station: number;
  /** Its `station` or `set` line. */
  readonly span: Span;
}

/** Replaces the weighting of its observations. */
export interface CovarianceBlock {
  readonly observations: readonly number[];
  /** Full, by rows, in the network's own units and signs (see `fileSign`). */
  readonly covariance: Float64Array;
  readonly span: Span;
}

export interface Grid {
  readonly projection: { readonly zone: number; readonly south: boolean } | { readonly proj: string };
  /** Metres, for points that have no height of their own; NaN where not given. */
  readonly height: number;
  /** Metres from the ellipsoid up to the zero of the heights. */
  readonly geoid: number;
  readonly span: Span;
}

/** Ground to grid. Each is off when absent, and holds for the whole job. */
export interface Reductions {
  /** Grid distance over ground distance. */
  scale?: { readonly factor: number; readonly span: Span };
  unknownScale?: { readonly span: Span };
  /** Earth curvature in zenith angles, with this coefficient of refraction. */
  curvature?: { readonly refraction: number; readonly span: Span };
  grid?: Grid;
}

export type Format = "survey" | "gama-local" | "csv" | "gsi" | "sdr33" | "rw5";

export interface SourceFile {
  /** The first file's name as the caller gave it; an included file's as the `Loader` resolved it. */
  readonly name: string;
  readonly format: Format;
  readonly text: string;
}

export interface Network {
  title: string;
  /** The file that was asked for, then those that it includes. */
  readonly files: SourceFile[];
  /** The notation in which results are given. */
  notation: Notation;
  /** As a fraction. */
  confidence: number;
  precision: "auto" | "apriori" | "aposteriori";
  readonly reductions: Reductions;
  readonly points: Point[];
  /** In the order of the file. */
  readonly observations: Observation[];
  readonly rounds: Round[];
  readonly blocks: CovarianceBlock[];
}

export function emptyNetwork(): Network {
  return {
    title: "",
    files: [],
    notation: DEFAULT_NOTATION,
    confidence: 0.95,
    precision: "auto",
    reductions: {},
    points: [],
    observations: [],
    rounds: [],
    blocks: [],
  };
}

/** An unknown point of which nothing is given yet. */
export function newPoint(id: string, span: Span, notation: Notation): Point {
  return {
    id,
    east: NaN,
    north: NaN,
    up: NaN,
    fixedEast: false,
    fixedNorth: false,
    fixedUp: false,
    datumPlane: false,
    datumUp: false,
    span,
    heightSpan: undefined,
    declared: false,
    notation,
  };
}

export type ObservationFields = Pick<Observation, "kind" | "from" | "to" | "value" | "weighting" | "notation"> &
  Span &
  Partial<Observation>;

/** Every observation is made here, so that all have one shape and the loops over them stay fast. */
export function newObservation(fields: ObservationFields): Observation {
  return {
    kind: fields.kind,
    from: fields.from,
    to: fields.to,
    back: fields.back ?? NONE,
    round: fields.round ?? NONE,
    value: fields.value,
    face: fields.face ?? 0,
    weighting: fields.weighting,
    hi: fields.hi ?? 0,
    ht: fields.ht ?? 0,
    ignored: fields.ignored ?? false,
    notation: fields.notation,
    file: fields.file,
    line: fields.line,
    start: fields.start,
    end: fields.end,
  };
}

export const isHorizontalAngle = (kind: ObservationKind): boolean =>
  kind === "direction" || kind === "angle" || kind === "azimuth";

export const isAngular = (kind: ObservationKind): boolean => isHorizontalAngle(kind) || kind === "zenith";

export const isControl = (kind: ObservationKind): boolean => kind === "east" || kind === "north" || kind === "up";

export const isPlanned = (observation: Observation): boolean => Number.isNaN(observation.value);

/** −1 where the number in the file grows as the network's value shrinks: it turns residuals and covariances. */
export function fileSign({ kind, notation }: Pick<Observation, "kind" | "notation">): 1 | -1 {
  if (isHorizontalAngle(kind)) return senseOf(notation);
  if (kind === "dEast" || kind === "east") return notation.axes.includes("west") ? -1 : 1;
  if (kind === "dNorth" || kind === "north") return notation.axes.includes("south") ? -1 : 1;
  return 1;
}
