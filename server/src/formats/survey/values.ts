import {
  ANGLE_SUFFIXES,
  cited,
  isFault,
  isOneOf,
  LENGTH_SUFFIXES,
  plainNumber,
  quadrantAt,
  readAngle,
  readMeasure,
  respellAmount,
  respellQuadrant,
  type AngleSuffix,
  type Fault,
  type LengthSuffix,
  type Measure,
  type Quadrant,
  type Value,
} from "../../../../grammar/src";
import {
  ARCSECOND,
  azimuthIn,
  azimuthOut,
  DEGREE,
  FULL_TURN,
  GON,
  METRES_PER,
  RADIANS_PER,
  signedAngle,
  type Notation,
} from "../../network/notation";

/** In radians or metres. */
export const SIZE_OF: Readonly<Record<AngleSuffix | LengthSuffix, number>> = {
  ...RADIANS_PER,
  arcsec: ARCSECOND,
  arcmin: DEGREE / 60,
  mgon: GON / 1e3,
  cc: GON / 1e4,
  mrad: 1e-3,
  ...METRES_PER,
  mm: 1e-3,
  cm: 1e-2,
  km: 1e3,
};

/** Metres. No coordinate on Earth comes near it, even with a zone number in front. */
const LONGEST = 1e9;

const unitSize = ({ unit }: Measure, bare: number): number =>
  isOneOf(ANGLE_SUFFIXES, unit) || isOneOf(LENGTH_SUFFIXES, unit) ? SIZE_OF[unit] : bare;

/** As the azimuth that the file would count: the letters are the compass's, whatever its zero and sense. */
function bearingOf(quadrant: Quadrant, notation: Notation): number | Fault {
  const { south, west, text } = quadrant;
  const size = radiansOf(quadrant.angle, notation);
  if (typeof size !== "number") {
    const instead = size.instead?.map((other) => ({
      ...other,
      text: respellQuadrant(quadrant, { south, west, angle: other.text }),
    }));
    return { ...size, instead };
  }
  if (size > FULL_TURN / 4 + 1e-12)
    return { code: "out-of-range", message: `${cited(text)} is more than a right angle from the meridian.` };
  return azimuthOut(notation, (south ? Math.PI : 0) + (south === west ? size : -size));
}

export function radiansOf(text: string, notation: Notation): number | Fault {
  const { angle } = notation;
  const plain = angle === "dms" || angle === "ddd.mmss" ? NaN : plainNumber(text);
  if (!Number.isNaN(plain)) return plain * RADIANS_PER[angle];
  const quadrant = quadrantAt(text);
  if (quadrant) return bearingOf(quadrant, notation);
  const measure = readAngle(text, angle);
  return isFault(measure) ? measure : measure.amount * unitSize(measure, NaN);
}

export function metresOf(text: string, { length }: Notation): number | Fault {
  const plain = plainNumber(text);
  if (Math.abs(plain) < LONGEST) return plain * METRES_PER[length];
  const measure = readMeasure(text);
  if (isFault(measure)) return measure;
  if (measure.unit && !isOneOf(LENGTH_SUFFIXES, measure.unit))
    return { code: "wrong-unit", message: `A length is needed here, and ${cited(text)} is in ${measure.unit}.` };
  const metres = measure.amount * unitSize(measure, METRES_PER[length]);
  if (Math.abs(metres) < LONGEST) return metres;
  return { code: "out-of-range", message: `${cited(text)} is too large for a length or a coordinate.` };
}

export function numberOf(text: string): number | Fault {
  const plain = plainNumber(text);
  if (!Number.isNaN(plain)) return plain;
  const measure = readMeasure(text);
  if (isFault(measure)) return measure;
  return measure.unit
    ? { code: "wrong-unit", message: `${cited(text)} should be a number with no unit.` }
    : measure.amount;
}

type Typed = Pick<Value, "text" | "quantity">;

/** An angle in radians or a length in metres, with the file's own sign and zero; undefined if it can't be read. */
export function readValue({ text, quantity }: Typed, notation: Notation): number | undefined {
  const value = quantity === "angle" ? radiansOf(text, notation) : metresOf(text, notation);
  return typeof value === "number" ? value : undefined;
}

/** The inverse of `readValue`, in the unit, marks and decimals of `model`. */
export function respellValue(model: Typed, value: number, notation: Notation): string {
  const { angle, length } = notation;
  const isAngle = model.quantity === "angle";
  const quadrant = isAngle ? quadrantAt(model.text) : undefined;
  if (quadrant) {
    const azimuth = azimuthIn(notation, value);
    const [south, west] = [Math.cos(azimuth) < 0, Math.sin(azimuth) < 0];
    const size = Math.abs(signedAngle(2 * azimuth) / 2);
    return respellQuadrant(quadrant, {
      south,
      west,
      angle: respellValue({ ...model, text: quadrant.angle }, size, notation),
    });
  }
  const measure = isAngle ? readAngle(model.text, angle) : readMeasure(model.text);
  const bare = isAngle ? RADIANS_PER[angle] : METRES_PER[length];
  const amount = value / (isFault(measure) ? bare : unitSize(measure, bare));
  return respellAmount(model.text, amount, isAngle && (angle === "dms" || angle === "ddd.mmss") ? angle : "decimal");
}
