/** By derivation code: time stamps, the current view, the job's settings, the control job's name, and the unit. */
const CHATTER_CODES = /^(?:TS|OO|JS|CJ|DU)$/;

/** The settings and dates with which Nikon's and Spectra's instruments begin a file, and labels with nothing after them. */
const CHATTER =
  /^(?:Software|Instrument|Dist Units|Angle Units|Zero azimuth|Zero VA|Coord Order|Tilt Correction):|<JOB>|correction: *OFF$|^(?:Client|Description):$/i;

export const isChatter = (code: string, text: string): boolean =>
  text === "" || CHATTER_CODES.test(code) || CHATTER.test(text);
