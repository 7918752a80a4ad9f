import { editDistance } from "../../../../grammar/src";

/**
 * How one name may have come of another. "typo": as no one would name a new point. "near": one character apart, as
 * the names of different points often are. "series": near, and named or numbered on purpose by the look of it.
 */
export type Likeness = "case" | "typo" | "near" | "series";

/** A word has this many letters, so that one more or less is no other label. From twice as many, two may be wrong. */
const WORD = 4;
const LOOK_ALIKE = /^(o0|0o|l1|1l|i1|1i)$/;

const lettersIn = (name: string): number => name.match(/\p{L}/gu)?.length ?? 0;

/** Whether the name has a number, and the name with the next or the last one is in use too. */
export function isInSeries(name: string, inUse: (name: string) => boolean): boolean {
  const [, head, digits, tail] = /^(.*?)(\d{1,15})(\D*)$/su.exec(name.slice(-200)) ?? [];
  if (digits === undefined) return false;
  return [-1, 1].some((step) => {
    const number = String(Number(digits) + step);
    return inUse(head + number + tail) || inUse(head + number.padStart(digits.length, "0") + tail);
  });
}

/** Both names are in lower case. `numbered` says that the one written is in a series. */
export function likenessOf(written: string, meant: string, numbered: boolean): Likeness | undefined {
  if (written === meant) return "case";
  if (Math.abs(written.length - meant.length) > 2) return undefined;
  const shorter = Math.min(written.length, meant.length);
  let [head, tail] = [0, 0];
  while (head < shorter && written[head] === meant[head]) head++;
  while (head + tail < shorter && written[written.length - 1 - tail] === meant[meant.length - 1 - tail]) tail++;
  const [is, was] = [written.slice(head, written.length - tail), meant.slice(head, meant.length - tail)];
  const swapped = is.length === 2 && was === is[1] + is[0];
  if (!swapped && (is.length > 1 || was.length > 1)) {
    const slipped = shorter >= 2 * WORD && head + tail > 0 && /^\p{L}+$/u.test(is + was) && editDistance(is, was) <= 2;
    return slipped && !numbered ? "near" : undefined;
  }

  if (numbered) return "series";
  if (lettersIn(meant) === 0 && lettersIn(written) === 0) return "near";
  const doubled = was === "" && is === written[head - 1];
  if (doubled || LOOK_ALIKE.test(is + was) || /^[-_ ]$/.test(is + was)) return "typo";
  // T3 and T3A, or TowerA and TowerB.
  if (tail === 0 && is !== "" && !swapped && !/^\d+$/.test(is + was)) return was === "" ? "series" : "near";
  return !/\d/.test(is + was) && (swapped || lettersIn(meant) >= WORD) ? "typo" : "near";
}
