import { INVISIBLE } from "./names";
import { cited } from "./tree";
import { MINUS, SUFFIX_PATTERN, suffixOf, type Suffix } from "./units";

export interface Measure {
  readonly amount: number;
  /** Undefined where the value carries none. */
  readonly unit: Suffix | undefined;
}

/** Why a value can't be read, with other texts for it, likeliest first. */
export interface Fault {
  readonly code: string;
  readonly message: string;
  readonly instead?: readonly { readonly title: string; readonly text: string }[];
}

export const isFault = (result: object): result is Fault => "code" in result;

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** A number such as `-12.345`, or NaN. Up to 15 digits make an exact integer, so the one division rounds rightly. */
export function plainNumber(text: string, start = 0, end = text.length): number {
  const first = text.charCodeAt(start) === 45 ? start + 1 : start;
  let digits = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0) point = at;
    else return NaN;
  }
  const count = end - first - (point < 0 ? 0 : 1);
  if (count === 0 || count > 15) return NaN;
  const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
  return first > start ? -size : size;
}

const ANY_MINUS = new RegExp(MINUS, "g");

/** With plain hyphens, and nothing invisible. */
export const tidy = (text: string): string => text.replace(INVISIBLE, "").replace(ANY_MINUS, "-");

const MEASURE = new RegExp(
  `^([-+±]?)([\\d.,]*\\d[.]?|\\d[\\d'’]*\\d\\.\\d+)(e[-+]?\\d+)?\\s*(${SUFFIX_PATTERN})?$`,
  "i",
);

/** The digits with a decimal point and no grouping, where they can be read. */
function ungrouped(digits: string): string | undefined {
  if (/^\d*(?:[.,]\d*)?$/.test(digits)) return digits.replace(",", ".");
  if (/^[1-9]\d{0,2}(?:[,'’]\d{3})+(?:\.\d*)?$/.test(digits)) return digits.replace(/[,'’]/g, "");
  if (/^[1-9]\d{0,2}(?:\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  return undefined;
}

/** Whether a comma in it may as well group thousands, as in `1,234`. */
export const hasDoubtfulComma = (text: string): boolean => /^[^\d.,]?[1-9]\d{0,2},\d{3}(?![\d.,e])/i.test(text);

/** Whether it shows that its writer uses decimal commas. */
export const hasDecimalComma = (text: string): boolean => /^[^,]*\d,\d+[^.,]*$/.test(text) && !hasDoubtfulComma(text);

export function doubtfulComma(text: string): Fault {
  const [decimal, whole] = [text.replace(",", "."), text.replace(",", "")];
  return {
    code: "ambiguous-comma",
    message: `The comma in ${cited(text)} may mark decimals or thousands. Write ${decimal} or ${whole}.`,
    instead: [decimal, whole].map((other) => ({ title: `Change to ${other}`, text: other })),
  };
}

/** A number with its unit, if any. A lone comma is read as a decimal mark: see `hasDoubtfulComma`. */
export function readMeasure(text: string): Measure | Fault {
  const parts = MEASURE.exec(tidy(text));
  const digits = parts && ungrouped(parts[2]);
  if (!parts || !digits) {
    const advice = /[,;]$|;|\..*,.*\./.test(text) ? " Spaces part the values, not commas or semicolons." : "";
    return { code: "bad-value", message: `${cited(text)} is not a number, or has a unit that is not known.${advice}` };
  }
  const amount = Number(`${parts[1] === "-" ? "-" : ""}${digits}${parts[3] ?? ""}`);
  if (!Number.isFinite(amount)) return { code: "out-of-range", message: `${cited(text)} is too large.` };
  return { amount, unit: parts[4] ? suffixOf(parts[4]) : undefined };
}

/** Whether a no-break or thin space in it may group thousands, as in `1 234.5`. */
export const hasSpacedThousands = (text: string): boolean =>
  /(?<![\d.,])\d{1,3}[\u00a0\u2007\u2009\u202f]\d{3}(?!\d)/.test(text);
