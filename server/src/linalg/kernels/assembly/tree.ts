// The elimination tree of an order, and the height of each group's columns in L.
import { groups, sizeOf } from "./design";
import { firstNeighbour, neighbour } from "./graph";
import { Ints, ints, links, NONE, unset } from "./memory";

/** The first group, after this one, that has entries in its columns of L. */
export let parentOf = unset<i32>();
/** The number of rows of L below a group's own block. */
export let heightOf = unset<i32>();

/** A larger factor cannot fit in the 4 GB of a WebAssembly memory. */
const MOST_ENTRIES = 2.0 ** 29;

/** Returns the multiplications of one factor, or Infinity when it is too large to store. */
export function measureTree(order: Ints): f64 {
  parentOf = links(groups);
  heightOf = ints(groups);
  const visitedBy = links(groups);
  let entries = 0.0;
  for (let k = 0; k < groups; k++) {
    entries += <f64>addRow(order[k], visitedBy) * sizeOf(order[k]);
    if (entries > MOST_ENTRIES) return Infinity;
  }
  let work = 0.0;
  for (let g = 0; g < groups; g++) work += eliminationWork(sizeOf(g), heightOf[g]);
  return work;
}

/** Row g of L has entries on the paths from g's earlier neighbours up the tree to g. Returns how many. */
function addRow(g: i32, visitedBy: Ints): i32 {
  const size = sizeOf(g);
  let entries = 0;
  visitedBy[g] = g;
  for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) {
    if (visitedBy[neighbour[p]] === NONE) continue;
    for (let h = neighbour[p]; visitedBy[h] !== g; h = parentOf[h]) {
      visitedBy[h] = g;
      heightOf[h] += size;
      entries += sizeOf(h);
      if (parentOf[h] === NONE) parentOf[h] = g;
    }
  }
  return entries;
}

/** Σ (height + j)² / 2 over the columns j of a block. */
export function eliminationWork(width: f64, height: f64): f64 {
  return (width * (height * height + height * width + (width * width) / 3)) / 2;
}
