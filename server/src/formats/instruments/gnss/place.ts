import { geocentricOf, WGS84, type Geographic } from "../../../geodesy/ellipsoid";
import { decimal } from "../../../network/figures";
import { METRES_PER, RADIANS_PER } from "../../../network/notation";
import type { FieldBook } from "../book";
import { measured, Unreadable, type BookedLength } from "../value";

export type Bearings = Omit<Geographic, "h">;

/** Radians. Nearer to a pole no grid is of use. */
const HIGHEST = 89.9 * RADIANS_PER.deg;

export function bearingsOf(latitude: number, longitude: number): Bearings {
  if (!(Math.abs(latitude) < HIGHEST && Math.abs(longitude) <= 2 * Math.PI))
    throw new Unreadable("its latitude or longitude is out of range");
  return { latitude, longitude };
}

/** As `BookedPoint.onEarth` has them. Ten decimals of a degree are a hundredth of a millimetre. */
export function wordsOnEarth(book: FieldBook, { latitude, longitude }: Bearings, h?: number): string {
  const degrees = (radians: number) => `${decimal(radians / RADIANS_PER.deg, 10)}°`;
  const height = h === undefined ? "" : ` h ${inJobUnit(book, h).text}`;
  return `lat ${degrees(latitude)} lon ${degrees(longitude)}${height}`;
}

export const inJobUnit = (book: FieldBook, metres: number): BookedLength => measured(metres, (book.lengthUnit ??= "m"));

export const jobUnitOf = ({ lengthUnit = "m" }: FieldBook): number => METRES_PER[lengthUnit];

export function metresBetween(one: Geographic, other: Geographic): number {
  const [p, q] = [one, other].map((place) => geocentricOf(WGS84, place));
  return Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
}

/** Variances may be in any notation. */
export function varianceOf(text: string): number {
  if (!/^[-+]?(?:\d{1,20}(?:\.\d{0,30})?|\.\d{1,30})(?:e[-+]?\d{1,3})?$/i.test(text) || !(Math.abs(Number(text)) < 1e9))
    throw new Unreadable("an entry is missing or is not a number");
  return Number(text);
}

/** xx, xy, xz, yy, yz and zz, by Sylvester's criterion. */
export function checkedCovariance(entries: readonly number[]): readonly number[] {
  const [xx, xy, xz, yy, yz, zz] = entries;
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  if (!(xx > 0 && xx * yy > xy * xy && determinant > 0)) throw new Unreadable("it is not positive definite");
  return entries;
}
