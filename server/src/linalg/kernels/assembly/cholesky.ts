// The multifrontal Cholesky factor N = L Lᵀ. With its own columns first, each front is split as
//
//     ⎡F₁₁    ⎤   ⎡L₁₁  ⎤ ⎡L₁₁ᵀ L₂₁ᵀ⎤
//     ⎣F₂₁ F₂₂⎦ = ⎣L₂₁ I⎦ ⎣      U  ⎦ ,   and the update U = F₂₂ − L₂₁ L₂₁ᵀ is added into its parent.
import { addDesignRows, addUpdate, clearFront, prepareAssembly } from "./assembly";
import { column, columns, rows, rowStart, values } from "./design";
import { NONE, Reals, unset, vector } from "./memory";
import { panelOf, stripOffset, triangleOffset, workspaceOf } from "./storage";
import { depthOf, firstSlot, slotOf, widthOf } from "./structure";
import { fronts, parentFront } from "./supernodes";
import { divideByTranspose, factorTile, subtractProduct, tileOffset } from "./tiles";

/** Strips worked on together, so that each earlier strip is fetched from memory once for all of them. */
export const BAND = 8;

/** The diagonal of N by columns. The host sets an entry to zero to hold its column, and `factor` to drop it. */
export let diagonal = unset<f64>();
let diagonalBySlot = unset<f64>();
let isOpen = unset<u8>();
let damping = 0.0;
let leastPivot = 0.0;

export function prepareFactor(): void {
  diagonal = vector<f64>(columns);
  diagonalBySlot = vector<f64>(firstSlot[fronts]);
  isOpen = vector<u8>(fronts);
  prepareAssembly();
}

export function sumDiagonal(): void {
  const sums = diagonal;
  memory.fill(sums.address(0), 0, (<usize>columns) << 3);
  for (let p = 0, end = rowStart[rows]; p < end; p++) sums[column[p]] += values[p] * values[p];
}

/** Drops each column whose pivot is no more than the share `threshold` of its diagonal entry. */
export function factor(lambda: f64, threshold: f64): void {
  damping = lambda;
  leastPivot = threshold * (1 + lambda);
  for (let j = 0; j < columns; j++) diagonalBySlot[slotOf[j]] = diagonal[j];
  memory.fill(isOpen.address(0), 0, fronts);
  for (let f = 0; f < fronts; f++) {
    open(f);
    addDesignRows(f);
    eliminate(f);
    if (parentFront[f] === NONE) continue;
    open(parentFront[f]);
    addUpdate(parentFront[f], f);
  }
  for (let j = 0; j < columns; j++) diagonal[j] = diagonalBySlot[slotOf[j]];
}

function open(front: i32): void {
  if (!isOpen[front]) clearFront(front);
  isOpen[front] = 1;
}

/** By tiles, Lᵢⱼ = (Fᵢⱼ − Σ Lᵢₖ Lⱼₖᵀ) Lⱼⱼ⁻ᵀ, summed over k < j. */
function eliminate(front: i32): void {
  const width = widthOf(front);
  const side = width + depthOf(front);
  const panel = panelOf[front];
  const update = workspaceOf[front];
  for (let start = 0; start < side; start += BAND) {
    const end = min(start + BAND, side);
    for (let j = 0; j < end; j++) {
      const pivotStrip = panel + stripOffset(j, width);
      for (let i = max(start, j); i < end; i++) {
        const strip = panel + stripOffset(i, width);
        if (j >= width) {
          subtractProduct(update + triangleOffset(i - width) + tileOffset(j - width), strip, pivotStrip, width);
          continue;
        }
        const tile = strip + tileOffset(j);
        subtractProduct(tile, strip, pivotStrip, j);
        if (i > j) divideByTranspose(tile, pivotStrip + tileOffset(j));
        else factorTile(changetype<Reals>(tile), diagonalBySlot.from(firstSlot[front] + 4 * j), damping, leastPivot);
      }
    }
  }
}
