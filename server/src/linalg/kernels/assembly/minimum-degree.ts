// Approximate minimum degree (Amestoy, Davis and Duff, 1996), with each group weighted by its columns.
//
// A group is a variable until it is eliminated, and then an element: the clique of the variables that it joined. A
// variable lists its elements and then its neighbouring variables; an element lists its variables.
import { dequeue, enqueue, resetQueue, takeLeast } from "./degree-queue";
import { columns, groups, sizeOf } from "./design";
import { firstNeighbour, neighbour } from "./graph";
import { Ints, ints, links, NONE, unset, vector } from "./memory";
import { Role } from "./role";

let role = unset<i32>();
let list = unset<Ints>();
let length = unset<i32>();
let elementCount = unset<i32>();
/** Of a variable: its columns and those of its twins. Zero once it is eliminated, or merged into a twin. */
let weight = unset<i32>();
/** Of a variable: a bound on the weight of its neighbours. Of an element: its variables' weight, or 0 once absorbed. */
let degree = unset<i32>();
/** Of an element: the weight of its variables outside the pivot's clique. */
let outside = unset<i32>();
/** The last pivot whose clique held this variable or met this element. */
let metBy = unset<i32>();
/** Twins form a ring. */
let nextTwin = unset<i32>();
let hashOf = unset<i32>();
let firstOfHash = unset<i32>();
let nextOfHash = unset<i32>();
let listedBy = unset<i32>();
let comparisons = 0;
/** Room for the lists of elements to come. */
let pool = unset<i32>();
let room = 0;
let order = unset<i32>();
let ordered = 0;
let weightLeft = 0;

/** Writes the free groups to `result`, in the order of their elimination. */
export function minimumDegree(roles: Ints, result: Ints): void {
  role = roles;
  order = result;
  ordered = 0;
  weightLeft = 0;
  list = vector<Ints>(groups);
  length = ints(groups);
  elementCount = ints(groups);
  weight = ints(groups);
  degree = ints(groups);
  outside = ints(groups);
  metBy = links(groups);
  nextTwin = ints(groups);
  hashOf = ints(groups);
  firstOfHash = links(groups);
  nextOfHash = ints(groups);
  listedBy = ints(groups);
  resetQueue(groups, columns);

  const lists = ints(firstNeighbour[groups]);
  let free = 0;
  for (let g = 0; g < groups; g++) {
    if (role[g] !== Role.Absent) addVariable(g, lists.from(firstNeighbour[g]));
    if (role[g] === Role.Free) free++;
  }
  while (ordered < free) eliminate(takeLeast());
}

function addVariable(g: i32, items: Ints): void {
  let count = 0;
  for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) {
    const h = neighbour[p];
    if (role[h] === Role.Absent) continue;
    items[count++] = h;
    degree[g] += sizeOf(h);
  }
  list[g] = items;
  length[g] = count;
  weight[g] = sizeOf(g);
  weightLeft += sizeOf(g);
  nextTwin[g] = g;
  if (role[g] === Role.Free) enqueue(g, degree[g]);
}

function eliminate(pivot: i32): void {
  place(pivot);
  formClique(pivot);
  const clique = list[pivot];
  const count = length[pivot];
  for (let k = 0; k < count; k++) measureElements(clique[k], pivot);
  for (let k = 0; k < count; k++) updateVariable(clique[k], pivot);
  for (let k = 0; k < count; k++) if (role[clique[k]] === Role.Free) mergeTwins(hashOf[clique[k]]);

  let total = 0;
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const v = clique[k];
    total += weight[v];
    if (weight[v] > 0) clique[kept++] = v;
  }
  length[pivot] = kept;
  degree[pivot] = total;
  pool = pool.from(kept);
  room -= kept;
  for (let k = 0; k < kept; k++) {
    const v = clique[k];
    if (role[v] !== Role.Free) continue;
    degree[v] = min(degree[v] + total, weightLeft) - weight[v];
    enqueue(v, degree[v]);
  }
}

function place(v: i32): void {
  weightLeft -= weight[v];
  weight[v] = 0;
  let twin = v;
  do {
    order[ordered++] = twin;
    twin = nextTwin[twin];
  } while (twin !== v);
}

/** Makes the pivot an element, of its own variables and those of its elements, which it absorbs. */
function formClique(pivot: i32): void {
  if (room < groups) {
    room = 4 * groups;
    pool = ints(room);
  }
  const items = list[pivot];
  const elements = elementCount[pivot];
  let count = 0;
  for (let k = 0; k < elements; k++) {
    count = join(pivot, count, list[items[k]], length[items[k]]);
    degree[items[k]] = 0;
  }
  length[pivot] = join(pivot, count, items.from(elements), length[pivot] - elements);
  list[pivot] = pool;
}

function join(pivot: i32, count: i32, variables: Ints, n: i32): i32 {
  for (let k = 0; k < n; k++) {
    const v = variables[k];
    if (weight[v] === 0 || metBy[v] === pivot) continue;
    metBy[v] = pivot;
    pool[count++] = v;
    if (role[v] === Role.Free) dequeue(v, degree[v]);
  }
  return count;
}

function measureElements(v: i32, pivot: i32): void {
  const items = list[v];
  for (let k = 0, n = elementCount[v]; k < n; k++) {
    const e = items[k];
    outside[e] = (metBy[e] === pivot ? outside[e] : degree[e]) - weight[v];
    metBy[e] = pivot;
  }
}

/** Drops from v's list what the clique now covers, and bounds v's degree outside the clique. */
function updateVariable(v: i32, pivot: i32): void {
  const items = list[v];
  let kept = 0;
  let beyond = 0;
  let hash = 0;
  for (let k = 0, n = elementCount[v]; k < n; k++) {
    const e = items[k];
    if (outside[e] <= 0) continue;
    beyond += outside[e];
    hash += e;
    items[kept++] = e;
  }
  const elements = kept;
  for (let k = elementCount[v], n = length[v]; k < n; k++) {
    const u = items[k];
    if (weight[u] === 0 || metBy[u] === pivot) continue;
    beyond += weight[u];
    hash += u;
    items[kept++] = u;
  }
  if (kept === 0 && role[v] === Role.Free) {
    // Its neighbours are the pivot's, so it follows the pivot with no fill.
    place(v);
    return;
  }
  // There is room, since the pivot or one of its elements has just left the list.
  items[kept] = items[elements];
  items[elements] = pivot;
  elementCount[v] = elements + 1;
  length[v] = kept + 1;
  if (role[v] !== Role.Free) return;
  degree[v] = min(degree[v], beyond);
  hashOf[v] = <i32>(<u32>hash % <u32>groups);
  nextOfHash[v] = firstOfHash[hashOf[v]];
  firstOfHash[hashOf[v]] = v;
}

/** Variables with equal lists are twins: they go on as one. */
function mergeTwins(hash: i32): void {
  for (let v = firstOfHash[hash]; v !== NONE && nextOfHash[v] !== NONE; v = nextOfHash[v]) {
    if (weight[v] === 0) continue;
    const n = length[v];
    comparisons++;
    for (let k = 0; k < n; k++) listedBy[list[v][k]] = comparisons;
    for (let u = nextOfHash[v]; u !== NONE; u = nextOfHash[u]) {
      if (weight[u] === 0 || length[u] !== n) continue;
      let k = 0;
      while (k < n && listedBy[list[u][k]] === comparisons) k++;
      if (k < n) continue;
      weight[v] += weight[u];
      weight[u] = 0;
      const after = nextTwin[v];
      nextTwin[v] = nextTwin[u];
      nextTwin[u] = after;
    }
  }
  firstOfHash[hash] = NONE;
}
