import type { DesignPattern } from "../linalg/system";
import { NONE } from "../network/network";
import type { Correlation } from "./correlation";
import { BACK, FROM, TO } from "./equations/equation";
import type { Job } from "./job";
import { BY_NOTHING, BY_SCALE, BY_ZERO } from "./misclosure";
import type { Unknowns } from "./unknowns";

export interface Pattern extends DesignPattern {
  /** For each entry, which of its observation's derivatives it is. */
  readonly slot: Uint8Array;
}

/** Writes one observation's columns and slots from `at` on, and returns where they end. */
export function writeRow(job: Job, unknowns: Unknowns, i: number, column: Int32Array, slot: Uint8Array, at: number) {
  const { from, to, back, round } = job.network.observations[i];
  const { axes, scaled } = job.kinds[i];
  if (round !== NONE && unknowns.ofRound[round] !== NONE) {
    column[at] = unknowns.ofRound[round];
    slot[at++] = BY_ZERO;
  }
  for (let end = from === to ? TO : FROM; end <= (back === NONE ? TO : BACK); end += 3) {
    const point = end === FROM ? from : end === TO ? to : back;
    for (let a = 0; a < axes.length; a++) {
      const own = unknowns.ofCoordinate[3 * point + axes[a]];
      if (own === NONE) continue;
      column[at] = own;
      slot[at++] = end + axes[a];
    }
  }
  if (scaled && unknowns.ofScale !== NONE) {
    column[at] = unknowns.ofScale;
    slot[at++] = BY_SCALE;
  }
  return at;
}

export const WIDEST_ROW = 7;

/** Correlated rows are mixed by whitening, so each has the columns of all of them, in one order. */
export function patternOf(job: Job, unknowns: Unknowns, rows: Int32Array, blocks: readonly Correlation[]): Pattern {
  const [ownColumn, ownSlot] = [new Int32Array(WIDEST_ROW), new Uint8Array(WIDEST_ROW)];
  const shared = new Map<number, Map<number, number>>();
  let room = WIDEST_ROW * rows.length;
  for (const block of blocks) {
    const places = new Map<number, number>();
    for (const row of block.rows) {
      const width = writeRow(job, unknowns, rows[row], ownColumn, ownSlot, 0);
      for (const own of ownColumn.subarray(0, width)) if (!places.has(own)) places.set(own, places.size);
      shared.set(row, places);
    }
    room += places.size * block.rows.length;
  }

  const [column, slot, rowStart] = [new Int32Array(room), new Uint8Array(room), new Int32Array(rows.length + 1)];
  let at = 0;
  for (let row = 0; row < rows.length; row++) {
    const places = blocks.length > 0 ? shared.get(row) : undefined;
    if (places) {
      column.set([...places.keys()], at);
      slot.fill(BY_NOTHING, at, at + places.size);
      const width = writeRow(job, unknowns, rows[row], ownColumn, ownSlot, 0);
      for (let k = 0; k < width; k++) slot[at + (places.get(ownColumn[k]) ?? 0)] = ownSlot[k];
      at += places.size;
    } else at = writeRow(job, unknowns, rows[row], column, slot, at);
    rowStart[row + 1] = at;
  }
  const { count: columns, groupStart } = unknowns;
  return { columns, groupStart, rowStart, column: column.subarray(0, at), slot: slot.subarray(0, at) };
}
