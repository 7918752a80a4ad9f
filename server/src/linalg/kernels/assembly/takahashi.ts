// The selected inverse, by Takahashi's recurrence. Q L = L⁻ᵀ is upper triangular, so by tiles, summing over k > j,
//
//     Qᵢⱼ = −(Σ Qᵢₖ Lₖⱼ) Lⱼⱼ⁻¹ for i > j,     Qⱼⱼ = (Lⱼⱼ⁻ᵀ − Σ Qⱼₖ Lₖⱼ) Lⱼⱼ⁻¹.
//
// Only the rows k of j's front count, and their block of Q is part of the parent's. So the fronts are visited from the
// root down, and each keeps its whole square block of Q only until its children have taken their parts.
import { BAND } from "./cholesky";
import { keepCofactors, prepareCofactors } from "./cofactors";
import { allocate, NONE, Reals } from "./memory";
import { largestFront, panelOf, stripOffset, workspaceOf } from "./storage";
import { depthOf, firstBelow, placeInParent, widthOf } from "./structure";
import { fronts, parentFront } from "./supernodes";
import { clearTile, COLUMN_BYTES, divide, divideByTranspose, entryOffset, subtractProduct } from "./tiles";
import { tileOffset, transpose } from "./tiles";

/** A band of columns of L, each transposed into a strip. */
let transposed: usize = 0;

export function invert(): void {
  if (transposed === 0) {
    prepareCofactors();
    transposed = allocate(tileOffset(BAND * largestFront));
  }
  for (let f = fronts - 1; f >= 0; f--) {
    if (parentFront[f] !== NONE) takeFromParent(f);
    for (let end = widthOf(f); end > 0; end -= BAND) invertBand(f, max(end - BAND, 0), end);
    keepCofactors(f);
  }
}

/** A padding row takes the parent's first, which does no harm, since it is zero in L. */
function takeFromParent(front: i32): void {
  const parent = parentFront[front];
  const parentStrip = tileOffset(widthOf(parent) + depthOf(parent));
  const width = widthOf(front);
  const depth = depthOf(front);
  const place = placeInParent.from(firstBelow[front]);
  for (let i = 0; i < 4 * depth; i += 2) {
    const first = workspaceOf[parent] + <usize>(place[i] >> 2) * parentStrip + entryOffset(place[i], 0);
    const second = workspaceOf[parent] + <usize>(place[i + 1] >> 2) * parentStrip + entryOffset(place[i + 1], 0);
    let target = workspaceOf[front] + tileOffset((width + (i >> 2)) * (width + depth)) + entryOffset(i, 4 * width);
    for (let j = 0; j < 4 * depth; j++, target += COLUMN_BYTES) {
      const offset = <usize>place[j] * COLUMN_BYTES;
      store<f64>(target, load<f64>(first + offset), 0);
      store<f64>(target, load<f64>(second + offset), 8);
    }
  }
}

/** The columns of tiles start … end − 1. */
function invertBand(front: i32, start: i32, end: i32): void {
  const width = widthOf(front);
  const side = width + depthOf(front);
  const panel = panelOf[front];
  for (let k = start + 1; k < side; k++) {
    for (let j = start; j < min(end, k); j++) {
      transpose(transposed + tileOffset((j - start) * side + k), panel + stripOffset(k, width) + tileOffset(j));
    }
  }
  // Going up and to the left, each tile finds those to its right done: in its own strip, or mirrored from a lower one.
  const block = workspaceOf[front];
  for (let i = side - 1; i >= start; i--) {
    for (let j = min(i, end - 1); j >= start; j--) {
      const tile = block + tileOffset(i * side + j);
      const pivot = panel + stripOffset(j, width) + tileOffset(j);
      clearTile(tile);
      if (i === j) {
        for (let k = 0; k < 4; k++) changetype<Reals>(tile)[5 * k] = 1;
        divideByTranspose(tile, pivot);
      }
      subtractProduct(tile, tile + tileOffset(1), transposed + tileOffset((j - start) * side + j + 1), side - j - 1);
      divide(tile, pivot);
      if (i > j) transpose(block + tileOffset(j * side + i), tile);
      else mirrorLower(changetype<Reals>(tile));
    }
  }
}

function mirrorLower(tile: Reals): void {
  for (let j = 0; j < 3; j++) for (let i = j + 1; i < 4; i++) tile[4 * i + j] = tile[4 * j + i];
}
