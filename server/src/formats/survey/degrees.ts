import { cited, isFault, readAngle, tidy, type Fault } from "../../../../grammar/src";
import { DEFAULT_NOTATION, DEGREE } from "../../network/notation";
import { radiansOf } from "./values";

const SORTS = {
  lat: { name: "latitude", letters: "NS", most: 90, example: "47.3769, or 47-22-36.8N" },
  lon: { name: "longitude", letters: "EW", most: 360, example: "-8.5417, or 8-32-30.1W" },
};

/** In radians, north and east. It is in degrees whatever the file's units, with a sign or the letter of its hemisphere. */
export function graticuleAngleOf(typed: string, sort: keyof typeof SORTS): number | Fault {
  const { name, letters, most, example } = SORTS[sort];
  const fault = (code: string, message: string): Fault => ({ code, message: `${cited(typed)} ${message}` });
  const text = tidy(typed);
  // In 47d22m36.8s the last letter is the seconds'.
  const lettered = /m\s*[\d.,]+\s*s$/i.test(text);
  if (lettered ? text.endsWith("S") : /\d\s*s$/.test(text))
    return fault("ambiguous-angle", "may end in seconds or in south. Write it like 47-22-36.8S, or with a sign.");
  const [, before = "", body = "", after = ""] =
    (lettered ? /^([NSEW]?)\s*(.*)()$/i : /^([NSEW]?)\s*(.*?)\s*([NSEW]?)$/i).exec(text) ?? [];
  const letter = (before + after).toUpperCase();
  if (letter && (letter.length > 1 || !letters.includes(letter)))
    return fault("bad-value", `is no ${name}, which is ${letters[0]} or ${letters[1]}.`);
  if (letter && /^[-+]/.test(body)) return fault("bad-value", "has both a sign and a hemisphere. Write one of them.");
  const measure = readAngle(body, "deg");
  if (isFault(measure) && measure.code === "bad-value")
    return fault("bad-value", `is not a ${name}. Write one like ${example}.`);
  const radians = radiansOf(body, { ...DEFAULT_NOTATION, angle: "deg" });
  if (typeof radians !== "number") return radians;
  if (Math.abs(radians) > most * DEGREE)
    return fault("out-of-range", `is more than the ${most}° that a ${name} can be.`);
  return letter === letters[1] ? -radians : radians;
}
