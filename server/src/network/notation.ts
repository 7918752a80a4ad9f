import type { AngleUnit } from "../../../grammar/src";
import { DEGREE } from "../geodesy/ellipsoid";

export type LengthUnit = "m" | "ft" | "us-ft" | "paris-ft";
export type Compass = "north" | "east" | "south" | "west";

/** How a file writes its numbers. The network itself is in metres and radians: east, north, up, and clockwise. */
export interface Notation {
  readonly angle: AngleUnit;
  readonly length: LengthUnit;
  /** Where the first and the second plane coordinate point. */
  readonly axes: readonly [Compass, Compass];
  readonly azimuthsFrom: Compass;
  /** Holds for directions, angles and azimuths. */
  readonly clockwise: boolean;
}

export const DEFAULT_NOTATION: Notation = {
  angle: "dms",
  length: "m",
  axes: ["east", "north"],
  azimuthsFrom: "north",
  clockwise: true,
};

export const FULL_TURN = 2 * Math.PI;
export { DEGREE };
export const ARCSECOND = DEGREE / 3600;
export const GON = Math.PI / 200;

/** The Paris foot follows from the legal metre of 1799: 443.296 lines, at 144 lines to the foot. */
export const METRES_PER: Readonly<Record<LengthUnit, number>> = {
  m: 1,
  ft: 0.3048,
  "us-ft": 1200 / 3937,
  "paris-ft": 144 / 443.296,
};

/** The sexagesimal units count in degrees; a mil is the 6400th of a turn. */
export const RADIANS_PER: Readonly<Record<AngleUnit, number>> = {
  dms: DEGREE,
  deg: DEGREE,
  "ddd.mmss": DEGREE,
  gon: GON,
  mil: FULL_TURN / 6400,
};

const BEARING: Readonly<Record<Compass, number>> = { north: 0, east: Math.PI / 2, south: Math.PI, west: -Math.PI / 2 };

/** Into −π … π. */
export const signedAngle = (angle: number): number => angle - FULL_TURN * Math.round(angle / FULL_TURN);

/** Into 0 … 2π. */
export const positiveAngle = (angle: number): number => angle - FULL_TURN * Math.floor(angle / FULL_TURN);

/** Turns a horizontal angle of the file into a clockwise one, and back. */
export const senseOf = (notation: Notation): 1 | -1 => (notation.clockwise ? 1 : -1);

/** An azimuth as the file counts it, in radians, to one clockwise from north. */
export const azimuthIn = (notation: Notation, azimuth: number): number =>
  senseOf(notation) * azimuth + BEARING[notation.azimuthsFrom];

/** An azimuth clockwise from north to one as the file counts it, in radians. */
export const azimuthOut = (notation: Notation, azimuth: number): number =>
  positiveAngle(senseOf(notation) * (azimuth - BEARING[notation.azimuthsFrom]));

/** The network's axis along which a file's axis runs, and whether with it or against it. */
export function axisOf(compass: Compass): { readonly axis: "east" | "north"; readonly sign: 1 | -1 } {
  return {
    axis: compass === "east" || compass === "west" ? "east" : "north",
    sign: compass === "east" || compass === "north" ? 1 : -1,
  };
}

/** The file's first and second coordinate, in its unit, to east and north in metres. NaN stays on its own axis. */
export function planeIn(notation: Notation, x: number, y: number): [east: number, north: number] {
  const metres = METRES_PER[notation.length];
  const first = axisOf(notation.axes[0]);
  const along = x * first.sign * metres;
  const across = y * axisOf(notation.axes[1]).sign * metres;
  return first.axis === "east" ? [along, across] : [across, along];
}

/** East and north in metres to the file's first and second coordinate, in its unit. */
export function planeOut(notation: Notation, east: number, north: number): [x: number, y: number] {
  const metres = METRES_PER[notation.length];
  const first = axisOf(notation.axes[0]);
  const [along, across] = first.axis === "east" ? [east, north] : [north, east];
  return [(along * first.sign) / metres, (across * axisOf(notation.axes[1]).sign) / metres];
}

/** The file's x, y and z, in its own unit. */
export function coordinatesOut(
  notation: Notation,
  { east, north, up }: { east: number; north: number; up: number },
): [x: number, y: number, z: number] {
  const plane = planeOut(notation, east, north);
  return [plane[0], plane[1], up / METRES_PER[notation.length]];
}
