import { firstBadPivot } from "./square";

/** As a share of its diagonal entry: anything less is rounding. */
const LEAST_PIVOT = 1e-13;
/** The dense kernels are several times faster, which pays for a band that is this wide, and a third of the matrix. */
const [NARROW, DENSE_SHARE] = [64, 3];

/** The upper triangle of a symmetric band matrix: entry (i, i + k) is at `values[i * width + k]`. */
export interface Band {
  readonly size: number;
  readonly width: number;
  readonly values: Float64Array;
}

/** How many numbers its rows hold, from the diagonal to the band's edge or the last column. */
export const entryCount = (size: number, width: number): number => size * width - (width * (width - 1)) / 2;

export function bandOf(size: number, width: number, entries: readonly number[]): Band {
  const values = new Float64Array(size * width);
  for (let i = 0, next = 0; i < size; i++)
    for (let k = 0; k < width && i + k < size; k++) values[i * width + k] = entries[next++];
  return { size, width, values };
}

/** The first row at which elimination finds no positive pivot, or −1 for a positive definite matrix. */
export function indefiniteRow({ size, width, values }: Band): number {
  if (width > NARROW && size < DENSE_SHARE * width) {
    const entries = new Float64Array(size * size);
    for (let i = 0; i < size; i++)
      for (let k = 0; k < Math.min(width, size - i); k++) entries[(i + k) * size + i] = values[i * width + k];
    return firstBadPivot({ size, entries }, LEAST_PIVOT);
  }
  const left = values.slice();
  for (let i = 0, row = 0; i < size; i++, row += width) {
    if (!(left[row] > LEAST_PIVOT * Math.abs(values[row]))) return i;
    for (let k = 1; k < width; k++) {
      const share = left[row + k] / left[row];
      for (let m = k; share !== 0 && m < width; m++) left[row + k * width + m - k] -= share * left[row + m];
    }
  }
  return -1;
}
