import type { ExtraColumn } from "./column";
import { LinearView } from "./view";

/** A hypothesis whose amounts have been taken out of the view. */
export interface Mended {
  readonly key: string;
  readonly columns: readonly ExtraColumn[];
  readonly rank: number;
  readonly amounts: number[];
  readonly wide: boolean;
}

/** The joint amounts are refined until this much of vᵀPv is left to gain, or this many times. */
const REFINED = { gain: 0.05, steps: 30 };

/** Estimates all the amounts together, by conjugate gradients: a few solves, however many they are. */
export function refined(start: LinearView, mended: readonly Mended[]): LinearView {
  const columns = mended.flatMap((each) => each.columns);
  const places = mended.flatMap(({ amounts }) => amounts.map((_, k) => ({ amounts, k })));
  const weights = columns.map((column) => start.roughWeight(column) || Infinity);
  let [view, direction, before] = [start, columns.map(() => 0), Infinity];
  for (let step = 0; step < REFINED.steps; step++) {
    const pulls = columns.map((column) => view.pull(column));
    const gain = pulls.reduce((sum, pull, k) => sum + pull ** 2 / weights[k], 0);
    if (gain < REFINED.gain) break;
    direction = direction.map((along, k) => (gain / before) * along - pulls[k] / weights[k]);
    const moved = view.mendedAlong(columns, direction);
    places.forEach(({ amounts, k }, j) => (amounts[k] += moved.factor * direction[j]));
    [view, before] = [moved.view, gain];
  }
  return view;
}
