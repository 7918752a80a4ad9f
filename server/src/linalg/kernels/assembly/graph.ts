// The graph of N = AᵀA on groups: two are neighbours when some row joins them.
import { column, groupOf, groups, rows, rowStart } from "./design";
import { accumulate, Ints, ints, links, prepend, tooLarge, unset } from "./memory";

/** Group g has the neighbours neighbour[firstNeighbour[g]] … neighbour[firstNeighbour[g + 1] − 1]. */
export let firstNeighbour = unset<i32>();
export let neighbour = unset<i32>();

// A clique is the groups of one row.
let cliques = 0;
let firstMember = unset<i32>();
let member = unset<i32>();

export function buildGraph(): void {
  firstMember = ints(rows + 1);
  member = ints(rowStart[rows]);
  const lastRow = links(groups);
  const lastClique = links(groups);
  for (let row = 0; row < rows; row++) addClique(row, lastRow, lastClique);

  const firstClique = ints(groups + 1);
  for (let p = 0; p < firstMember[cliques]; p++) firstClique[member[p]] += 1;
  const clique = ints(accumulate(firstClique, groups));
  for (let c = 0; c < cliques; c++) {
    for (let p = firstMember[c]; p < firstMember[c + 1]; p++) prepend(firstClique, clique, member[p], c);
  }

  // The lists are gathered twice: to count them, and to keep them.
  firstNeighbour = ints(groups + 1);
  const scratch = ints(groups);
  let seenBy = links(groups);
  for (let g = 0; g < groups; g++) {
    firstNeighbour[g + 1] = firstNeighbour[g] + gather(g, firstClique, clique, seenBy, scratch);
    if (firstNeighbour[g + 1] < 0) tooLarge();
  }
  neighbour = ints(firstNeighbour[groups]);
  seenBy = links(groups);
  for (let g = 0; g < groups; g++) gather(g, firstClique, clique, seenBy, neighbour.from(firstNeighbour[g]));
}

/** Leaves out a row that joins nothing, or nothing that the clique before it does not. */
function addClique(row: i32, lastRow: Ints, lastClique: Ints): void {
  const start = firstMember[cliques];
  let end = start;
  let isNew = cliques === 0;
  for (let p = rowStart[row], last = rowStart[row + 1]; p < last; p++) {
    const g = groupOf[column[p]];
    if (lastRow[g] === row) continue;
    lastRow[g] = row;
    member[end++] = g;
    if (lastClique[g] !== cliques - 1) isNew = true;
  }
  if (!isNew || end - start < 2) return;
  for (let p = start; p < end; p++) lastClique[member[p]] = cliques;
  firstMember[++cliques] = end;
}

function gather(g: i32, firstClique: Ints, clique: Ints, seenBy: Ints, found: Ints): i32 {
  let count = 0;
  seenBy[g] = g;
  for (let q = firstClique[g]; q < firstClique[g + 1]; q++) {
    for (let p = firstMember[clique[q]], end = firstMember[clique[q] + 1]; p < end; p++) {
      const h = member[p];
      if (seenBy[h] === g) continue;
      seenBy[h] = g;
      found[count++] = h;
    }
  }
  return count;
}
