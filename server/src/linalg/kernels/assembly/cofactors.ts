// The entries of Q that are kept: a block for each group, and one for each pair of neighbours.
import { column, columns, groupOf, groups, groupStart, rows, rowStart, sizeOf, values } from "./design";
import { firstNeighbour, neighbour } from "./graph";
import { accumulate, ints, NONE, prepend, unset, vector } from "./memory";
import { workspaceOf } from "./storage";
import { depthOf, mapPlaces, placeOf, slotOf, widthOf } from "./structure";
import { firstMember, member } from "./supernodes";
import { entryOffset, tileOffset } from "./tiles";

/** Each group lists itself and the neighbours eliminated after it, ascending. */
let firstPair = unset<i32>();
let partner = unset<i32>();
/** A pair's block has a row for each column of the group, and a column for each of the partner's. */
let blockStart = unset<i32>();
let entries = unset<f64>();
/** The result of `ofRows`. */
export let forms = unset<f64>();
/** Q aᵀ of one row, by its entries. */
let products = unset<f64>();

function slotOfGroup(g: i32): i32 {
  return slotOf[groupStart[g]];
}

export function prepareCofactors(): void {
  firstPair = ints(groups + 1);
  for (let g = 0; g < groups; g++) {
    let count = 1;
    for (let p = firstNeighbour[g]; p < firstNeighbour[g + 1]; p++) {
      count += i32(slotOfGroup(neighbour[p]) > slotOfGroup(g));
    }
    firstPair[g] = count;
  }
  const pairs = accumulate(firstPair, groups);
  partner = ints(pairs);
  for (let h = groups - 1; h >= 0; h--) {
    prepend(firstPair, partner, h, h);
    for (let p = firstNeighbour[h]; p < firstNeighbour[h + 1]; p++) {
      if (slotOfGroup(neighbour[p]) < slotOfGroup(h)) prepend(firstPair, partner, neighbour[p], h);
    }
  }
  blockStart = ints(pairs + 1);
  for (let g = 0; g < groups; g++) {
    for (let p = firstPair[g]; p < firstPair[g + 1]; p++) blockStart[p + 1] = sizeOf(g) * sizeOf(partner[p]);
  }
  entries = vector<f64>(accumulate(blockStart, pairs));
  forms = vector<f64>(rows);
  products = vector<f64>(columns);
}

/** Copies from the front's block of Q. */
export function keepCofactors(front: i32): void {
  mapPlaces(front);
  const side = widthOf(front) + depthOf(front);
  for (let k = firstMember[front]; k < firstMember[front + 1]; k++) {
    const g = member[k];
    const top = placeOf[slotOfGroup(g)];
    for (let p = firstPair[g]; p < firstPair[g + 1]; p++) {
      const left = placeOf[slotOfGroup(partner[p])];
      const right = left + sizeOf(partner[p]);
      let next = blockStart[p];
      for (let i = top, bottom = top + sizeOf(g); i < bottom; i++) {
        const strip = workspaceOf[front] + tileOffset((i >> 2) * side);
        // Adding zero turns the −0 of a dropped column into 0.
        for (let j = left; j < right; j++) entries[next++] = load<f64>(strip + entryOffset(i, j)) + 0.0;
      }
    }
  }
}

function pairOf(g: i32, h: i32): i32 {
  let low = firstPair[g];
  for (let count = firstPair[g + 1] - low; count > 1; count -= count >> 1) {
    low = select(low + (count >> 1), low, partner[low + (count >> 1)] <= h);
  }
  return partner[low] === h ? low : NONE;
}

/** Qᵢⱼ, or NaN if it is not kept. */
export function at(i: i32, j: i32): f64 {
  const early = select(i, j, slotOf[i] < slotOf[j]);
  const late = i + j - early;
  const g = groupOf[early];
  const h = groupOf[late];
  const pair = pairOf(g, h);
  return pair === NONE ? NaN : entries[blockStart[pair] + (early - groupStart[g]) * sizeOf(h) + late - groupStart[h]];
}

/** a Q aᵀ for each row a of `values`, but for those whose form the host has set to NaN. */
export function ofRows(): void {
  for (let row = 0; row < rows; row++) if (!isNaN(forms[row])) forms[row] = ofRow(rowStart[row], rowStart[row + 1]);
}

/** Entries of one group mostly stand together in a row, and each such run needs its blocks looked up only once. */
function ofRow(start: i32, end: i32): f64 {
  let sum = 0.0;
  for (let p = start; p < end;) {
    const pEnd = endOfRun(p, end);
    sum += ofRuns(p, pEnd, p, pEnd);
    for (let q = pEnd; q < end;) {
      const qEnd = endOfRun(q, end);
      sum += 2 * (slotOf[column[p]] < slotOf[column[q]] ? ofRuns(p, pEnd, q, qEnd) : ofRuns(q, qEnd, p, pEnd));
      q = qEnd;
    }
    p = pEnd;
  }
  return sum;
}

function endOfRun(p: i32, end: i32): i32 {
  const g = groupOf[column[p]];
  do p++;
  while (p < end && groupOf[column[p]] === g);
  return p;
}

function ofRuns(early: i32, earlyEnd: i32, late: i32, lateEnd: i32): f64 {
  const g = groupOf[column[early]];
  const h = groupOf[column[late]];
  const block = blockStart[pairOf(g, h)] - groupStart[h];
  let sum = 0.0;
  for (let p = early; p < earlyEnd; p++) {
    const row = block + (column[p] - groupStart[g]) * sizeOf(h);
    let product = 0.0;
    for (let q = late; q < lateEnd; q++) product += entries[row + column[q]] * values[q];
    sum += values[p] * product;
  }
  return sum;
}

/** Overwrites each row a of `values` with Q aᵀ at its own columns; with zeros where the host has set its form to NaN. */
export function timesRows(): void {
  for (let row = 0; row < rows; row++) {
    const start = rowStart[row];
    const end = rowStart[row + 1];
    for (let p = start; p < end && !isNaN(forms[row]); p = endOfRun(p, end)) {
      const pEnd = endOfRun(p, end);
      for (let q = p; q < end;) {
        const qEnd = endOfRun(q, end);
        if (slotOf[column[p]] < slotOf[column[q]]) timesRuns(p, pEnd, q, qEnd, start);
        else timesRuns(q, qEnd, p, pEnd, start);
        q = qEnd;
      }
    }
    for (let p = start; p < end; p++) {
      values[p] = products[p - start];
      products[p - start] = 0;
    }
  }
}

function timesRuns(early: i32, earlyEnd: i32, late: i32, lateEnd: i32, start: i32): void {
  const g = groupOf[column[early]];
  const h = groupOf[column[late]];
  const block = blockStart[pairOf(g, h)] - groupStart[h];
  for (let p = early; p < earlyEnd; p++) {
    const row = block + (column[p] - groupStart[g]) * sizeOf(h);
    let product = 0.0;
    for (let q = late; q < lateEnd; q++) {
      product += entries[row + column[q]] * values[q];
      if (early !== late) products[q - start] += entries[row + column[q]] * values[p];
    }
    products[p - start] += product;
  }
}
