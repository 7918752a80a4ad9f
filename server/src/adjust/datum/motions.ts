import { addTo, dot } from "../../linalg/vectors";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import type { Coordinates } from "../coordinates";
import type { Design } from "../design";
import { BLOCKS } from "../parameters";
import type { Unknowns } from "../unknowns";
import { standsApart, type Part } from "./parts";

/** A unit motion that changes the observations by less than this, each row scaled to 1, changes nothing. */
const NOTHING = 1e-10;

/** An angle or a scale, where all other unknowns are in metres. */
const isPureNumber = ({ block }: Unknowns, column: number): boolean =>
  block[column] !== NONE && (BLOCKS[block[column]].follows ?? "lift") !== "lift";

function divide(vector: Float64Array, by: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] /= by;
}

/**
 * Gram–Schmidt with pivoting on the `images`, doing the same to the `vectors`. Returns the vectors whose images come out
 * orthonormal, and the combinations whose images vanish. Both lists are overwritten.
 */
export function separate(vectors: Float64Array[], images: Float64Array[], nothing = NOTHING) {
  const left = [...vectors.keys()];
  const seen: Float64Array[] = [];
  while (left.length > 0) {
    const norms = left.map((k) => Math.sqrt(dot(images[k], images[k])));
    const norm = Math.max(...norms);
    if (!(norm > nothing)) break;
    const [pivot] = left.splice(norms.indexOf(norm), 1);
    const shared = vectors[pivot] === images[pivot];
    divide(images[pivot], norm);
    if (!shared) divide(vectors[pivot], norm);
    for (const k of left) {
      const share = dot(images[k], images[pivot]);
      addTo(images[k], -share, images[pivot]);
      if (!shared) addTo(vectors[k], -share, vectors[pivot]);
    }
    seen.push(vectors[pivot]);
  }
  return { seen, unseen: left.map((k) => vectors[k]) };
}

/**
 * The shifts, turns, tilts and changes of scale of a part that none of its observations notices: its datum defect.
 * Each is a vector over the part's columns.
 */
export function openMotions(design: Design, part: Part, xyz: Coordinates, values: Float64Array): Float64Array[] {
  const { motions, size } = similarities(design, part, xyz);
  const { seen: basis } = separate(motions, motions, 1e-8);
  const { rowStart, column } = design.pattern;
  const { unknowns } = design;
  const { rows } = part;
  const scales = new Float64Array(rows.length);
  for (let r = 0; r < rows.length; r++) {
    let largest = 0;
    for (let k = rowStart[rows[r]]; k < rowStart[rows[r] + 1]; k++)
      if (!standsApart(unknowns, column[k]))
        largest = Math.max(largest, Math.abs(values[k]) / (isPureNumber(unknowns, column[k]) ? size : 1));
    scales[r] = largest > 0 ? 1 / largest : 0;
  }
  const images = basis.map((motion) => imageOf(design, part, values, scales, motion));
  return separate(basis, images).unseen;
}

/** What a motion does to each of the part's observations. */
function imageOf(
  { pattern, unknowns }: Design,
  part: Part,
  values: Float64Array,
  scales: Float64Array,
  motion: Float64Array,
) {
  const { rowStart, column } = pattern;
  const { rows, placeOf } = part;
  const image = new Float64Array(rows.length);
  for (let r = 0; r < rows.length; r++) {
    const end = rowStart[rows[r] + 1];
    let sum = 0;
    for (let k = rowStart[rows[r]]; k < end; k++)
      if (!standsApart(unknowns, column[k])) sum += values[k] * motion[placeOf[column[k]]];
    image[r] = sum * scales[r];
  }
  return image;
}

function centreOf(coordinate: Int32Array, columns: readonly number[], xyz: Coordinates, axis: number): number {
  let sum = 0;
  let count = 0;
  for (let place = 0; place < columns.length; place++) {
    const c = coordinate[columns[place]];
    const value = c === NONE ? NaN : xyz[c - (c % 3) + axis];
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return sum / count;
}

/** About the part's centre, and sized so that its farthest point moves by about 1. */
function similarities({ unknowns: { coordinate, block } }: Design, { columns }: Part, xyz: Coordinates) {
  const centre = [EAST, NORTH, UP].map((axis) => centreOf(coordinate, columns, xyz, axis));
  const offset = (c: number, axis: number) => xyz[c - (c % 3) + axis] - centre[axis] || 0;
  let size = 1;
  let spatial = false;
  for (let place = 0; place < columns.length; place++) {
    const c = coordinate[columns[place]];
    if (c === NONE) continue;
    size = Math.max(size, Math.abs(offset(c, c % 3)));
    spatial ||= c % 3 === UP || offset(c, UP) !== 0;
  }

  const blank = (count: number) => Array.from({ length: count }, () => new Float64Array(columns.length));
  const [east, north, turn, stretch] = blank(4);
  const vertical = blank(spatial ? 4 : 0);
  const [up, raise, tiltEast, tiltNorth] = vertical;
  const shifts = [east, north, up];
  for (let place = 0; place < columns.length; place++) {
    const c = coordinate[columns[place]];
    if (c === NONE) {
      const { follows } = BLOCKS[block[columns[place]]];
      if (follows === "lift") up?.fill(1, place, place + 1);
      else if (follows) (follows === "turn" ? turn : stretch)[place] = 1 / size;
      continue;
    }
    const axis = c % 3;
    const e = offset(c, EAST) / size;
    const n = offset(c, NORTH) / size;
    const u = offset(c, UP) / size;
    shifts[axis][place] = 1;
    turn[place] = axis === EAST ? n : axis === NORTH ? -e : 0;
    (axis === UP ? raise : stretch)[place] = axis === EAST ? e : axis === NORTH ? n : u;
    if (!spatial) continue;
    tiltEast[place] = axis === EAST ? u : axis === UP ? -e : 0;
    tiltNorth[place] = axis === NORTH ? u : axis === UP ? -n : 0;
  }
  return { motions: [east, north, turn, stretch, ...vertical], size };
}
