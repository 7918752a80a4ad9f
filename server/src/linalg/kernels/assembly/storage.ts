// Where each front keeps its numbers.
//
// Its panel holds its columns of L for good, as strips: first a triangle of tiles, then the rectangle below it. Its
// workspace holds its update to the parent while factoring, and its block of Q while inverting.
import { allocate, ints, NONE, unset, vector } from "./memory";
import { depthOf, widthOf } from "./structure";
import { fronts, parentFront } from "./supernodes";
import { TILE_BYTES, tileOffset } from "./tiles";

export let panelOf = unset<usize>();
export let workspaceOf = unset<usize>();
/** The most tiles along the side of any front. */
export let largestFront = 0;

/** The offset of strip i in a triangle of tiles, which is also the size of a triangle of i strips. */
export function triangleOffset(i: i32): usize {
  return tileOffset((i * (i + 1)) >> 1);
}

/** The offset of strip i in a panel. */
export function stripOffset(i: i32, width: i32): usize {
  return i < width ? triangleOffset(i) : triangleOffset(width) + tileOffset((i - width) * width);
}

export function allocateFronts(): void {
  panelOf = vector<usize>(fronts);
  let tiles: u64 = 0;
  for (let f = 0; f < fronts; f++) {
    const width = <u64>widthOf(f);
    panelOf[f] = <usize>tiles * TILE_BYTES;
    tiles += (width * (width + 1)) / 2 + width * depthOf(f);
    largestFront = max(largestFront, widthOf(f) + depthOf(f));
  }
  const start = allocate(tiles * TILE_BYTES);
  for (let f = 0; f < fronts; f++) panelOf[f] += start;
  allocateWorkspaces();
}

/**
 * A workspace is in use from when the front's first child is done until the front itself is; the inverse runs through
 * the same steps backwards. With odd and even generations on two stacks, each is on top of its stack when it is freed.
 */
function allocateWorkspaces(): void {
  const stackOf = ints(fronts);
  for (let f = fronts - 1; f >= 0; f--) if (parentFront[f] !== NONE) stackOf[f] = 1 - stackOf[parentFront[f]];
  workspaceOf = vector<usize>(fronts);
  const isOpen = ints(fronts);
  const top = vector<u64>(2);
  const highest = vector<u64>(2);
  for (let f = 0; f < fronts; f++) {
    for (let open = f, n = 0; n < 2 && open !== NONE; open = parentFront[open], n++) {
      if (isOpen[open]) continue;
      isOpen[open] = 1;
      const stack = stackOf[open];
      workspaceOf[open] = <usize>top[stack];
      top[stack] += workspaceBytes(open);
      highest[stack] = max(highest[stack], top[stack]);
    }
    top[stackOf[f]] -= workspaceBytes(f);
  }
  const even = allocate(highest[0]);
  const odd = allocate(highest[1]);
  for (let f = 0; f < fronts; f++) workspaceOf[f] += stackOf[f] ? odd : even;
}

function workspaceBytes(front: i32): u64 {
  const side = <u64>(widthOf(front) + depthOf(front));
  return side * side * TILE_BYTES;
}
