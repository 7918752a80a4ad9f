import { Clusters } from "../../network/clusters";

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
  const left = values.slice();
  for (let i = 0, row = 0; i < size; i++, row += width) {
    if (!(left[row] > 1e-13 * Math.abs(values[row]))) return i;
    for (let k = 1; k < width; k++) {
      const share = left[row + k] / left[row];
      for (let m = k; share !== 0 && m < width; m++) left[row + k * width + m - k] -= share * left[row + m];
    }
  }
  return -1;
}

/** The kept rows in groups with no covariance between them, each in rising order. */
export function independentGroups({ size, width, values }: Band, kept: (row: number) => boolean): number[][] {
  const clusters = new Clusters(size);
  const groups = new Map<number, number[]>();
  for (let i = 0; i < size; i++)
    for (let k = 1; k < width; k++) if (values[i * width + k] !== 0 && kept(i) && kept(i + k)) clusters.join(i, i + k);
  for (let i = 0; i < size; i++)
    if (kept(i) && !groups.get(clusters.rootOf(i))?.push(i)) groups.set(clusters.rootOf(i), [i]);
  return [...groups.values()];
}
