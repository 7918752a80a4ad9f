import type { Observation, ObservationKind } from "../network";
import { positiveAngle, signedAngle, type Notation } from "../notation";
import { baselineAlong, controlAlong, graticuleAcross, setupAlong, vectorAlong } from "./coordinates";
import { ANGLE, AZIMUTH, DIRECTION, trueAzimuth } from "./horizontal";
import type { Kind } from "./kind";
import { DISTANCE, SLOPE } from "./lengths";
import { DH, staffReading } from "./levelling";
import { EAST, NORTH, UP } from "./sight";
import { plumbAlong, VERTICAL, ZENITH } from "./zenith";

export const KINDS: Readonly<Record<ObservationKind, Kind>> = {
  direction: DIRECTION,
  angle: ANGLE,
  azimuth: AZIMUTH,
  geodeticAzimuth: trueAzimuth("geodetic"),
  astronomicAzimuth: trueAzimuth("astronomic"),
  zenith: ZENITH,
  vertical: VERTICAL,
  plumbEast: plumbAlong(EAST),
  plumbNorth: plumbAlong(NORTH),
  distance: DISTANCE,
  slope: SLOPE,
  dh: DH,
  backsight: staffReading("backsight"),
  sight: staffReading("sight"),
  foresight: staffReading("foresight"),
  dEast: vectorAlong(EAST),
  dNorth: vectorAlong(NORTH),
  dUp: vectorAlong(UP),
  baselineEast: baselineAlong(EAST),
  baselineNorth: baselineAlong(NORTH),
  baselineUp: baselineAlong(UP),
  latitude: graticuleAcross(NORTH),
  longitude: graticuleAcross(EAST),
  east: controlAlong(EAST),
  north: controlAlong(NORTH),
  up: controlAlong(UP),
  setupEast: setupAlong(EAST),
  setupNorth: setupAlong(NORTH),
  setupUp: setupAlong(UP),
};

export const isHorizontalAngle = (kind: ObservationKind): boolean => KINDS[kind].turned;

export const isAngular = (kind: ObservationKind): boolean => KINDS[kind].angular;

export const isControl = (kind: ObservationKind): boolean => KINDS[kind].control;

/** −1 where the number in the file grows as the network's value shrinks: it turns residuals and covariances. */
export const fileSign = ({ kind, notation }: Pick<Observation, "kind" | "notation">): 1 | -1 =>
  KINDS[kind].sign(notation);

/** A value in radians or metres, but with the sign and the zero that a line in this notation gives it. */
export function valueOut(kind: ObservationKind, notation: Notation, value: number): number {
  const { sign, zero, oriented, implied } = KINDS[kind];
  if (implied) return value;
  const number = sign(notation) * (value - zero(notation));
  return oriented ? positiveAngle(number) : zero(notation) === 0 ? number : signedAngle(number);
}

/** The inverse of `valueOut`. */
export function valueIn(kind: ObservationKind, notation: Notation, number: number): number {
  const { sign, zero, zenith } = KINDS[kind];
  const value = sign(notation) * number + zero(notation);
  return zenith && value < 0 ? positiveAngle(value) : value;
}
