import { denseSystem } from "./dense";
import { SparseSystem } from "./sparse";
import type { DesignPattern, NormalSystem } from "./system";

export * from "./system";

/** Up to here ml-matrix has finished before a WebAssembly instance is set up and collected. */
const MOST_DENSE_COLUMNS = 16;

export function normalSystem(pattern: DesignPattern): NormalSystem {
  return pattern.columns <= MOST_DENSE_COLUMNS ? denseSystem(pattern) : new SparseSystem(pattern);
}
