import { Clusters } from "../../network/clusters";
import { NONE } from "../../network/network";
import type { Design } from "../design";
import { BLOCKS } from "../parameters";
import type { Unknowns } from "../unknowns";

/** Unknowns that observations tie together, with those observations. Fixed points tie nothing, nor do an instrument's errors. */
export interface Part {
  readonly columns: number[];
  readonly rows: number[];
  /** For each column of the design, its place among the columns of its own part. */
  readonly placeOf: Int32Array;
}

/** A shared parameter that no motion of a network changes. Each is a part of its own, with no rows. */
export const standsApart = ({ block }: Unknowns, column: number): boolean =>
  block[column] !== NONE && BLOCKS[block[column]].shared && !BLOCKS[block[column]].follows;

export function partsOf({ pattern: { columns, column, rowStart }, unknowns }: Design): Part[] {
  const { ofCoordinate } = unknowns;
  const clusters = new Clusters(columns);
  const rows = rowStart.length - 1;
  const leading = new Int32Array(rows).fill(NONE);
  for (let row = 0; row < rows; row++)
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (standsApart(unknowns, column[k])) continue;
      if (leading[row] === NONE) leading[row] = column[k];
      else clusters.join(leading[row], column[k]);
    }
  for (let c = 0; c < ofCoordinate.length; c += 3)
    if (ofCoordinate[c] !== NONE && ofCoordinate[c + 1] !== NONE) clusters.join(ofCoordinate[c], ofCoordinate[c + 1]);

  const parts: Part[] = [];
  const placeOf = new Int32Array(columns);
  const partOf = new Array<Part | undefined>(columns);
  for (let j = 0; j < columns; j++) {
    const part = (partOf[clusters.rootOf(j)] ??= { columns: [], rows: [], placeOf });
    placeOf[j] = part.columns.length;
    if (part.columns.push(j) === 1) parts.push(part);
  }
  for (let row = 0; row < rows; row++) if (leading[row] !== NONE) partOf[clusters.rootOf(leading[row])]?.rows.push(row);
  return parts;
}
