import { Clusters } from "../../network/clusters";
import { NONE } from "../../network/network";
import type { Design } from "../design";

/** Unknowns that observations tie together, with those observations. Fixed points tie nothing. */
export interface Part {
  readonly columns: number[];
  readonly rows: number[];
  /** For each column of the design, its place among the columns of its own part. */
  readonly placeOf: Int32Array;
}

export function partsOf({ pattern: { columns, column, rowStart }, unknowns: { ofCoordinate } }: Design): Part[] {
  const clusters = new Clusters(columns);
  const rows = rowStart.length - 1;
  for (let row = 0; row < rows; row++)
    for (let k = rowStart[row] + 1; k < rowStart[row + 1]; k++) clusters.join(column[k - 1], column[k]);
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
  for (let row = 0; row < rows; row++)
    if (rowStart[row] < rowStart[row + 1]) partOf[clusters.rootOf(column[rowStart[row]])]?.rows.push(row);
  return parts;
}
