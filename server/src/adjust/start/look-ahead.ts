import type { Place } from "../../network/network";
import type { Frame } from "./frame";
import { CLEARLY, locate } from "./locate";

const DEPTH = 7;
const MOST_WAITING = 60;

/**
 * Chooses between a point's two mirror positions by trying each, and placing the next few points from it: as soon as a
 * figure closes, only one of them fits. Undefined if none does within reach.
 */
export function lookAhead(frame: Frame, point: number, choices: readonly [Place, Place]): Place | undefined {
  const order = nextPoints(frame, point, choices[0]);
  if (order.length === 0) return undefined;
  const [first, second] = choices.map((place) => frame.trying([[point, place]], () => bestScore(frame, order, 0)));
  return Math.abs(first - second) > 2 * CLEARLY ? choices[first < second ? 0 : 1] : undefined;
}

/** The points that become placeable one after another, those with something to check first. Both trials use them. */
function nextPoints(frame: Frame, point: number, place: Place, waiting: number[] = [], depth = DEPTH): number[] {
  if (depth === 0) return [];
  return frame.trying([[point, place]], (touched) => {
    const open = [...new Set([...waiting, ...touched])].filter((other) => !frame.has(other)).slice(0, MOST_WAITING);
    const options = open.flatMap((other) => {
      const located = locate(frame, other);
      return located ? [{ other, located }] : [];
    });
    const next = options.find(({ located }) => !located.rival) ?? options.at(0);
    return next ? [next.other, ...nextPoints(frame, next.other, next.located.best, open, depth - 1)] : [];
  });
}

function bestScore(frame: Frame, order: readonly number[], step: number): number {
  const located = step < order.length ? locate(frame, order[step]) : undefined;
  if (!located) return 0;
  const { best, rival, misfit } = located;
  const after = (place: Place) => frame.trying([[order[step], place]], () => bestScore(frame, order, step + 1));
  return misfit.score + Math.min(after(best), rival ? after(rival) : Infinity);
}
