import { BACK, FROM, TO } from "../../adjust/earth/earth";
import type { Fit } from "../../adjust/fit";

/** What one unit of an extra parameter adds to the misclosure of each observation that reads it. */
export interface ExtraColumn {
  readonly readings: readonly number[];
  readonly effects: readonly number[];
}

export const columnOver = (readings: readonly number[], effect: (i: number) => number = () => 1): ExtraColumn => ({
  readings,
  effects: readings.map((i) => effect(i) || 0),
});

/** A move of one point along an axis, as these of its observations see it. */
export const columnOfMove = (
  { job, design, run }: Fit,
  point: number,
  axis: number,
  readings: readonly number[],
): ExtraColumn =>
  columnOver(
    readings.filter((i) => job.kinds[i].axes.includes(axis)),
    (i) => {
      const { from, to } = job.network.observations[i];
      design.misclosures.of(i, run.estimate);
      return design.misclosures.d[axis + (to === point ? TO : from === point ? FROM : BACK)];
    },
  );

/** Σ amount × column. */
export const combined = (
  columns: readonly ExtraColumn[],
  amounts: readonly number[] = columns.map(() => 1),
): ExtraColumn => ({
  readings: columns.flatMap(({ readings }) => readings),
  effects: columns.flatMap(({ effects }, k) => effects.map((effect) => effect * amounts[k])),
});

export const readingsIn = (columns: readonly ExtraColumn[]): number[] => [
  ...new Set(columns.flatMap(({ readings }) => readings)),
];
