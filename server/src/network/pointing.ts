import { KINDS } from "./kinds";
import type { Network } from "./network";

/** One pointing of the telescope: the neighbouring observations of one line, one of each kind. */
export function pointingOf({ observations }: Network, index: number): number[] {
  const { from, to, kind, setup } = observations[index];
  const sameLine = (i: number) => {
    const other = observations[i];
    if (other?.from !== from || other.to !== to || other.setup !== setup) return false;
    if (KINDS[other.kind].geocentric !== KINDS[kind].geocentric) return false;
    return KINDS[other.kind].spans === "mark"
      ? KINDS[other.kind].word === KINDS[kind].word
      : KINDS[kind].spans !== "mark";
  };
  let first = index;
  while (sameLine(first - 1)) first--;
  let pointing: number[] = [];
  for (let i = first; sameLine(i); i++) {
    if (pointing.some((j) => observations[j].kind === observations[i].kind)) {
      if (i > index) break;
      pointing = [];
    }
    pointing.push(i);
  }
  return pointing;
}
