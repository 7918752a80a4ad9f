import type { Cofactors } from "../../linalg/system";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import type { Correlation } from "../correlation";
import type { Fit } from "../fit";
import { seededRandom } from "../random";
import type { Covariance } from "./ellipses";
import { sensitivitiesOf, shiftOf, stepForError, weightedRows } from "./influence";

/** Metres, for each point. */
export interface Shifts {
  readonly plane: Float64Array;
  readonly height: Float64Array;
}

/** Solves times entries of the design that go to errors which reach far: a few per cent of a run at 10,000 points. */
const FAR_WORK = 1e6;
/** Q aᵀ for a covariance block costs the cube of its size. A larger one is left to the solves. */
const LARGEST_BLOCK = 60;
/** Down the file and up it, twice: enough for a traverse that is booked in order, and for its branches. */
const SWEEPS = 4;

/** S Q aᵀ = Q aᵀ − Σ G (a Q W G): each open motion of a free network, with each row's share of it. */
function datumShares(fit: Fit): { motion: Float64Array; shares: Float64Array }[] {
  const { parts } = fit.datum;
  const { count } = fit.design.unknowns;
  const most = parts.reduce((largest, { motions }) => Math.max(largest, motions.length), 0);
  return Array.from({ length: most }, (_, k) => {
    const [motion, onDatumOnly] = [new Float64Array(count), new Float64Array(count)];
    for (const { columns, motions, onDatum } of parts)
      motions[k]?.forEach((x, place) => (onDatumOnly[columns[place]] = (motion[columns[place]] = x) * onDatum[place]));
    return { motion, shares: weightedRows(fit, fit.run.factor.solve(onDatumOnly)) };
  });
}

/** Turns Q ãᵀ of a block's whitened rows into the shifts by a unit error in each member. The rows share their columns. */
function unwhiten({ rows, inverse: { size, entries } }: Correlation, products: Float64Array, rowStart: Int32Array) {
  const width = rowStart[rows[0] + 1] - rowStart[rows[0]];
  for (let j = 0; j < size; j++)
    for (let place = 0; place < width; place++) {
      let sum = 0;
      for (let i = j; i < size; i++) sum += entries[i * size + j] * products[rowStart[rows[i]] + place];
      products[rowStart[rows[j]] + place] = sum;
    }
}

/** The squared shifts of each observation's own points, for which the selected inverse has the entries. */
function ownShifts(fit: Fit, cofactors: Cofactors, errors: Float64Array, { plane, height }: Shifts): void {
  const { pattern, unknowns, correlations, divisor } = fit.design;
  const { rowStart, column } = pattern;
  const { coordinate } = unknowns;
  const free = datumShares(fit);
  const skipped = correlations.flatMap(({ rows }) => (rows.length > LARGEST_BLOCK ? rows : []));
  const products = cofactors.timesRows(fit.run.values, skipped);
  for (const block of correlations) if (block.rows.length <= LARGEST_BLOCK) unwhiten(block, products, rowStart);
  for (let row = 0; row < errors.length; row++) {
    const weight = 1 / divisor[row];
    let east = 0;
    for (let k = rowStart[row], before = NONE; k < rowStart[row + 1]; k++) {
      const c = coordinate[column[k]];
      if (c === NONE) continue;
      let shift = products[k] * weight;
      for (let m = 0; m < free.length; m++) shift -= free[m].motion[column[k]] * free[m].shares[row];
      const point = (c / 3) | 0;
      const axis = c - 3 * point;
      const square = (shift * errors[row]) ** 2 + (axis === NORTH && before === c - 1 ? east : 0);
      if (axis === EAST) east = square;
      const most = axis === UP ? height : plane;
      if (square > most[point]) most[point] = square;
      before = c;
    }
  }
}

/** The rows whose errors move most points by most sigmas. One random function of all coordinates ranks them. */
function farReaching(fit: Fit, cofactors: Cofactors, errors: Float64Array, count: number): number[] {
  const { coordinate } = fit.design.unknowns;
  const random = seededRandom(1);
  const probe = new Float64Array(coordinate.length);
  for (let j = 0; j < probe.length; j++)
    if (coordinate[j] !== NONE) probe[j] = (random() - 0.5) / (Math.sqrt(cofactors.at(j, j)) || Infinity);
  const reach = sensitivitiesOf(fit, probe);
  for (let row = 0; row < reach.length; row++) reach[row] = Math.abs(reach[row]) * errors[row];
  return Array.from({ length: count }, () => {
    let best = 0;
    for (let row = 1; row < reach.length; row++) if (reach[row] > reach[best]) best = row;
    reach[best] = 0;
    return best;
  });
}

/**
 * What moves a station p moves its target q by the regression tr Qpq / tr Qpp. That carries a station's shift to its
 * details, and the worst of a traverse along it.
 */
function passOn({ job, design }: Fit, covariance: Covariance, axes: readonly number[], shifts: Float64Array): void {
  const trace = (p: number, q: number) => {
    let sum = 0;
    for (let k = 0; k < axes.length; k++) sum += covariance(3 * p + axes[k], 3 * q + axes[k]);
    return sum;
  };
  const own = shifts.map((shift, point) => (shift > 0 ? trace(point, point) : 0));
  const [ends, shared]: number[][] = [[], []];
  const link = (from: number, to: number) => {
    const known = ends[ends.length - 1] === to && ends[ends.length - 2] === from;
    if (known || to === NONE || !(own[from] > 0 && own[to] > 0)) return;
    ends.push(from, to);
    shared.push(trace(from, to) / own[from]);
  };
  for (const i of design.rows) {
    const { from, to, back } = job.network.observations[i];
    if (!(axes[0] === UP ? job.kinds[i].height : job.kinds[i].plane)) continue;
    link(from, back);
    link(from, to);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let n = 0; n < shared.length; n++) {
      const k = sweep % 2 === 0 ? n : shared.length - 1 - n;
      shifts[ends[2 * k + 1]] = Math.max(shifts[ends[2 * k + 1]], shifts[ends[2 * k]] * shared[k]);
    }
}

/** For a large job: from each point's own observations, the few that reach farthest, and its neighbours' shifts. */
export function estimatedShifts(fit: Fit, cofactors: Cofactors, covariance: Covariance, errors: Float64Array): Shifts {
  const { design } = fit;
  const { length } = fit.job.network.points;
  const [plane, height] = [new Float64Array(length), new Float64Array(length)];
  ownShifts(fit, cofactors, errors, { plane, height });
  for (const row of farReaching(fit, cofactors, errors, Math.ceil(FAR_WORK / design.pattern.column.length))) {
    const step = stepForError(fit, row, errors[row]);
    for (let point = 0, c = 0; point < length; point++, c += 3) {
      plane[point] = Math.max(plane[point], shiftOf(design, step, c) ** 2 + shiftOf(design, step, c + NORTH) ** 2);
      height[point] = Math.max(height[point], shiftOf(design, step, c + UP) ** 2);
    }
  }
  const shifts = { plane: plane.map(Math.sqrt), height: height.map(Math.sqrt) };
  if (fit.job.present.some((kind) => kind.plane)) passOn(fit, covariance, [EAST, NORTH], shifts.plane);
  if (fit.job.present.some((kind) => kind.height)) passOn(fit, covariance, [UP], shifts.height);
  return shifts;
}
