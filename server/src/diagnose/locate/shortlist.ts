import { pointingOf } from "../../network/pointing";
import { LOCAL, WIDE } from "../hypotheses";
import { onceEach } from "../hypotheses/around";
import { fixedPoints } from "../hypotheses/fixed-point";
import type { Family, Hypothesis, Inquiry } from "../hypotheses/hypothesis";
import { singleReadings } from "../hypotheses/readings";
import { largest } from "../largest";
import type { ExtraColumn } from "./column";
import { costOf, misfitCost, noiseIn } from "./odds";
import type { Relief } from "./relief";
import type { LinearView } from "./view";

/** A hypothesis as a view judges it. */
export interface Contender {
  readonly hypothesis: Hypothesis;
  readonly columns: readonly ExtraColumn[];
  readonly relief: Relief;
  /** It bears on the whole job. */
  readonly wide: boolean;
  /** With amounts of no pattern; and the least that a slip could make it. */
  readonly cost: number;
  readonly least: number;
}

/** How many of the worst observations are followed up. */
const LEADS = 12;
/** An error under seven of its own sigmas is known too roughly to tell one slip from another. */
export const SHARP = 7 ** 2;
/** No slip is likelier than this, given its hypothesis. */
const LIKELIEST_SLIP = 0.2;
/** A hypothesis that costs this much more than the best, a thousand to one, is out of the running. */
const BEHIND = 14;
/** A view misjudges a gross error, so there anything that explains this share of the misfit is tried. */
const NEARLY_ALL = 0.98;
/** Two fits that differ by less than this, in variances, are the same to the geometry. */
export const INSEPARABLE = 4;
/** Where solves are dear, a fault of several readings must show in a second one, with this share of the lead's gain. Another kind on the lead's own sight hardly echoes it, so there far less will do. */
const ECHO = { alike: 0.5, otherKind: 0.01 };
/** And only this many fixed points, and as many other faults, get their solves. */
const MOST_SOLVED = 4;

export function leadsOf(view: LinearView, observed = Infinity): number[] {
  const { rows } = view.fit.design;
  const gains = view.gains();
  let top: number[] = [];
  let floor = 0;
  for (let row = 0; row < rows.length; row++) {
    if (!(gains[row] > floor && rows[row] < observed)) continue;
    // The list is cut back only now and then, which keeps this one pass quick.
    if (top.push(row) < 2 * LEADS) continue;
    top = largest(top, (each) => gains[each], LEADS);
    floor = gains[top[LEADS - 1]];
  }
  return largest(top, (each) => gains[each], LEADS).map((row) => rows[row]);
}

function contenderOf(
  view: LinearView,
  hypothesis: Hypothesis,
  columns: readonly ExtraColumn[],
  wide: boolean,
): Contender[] {
  const relief = view.test(columns);
  const { gain, rank } = relief;
  if (rank === 0) return [];
  const left = { squares: Math.max(0, view.squares - gain), dof: view.dof - rank };
  const base = misfitCost(left) + costOf(hypothesis.chance);
  const noise = noiseIn(left);
  const size = hypothesis.sizeCost({ ...relief, size: gain });
  const slip = hypothesis.slips && gain > SHARP * noise ? costOf(LIKELIEST_SLIP) + rank * Math.log(noise) : Infinity;
  const least = base + Math.min(size, slip);
  return Number.isFinite(least) ? [{ hypothesis, columns, relief, wide, cost: base + size, least }] : [];
}

/** Single lines, which take no solve, and the few others that are worth theirs. */
function affordable({ view, leads: [lead] }: Inquiry, hypotheses: readonly Hypothesis[]): Hypothesis[] {
  const pointing = pointingOf(view.network, lead);
  const shows = ({ point, readings }: Hypothesis) => {
    const echo = readings.every((i) => pointing.includes(i)) ? ECHO.otherKind : ECHO.alike;
    return (
      readings.length > 1 &&
      readings.some((i) => (i !== lead || point !== undefined) && view.gainOf(i) > echo * view.gainOf(lead))
    );
  };
  const roughGain = (hypothesis: Hypothesis) =>
    hypothesis
      .columns(view.fit)
      .reduce((sum, column) => sum + (view.pull(column) ** 2 / view.roughWeight(column) || 0), 0);
  const [points, others] = [true, false].map((wanted) =>
    hypotheses.filter((each) => shows(each) && (each.point !== undefined) === wanted),
  );
  return [
    ...hypotheses.filter(({ readings }) => readings.length === 1),
    ...[points, others].flatMap((some) => largest(some, roughGain, MOST_SOLVED)),
  ];
}

/** How far to look: at single lines and fixed points, at all hypotheses round the leads, or at the whole job's too. */
export type Scope = "single" | "local" | "wide";

/** Likeliest first. */
export function contendersOf(inquiry: Inquiry, scope: Scope): Contender[] {
  const { view } = inquiry;
  const proposed = (families: readonly Family[]) =>
    onceEach(
      families.flatMap((family) => family(inquiry)),
      ({ key }) => key,
    );
  const local = proposed(scope === "single" ? [singleReadings, fixedPoints] : LOCAL);
  const tested = (hypotheses: readonly Hypothesis[], wide: boolean) =>
    hypotheses.flatMap((hypothesis) => contenderOf(view, hypothesis, hypothesis.columns(view.fit), wide));
  const all = [
    ...tested(view.isDear ? affordable(inquiry, local) : local, false),
    ...tested(scope === "wide" ? proposed(WIDE) : [], true),
  ];
  return all.sort((a, b) => a.cost - b.cost || a.least - b.least);
}

/** Whether the second is another account of the first's misfit, and no further mistake: most of its gain goes with the first's. */
export function explainsSame(view: LinearView, first: readonly ExtraColumn[], second: readonly ExtraColumn[]): boolean {
  const [a, b, both] = [first, second, [...first, ...second]].map((columns) => view.test(columns).gain);
  return both - a < b / 2 || both - b < a / 2;
}

/** Those that could still win, and those that the geometry can't tell from the best. */
export function shortlistOf(view: LinearView, contenders: readonly Contender[], gross = false): Contender[] {
  const [best] = contenders;
  if (!best) return [];
  const noise = noiseIn({ squares: view.squares - best.relief.gain, dof: view.dof - best.relief.rank });
  const alike = ({ hypothesis, relief }: Contender) =>
    best.relief.gain - relief.gain < INSEPARABLE * noise &&
    (relief.rank <= best.relief.rank || hypothesis.point !== undefined);
  const close = (contender: Contender) => contender.least < best.cost + BEHIND || alike(contender);
  return contenders.filter((contender) =>
    gross
      ? close(contender) || contender.relief.gain > NEARLY_ALL * view.squares
      : contender === best || (close(contender) && explainsSame(view, best.columns, contender.columns)),
  );
}
