import type { Geographic } from "../../../geodesy/ellipsoid";
import type { BookedBaseline } from "../entries";
import type { BookedLength } from "../value";
import type { Spellings } from "./degrees";
import type { Coordinates } from "./record";

/** All that a run of records says of one standing of a GNSS antenna. */
export interface Fix {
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
  stored?: Coordinates;
  sigmas?: { plane: number; height: number };
  vector?: {
    readonly line: number;
    readonly base: Fix;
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

export const markUnder = ({ antenna, height }: Fix): Geographic | undefined =>
  antenna && { ...antenna, h: antenna.h - (height?.size ?? 0) };
