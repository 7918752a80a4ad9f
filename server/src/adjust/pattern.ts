import type { DesignPattern } from "../linalg/system";
import { NONE } from "../network/network";
import type { Correlation } from "./correlation";
import { BACK, FROM, TO } from "./earth/earth";
import type { Job } from "./job";
import { BY_BLOCK, BY_NOTHING } from "./misclosure";
import type { BoundBlock } from "./parameters";
import type { Unknowns } from "./unknowns";

export interface Pattern extends DesignPattern {
  /** For each entry, which of its observation's derivatives it is. */
  readonly slot: Uint8Array;
}

/** Writes out which columns an observation's row has, and which of its derivatives goes in each. */
export class RowWriter {
  readonly widest: number;

  constructor(
    private readonly job: Job,
    private readonly blocks: readonly BoundBlock[],
    private readonly unknowns: Unknowns,
  ) {
    this.widest = BY_NOTHING + blocks.length;
  }

  /** From `at` on. Returns where they end. */
  write(i: number, column: Int32Array, slot: Uint8Array, at: number): number {
    const { job, blocks } = this;
    const { ofCoordinate, ofParameter } = this.unknowns;
    const { from, to, back } = job.network.observations[i];
    const { axes } = job.kinds[i];
    for (let b = 0; b < blocks.length; b++) {
      const index = blocks[b].reads[i];
      const own = index === NONE ? NONE : ofParameter[blocks[b].block][index];
      if (own === NONE) continue;
      column[at] = own;
      slot[at++] = BY_BLOCK + b;
    }
    for (let end = from === to ? TO : FROM; end <= (back === NONE ? TO : BACK); end += 3) {
      const point = end === FROM ? from : end === TO ? to : back;
      for (let a = 0; a < axes.length; a++) {
        const own = ofCoordinate[3 * point + axes[a]];
        if (own === NONE) continue;
        column[at] = own;
        slot[at++] = end + axes[a];
      }
    }
    return at;
  }
}

/** Correlated rows are mixed by whitening, so each has the columns of all of them, in one order. */
export function patternOf(
  writer: RowWriter,
  { count: columns, groupStart }: Unknowns,
  rows: Int32Array,
  correlations: readonly Correlation[],
): Pattern {
  const [ownColumn, ownSlot] = [new Int32Array(writer.widest), new Uint8Array(writer.widest)];
  const shared = new Map<number, { places: Map<number, number>; all: Int32Array }>();
  let room = writer.widest * rows.length;
  for (const correlation of correlations) {
    const places = new Map<number, number>();
    for (const row of correlation.rows) {
      const width = writer.write(rows[row], ownColumn, ownSlot, 0);
      for (const own of ownColumn.subarray(0, width)) if (!places.has(own)) places.set(own, places.size);
    }
    const wide = { places, all: Int32Array.from(places.keys()) };
    for (const row of correlation.rows) shared.set(row, wide);
    room += places.size * correlation.rows.length;
  }

  const [column, slot, rowStart] = [new Int32Array(room), new Uint8Array(room), new Int32Array(rows.length + 1)];
  let at = 0;
  for (let row = 0; row < rows.length; row++) {
    const wide = correlations.length > 0 ? shared.get(row) : undefined;
    if (wide) {
      column.set(wide.all, at);
      slot.fill(BY_NOTHING, at, at + wide.all.length);
      const width = writer.write(rows[row], ownColumn, ownSlot, 0);
      for (let k = 0; k < width; k++) slot[at + (wide.places.get(ownColumn[k]) ?? 0)] = ownSlot[k];
      at += wide.all.length;
    } else at = writer.write(rows[row], column, slot, at);
    rowStart[row + 1] = at;
  }
  return { columns, groupStart, rowStart, column: column.subarray(0, at), slot: slot.subarray(0, at) };
}
