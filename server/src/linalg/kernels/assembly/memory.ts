// Each system has a memory of its own, which the host's garbage collector frees whole. So nothing is freed here, and
// all that is allocated starts as zeros.

/** Throws in the host. */
export declare function tooLarge(): void;

const PAGE: u64 = 1 << 16;
const MOST_PAGES: u64 = (1 << 16) - 1;
const CACHE_LINE: u64 = 64;

let top = <u64>__heap_base;

/** Takes room for what is likely to come. Each growth can cost the host a full garbage collection, so one is best. */
export function expect(bytes: u64): void {
  const wanted = min((top + bytes) / PAGE + 1, MOST_PAGES / 2);
  if (wanted > <u64>memory.size()) memory.grow(<i32>wanted - memory.size());
}

export function allocate(bytes: u64): usize {
  const start = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  top = start + bytes;
  const needed = top / PAGE + 1;
  const pages = <u64>memory.size();
  if (needed > pages) {
    // Growing is slow, and a page costs nothing until it is touched.
    const wanted = min(needed + min<u64>(3 * needed, 512), MOST_PAGES);
    if (needed > wanted || memory.grow(<i32>(wanted - pages)) < 0) tooLarge();
  }
  return <usize>start;
}

/** A bare address that can be indexed. */
@unmanaged
export class Vector<T> {
  @inline
  @operator("[]")
  get(i: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>i) << alignof<T>()));
  }

  @inline
  @operator("[]=")
  set(i: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>i) << alignof<T>()), value);
  }

  @inline
  address(i: i32): usize {
    return changetype<usize>(this) + ((<usize>i) << alignof<T>());
  }

  @inline
  from(i: i32): Vector<T> {
    return changetype<Vector<T>>(this.address(i));
  }
}

export type Ints = Vector<i32>;
export type Reals = Vector<f64>;
export type Addresses = Vector<usize>;

export function vector<T>(length: i64): Vector<T> {
  return changetype<Vector<T>>(allocate((<u64>length) << alignof<T>()));
}

export function ints(length: i64): Ints {
  return vector<i32>(length);
}

export const NONE = -1;

/** Filled with NONE. */
export function links(length: i32): Ints {
  const array = ints(length);
  memory.fill(array.address(0), 0xff, (<usize>length) << 2);
  return array;
}

/** For a variable that is set later. */
export function unset<T>(): Vector<T> {
  return changetype<Vector<T>>(0);
}

/**
 * Turns the lengths of n lists into their ends, and returns the total. Filling each list backwards then leaves its
 * start.
 */
export function accumulate(lengths: Ints, n: i32): i32 {
  let total: i64 = 0;
  for (let i = 0; i <= n; i++) {
    total += lengths[i];
    lengths[i] = <i32>total;
  }
  if (total > <i64>i32.MAX_VALUE) tooLarge();
  return <i32>total;
}

/** Puts a value at the front of list i. */
export function prepend(start: Ints, items: Ints, i: i32, value: i32): void {
  const p = start[i] - 1;
  start[i] = p;
  items[p] = value;
}
