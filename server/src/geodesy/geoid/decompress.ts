// Each gives exactly `size` bytes, or throws.
import { unzlibSync } from "fflate";

const ADLER_MODULUS = 65521;

export function inflateBlock(packed: Uint8Array, size: number): Uint8Array {
  const bytes = unzlibSync(packed, { out: new Uint8Array(size) });
  // fflate does not check the sum, and a damaged block would give wrong heights.
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  const sum = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4);
  if (bytes.length !== size || sum !== high * 65536 + low) throw new RangeError("deflate");
  return bytes;
}

const [CLEAR, END, FIRST_FREE, WIDEST] = [256, 257, 258, 12];

/** TIFF's LZW. Every string of the table is already in the output, so an entry is a place and a length there. */
export function expandLzwBlock(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const [starts, lengths] = [new Uint32Array(1 << WIDEST), new Uint32Array(1 << WIDEST)];
  let [bit, written, free, previous] = [0, 0, FIRST_FREE, 0];
  while (written < size) {
    // The codes widen one entry sooner than they need to.
    const width = Math.min(WIDEST, 32 - Math.clz32(free + 1));
    if (bit + width > 8 * packed.length) throw new RangeError("LZW");
    const at = Math.floor(bit / 8);
    const window = (packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2];
    const code = (window >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === CLEAR) {
      [free, previous] = [FIRST_FREE, 0];
      continue;
    }
    // The new entry is the previous string and the first byte of this one.
    if (previous > 0 && free < starts.length) {
      starts[free] = written - previous;
      lengths[free++] = previous + 1;
    }
    if (code === END || code >= free) throw new RangeError("LZW");
    previous = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) bytes[written] = code;
    else for (let offset = 0; offset < previous; offset++) bytes[written + offset] = bytes[starts[code] + offset];
    written += previous;
  }
  if (written !== size) throw new RangeError("LZW");
  return bytes;
}
