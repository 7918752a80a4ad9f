import { pointsOf } from "../../adjust/job";
import { median } from "../../network/averages";
import { onceEach, readingsAt } from "../hypotheses/around";
import { largest } from "../largest";
import { readingsIn } from "./column";
import { savingOf, type Examination } from "./judgement";
import { fits, misfitCost, noiseIn } from "./odds";
import { examineAlone, examineLinearly, hasNoRival } from "./predict";
import { refined, type Mended } from "./refine";
import { contendersOf, leadsOf, type Contender, type Scope } from "./shortlist";
import type { LinearView } from "./view";

/** Each mistake costs a solve, so their number times the rows is bounded: 250 among 100,000 points. */
const MOST = { mistakes: 300, work: 3e8 };
/** A round takes several solves, and in a thin network finds one mistake only. */
const MOST_DEAR_ROUNDS = 120;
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
/** How many of the worst observations at a peak's points are followed up. */
const NEAR_LEADS = 3;

/** Points are calm where the worst w² is below this share of what it was. */
const CALM = 0.01;

const priceIn = ({ fit }: LinearView): number => 2 * Math.log(fit.design.rows.length) + PEAK_MARGIN;

function noiseByKind(view: LinearView): number[] {
  const { groups, groupOfRow } = view.basis;
  const { rows } = view.fit.design;
  const samples = groups.map((): number[] => []);
  // An odd stride, so that kinds which alternate are both met.
  const stride = 2 * Math.floor(rows.length / SAMPLE / 2) + 1;
  for (let row = 0; row < rows.length; row += stride)
    if (view.isChecked(rows[row])) samples[groupOfRow[row]].push(view.gainOf(rows[row]));
  const noiseOf = (gains: number[]) => Math.max(1, median(Float64Array.from(gains)) / MEDIAN_CHI_SQUARE || 0);
  return samples.map((gains) => noiseOf(gains.length < LEAST_SAMPLE ? samples.flat() : gains));
}

/** The observations that stand out from the noise and from all their neighbours, worst first. */
function peaksOf(view: LinearView, observed: number): number[] {
  const { rows } = view.fit.design;
  const noise = noiseByKind(view);
  const price = priceIn(view);
  const gains = view.gains();
  const high: number[] = [];
  for (let row = 0; row < rows.length; row++)
    if (gains[row] > price * noise[view.basis.groupOfRow[row]] && rows[row] < observed) high.push(rows[row]);
  high.sort((a, b) => view.gainOf(b) - view.gainOf(a));
  const claimed = new Set<number>();
  return high.filter((i, rank) => {
    const points = pointsOf(view.network.observations[i]);
    const alone = !points.some((point) => claimed.has(point));
    for (const point of points) claimed.add(point);
    // A staff that is read twice seems firm, and its line is as thin as ever.
    const firm =
      !view.fit.job.kinds[i].staff &&
      view.basis.residuals.redundancy[i] > TOGETHER.redundancy &&
      TOGETHER.gainRatio * view.gainOf(i) > view.gainOf(high[0]);
    return rank === 0 || (alone && firm);
  });
}

function leadsAt(view: LinearView, peak: number): number[] {
  const near = new Set(pointsOf(view.network.observations[peak]).flatMap((point) => readingsAt(view.network, point)));
  return largest(near, (i) => view.gainOf(i), NEAR_LEADS);
}

/** The likeliest. A broad one must leave its points calm, or else it is some simple mistakes that lie together. */
function likeliest(view: LinearView, leads: readonly number[], scope: Scope): Contender | undefined {
  const contenders = contendersOf({ view, leads, wild: [] }, scope);
  const [best] = contenders;
  if (!best?.hypothesis.broad) return best;
  const after = view.mended(best.columns, best.relief.amounts, best.relief.rank);
  const [worst] = leadsAt(after, leads[0]);
  const calm =
    worst === undefined || after.gainOf(worst) < Math.max(priceIn(view) * noiseIn(after), CALM * view.gainOf(leads[0]));
  return calm ? best : contenders.find(({ hypothesis }) => !hypothesis.broad);
}

/** The next mistakes: the peaks, or one fault of the whole job that explains more than the worst of them. */
function nextIn(view: LinearView, observed: number, wide: boolean): Contender[] {
  const [top, ...others] = peaksOf(view, observed);
  if (top === undefined && view.isDear && fits(view)) return [];
  const leads =
    top === undefined
      ? leadsOf(view, observed).slice(0, view.isDear || fits(view) ? 1 : undefined)
      : leadsAt(view, top);
  const best = leads.length > 0 ? likeliest(view, leads, wide || top === undefined ? "wide" : "local") : undefined;
  if (!best || (top === undefined && best.cost > misfitCost(view))) return [];
  return best.wide ? [best] : [best, ...others.flatMap((peak) => likeliest(view, leadsAt(view, peak), "local") ?? [])];
}

/** Takes mistakes out, round after round, until none stands out or the work is spent. */
function takeOut(start: LinearView, observed: number): { mended: Mended[]; view: LinearView; stopped: boolean } {
  const most = Math.min(MOST.mistakes, Math.ceil(MOST.work / start.fit.design.rows.length));
  const rounds = start.isDear ? MOST_DEAR_ROUNDS : most;
  const mended: Mended[] = [];
  let view = start;
  for (let round = 0; view.dof > 0; round++) {
    const next = nextIn(view, observed, round === 0 || Boolean(mended.at(-1)?.wide));
    const fresh = onceEach(next, ({ hypothesis }) => hypothesis.key).filter(
      ({ hypothesis }) => !mended.some(({ key }) => key === hypothesis.key),
    );
    if (fresh.length === 0) break;
    if (round >= rounds || mended.length === most) return { mended, view, stopped: true };
    const taken = fresh
      .slice(0, most - mended.length)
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
  return { mended, view, stopped: false };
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
  const { mended, view, stopped } = takeOut(start, observed);
  const many = mended.length > FEW;
  let rest = view;
  for (const { columns, amounts, rank, wide } of mended) {
    const [line, ...more] = readingsIn(columns);
    const unrivalled =
      many && more.length === 0 && hasNoRival(rest, line) ? examineAlone(rest, line, amounts[0]) : undefined;
    if (unrivalled && savingOf(unrivalled) > 0) {
      found(unrivalled, false);
      continue;
    }
    const alone = rest.mended(
      columns,
      amounts.map((amount) => -amount),
      -rank,
    );
    // One that was taken for a peak beside a larger mistake has come to nothing.
    const stands = wide || alone.squares - rest.squares > 2 * Math.log(observed);
    // Where solves are dear or many, a fault that has beaten the wider ones once is not made to again.
    const scope = wide || !(many || rest.isDear) ? "wide" : more.length > 0 ? "local" : "single";
    const examination = stands ? examineLinearly(alone, leadsOf(alone, observed), scope) : undefined;
    if (examination && savingOf(examination) > 0) found(examination, mended.length === 1);
    else rest = alone;
  }
  return { rest, stopped };
}
