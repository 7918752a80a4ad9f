import type { Band } from "../../linalg/band";
import { Clusters } from "../../network/clusters";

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
