/** What `units` may choose. */
export const ANGLE_UNITS = ["dms", "deg", "gon", "mil", "ddd.mmss"] as const;
export const LENGTH_UNITS = ["m", "ft", "us-ft", "paris-ft"] as const;

/** What a single value may carry. */
export const ANGLE_SUFFIXES = ["arcsec", "mgon", "cc", "arcmin", "deg", "gon", "mil", "mrad"] as const;
export const LENGTH_SUFFIXES = ["mm", "cm", "km", ...LENGTH_UNITS] as const;

export type AngleUnit = (typeof ANGLE_UNITS)[number];
export type AngleSuffix = (typeof ANGLE_SUFFIXES)[number];
export type LengthSuffix = (typeof LENGTH_SUFFIXES)[number];
export type Suffix = AngleSuffix | LengthSuffix | "ppm" | "%";

/** Patterns for the marks as keyboards and word processors leave them. */
export const DEGREE_MARK = "[°º˚]";
export const MINUTE_MARK = "['′’‘´]";
export const SECOND_MARK = `(?:["″”“]|${MINUTE_MARK}{2})`;
export const MINUS = "[-−–‐‑‒]";

const WORDS = new Map<string, Suffix>([
  ...[...ANGLE_SUFFIXES, ...LENGTH_SUFFIXES, "ppm" as const, "%" as const].map((unit) => [unit, unit] as const),
  ["s", "arcsec"],
  ["sec", "arcsec"],
  ["d", "deg"],
  ["g", "gon"],
]);

export const SUFFIX_PATTERN = [...WORDS.keys(), DEGREE_MARK, SECOND_MARK, MINUTE_MARK].join("|");

const MARKS = [
  [new RegExp(`^${DEGREE_MARK}$`), "deg"],
  [new RegExp(`^${MINUTE_MARK}$`), "arcmin"],
  [new RegExp(`^${SECOND_MARK}$`), "arcsec"],
] as const;

export const suffixOf = (text: string): Suffix | undefined =>
  WORDS.get(text.toLowerCase()) ?? MARKS.find(([mark]) => mark.test(text))?.[1];

export const isOneOf = <T extends string>(choices: readonly T[], word: string | undefined): word is T =>
  (choices as readonly (string | undefined)[]).includes(word);
