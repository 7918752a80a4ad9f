import { addTo, dot } from "../linalg/vectors";
import { NONE } from "../network/network";
import type { FreeDatum, FreePart } from "./datum/free-datum";
import { separate } from "./datum/motions";
import { partsOf, standsApart } from "./datum/parts";
import type { Design } from "./design";
import { sizeOf, type Iteration } from "./iterate";
import { pointsOf } from "./job";
import { BLOCKS } from "./parameters";
import { seededRandom } from "./random";

/** A column that moves by less than this share of the most in its part stands still. */
const STILL = 1e-6;
const SEEDS = 16;

/**
 * The columns that the observations leave free to move. One random mix of all the motions that nothing resists moves
 * every one of them, and costs a solve however many there are.
 */
export function looseColumns(design: Design, { factor, values }: Iteration, datum: FreeDatum): number[] {
  const random = seededRandom(1);
  const motion = new Float64Array(design.unknowns.count);
  for (const j of factor.dependent) motion[j] = 1 + random();
  // The second pass takes out the rounding of the first.
  for (let pass = 0; pass < 2; pass++)
    addTo(motion, 1, factor.solve(design.rightHandSide(values, design.times(values, motion))));

  const dependent = new Set(factor.dependent);
  const free = new Map(datum.parts.map((part) => [part.columns[0], part]));
  const most = sizeOf(design, motion);
  return partsOf(design).flatMap(({ columns }) => {
    const [first] = columns;
    if (standsApart(design.unknowns, first))
      return Math.abs(motion[first]) * (BLOCKS[design.unknowns.block[first]].reach ?? 1) > STILL * most ? [first] : [];
    if (!columns.some((j) => dependent.has(j))) return [];
    const own = Float64Array.from(columns, (j) => motion[j]);
    const still = STILL * own.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    const freePart = free.get(first);
    return [own, ...(freePart ? seenFromWithin(design, freePart, own) : [])]
      .map((view) => columns.filter((_, place) => Math.abs(view[place]) > still))
      .reduce((fewest, moving) => (moving.length < fewest.length ? moving : fewest));
  });
}

/**
 * In a free network the held coordinates may themselves be loose, and then everything else seems to move.
 * So look at the motion from some of the sights too, each held still in turn.
 */
export function* seenFromWithin(
  { job, rows, unknowns }: Design,
  part: FreePart,
  motion: Float64Array,
): Generator<Float64Array> {
  const stride = Math.ceil(part.rows.length / SEEDS);
  for (let r = 0; r < part.rows.length; r += stride) {
    const places = pointsOf(job.network.observations[rows[part.rows[r]]])
      .flatMap((point) => [...unknowns.ofCoordinate.subarray(3 * point, 3 * point + 3)])
      .filter((j) => j !== NONE && part.columns[part.placeOf[j]] === j)
      .map((j) => part.placeOf[j]);
    const atSight = (vector: Float64Array) => Float64Array.from(places, (place) => vector[place]);
    const copies = part.motions.map((vector) => vector.slice());
    const view = motion.slice();
    for (const vector of separate(copies, copies.map(atSight)).seen)
      addTo(view, -dot(atSight(vector), atSight(view)), vector);
    yield view;
  }
}
