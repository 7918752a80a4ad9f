import { pointsOf } from "../../adjust/job";
import { median } from "../../adjust/start/consensus";
import { onceEach, readingsAt } from "../hypotheses/around";
import { largest } from "../largest";
import { readingsIn, type ExtraColumn } from "./column";
import { savingOf, type Examination } from "./judgement";
import { fits, misfitCost } from "./odds";
import { examineAlone, examineLinearly, hasNoRival } from "./predict";
import { contendersOf, leadsOf, type Contender } from "./shortlist";
import type { LinearView } from "./view";

/** A hypothesis whose amounts have been taken out of the view. */
interface Mended {
  readonly key: string;
  readonly columns: readonly ExtraColumn[];
  readonly rank: number;
  readonly amounts: number[];
  readonly wide: boolean;
}

/** Each mistake costs a solve, so their number times the rows is bounded: 250 among 100,000 points. */
const MOST = { mistakes: 1000, work: 3e8, rounds: 60 };
/** Up to this many each get their solve, which also tells how far they move the points. */
const FEW = 10;
/** A peak's w² exceeds the noise by this much more than the 2 ln n that the largest of n sound ones reaches. */
const PEAK_MARGIN = 8;
/** Peaks are taken together only where the geometry is firm, and while none could be the echo of another. */
const TOGETHER = { redundancy: 0.25, gainRatio: 100 };
/** The noise of a kind is the median of at most this many of its w², over that of χ² with one degree of freedom. */
const [SAMPLE, MEDIAN_CHI_SQUARE] = [5000, 0.455];
/** A kind with fewer takes the noise of all together. */
const LEAST_SAMPLE = 20;
/** The joint amounts are refined until this much of vᵀPv is left to gain, or this many times. */
const REFINED = { gain: 0.05, steps: 30 };
/** How many of the worst observations at a peak's points are followed up. */
const NEAR_LEADS = 3;

function noiseByKind(view: LinearView): number[] {
  const { words, wordOfRow } = view.basis;
  const { rows } = view.fit.design;
  const samples = words.map((): number[] => []);
  // An odd stride, so that kinds which alternate are both met.
  const stride = 2 * Math.floor(rows.length / SAMPLE / 2) + 1;
  for (let row = 0; row < rows.length; row += stride)
    if (view.isChecked(rows[row])) samples[wordOfRow[row]].push(view.gainOf(rows[row]));
  const noiseOf = (gains: number[]) => Math.max(1, median(Float64Array.from(gains)) / MEDIAN_CHI_SQUARE || 0);
  return samples.map((gains) => noiseOf(gains.length < LEAST_SAMPLE ? samples.flat() : gains));
}

/** The observations that stand out from the noise and from all their neighbours, worst first. */
function peaksOf(view: LinearView, observed: number): number[] {
  const { rows } = view.fit.design;
  const noise = noiseByKind(view);
  const price = 2 * Math.log(rows.length) + PEAK_MARGIN;
  const gains = view.gains();
  const high: number[] = [];
  for (let row = 0; row < rows.length; row++)
    if (gains[row] > price * noise[view.basis.wordOfRow[row]] && rows[row] < observed) high.push(rows[row]);
  high.sort((a, b) => view.gainOf(b) - view.gainOf(a));
  const claimed = new Set<number>();
  return high.filter((i, rank) => {
    const points = pointsOf(view.network.observations[i]);
    const alone = !points.some((point) => claimed.has(point));
    for (const point of points) claimed.add(point);
    const firm =
      view.basis.residuals.redundancy[i] > TOGETHER.redundancy &&
      TOGETHER.gainRatio * view.gainOf(i) > view.gainOf(high[0]);
    return rank === 0 || (alone && firm);
  });
}

function leadsAt(view: LinearView, peak: number): number[] {
  const near = new Set(pointsOf(view.network.observations[peak]).flatMap((point) => readingsAt(view.network, point)));
  return largest(near, (i) => view.gainOf(i), NEAR_LEADS);
}

/** Estimates all the amounts together, by conjugate gradients: a few solves, however many they are. */
function refined(start: LinearView, mended: readonly Mended[]): LinearView {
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

/** The next mistakes: the peaks, or one fault of the whole job that explains more than the worst of them. */
function nextIn(view: LinearView, observed: number, wide: boolean): Contender[] {
  const [top, ...others] = peaksOf(view, observed);
  if (top === undefined && view.isDear && fits(view)) return [];
  const leads = top === undefined ? leadsOf(view, observed).slice(0, view.isDear ? 1 : undefined) : leadsAt(view, top);
  if (leads.length === 0) return [];
  const [best] = contendersOf({ view, leads, wild: [] }, wide || top === undefined ? "wide" : "local");
  if (!best || (top === undefined && best.cost > misfitCost(view))) return [];
  if (best.wide) return [best];
  return [
    best,
    ...others.flatMap((peak) => contendersOf({ view, leads: leadsAt(view, peak), wild: [] }, "local").slice(0, 1)),
  ];
}

/**
 * Finds any number of mistakes in the linear equations. All are taken out first; then each is put back alone and
 * judged, and told to `found` if it stands.
 */
export function sweep(
  start: LinearView,
  observed: number,
  found: (examination: Examination, alone: boolean) => void,
): { rest: LinearView; stopped: boolean } {
  const most = Math.min(MOST.mistakes, MOST.work / start.fit.design.rows.length);
  const mended: Mended[] = [];
  let [view, stopped] = [start, true];
  for (let round = 0; round < MOST.rounds && mended.length < most && view.dof > 0; round++) {
    const next = nextIn(view, observed, round === 0 || !view.isDear || Boolean(mended.at(-1)?.wide));
    const fresh = onceEach(next, ({ hypothesis }) => hypothesis.key).filter(
      ({ hypothesis }) => !mended.some(({ key }) => key === hypothesis.key),
    );
    stopped = fresh.length > 0;
    if (!stopped) break;
    const taken = fresh
      .slice(0, Math.ceil(most - mended.length))
      .map(({ hypothesis: { key }, columns, relief: { rank, amounts }, wide }) => ({
        key,
        columns,
        rank,
        amounts: [...amounts],
        wide,
      }));
    mended.push(...taken);
    const ranks = taken.reduce((sum, { rank }) => sum + rank, 0);
    view = refined(
      view.mended(
        taken.flatMap(({ columns }) => columns),
        taken.flatMap(({ amounts }) => amounts),
        ranks,
      ),
      mended,
    );
  }

  for (const { columns, amounts, rank, wide } of mended) {
    const [line, ...more] = readingsIn(columns);
    const spared = view.isDear && mended.length > FEW && more.length === 0 && hasNoRival(view, line);
    const unrivalled = spared ? examineAlone(view, line, amounts[0]) : undefined;
    if (unrivalled && savingOf(unrivalled) > 0) {
      found(unrivalled, false);
      continue;
    }
    const alone = view.mended(
      columns,
      amounts.map((amount) => -amount),
      -rank,
    );
    // One that was taken for a peak beside a larger mistake has come to nothing.
    if (alone.squares - view.squares < 2 * Math.log(observed) && !wide) {
      view = alone;
      continue;
    }
    // Where solves are dear, a line that beat the shared faults once is not made to again.
    const scope = wide || !view.isDear ? "wide" : more.length > 0 ? "local" : "single";
    const examination = examineLinearly(alone, leadsOf(alone, observed), scope);
    if (savingOf(examination) > 0) found(examination, mended.length === 1);
    else view = alone;
  }
  return { rest: view, stopped };
}
