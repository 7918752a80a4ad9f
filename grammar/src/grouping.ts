import type { Slot } from "./statements";
import type { Field, Value } from "./tree";
import { DEGREE_MARK, MINUS, MINUTE_MARK, SECOND_MARK } from "./units";

const WHOLE = new RegExp(`^(?:${MINUS}|\\+)?\\d+$`);
const endsIn = (mark: string): RegExp => new RegExp(`\\d\\s*(?:${mark})$`, "i");
const DEGREES = endsIn(`${DEGREE_MARK}|d`);
const MINUTES = new RegExp(`^\\d[\\d.,]*\\s*(?:${MINUTE_MARK}|m)(?:[\\d.,]+(?:${SECOND_MARK}|s)?)?$`, "i");
const OPEN_MINUTES = endsIn(`${MINUTE_MARK}|m`);
const SECONDS = new RegExp(`^\\d[\\d.,]*\\s*(?:${SECOND_MARK}|s)?$`, "i");

/** How many of the figures make up the angle that starts them, when it may take `most`. */
function partsOfAngle([first, second, third]: string[], most: number): number {
  if (most < 2) return 1;
  if (WHOLE.test(first)) return most >= 3 && WHOLE.test(second) && SECONDS.test(third) ? 3 : 1;
  if (OPEN_MINUTES.test(first)) return SECONDS.test(second) ? 2 : 1;
  if (!DEGREES.test(first) || !MINUTES.test(second)) return 1;
  return most >= 3 && OPEN_MINUTES.test(second) && SECONDS.test(third) ? 3 : 2;
}

/** Shares figures out among a statement's values. It needs no units: an angle's spaces show in its shape. */
export function groupValues(
  line: string,
  figures: readonly Field[],
  slots: readonly Slot[],
  repeats: boolean,
): { values: Value[]; stray: Field | undefined } {
  const values: Value[] = [];
  let next = 0;
  while (next < figures.length && (repeats || values.length < slots.length)) {
    const { quantity } = slots[Math.min(values.length, slots.length - 1)];
    const most = figures.length - next - (slots.length - values.length - 1);
    const ahead = figures.slice(next, next + 3).map(({ text }) => text);
    const { start } = figures[next];
    next += quantity === "angle" ? partsOfAngle(ahead, most) : 1;
    const { end } = figures[next - 1];
    values.push({ start, end, text: line.slice(start, end), quantity });
  }
  return { values, stray: figures.at(next) };
}
