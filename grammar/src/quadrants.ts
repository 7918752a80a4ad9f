import { DEGREE_MARK, MINUS, MINUTE_MARK } from "./units";

const ANGLE = `\\d(?:[\\d\\s.,:dms"″”“]|${MINUS}|${DEGREE_MARK}|${MINUTE_MARK}){0,40}?(?:gon|g|deg|mil)?`;
const QUADRANT = new RegExp(`^([NS])\\s*(${ANGLE})\\s*([EW])(?![^\\s#])`, "i");

export interface Quadrant {
  readonly text: string;
  readonly south: boolean;
  readonly west: boolean;
  /** From the meridian, as typed. */
  readonly angle: string;
}

/** The bearing with which a text begins, such as `N45-30-10E` or `S 12°05' W`. */
export function quadrantAt(text: string): Quadrant | undefined {
  const parts = QUADRANT.exec(text);
  return parts ? { text: parts[0], south: /s/i.test(parts[1]), west: /w/i.test(parts[3]), angle: parts[2] } : undefined;
}

/** Another bearing, spaced like this one. */
export const respellQuadrant = (
  { text, angle: old }: Quadrant,
  { south, west, angle }: Omit<Quadrant, "text">,
): string => `${south ? "S" : "N"}${text.slice(1, -1).replace(old, () => angle)}${west ? "W" : "E"}`;
