// Dense arithmetic on 4 × 4 tiles, each stored by columns. A strip is a row of tiles side by side, so it is simply four
// rows stored by columns, and a product of two strips reads both straight through.
import { Reals } from "./memory";

export const TILE_BYTES: usize = 128;
export const COLUMN_BYTES: usize = 32;

/** Rounded up to whole tiles. */
export function padded(count: i32): i32 {
  return (count + 3) & ~3;
}

/** The offset of tile k in a strip. */
export function tileOffset(k: i32): usize {
  return <usize>k * TILE_BYTES;
}

/** The offset of an entry within its strip. */
export function entryOffset(row: i32, column: i32): usize {
  return <usize>column * COLUMN_BYTES + <usize>(row & 3) * 8;
}

/** C ← C − A Bᵀ, for strips A and B of `tiles` tiles. Nearly all the arithmetic of a large network is done here. */
export function subtractProduct(c: usize, a: usize, b: usize, tiles: i32): void {
  if (tiles === 0) return;
  let upper0 = v128.load(c, 0);
  let lower0 = v128.load(c, 16);
  let upper1 = v128.load(c, 32);
  let lower1 = v128.load(c, 48);
  let upper2 = v128.load(c, 64);
  let lower2 = v128.load(c, 80);
  let upper3 = v128.load(c, 96);
  let lower3 = v128.load(c, 112);
  const end = a + tileOffset(tiles);
  do {
    const upper = v128.load(a, 0);
    const lower = v128.load(a, 16);
    let factor = v128.load64_splat(b, 0);
    upper0 = less(upper0, upper, factor);
    lower0 = less(lower0, lower, factor);
    factor = v128.load64_splat(b, 8);
    upper1 = less(upper1, upper, factor);
    lower1 = less(lower1, lower, factor);
    factor = v128.load64_splat(b, 16);
    upper2 = less(upper2, upper, factor);
    lower2 = less(lower2, lower, factor);
    factor = v128.load64_splat(b, 24);
    upper3 = less(upper3, upper, factor);
    lower3 = less(lower3, lower, factor);
    a += COLUMN_BYTES;
    b += COLUMN_BYTES;
  } while (a !== end);
  v128.store(c, upper0, 0);
  v128.store(c, lower0, 16);
  v128.store(c, upper1, 32);
  v128.store(c, lower1, 48);
  v128.store(c, upper2, 64);
  v128.store(c, lower2, 80);
  v128.store(c, upper3, 96);
  v128.store(c, lower3, 112);
}

/** x − a b */
export function less(x: v128, a: v128, b: v128): v128 {
  return f64x2.sub(x, f64x2.mul(a, b));
}

// A diagonal tile L of the factor holds the reciprocals of its diagonal, with 0 for a dropped column. So the quotients
// below are zero in that column.

/** `entry` has the diagonal of N. A dropped column is zero in L, which leaves the other columns as if it had never been there. */
export function factorTile(tile: Reals, entry: Reals, damping: f64, leastPivot: f64): void {
  for (let j = 0; j < 4; j++) {
    const pivot = tile[5 * j] + damping * entry[j];
    const isKept = entry[j] > 0 && pivot > leastPivot * entry[j];
    const reciprocal = isKept ? 1 / Math.sqrt(pivot) : 0;
    if (!isKept) entry[j] = 0;
    tile[5 * j] = reciprocal;
    for (let i = j + 1; i < 4; i++) {
      tile[4 * j + i] *= reciprocal;
      for (let k = j + 1; k <= i; k++) tile[4 * k + i] -= tile[4 * j + i] * tile[4 * j + k];
    }
  }
}

/** C ← C L⁻ᵀ */
export function divideByTranspose(c: usize, l: usize): void {
  for (let half = c; half < c + COLUMN_BYTES; half += 16) {
    const x0 = f64x2.mul(v128.load(half, 0), v128.load64_splat(l, 0));
    let x1 = less(v128.load(half, 32), x0, v128.load64_splat(l, 8));
    let x2 = less(v128.load(half, 64), x0, v128.load64_splat(l, 16));
    let x3 = less(v128.load(half, 96), x0, v128.load64_splat(l, 24));
    x1 = f64x2.mul(x1, v128.load64_splat(l, 40));
    x2 = f64x2.mul(less(x2, x1, v128.load64_splat(l, 48)), v128.load64_splat(l, 80));
    x3 = less(less(x3, x1, v128.load64_splat(l, 56)), x2, v128.load64_splat(l, 88));
    v128.store(half, x0, 0);
    v128.store(half, x1, 32);
    v128.store(half, x2, 64);
    v128.store(half, f64x2.mul(x3, v128.load64_splat(l, 120)), 96);
  }
}

/** C ← C L⁻¹ */
export function divide(c: usize, l: usize): void {
  for (let half = c; half < c + COLUMN_BYTES; half += 16) {
    const x3 = f64x2.mul(v128.load(half, 96), v128.load64_splat(l, 120));
    let x2 = less(v128.load(half, 64), x3, v128.load64_splat(l, 88));
    let x1 = less(v128.load(half, 32), x3, v128.load64_splat(l, 56));
    let x0 = less(v128.load(half, 0), x3, v128.load64_splat(l, 24));
    x2 = f64x2.mul(x2, v128.load64_splat(l, 80));
    x1 = f64x2.mul(less(x1, x2, v128.load64_splat(l, 48)), v128.load64_splat(l, 40));
    x0 = less(less(x0, x2, v128.load64_splat(l, 16)), x1, v128.load64_splat(l, 8));
    v128.store(half, f64x2.mul(x0, v128.load64_splat(l, 0)), 0);
    v128.store(half, x1, 32);
    v128.store(half, x2, 64);
    v128.store(half, x3, 96);
  }
}

/** The first lanes of a and b. */
export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function transpose(to: usize, from: usize): void {
  for (let half: usize = 0; half < 2; half++) {
    const source = from + half * 16;
    const target = to + half * 64;
    const x0 = v128.load(source, 0);
    const x1 = v128.load(source, 32);
    const x2 = v128.load(source, 64);
    const x3 = v128.load(source, 96);
    v128.store(target, firsts(x0, x1), 0);
    v128.store(target, firsts(x2, x3), 16);
    v128.store(target, seconds(x0, x1), 32);
    v128.store(target, seconds(x2, x3), 48);
  }
}

export function clearTile(c: usize): void {
  const zero = f64x2.splat(0);
  for (let column = c; column < c + TILE_BYTES; column += COLUMN_BYTES) {
    v128.store(column, zero, 0);
    v128.store(column, zero, 16);
  }
}
