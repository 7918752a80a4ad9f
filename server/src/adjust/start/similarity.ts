import type { Place } from "../../network/network";
import { AGREES } from "./consensus";
import { distanceBetween } from "./evidence";

/** One point in the frame that is to be moved, and in the frame that stays. */
export type Pair = readonly [from: Place, to: Place];

export interface Similarity {
  readonly move: (place: Place) => Place;
  /** The sum of the pairs' misfits, each counted up to the limit of agreement, as a share of that limit. */
  readonly misfit: number;
}

/** Turns clockwise by `turn` and scales about `from`, and carries that onto `to`. */
export function moving([from, to]: Pair, turn: number, scale = 1): (place: Place) => Place {
  const [cosine, sine] = [scale * Math.cos(turn), scale * Math.sin(turn)];
  return ({ east, north }) => ({
    east: to.east + cosine * (east - from.east) + sine * (north - from.north),
    north: to.north - sine * (east - from.east) + cosine * (north - from.north),
  });
}

function centreOf(pairs: readonly Pair[], side: 0 | 1): Place {
  let [east, north] = [0, 0];
  for (const pair of pairs) [east, north] = [east + pair[side].east, north + pair[side].north];
  return { east: east / pairs.length, north: north / pairs.length };
}

/** Helmert's fit. */
function leastSquares(pairs: readonly Pair[], freeScale: boolean): (place: Place) => Place {
  const centres: Pair = [centreOf(pairs, 0), centreOf(pairs, 1)];
  let [along, across, squares] = [0, 0, 0];
  for (const [from, to] of pairs) {
    const [e, n] = [from.east - centres[0].east, from.north - centres[0].north];
    const [toE, toN] = [to.east - centres[1].east, to.north - centres[1].north];
    along += e * toE + n * toN;
    across += n * toE - e * toN;
    squares += e * e + n * n;
  }
  return moving(centres, Math.atan2(across, along), freeScale ? Math.hypot(along, across) / squares : 1);
}

const MOST_SAMPLED = 8;

/** The fit to the largest group of pairs that agree, so that a wrong point does not turn it. */
export function similarityOf(pairs: readonly Pair[], freeScale: boolean): Similarity {
  const judge = (move: (place: Place) => Place) => {
    const moved = pairs.map(([from]) => move(from));
    const limit = AGREES * moved.reduce((most, place) => Math.max(most, distanceBetween(place, moved[0])), 1e-9);
    const offs = pairs.map(([, to], i) => Math.min(1, distanceBetween(moved[i], to) / limit));
    return { move, misfit: offs.reduce((sum, off) => sum + off), agreeing: pairs.filter((_, i) => offs[i] < 1) };
  };
  let best = judge(leastSquares(pairs, freeScale));
  if (best.agreeing.length === pairs.length || pairs.length < 3) return best;
  const sample = pairs.filter((_, i) => i % Math.ceil(pairs.length / MOST_SAMPLED) === 0);
  for (let i = 0; i < sample.length; i++)
    for (let j = 0; j < i; j++) {
      const trial = judge(leastSquares([sample[i], sample[j]], freeScale));
      if (trial.misfit < best.misfit) best = trial;
    }
  return best.agreeing.length > 2 ? judge(leastSquares(best.agreeing, freeScale)) : best;
}
