// Nested dissection (George, 1973). A separator cuts a piece of the graph in two and is eliminated after both halves,
// so that no fill joins them. Each separator is a level of a breadth-first search, the best of several searches.
import { groups, sizeOf } from "./design";
import { firstNeighbour, neighbour } from "./graph";
import { Ints, ints, links, NONE, unset } from "./memory";
import { Role } from "./role";

/** Smaller pieces are left to minimum degree. */
const SMALL_PIECE = 64;
const SEARCHES = 4;

/** Of each group: the last search to reach it. A group outside the graph has a number that no search attains. */
let reachedBy = unset<i32>();
let searches = 0;
const NEVER = i32.MAX_VALUE;
/** The groups in the order of the last search, where level l is queue[levelStart[l]] … queue[levelStart[l + 1] − 1]. */
let queue = unset<i32>();
let levelStart = unset<i32>();
let levels = 0;
let levelOf = unset<i32>();
/** The weight of those groups of a level that have a neighbour in the next. */
let cutWeight = unset<i32>();
/** Of each group: its distance from the nearest root tried in its piece. */
let fromRoots = unset<i32>();

/** Marks the separators in `role`, and writes them to the end of `order`, which holds the `count` free groups. */
export function dissect(role: Ints, order: Ints, count: i32): void {
  reachedBy = ints(groups);
  queue = ints(groups);
  levelStart = ints(groups + 2);
  levelOf = ints(groups);
  cutWeight = ints(groups);
  fromRoots = ints(groups);
  for (let g = 0; g < groups; g++) if (role[g] !== Role.Free) reachedBy[g] = NEVER;

  // Any group of a piece serves as its seed. Only separators divide pieces, so a search finds the rest.
  const done = links(groups);
  let end = count;
  for (let seed = 0; seed < groups; seed++) {
    while (role[seed] === Role.Free && done[seed] === NONE) {
      const size = search(seed);
      const level = size > SMALL_PIECE ? bestCut(size) : NONE;
      if (level === NONE) {
        for (let k = 0; k < size; k++) done[queue[k]] = seed;
        break;
      }
      for (let k = levelStart[level]; k < levelStart[level + 1]; k++) {
        const g = queue[k];
        if (!leadsOn(g)) continue;
        role[g] = Role.Separator;
        reachedBy[g] = NEVER;
        order[--end] = g;
      }
    }
  }
}

/** Tries roots that lie far from each other. Returns the level to cut, with the search from its root in place. */
function bestCut(size: i32): i32 {
  let root = queue[size - 1];
  let bestRoot = NONE;
  let bestLevel = NONE;
  let bestCost = Infinity;
  for (let attempt = 0; attempt < SEARCHES; attempt++) {
    search(root);
    for (let level = 1; level < levels - 1; level++) {
      const before = <f64>levelStart[level];
      const after = <f64>(size - levelStart[level + 1]);
      const cost = cutWeight[level] / (before * after);
      if (cost >= bestCost || 16 * min(before, after) < size) continue;
      bestCost = cost;
      bestRoot = root;
      bestLevel = level;
    }
    root = farthestFromRoots(size, attempt === 0);
  }
  if (bestRoot !== NONE && bestRoot !== queue[0]) search(bestRoot);
  return bestLevel;
}

function farthestFromRoots(size: i32, isFirst: bool): i32 {
  let farthest = queue[0];
  for (let k = 0; k < size; k++) {
    const g = queue[k];
    fromRoots[g] = isFirst ? levelOf[g] : min(fromRoots[g], levelOf[g]);
    if (fromRoots[g] >= fromRoots[farthest]) farthest = g;
  }
  return farthest;
}

/** Returns the number of groups reached. */
function search(root: i32): i32 {
  reachedBy[root] = ++searches;
  levelOf[root] = 0;
  queue[0] = root;
  levelStart[1] = 1;
  for (levels = 0; levelStart[levels] < levelStart[levels + 1]; levels++) levelStart[levels + 2] = advance(levels);
  return levelStart[levels];
}

/** Queues the level after this one, and returns its end. */
function advance(level: i32): i32 {
  const current = searches;
  let end = levelStart[level + 1];
  let cut = 0;
  for (let k = levelStart[level], last = end; k < last; k++) {
    const g = queue[k];
    let onward = false;
    for (let p = firstNeighbour[g], stop = firstNeighbour[g + 1]; p < stop; p++) {
      const h = neighbour[p];
      if (reachedBy[h] < current) {
        reachedBy[h] = current;
        levelOf[h] = level + 1;
        queue[end++] = h;
        onward = true;
      } else if (reachedBy[h] === current && levelOf[h] > level) onward = true;
    }
    if (onward) cut += sizeOf(g);
  }
  cutWeight[level] = cut;
  return end;
}

function leadsOn(g: i32): bool {
  for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) {
    if (reachedBy[neighbour[p]] === searches && levelOf[neighbour[p]] > levelOf[g]) return true;
  }
  return false;
}
