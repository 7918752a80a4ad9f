import { decimal, sexagesimal, signed } from "../../network/figures";
import {
  FULL_TURN,
  METRES_PER,
  positiveAngle,
  RADIANS_PER,
  signedAngle,
  type LengthUnit,
} from "../../network/notation";

export type CircleUnit = "dms" | "deg" | "gon" | "mil";

/** A number with the digits that the instrument gave it. */
export interface BookedValue<Unit = CircleUnit | LengthUnit> {
  readonly text: string;
  readonly unit: Unit;
  /** Radians or metres. */
  readonly size: number;
  /** What was read and what was added to it, where this is not what the file has. */
  readonly working?: string;
}
export type BookedAngle = BookedValue<CircleUnit>;
export type BookedLength = BookedValue<LengthUnit>;

/** Thrown by a reader for the record in hand, which is then reported and kept as a comment. */
export class Unreadable extends Error {}

/** Thrown where a unit or a flag is not known, so that no value of the file can be trusted. */
export class UnknownFlag extends Error {}

/** Sign, whole part and decimals. Zeros that only pad the field are dropped from the front. */
function partsOf(text: string): [sign: string, whole: string, decimals: string] {
  const parts = /^([-+]?)(\d{0,20})(?:\.(\d{0,20}))?$/.exec(text);
  if (!parts || !/\d/.test(text)) throw new Unreadable(`“${text.slice(0, 30)}” is not a number`);
  return [parts[1] === "-" && Number(text) < 0 ? "-" : "", parts[2].replace(/^0+/, "") || "0", parts[3] ?? ""];
}

export function bookedNumber(text: string): number {
  partsOf(text);
  return Number(text);
}

/** Past the third or the fifth decimal, zeros at the end only fill the field. */
function spelt(text: string, kept: number): string {
  const [sign, whole, decimals] = partsOf(text);
  const digits = decimals.slice(0, kept) + decimals.slice(kept).replace(/0+$/, "");
  return sign + whole + (digits && `.${digits}`);
}

export function lengthOf(text: string, unit: LengthUnit): BookedLength {
  if (Math.abs(bookedNumber(text)) >= 1e9) throw new Unreadable(`${text} is too large for a length`);
  return { text: spelt(text, 3), unit, size: Number(text) * METRES_PER[unit] };
}

/** `dms` comes packed, as DDD.MMSSs. */
export function angleOf(text: string, unit: CircleUnit): BookedAngle {
  const angle =
    unit === "dms" ? unpacked(text) : { text: spelt(text, 5), unit, size: Number(text) * RADIANS_PER[unit] };
  if (Math.abs(angle.size) > FULL_TURN + 1e-9) throw new Unreadable(`${text} is more than a full turn`);
  return angle;
}

function unpacked(text: string): BookedAngle {
  const [sign, degrees, decimals] = partsOf(text);
  const digits = decimals.padEnd(4, "0");
  const [minutes, seconds] = [digits.slice(0, 2), `${digits.slice(2, 4)}.${digits.slice(4)}`.replace(/\.0*$/, "")];
  if (Number(minutes) > 60 || Number(seconds) > 60) throw new Unreadable(`${text} is not degrees, minutes and seconds`);
  const size = (sign ? -1 : 1) * (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600) * RADIANS_PER.dms;
  const carried = Number(minutes) === 60 || Number(seconds) === 60;
  return carried ? turned(size, "dms") : { text: `${sign}${degrees}°${minutes}'${seconds}"`, unit: "dms", size };
}

/** An angle that had to be computed, brought within one turn. */
export function turned(radians: number, unit: CircleUnit): BookedAngle {
  const size = positiveAngle(radians);
  const marked = sexagesimal(size, 2)
    .replace("′", "'")
    .replace(/\.?0{0,2}″/, '"');
  return { text: unit === "dms" ? marked : decimal(size / RADIANS_PER[unit], 6), unit, size };
}

/** A length that had to be computed. */
export const measured = (size: number, unit: LengthUnit): BookedLength => ({
  text: decimal(size / METRES_PER[unit], 4),
  unit,
  size,
});

/** What the file leaves to the office: `constant` in metres, and `ppm` for the weather. The working is shown on its line. */
export function correctedLength(read: BookedLength, { constant = 0, ppm = 0 }): BookedLength {
  const terms = [
    ...(Math.abs(constant) >= 5e-5 ? [`prism ${signed(1000 * constant, 1)} mm`] : []),
    ...(Math.abs(ppm) >= 0.05 ? [`${signed(ppm, 1)} ppm`] : []),
  ];
  if (read.size === 0 || terms.length === 0) return read;
  return {
    ...measured(read.size * (1 + 1e-6 * ppm) + constant, read.unit),
    working: [`read ${read.text}`, ...terms].join(", "),
  };
}

/** From an angle above the horizon, in either face. */
export const zenithFrom = ({ size, unit }: BookedAngle): BookedAngle => turned(FULL_TURN / 4 - size, unit);

/** Radians: less than any instrument shows. */
const UNMOVED = 1e-7;

/** A reading made before the circle was turned by `radians`, as it would have been after. */
export function onTurnedCircle(reading: BookedAngle, radians: number): BookedAngle {
  if (Math.abs(signedAngle(radians)) < UNMOVED) return reading;
  return { ...turned(reading.size + radians, reading.unit), working: `read ${reading.text} before orienting` };
}

/** A rise from the instrument to the prism, as that from mark to mark. */
export const markToMark = (rise: BookedLength, hi?: BookedLength, ht?: BookedLength): BookedLength =>
  measured(rise.size + (hi?.size ?? 0) - (ht?.size ?? 0), rise.unit);
