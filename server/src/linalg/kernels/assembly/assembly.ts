// Adds into a front's lower triangle: the products aᵀa of its rows of A, and the updates from its children.
import { column, rowStart, values } from "./design";
import { ints, unset, vector } from "./memory";
import { largestFront, panelOf, stripOffset, triangleOffset, workspaceOf } from "./storage";
import { depthOf, designRow, firstBelow, firstDesignRow, mapPlaces, placeInParent, placeOf } from "./structure";
import { slotOf, widthOf } from "./structure";
import { frontHeight } from "./supernodes";
import { COLUMN_BYTES, entryOffset, tileOffset } from "./tiles";

// By place i: entry (i, j) of the front is j columns past inPanel[i] if j is one of its own, and else past inUpdate[i].
let inPanel = unset<usize>();
let inUpdate = unset<usize>();
let placesOfRow = unset<i32>();

export function prepareAssembly(): void {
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
  for (let k = firstDesignRow[front]; k < firstDesignRow[front + 1]; k++) addDesignRow(designRow[k], 4 * width);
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
