import type { Geographic } from "../../../geodesy/ellipsoid";
import type { BookedBaseline } from "../entries";
import type { Bearings } from "../gnss/place";
import type { BookedLength } from "../value";
import type { StoredCoordinates } from "./record";

/** All that a run of records says of one standing of a GNSS antenna. */
export interface GnssFix {
  readonly line: number;
  name: string;
  code?: string;
  note?: string;
  /** Counts the changes of localisation and projection before it. */
  readonly era: number;
  /** Of the phase centre, and its height above the mark. */
  antenna?: Geographic;
  height?: BookedLength;
  /** From which the antenna's latitude and longitude are taken, once the whole file is read. */
  spellings?: Spellings;
  stored?: StoredCoordinates;
  sigmas?: { plane: number; height: number };
  vector?: {
    readonly line: number;
    readonly base: GnssFix;
    readonly components: BookedBaseline["components"];
    variances?: readonly number[];
    covariance?: readonly number[];
  };
  /** Only a rover's position is a measurement. */
  role: "rover" | "base" | "copy";
  deleted?: boolean;
  /** The stored point is at an offset from the antenna. */
  offset?: boolean;
}

export const markUnder = ({ antenna, height }: GnssFix): Geographic | undefined =>
  antenna && { ...antenna, h: antenna.h - (height?.size ?? 0) };

/** The two ways to read one record's latitude and longitude. */
export interface Spellings {
  readonly decimal: Bearings;
  /** None where its minutes or seconds are over 60. */
  readonly packed: Bearings | undefined;
}
