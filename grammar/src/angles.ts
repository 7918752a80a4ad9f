import { isFault, readMeasure, tidy, type Fault, type Measure } from "./numbers";
import { cited } from "./tree";
import { ANGLE_SUFFIXES, DEGREE_MARK, isOneOf, MINUTE_MARK, SECOND_MARK, type AngleUnit } from "./units";

const PART = "(\\d+(?:[.,]\\d+)?)";
const MARKED = new RegExp(
  `^([-+]?)(\\d+)\\s*(?:${DEGREE_MARK}|d)\\s*${PART}\\s*(?:(?:${MINUTE_MARK}|m)(?:\\s*${PART}\\s*(?:${SECOND_MARK}|s)?)?)$`,
  "i",
);
const UNMARKED = new RegExp(`^([-+]?)(\\d+)(?:[-:]|\\s+(?=\\d+\\s))${PART}(?:(?:[-:]|\\s+)${PART})?$`);
const PACKED = /^([-+]?)(\d*)(?:[.,](\d*))?$/;

interface Sexagesimal {
  readonly sign: string;
  readonly degrees: string;
  readonly minutes: string;
  readonly seconds: string;
}

/** `73.35228` is 73°35′22.8″. It is cut as text, since as a float 73.3 would come out as 29′ and 99.99″. */
function unpack(text: string): Sexagesimal | undefined {
  const parts = PACKED.exec(text);
  if (!parts || !/\d/.test(text)) return undefined;
  const digits = (parts[3] ?? "").padEnd(4, "0");
  const seconds = digits.slice(2, 4) + (digits.length > 4 ? `.${digits.slice(4)}` : "");
  return { sign: parts[1], degrees: parts[2] || "0", minutes: digits.slice(0, 2), seconds };
}

function degreesOf(text: string, { sign, degrees, minutes, seconds }: Sexagesimal): Measure | Fault {
  const [m, s] = [minutes, seconds].map((part) => Number(part.replace(",", ".")));
  if (seconds !== "" && !/^\d+$/.test(minutes))
    return { code: "bad-value", message: `${cited(text)} has both decimals of a minute and seconds.` };
  if (m >= 60 || s >= 60) {
    const excess = m >= 60 ? `${m} minutes` : `${s} seconds`;
    return { code: "bad-sexagesimal", message: `${cited(text)} has ${excess}; there must be fewer than 60.` };
  }
  return { amount: ((sign === "-" ? -1 : 1) * (Number(degrees) * 3600 + m * 60 + s)) / 3600, unit: "deg" };
}

function packedOrDecimal(text: string, packed: Sexagesimal): Fault {
  const asDecimal = { title: `Read as decimal degrees: ${text}°`, text: `${text}°` };
  const spelt = `${packed.sign}${packed.degrees}°${packed.minutes}'${packed.seconds}"`;
  const wholeFile = "or set “units” to ddd.mmss, deg or gon for all the angles";
  if (isFault(degreesOf(text, packed))) {
    const message = `${cited(text)} is a decimal, but angles here are in degrees, minutes and seconds. Write ${text}°, ${wholeFile}.`;
    return { code: "ambiguous-angle", message, instead: [asDecimal] };
  }
  return {
    code: "ambiguous-angle",
    message: `${cited(text)} may be packed, ${spelt}, or decimal degrees, ${text}°. Write one of the two, ${wholeFile}.`,
    instead: [{ title: `Read as packed: ${spelt}`, text: spelt }, asDecimal],
  };
}

/** Degrees, minutes and seconds come back as `deg`. The result always has an angle's unit. */
export function readAngle(typed: string, unit: AngleUnit): Measure | Fault {
  const text = tidy(typed);
  const marked = MARKED.exec(text);
  const parts = marked ?? UNMARKED.exec(text);
  if (parts) {
    if (!marked && (unit === "gon" || unit === "mil")) {
      const message = `${cited(typed)} looks like degrees, minutes and seconds, but angles here are in ${unit}.`;
      return { code: "wrong-unit", message };
    }
    return degreesOf(typed, { sign: parts[1], degrees: parts[2], minutes: parts[3], seconds: parts[4] ?? "" });
  }
  const packed = unit === "dms" || unit === "ddd.mmss" ? unpack(text) : undefined;
  if (packed)
    return unit === "dms" && /[.,]\d*[1-9]/.test(text) ? packedOrDecimal(typed, packed) : degreesOf(typed, packed);

  const measure = readMeasure(typed);
  const bare = unit === "dms" || unit === "ddd.mmss" ? undefined : unit;
  if (isFault(measure) || !(measure.unit ?? bare)) {
    const example = {
      dms: `73°35'22.8" or 73-35-22.8`,
      "ddd.mmss": "73.35228",
      deg: "73.5897",
      gon: "81.7663",
      mil: "1308.3",
    };
    return {
      code: "bad-value",
      message: `${cited(typed)} is not an angle. Under ${unit}, write one like ${example[unit]}.`,
    };
  }
  if (measure.unit && !isOneOf(ANGLE_SUFFIXES, measure.unit))
    return { code: "wrong-unit", message: `An angle is needed here, and ${cited(typed)} is in ${measure.unit}.` };
  return { amount: measure.amount, unit: measure.unit ?? bare };
}

/** Whether it is written in parts, as `73-35-22.8` is and `73.35228` is not. */
export const isSexagesimal = (text: string): boolean => MARKED.test(tidy(text)) || UNMARKED.test(tidy(text));
