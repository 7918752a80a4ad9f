// Adds into a front's lower triangle: the products aᵀa of its rows of A, and the updates from its children.
import { column, rowStart, values } from "./design";
import { allocate, ints, unset, vector } from "./memory";
import { largestFront, panelOf, stripOffset, triangleOffset, workspaceOf } from "./storage";
import { depthOf, designRow, firstBelow, firstDesignRow, mapPlaces, placeInParent, placeOf } from "./structure";
import { slotOf, widthOf } from "./structure";
import { frontHeight } from "./supernodes";
import { COLUMN_BYTES, entryOffset, subtractProduct, tileOffset } from "./tiles";

// By place i: entry (i, j) of the front is j columns past inPanel[i] if j is one of its own, and else past inUpdate[i].
let inPanel = unset<usize>();
let inUpdate = unset<usize>();
let placesOfRow = unset<i32>();

/** A row this wide, as a covariance block's are, is added by tiles, in a batch of this many. */
const WIDE = 48;
const BATCH = 64;
/** The batch transposed, as a strip for each four places; and its negative. */
let batch: usize = 0;
let negated: usize = 0;
let isFilled = unset<u8>();
let batched = 0;

export function prepareAssembly(): void {
  batch = allocate(<u64>largestFront * BATCH * COLUMN_BYTES);
  negated = allocate(<u64>largestFront * BATCH * COLUMN_BYTES);
  isFilled = vector<u8>(largestFront);
  inPanel = vector<usize>(4 * largestFront);
  inUpdate = vector<usize>(4 * largestFront);
  placesOfRow = ints(4 * largestFront);
}

export function clearFront(front: i32): void {
  const width = widthOf(front);
  memory.fill(panelOf[front], 0, stripOffset(width + depthOf(front), width));
  memory.fill(workspaceOf[front], 0, triangleOffset(depthOf(front)));
}

function panelRow(panel: usize, width: i32, place: i32): usize {
  return panel + stripOffset(place >> 2, width) + entryOffset(place, 0);
}

function updateRow(update: usize, width: i32, place: i32): usize {
  return update + triangleOffset((place >> 2) - width) + entryOffset(place, 0) - tileOffset(width);
}

function add(row: usize, place: i32, value: f64): void {
  const address = row + <usize>place * COLUMN_BYTES;
  store<f64>(address, load<f64>(address) + value);
}

export function addDesignRows(front: i32): void {
  const width = widthOf(front);
  mapPlaces(front);
  for (let place = 0, end = 4 * (width + depthOf(front)); place < end; place++) {
    inPanel[place] = panelRow(panelOf[front], width, place);
    inUpdate[place] = updateRow(workspaceOf[front], width, place);
  }
  for (let k = firstDesignRow[front]; k < firstDesignRow[front + 1]; k++) {
    const row = designRow[k];
    if (rowStart[row + 1] - rowStart[row] < WIDE) addDesignRow(row, 4 * width);
    else addToBatch(row);
    if (batched === BATCH) addBatch(front);
  }
  if (batched > 0) addBatch(front);
}

function batchOffset(strip: i32): usize {
  return <usize>strip * BATCH * COLUMN_BYTES;
}

function addToBatch(row: i32): void {
  for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
    if (values[p] === 0) continue;
    const place = placeOf[slotOf[column[p]]];
    const offset = batchOffset(place >> 2) + entryOffset(place, batched);
    store<f64>(batch + offset, values[p]);
    store<f64>(negated + offset, -values[p]);
    isFilled[place >> 2] = 1;
  }
  batched++;
}

function addBatch(front: i32): void {
  const width = widthOf(front);
  const side = width + depthOf(front);
  for (let i = 0; i < side; i++) {
    for (let j = 0; j <= i && isFilled[i]; j++) {
      if (!isFilled[j]) continue;
      const target = select(inPanel, inUpdate, j < width)[4 * i] + tileOffset(j);
      subtractProduct(target, batch + batchOffset(i), negated + batchOffset(j), (batched + 3) >> 2);
    }
  }
  memory.fill(batch, 0, batchOffset(side));
  memory.fill(negated, 0, batchOffset(side));
  memory.fill(isFilled.address(0), 0, side);
  batched = 0;
}

function addDesignRow(row: i32, own: i32): void {
  const place = placesOfRow;
  const columnOf = column.from(rowStart[row]);
  const a = values.from(rowStart[row]);
  const panel = inPanel;
  const update = inUpdate;
  for (let p = 0, count = rowStart[row + 1] - rowStart[row]; p < count; p++) {
    const at = placeOf[slotOf[columnOf[p]]];
    place[p] = at;
    const value = a[p];
    for (let q = 0; q <= p; q++) {
      const j = min(at, place[q]);
      add(select(panel, update, j < own)[max(at, place[q])], j, value * a[q]);
    }
  }
}

export function addUpdate(parent: i32, child: i32): void {
  const width = widthOf(parent);
  const height = frontHeight[child];
  const place = placeInParent.from(firstBelow[child]);
  let own = 0;
  while (own < height && place[own] < 4 * width) own++;

  for (let i = 0; i < height; i++) {
    let source = workspaceOf[child] + triangleOffset(i >> 2) + entryOffset(i, 0);
    let j = 0;
    const panel = panelRow(panelOf[parent], width, place[i]);
    for (const end = min(own, i + 1); j < end; j++, source += COLUMN_BYTES) add(panel, place[j], load<f64>(source));
    const update = updateRow(workspaceOf[parent], width, place[i]);
    for (; j <= i; j++, source += COLUMN_BYTES) add(update, place[j], load<f64>(source));
  }
}
