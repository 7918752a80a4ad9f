// The symbolic factor: which rows each front has, and where each row of A and each child's update goes in it.
//
// A slot is a column's position in the elimination, counting the idle columns that pad each front to whole tiles. A
// place is a position within one front: its own slots come first, and then its rows below them.
import { column, columns, groupOf, groups, groupStart, rows, rowStart } from "./design";
import { firstNeighbour, neighbour } from "./graph";
import { accumulate, Ints, ints, links, NONE, prepend, unset } from "./memory";
import { firstMember, frontHeight, frontOf, fronts, member, parentFront } from "./supernodes";
import { padded } from "./tiles";

export let slotOf = unset<i32>();
/** Front f eliminates the slots firstSlot[f] … firstSlot[f + 1] − 1. */
export let firstSlot = unset<i32>();
/** Its rows below those, ascending and padded with zeros, start at firstBelow[f] in the next two arrays. */
export let firstBelow = unset<i32>();
export let slotBelow = unset<i32>();
export let placeInParent = unset<i32>();
/** A row of A belongs to the first front that it touches, which has a place for each of its entries. */
export let firstDesignRow = unset<i32>();
export let designRow = unset<i32>();
/** By slot, for the front last given to `mapPlaces`. */
export let placeOf = unset<i32>();

/** In tiles. */
export function widthOf(front: i32): i32 {
  return (firstSlot[front + 1] - firstSlot[front]) >> 2;
}

/** In tiles. */
export function depthOf(front: i32): i32 {
  return (firstBelow[front + 1] - firstBelow[front]) >> 2;
}

export function findStructure(): void {
  assignSlots();
  firstBelow = ints(fronts + 1);
  for (let f = 0; f < fronts; f++) firstBelow[f + 1] = padded(frontHeight[f]);
  slotBelow = ints(accumulate(firstBelow, fronts));
  const filled = ints(fronts);
  const visitedBy = links(fronts);
  for (let k = 0; k < groups; k++) addRowsOfGroup(member[k], filled, visitedBy);

  assignDesignRows();
  const firstChild = ints(fronts + 1);
  for (let f = 0; f < fronts; f++) if (parentFront[f] !== NONE) firstChild[parentFront[f]] += 1;
  const child = ints(accumulate(firstChild, fronts));
  for (let f = 0; f < fronts; f++) if (parentFront[f] !== NONE) prepend(firstChild, child, parentFront[f], f);

  placeOf = ints(firstSlot[fronts]);
  placeInParent = ints(firstBelow[fronts]);
  for (let f = 0; f < fronts; f++) {
    mapPlaces(f);
    for (let k = firstChild[f]; k < firstChild[f + 1]; k++) placeChild(child[k]);
  }
}

export function mapPlaces(front: i32): void {
  let place = 0;
  for (let slot = firstSlot[front]; slot < firstSlot[front + 1]; slot++) placeOf[slot] = place++;
  const below = slotBelow.from(firstBelow[front]);
  for (let k = 0; k < frontHeight[front]; k++) placeOf[below[k]] = place++;
}

function assignSlots(): void {
  slotOf = ints(columns);
  firstSlot = ints(fronts + 1);
  for (let f = 0; f < fronts; f++) {
    let slot = firstSlot[f];
    for (let k = firstMember[f]; k < firstMember[f + 1]; k++) {
      for (let j = groupStart[member[k]]; j < groupStart[member[k] + 1]; j++) slotOf[j] = slot++;
    }
    firstSlot[f + 1] = padded(slot);
  }
}

/** The rows of group g are in each front on the paths from its earlier neighbours up to its own. */
function addRowsOfGroup(g: i32, filled: Ints, visitedBy: Ints): void {
  const own = frontOf[g];
  for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) {
    for (let f = frontOf[neighbour[p]]; f < own && visitedBy[f] !== g; f = parentFront[f]) {
      visitedBy[f] = g;
      let count = filled[f];
      for (let j = groupStart[g]; j < groupStart[g + 1]; j++) slotBelow[firstBelow[f] + count++] = slotOf[j];
      filled[f] = count;
    }
  }
}

/** Empty rows go to a list after the last front's. */
function assignDesignRows(): void {
  const owner = ints(rows);
  firstDesignRow = ints(fronts + 2);
  for (let row = 0; row < rows; row++) {
    owner[row] = firstFrontOf(row);
    firstDesignRow[owner[row]] += 1;
  }
  designRow = ints(accumulate(firstDesignRow, fronts + 1));
  for (let row = rows - 1; row >= 0; row--) prepend(firstDesignRow, designRow, owner[row], row);
}

function firstFrontOf(row: i32): i32 {
  let first = fronts;
  for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) first = min(first, frontOf[groupOf[column[p]]]);
  return first;
}

function placeChild(child: i32): void {
  const start = firstBelow[child];
  for (let p = start, end = start + frontHeight[child]; p < end; p++) placeInParent[p] = placeOf[slotBelow[p]];
}
