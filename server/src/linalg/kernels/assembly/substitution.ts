// Solves with L and with Lᵀ.
import { columns } from "./design";
import { Reals, unset, vector } from "./memory";
import { panelOf, stripOffset } from "./storage";
import { depthOf, firstBelow, firstSlot, slotBelow, slotOf, widthOf } from "./structure";
import { fronts } from "./supernodes";
import { COLUMN_BYTES, firsts, less, seconds, tileOffset } from "./tiles";

/** By columns. The host writes the right-hand side here, and reads the solution. */
export let unknowns = unset<f64>();
/** By slots. */
let x = unset<f64>();
let four = unset<f64>();

export function prepareSubstitution(): void {
  unknowns = vector<f64>(columns);
  x = vector<f64>(firstSlot[fronts]);
  four = vector<f64>(4);
}

/** unknowns ← L⁻¹ unknowns */
export function forward(): void {
  toSlots();
  for (let f = 0; f < fronts; f++) forwardFront(f);
  fromSlots();
}

/** unknowns ← L⁻ᵀ unknowns */
export function backward(): void {
  toSlots();
  for (let f = fronts - 1; f >= 0; f--) backwardFront(f);
  fromSlots();
}

function toSlots(): void {
  memory.fill(x.address(0), 0, (<usize>firstSlot[fronts]) << 3);
  for (let j = 0; j < columns; j++) x[slotOf[j]] = unknowns[j];
}

function fromSlots(): void {
  // Adding zero turns the −0 of a dropped column into 0.
  for (let j = 0; j < columns; j++) unknowns[j] = x[slotOf[j]] + 0.0;
}

function forwardFront(front: i32): void {
  const width = widthOf(front);
  const own = x.from(firstSlot[front]);
  let strip = panelOf[front];
  for (let i = 0; i < width; i++) {
    const y = own.from(4 * i);
    const l = changetype<Reals>(strip + tileOffset(i));
    multiplyStrip(strip, own, i);
    y[0] = (y[0] + four[0]) * l[0];
    y[1] = (y[1] + four[1] - l[1] * y[0]) * l[5];
    y[2] = (y[2] + four[2] - l[2] * y[0] - l[6] * y[1]) * l[10];
    y[3] = (y[3] + four[3] - l[3] * y[0] - l[7] * y[1] - l[11] * y[2]) * l[15];
    strip += tileOffset(i + 1);
  }
  for (let p = firstBelow[front]; p < firstBelow[front + 1]; p += 4, strip += tileOffset(width)) {
    multiplyStrip(strip, own, width);
    for (let k = 0; k < 4; k++) x[slotBelow[p + k]] += four[k];
  }
}

function backwardFront(front: i32): void {
  const width = widthOf(front);
  const own = x.from(firstSlot[front]);
  for (let i = 0; i < depthOf(front); i++) {
    for (let k = 0; k < 4; k++) four[k] = x[slotBelow[firstBelow[front] + 4 * i + k]];
    subtractTransposed(own, panelOf[front] + stripOffset(width + i, width), four, width);
  }
  for (let i = width - 1; i >= 0; i--) {
    const strip = panelOf[front] + stripOffset(i, width);
    const y = own.from(4 * i);
    const l = changetype<Reals>(strip + tileOffset(i));
    y[3] = y[3] * l[15];
    y[2] = (y[2] - l[11] * y[3]) * l[10];
    y[1] = (y[1] - l[6] * y[2] - l[7] * y[3]) * l[5];
    y[0] = (y[0] - l[1] * y[1] - l[2] * y[2] - l[3] * y[3]) * l[0];
    subtractTransposed(own, strip, y, i);
  }
}

/** four ← −S y, for a strip S. */
function multiplyStrip(strip: usize, y: Reals, tiles: i32): void {
  let upper = f64x2.splat(0);
  let lower = upper;
  let otherUpper = upper;
  let otherLower = upper;
  for (let k = 0; k < 4 * tiles; k += 2, strip += 2 * COLUMN_BYTES) {
    const even = v128.load64_splat(y.address(k), 0);
    const odd = v128.load64_splat(y.address(k), 8);
    upper = less(upper, v128.load(strip, 0), even);
    lower = less(lower, v128.load(strip, 16), even);
    otherUpper = less(otherUpper, v128.load(strip, 32), odd);
    otherLower = less(otherLower, v128.load(strip, 48), odd);
  }
  v128.store(four.address(0), f64x2.add(upper, otherUpper));
  v128.store(four.address(2), f64x2.add(lower, otherLower));
}

/** y ← y − Sᵀ z, for a strip S. */
function subtractTransposed(y: Reals, strip: usize, z: Reals, tiles: i32): void {
  const upper = v128.load(z.address(0));
  const lower = v128.load(z.address(2));
  for (let k = 0; k < 4 * tiles; k += 2, strip += 2 * COLUMN_BYTES) {
    const even = f64x2.add(f64x2.mul(v128.load(strip, 0), upper), f64x2.mul(v128.load(strip, 16), lower));
    const odd = f64x2.add(f64x2.mul(v128.load(strip, 32), upper), f64x2.mul(v128.load(strip, 48), lower));
    v128.store(y.address(k), f64x2.sub(v128.load(y.address(k)), f64x2.add(firsts(even, odd), seconds(even, odd))));
  }
}
