import { NONE } from "../../network/network";
import { addTo, dot, type Design } from "../design";
import { EAST, NORTH, UP, type Coordinates } from "../equations/equation";
import type { Part } from "./parts";

/** A unit motion that changes the observations by less than this, each row scaled to 1, changes nothing. */
const NOTHING = 1e-10;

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
  const images = basis.map(() => new Float64Array(part.rows.length));
  part.rows.forEach((row, r) => {
    let largest = 0;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
      largest = Math.max(largest, Math.abs(values[k]) / (design.unknowns.coordinate[column[k]] === NONE ? size : 1));
    for (let k = rowStart[row]; k < rowStart[row + 1] && largest > 0; k++) {
      const place = part.placeOf[column[k]];
      for (let m = 0; m < basis.length; m++) images[m][r] += (values[k] / largest) * basis[m][place];
    }
  });
  return separate(basis, images).unseen;
}

/** About the part's centre, and sized so that its farthest point moves by about 1. */
function similarities({ unknowns }: Design, { columns }: Part, xyz: Coordinates) {
  const coordinates = columns.map((j) => unknowns.coordinate[j]);
  const centre = [EAST, NORTH, UP].map((axis) => {
    let [sum, count] = [0, 0];
    for (const c of coordinates) {
      const value = c === NONE ? NaN : xyz[c - (c % 3) + axis];
      if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
    }
    return sum / count;
  });
  const offset = (c: number, axis: number) => xyz[c - (c % 3) + axis] - centre[axis] || 0;
  const size = coordinates.reduce((most, c) => (c === NONE ? most : Math.max(most, Math.abs(offset(c, c % 3)))), 1);

  const motions = Array.from({ length: 8 }, () => new Float64Array(columns.length));
  const [turn, stretch, raise, tiltEast, tiltNorth] = motions.slice(3);
  coordinates.forEach((c, place) => {
    if (c === NONE) {
      // Zeros turn with the network, and an unknown scale grows with it.
      (columns[place] === unknowns.ofScale ? stretch : turn)[place] = 1 / size;
      return;
    }
    const [east, north, up] = [offset(c, EAST) / size, offset(c, NORTH) / size, offset(c, UP) / size];
    const axis = c % 3;
    motions[axis][place] = 1;
    turn[place] = axis === EAST ? north : axis === NORTH ? -east : 0;
    (axis === UP ? raise : stretch)[place] = axis === EAST ? east : axis === NORTH ? north : up;
    tiltEast[place] = axis === EAST ? up : axis === UP ? -east : 0;
    tiltNorth[place] = axis === NORTH ? up : axis === UP ? -north : 0;
  });
  return { motions, size };
}
