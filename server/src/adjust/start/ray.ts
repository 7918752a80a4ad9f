/** A sight whose azimuth is its reading plus its bundle's orientation. */
export interface Ray {
  readonly from: number;
  readonly to: number;
  reading: number;
  readonly sigma: number;
  bundle: number;
  /** A ray along the same line from the other end. */
  reverse: Ray | undefined;
}

/** The bundle of all azimuths, whose orientation is 0 in the frame of the control. */
export const AZIMUTHS = 0;
