import { diffArrays } from "diff";

const LOST = -1;
/** Past this many changed lines the stretch between the first and the last change counts as all changed. */
const MOST_CHANGES = 500;

export const splitLines = (text: string): string[] => text.split(/\r\n|\r|\n/);

/** The same words under another `station` or `backsight` are another observation, so each line is compared with its set-up. */
function keysOf(lines: readonly string[]): string[] {
  let station = "";
  return lines.map((line) => {
    if (/^\s*(?:station|(?:ignore\s+)?(?:backsight|bs))\s/i.test(line)) station = line;
    return `${station}\n${line}`;
  });
}

/** Where each unchanged line of an earlier text stands now. Lines count from 0. */
export class LineMap {
  /** The two texts differ in their line endings at most. */
  readonly same: boolean = true;
  private readonly forward: Int32Array | undefined;
  private readonly backward: Int32Array | undefined;

  constructor(
    earlier: string,
    readonly text: string,
  ) {
    if (earlier === text) return;
    const [before, after] = [earlier, text].map((each) => keysOf(splitLines(each)));
    const forward = (this.forward = new Int32Array(before.length).fill(LOST));
    const backward = (this.backward = new Int32Array(after.length).fill(LOST));
    const join = (from: number, to: number, count: number) => {
      for (let k = 0; k < count; k++) [forward[from + k], backward[to + k]] = [to + k, from + k];
    };

    const shorter = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < shorter && before[head] === after[head]) head++;
    while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    join(0, 0, head);
    join(before.length - tail, after.length - tail, tail);
    this.same = head === before.length && head === after.length;

    const middle = (keys: string[]) => keys.slice(head, keys.length - tail);
    const changes = diffArrays(middle(before), middle(after), { maxEditLength: MOST_CHANGES }) ?? [];
    let [from, to] = [head, head];
    for (const { added, removed, count } of changes) {
      if (!added && !removed) join(from, to, count);
      if (!added) from += count;
      if (!removed) to += count;
    }
  }

  /** Undefined for a line that was changed or removed. */
  now(line: number): number | undefined {
    return lookUp(this.forward, line);
  }

  /** Undefined for a line that was changed or added. */
  before(line: number): number | undefined {
    return lookUp(this.backward, line);
  }

  /** The first and the last earlier line that now stand in this stretch. */
  stretchBefore(first: number, last: number): [first: number, last: number] | undefined {
    if (!this.backward) return [first, last];
    const kept = this.backward.subarray(first, last + 1).filter((line) => line !== LOST);
    return kept.length > 0 ? [kept[0], kept[kept.length - 1]] : undefined;
  }
}

function lookUp(table: Int32Array | undefined, line: number): number | undefined {
  if (!table) return line;
  return table[line] >= 0 ? table[line] : undefined;
}
