import { TooLarge } from "../system";
import { BINARY } from "./binary.generated";

/** The address of an array in the kernels' memory. */
type Address = WebAssembly.Global<"i32">;

/** The exports of assembly/index.ts, where each is described. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  readonly rowStart: Address;
  readonly column: Address;
  readonly groupStart: Address;
  readonly values: Address;
  readonly diagonal: Address;
  readonly unknowns: Address;
  readonly forms: Address;
  reserve(rows: number, columns: number, groups: number, entries: number): void;
  analyse(): void;
  sumDiagonal(): void;
  factor(damping: number, threshold: number): void;
  forward(): void;
  backward(): void;
  invert(): void;
  at(i: number, j: number): number;
  ofRows(): void;
  timesRows(): void;
  readonly square: Address;
  reserveSquares(size: number): void;
  factorSquare(size: number, threshold: number): void;
  invertFactor(size: number): void;
  gram(size: number): void;
  takeForm(size: number): void;
  applyForm(size: number): void;
}

let compiled: WebAssembly.Module | undefined;

function tooLarge(): never {
  throw new TooLarge();
}

/** A fresh instance, with a memory of its own that is collected with it. */
export function loadKernels(): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { memory: { tooLarge } }).exports as unknown as Kernels;
}

// A view is good only until the memory next grows. Addresses above 2 GB arrive as negative numbers.

export const intsAt = ({ memory }: Kernels, address: Address, length: number) =>
  new Int32Array(memory.buffer, address.value >>> 0, length);

export const realsAt = ({ memory }: Kernels, address: Address, length: number) =>
  new Float64Array(memory.buffer, address.value >>> 0, length);
