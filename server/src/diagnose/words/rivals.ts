import type { Span } from "../../network/diagnostic";
import type { Network } from "../../network/network";
import type { Account } from "../hypotheses/hypothesis";
import { readingsIn } from "../locate/column";
import { fitsAsWell, type Examination, type Judgement } from "../locate/judgement";
import { eitherCost } from "../locate/odds";

/** A hypothesis of at least this probability is named whatever else it is. */
export const WORTH_NAMING = 0.05;
const MOST_RIVALS = 5;

/** The probability of a cost among all that an examination weighed. */
export function probabilityIn({ judgements, soundCost }: Examination, cost: number): number {
  return Math.exp((eitherCost([soundCost, ...judgements.map((each) => each.cost)]) - cost) / 2);
}

/** Whether the second only says again, in other words, that the first's readings are wrong. */
function overlaps({ hypothesis: first }: Judgement, { hypothesis: second }: Judgement): boolean {
  if (first.point !== undefined || second.point !== undefined) return first.point === second.point;
  const [fewer, more] = first.readings.length < second.readings.length ? [first, second] : [second, first];
  const within = new Set(more.readings);
  return fewer.readings.every((i) => within.has(i));
}

/** Whether the geometry gives no ground to prefer the first: the second fits as well, with no more parameters. */
export const isTwin = (first: Judgement, second: Judgement): boolean =>
  fitsAsWell(first.outcome, second.outcome) && second.outcome.dof >= first.outcome.dof && !overlaps(first, second);

/** Whether the first's own fix would mend the second as well: it corrects the same readings, or ignores all their lines. */
export function covers(first: Judgement, second: Judgement, { correction }: Account): boolean {
  const [mine, theirs] = [first.hypothesis, second.hypothesis];
  if (mine.observation === undefined || theirs.point !== undefined || theirs.readings.length === 0) return false;
  // A slip of the second may reach readings that nothing checks, which the first would leave wrong.
  if (second.slips.some(({ slip }) => (slip.variation.observations?.size ?? 0) > mine.readings.length)) return false;
  if (correction) return mine.readings.join() === theirs.readings.join() && second.outcome.rank === first.outcome.rank;
  const lineOf = (i: number) =>
    `${first.scene.network.observations[i].file} ${first.scene.network.observations[i].line}`;
  const ignored = new Set(readingsIn(mine.columns(first.outcome.fit)).map(lineOf));
  return theirs.readings.every((i) => ignored.has(lineOf(i)));
}

const placeOf = ({ hypothesis: { span, second } }: Judgement) => `${span.file} ${span.line} ${second}`;

/** The others that are likely enough, or that the data cannot rule out: one for each line. `more` counts those cut off. */
export function rivalsOf(examination: Examination): { rivals: Judgement[]; more: number } {
  const [best, ...others] = examination.judgements;
  const likely = (other: Judgement) => probabilityIn(examination, other.cost) >= WORTH_NAMING;
  // A fixed point that could have moved just so is no likelier for that, and yet it can't be cleared.
  const uncleared = (other: Judgement) =>
    other.hypothesis.point !== undefined &&
    fitsAsWell(best.outcome, other.outcome) &&
    !overlaps(best, other) &&
    best.hypothesis.point === undefined &&
    best.outcome.rank <= other.outcome.rank;
  const places = new Set([placeOf(best)]);
  const account = best.hypothesis.account(best.scene);
  const all = others.filter((other) => {
    if (covers(best, other, account) && other.slips.length === 0 && !other.hypothesis.account(other.scene).correction)
      return false;
    if (likely(other)) return places.add(placeOf(other));
    return (isTwin(best, other) || uncleared(other)) && !places.has(placeOf(other)) && places.add(placeOf(other));
  });
  return { rivals: all.slice(0, MOST_RIVALS), more: Math.max(0, all.length - MOST_RIVALS) };
}

/** Such as "line 4", with the file where that is not the one being read. */
export function lineName({ files }: Network, { file, line }: Span, reading: Span): string {
  return file === reading.file ? `line ${line}` : `line ${line} of ${files[file].name.split(/[\\/]/).at(-1)}`;
}
