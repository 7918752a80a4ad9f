// Dense matrices of order n, for covariance blocks. Each comes and goes by rows in `square`, and is worked on as strips.
import { allocate, Reals, unset, vector } from "./memory";
import { clearTile, divideByTranspose, entryOffset, factorTile, padded, subtractProduct } from "./tiles";
import { TILE_BYTES, tileOffset } from "./tiles";

export let square = unset<f64>();
let first: usize = 0;
let second: usize = 0;
let scratch: usize = 0;
/** Four diagonal entries. */
let entries = unset<f64>();
/** Tiles along a side. */
let side = 0;

export function reserveSquares(n: i32): void {
  const count = <u64>padded(n) * <u64>padded(n);
  square = vector<f64>(count);
  first = allocate(8 * count);
  second = allocate(8 * count);
  scratch = allocate(TILE_BYTES);
  entries = vector<f64>(4);
}

function tile(matrix: usize, i: i32, j: i32): usize {
  return matrix + tileOffset(i * side + j);
}

function entry(matrix: usize, i: i32, j: i32): usize {
  return tile(matrix, i >> 2, 0) + entryOffset(i, j);
}

function clear(matrix: usize, n: i32): void {
  side = padded(n) >> 2;
  memory.fill(matrix, 0, tileOffset(side * side));
}

/** Leaves L in `square`, and its tiles for `invertFactor`. A pivot under `threshold` of its entry leaves an infinity. */
export function factorSquare(n: i32, threshold: f64): void {
  clear(first, n);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) store<f64>(entry(first, i, j), square[i * n + j]);
  for (let i = 0; i < side; i++) {
    for (let j = 0; j <= i; j++) {
      subtractProduct(tile(first, i, j), tile(first, i, 0), tile(first, j, 0), j);
      if (j < i) divideByTranspose(tile(first, i, j), tile(first, j, j));
    }
    for (let k = 0; k < 4; k++) entries[k] = 4 * i + k < n ? square[(4 * i + k) * (n + 1)] : 0;
    factorTile(changetype<Reals>(tile(first, i, i)), entries, 0, threshold);
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) square[i * n + j] = j < i ? load<f64>(entry(first, i, j)) : 0;
    square[i * n + i] = 1 / load<f64>(entry(first, i, i));
  }
}

/** X Lᵀ = I by tiles, for the upper triangle X = L⁻ᵀ. */
export function invertFactor(n: i32): void {
  clear(second, n);
  for (let i = 0; i < n; i++) store<f64>(entry(second, i, i), 1);
  for (let i = 0; i < side; i++) {
    for (let j = i; j < side; j++) {
      subtractProduct(tile(second, i, j), tile(second, i, i), tile(first, j, i), j - i);
      divideByTranspose(tile(second, i, j), tile(first, j, j));
    }
  }
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) square[i * n + j] = load<f64>(entry(second, j, i));
}

/** Wᵀ W, for the lower triangle W. */
export function gram(n: i32): void {
  clear(first, n);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) store<f64>(entry(first, j, i), square[i * n + j]);
  for (let i = 0; i < side; i++) {
    for (let j = 0; j <= i; j++) {
      clearTile(scratch);
      subtractProduct(scratch, tile(first, i, i), tile(first, j, i), side - i);
      for (let p = 4 * i; p < min(4 * i + 4, n); p++) {
        for (let q = 4 * j; q < min(4 * j + 4, n); q++) {
          const value = -load<f64>(scratch + entryOffset(p, q & 3));
          square[p * n + q] = value;
          square[q * n + p] = value;
        }
      }
    }
  }
}

/** Keeps a symmetric M as the lower triangle T with p M pᵀ = p T pᵀ, which halves the work. */
export function takeForm(n: i32): void {
  clear(second, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) store<f64>(entry(second, i, j), (j < i ? 2 : 1) * square[i * n + j]);
  }
}

/** Leaves p M pᵀ for each row p in the first n places of `square`. */
export function applyForm(n: i32): void {
  clear(first, n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) store<f64>(entry(first, i, j), square[i * n + j]);
  memory.fill(square.address(0), 0, (<usize>(4 * side)) << 3);
  for (let i = 0; i < side; i++) {
    for (let j = 0; j < side; j++) {
      clearTile(scratch);
      subtractProduct(scratch, tile(first, i, 0), tile(second, j, 0), j + 1);
      for (let k = 0; k < 16; k++) {
        const at = (<usize>k) << 3;
        square[4 * i + (k & 3)] -= load<f64>(scratch + at) * load<f64>(tile(first, i, j) + at);
      }
    }
  }
}
