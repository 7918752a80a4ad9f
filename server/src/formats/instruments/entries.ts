// What a field book holds. Every `line` is that of the instrument's file.
import type { Place } from "../../network/network";
import type { BookedAngle, BookedLength } from "./value";

interface Entry {
  readonly line: number;
  /** The surveyor's description of its point, which becomes a `code`. */
  code?: string;
  /** Anything else that is worth a comment on its line. */
  note?: string;
}

/** What was read on one target. */
export interface BookedSight extends Entry {
  target: string;
  reading?: BookedAngle;
  azimuth?: BookedAngle;
  zenith?: BookedAngle;
  slope?: BookedLength;
  distance?: BookedLength;
  /** From mark to mark. */
  dh?: BookedLength;
  /** Where it is not the set-up's. */
  hi?: BookedLength;
  ht?: BookedLength;
  /** From the prism to the point: on the level away from the instrument, to its right, and up. */
  offset?: readonly [along: BookedLength, across: BookedLength, up: BookedLength];
  ignored?: boolean;
}

/** Sights that share one setting of the circle. */
export interface BookedRound {
  readonly line: number;
  sights: BookedSight[];
  /** The reading at which the circle was set on a backsight. */
  backsight?: BookedSight;
  /** Radians from a circle reading to the instrument's own azimuth, where the file tells. */
  orientation?: number;
}

export interface BookedSetup extends Entry {
  station: string;
  hi?: BookedLength;
  rounds: BookedRound[];
}

/** A staff reading. That of an inverted staff is negative. */
export interface BookedStaffReading extends Entry {
  readonly role: "back" | "fore" | "intermediate";
  point: string;
  readonly reading: BookedLength;
  readonly length?: BookedLength;
  ignored?: boolean;
}

/** One standing of a level, with its readings in any order, such as back, fore, fore, back. */
export interface BookedLevelSetup {
  readonly line: number;
  readonly readings: BookedStaffReading[];
}

export interface BookedBaseline extends Entry {
  from: string;
  to: string;
  readonly components: readonly [dx: BookedLength, dy: BookedLength, dz: BookedLength];
  /** Vertical, from each mark up to where the baseline ends. */
  readonly hi?: BookedLength;
  readonly ht?: BookedLength;
  /** xx, xy, xz, yy, yz and zz, in m². */
  readonly covariance?: readonly number[];
  ignored?: boolean;
}

export interface BookedPoint extends Entry {
  name: string;
  readonly east?: BookedLength;
  readonly north?: BookedLength;
  readonly up?: BookedLength;
  /** In place of those three, the words of a position and a height, such as `lat 47.1 lon 8.5 h 412`. */
  readonly onEarth?: string;
  /** The height of the geoid there, where the file tells. */
  readonly geoid?: BookedLength;
  /**
   * "recalled": the file does not say whether they were keyed in or computed. "computed": from a reading of this file.
   * "observed": a GNSS position with no baseline behind it.
   */
  readonly origin: "keyed" | "recalled" | "computed" | "observed";
  /** Of an observed one, in metres, where the file tells. */
  readonly sigmas?: { readonly plane: number; readonly height: number };
}

export const lengthRead = ({ slope, distance }: BookedSight): BookedLength | undefined => slope ?? distance;

export const hasPlace = ({ east, onEarth }: BookedPoint): boolean => Boolean(east ?? onEarth);
export const hasLevel = ({ up, onEarth }: BookedPoint): boolean => Boolean(up ?? onEarth);

/** What is finally taken for a point's position, or for its height. */
export interface Given {
  readonly mark: BookedPoint;
  readonly fixed: boolean;
  /** Dummy coordinates that are kept, as the origin of a figure with no control. */
  readonly anchor?: boolean;
}

export const isSecondFace = ({ zenith }: Pick<BookedSight, "zenith">): boolean => (zenith?.size ?? 0) > Math.PI;

/** What lies between a sight's reading and that in face I. */
export const halfTurnOf = (sight: Pick<BookedSight, "zenith">): number => (isSecondFace(sight) ? Math.PI : 0);

/** The same for coordinates that are the same to the digit. */
export const exactSpotOf = ({ east, north }: Pick<BookedPoint, "east" | "north">): string =>
  `${east?.size} ${north?.size}`;

export const between = (a: Place, b: Place): number => Math.hypot(a.east - b.east, a.north - b.north);

export const placeOfMark = (mark?: Pick<BookedPoint, "east" | "north">): Place | undefined =>
  mark?.east && mark.north && { east: mark.east.size, north: mark.north.size };
