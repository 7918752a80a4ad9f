// Gathers groups into fronts (supernodes): runs of columns of L that are stored and eliminated as one dense block.
import { groups, sizeOf } from "./design";
import { accumulate, Ints, ints, links, NONE, prepend, unset } from "./memory";
import { padded } from "./tiles";
import { eliminationWork, heightOf, parentOf } from "./tree";

/** Fronts are numbered so that a subtree is a run that ends with its root. */
export let fronts = 0;
export let parentFront = unset<i32>();
/** The number of rows of L below a front's own columns. */
export let frontHeight = unset<i32>();
export let frontOf = unset<i32>();
/** Front f eliminates member[firstMember[f]] … member[firstMember[f + 1] − 1], in that order. */
export let firstMember = unset<i32>();
export let member = unset<i32>();

// What a front costs besides its arithmetic, in multiplications.
const PER_ENTRY_PASSED_UP = 8.0;
const PER_ENTRY_STORED = 24.0;
const PER_FRONT = 400.0;

function cost(columns: i32, rows: i32): f64 {
  const width = <f64>padded(columns);
  const height = <f64>padded(rows);
  const stored = width * (height + width / 2);
  const passedUp = (height * height) / 2;
  return eliminationWork(width, height) + PER_ENTRY_STORED * stored + PER_ENTRY_PASSED_UP * passedUp + PER_FRONT;
}

export function findFronts(order: Ints): void {
  const top = amalgamate(order);
  numberFronts(order, top);
  firstMember = ints(fronts + 1);
  for (let g = 0; g < groups; g++) {
    frontOf[g] = frontOf[top[g]];
    firstMember[frontOf[g]] += 1;
  }
  member = ints(accumulate(firstMember, fronts));
  for (let k = groups - 1; k >= 0; k--) prepend(firstMember, member, frontOf[order[k]], order[k]);
}

/** Merges a child into its parent where storing some zeros is cheaper. Returns the last group of each group's front. */
function amalgamate(order: Ints): Ints {
  const top = ints(groups);
  const width = ints(groups);
  for (let g = 0; g < groups; g++) width[g] = sizeOf(g);
  for (let k = 0; k < groups; k++) {
    const g = order[k];
    const parent = parentOf[g];
    top[g] = g;
    if (parent === NONE) continue;
    const apart = cost(width[g], heightOf[g]) + cost(width[parent], heightOf[parent]);
    if (cost(width[g] + width[parent], heightOf[parent]) > apart) continue;
    width[parent] += width[g];
    top[g] = parent;
  }
  for (let k = groups - 1; k >= 0; k--) top[order[k]] = top[top[order[k]]];
  return top;
}

/** In postorder, with the largest subtree first: then at most log₂ n fronts wait for their children at one time. */
function numberFronts(order: Ints, top: Ints): void {
  const subtree = ints(groups);
  const largestChild = links(groups);
  for (let k = 0; k < groups; k++) {
    const g = order[k];
    if (top[g] !== g) continue;
    fronts++;
    subtree[g] += 1;
    if (parentOf[g] === NONE) continue;
    const parent = top[parentOf[g]];
    subtree[parent] += subtree[g];
    if (largestChild[parent] === NONE || subtree[g] > subtree[largestChild[parent]]) largestChild[parent] = g;
  }

  frontOf = ints(groups);
  parentFront = links(fronts);
  frontHeight = ints(fronts);
  // The numbers below a front are handed to its children from the top down, but the lowest are kept for the largest.
  const nextNumber = ints(groups);
  let nextRoot = fronts - 1;
  for (let k = groups - 1; k >= 0; k--) {
    const g = order[k];
    if (top[g] !== g) continue;
    let front = nextRoot;
    if (parentOf[g] === NONE) nextRoot -= subtree[g];
    else {
      const parent = top[parentOf[g]];
      if (largestChild[parent] === g) front = frontOf[parent] - subtree[parent] + subtree[g];
      else {
        front = nextNumber[parent];
        nextNumber[parent] = front - subtree[g];
      }
      parentFront[front] = frontOf[parent];
    }
    frontOf[g] = front;
    frontHeight[front] = heightOf[g];
    nextNumber[g] = front - 1;
  }
}
