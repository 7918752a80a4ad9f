import { loadKernels, realsAt, type Kernels } from "./kernels";

/** A dense matrix, by rows. Of a symmetric one that is passed in, only the lower triangle is read. */
export interface Square {
  readonly size: number;
  readonly entries: Float64Array;
}

/** Matrices up to this size share one instance of the kernels. A larger one has its own, whose memory goes with it. */
const MOST_SHARED = 128;
let shared: Kernels | undefined;

function kernelsFor(size: number): Kernels {
  if (size <= MOST_SHARED && shared) return shared;
  const kernels = loadKernels();
  kernels.reserveSquares(Math.max(size, MOST_SHARED));
  return size <= MOST_SHARED ? (shared = kernels) : kernels;
}

const exchange = (kernels: Kernels, size: number) => realsAt(kernels, kernels.square, size * size);

/** L of C = L Lᵀ, and L⁻¹. C is positive definite. */
export function choleskyOf({ size, entries }: Square): { lower: Square; inverse: Square } {
  const kernels = kernelsFor(size);
  exchange(kernels, size).set(entries);
  kernels.factorSquare(size, 0);
  const lower = { size, entries: exchange(kernels, size).slice() };
  kernels.invertFactor(size);
  return { lower, inverse: { size, entries: exchange(kernels, size).slice() } };
}

/** The first row whose pivot is no more than this share of its diagonal entry, or −1. */
export function firstBadPivot({ size, entries }: Square, threshold: number): number {
  const kernels = kernelsFor(size);
  exchange(kernels, size).set(entries);
  kernels.factorSquare(size, threshold);
  const lower = exchange(kernels, size);
  for (let i = 0; i < size; i++) if (!Number.isFinite(lower[i * (size + 1)])) return i;
  return -1;
}

/** Wᵀ W, for a lower triangle W. */
export function gramOf({ size, entries }: Square): Square {
  const kernels = kernelsFor(size);
  exchange(kernels, size).set(entries);
  kernels.gram(size);
  return { size, entries: exchange(kernels, size).slice() };
}

/** p M pᵀ for each row p of P, with M symmetric. */
export function quadraticForms(P: Square, { size, entries }: Square): Float64Array {
  const kernels = kernelsFor(size);
  exchange(kernels, size).set(entries);
  kernels.takeForm(size);
  exchange(kernels, size).set(P.entries);
  kernels.applyForm(size);
  return exchange(kernels, size).slice(0, size);
}
