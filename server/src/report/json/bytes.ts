import { printable } from "../printable";

const CHUNK = 2 ** 18;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NEWLINE = 10;
/** The four letters as one little-endian word. */
const NULL = 0x6c6c756e;

export const quoted = (value: unknown): string => printable(JSON.stringify(value));

/** Texts that are written many times over, encoded once. None may be empty, or hold a line feed except as its first character. */
export class Phrases {
  readonly view: DataView;
  /** Phrase i runs from starts[i] up to the separator before starts[i + 1]. */
  readonly starts: Int32Array;

  constructor(texts: readonly string[]) {
    const bytes = new TextEncoder().encode(texts.join("\n") + "\n".repeat(9));
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.starts = new Int32Array(texts.length + 1);
    for (let i = 0, at = 0; i < texts.length; i++) {
      while (bytes[++at] !== NEWLINE);
      this.starts[i + 1] = ++at;
    }
  }
}

/** The four digits of each number under 10,000, as one little-endian word. */
function digitTable(): Int32Array {
  const table = new Int32Array(10_000);
  for (let n = 0; n < 100; n++) table[n] = 0x30303030 | (((n / 10) | 0) << 16) | ((n % 10) << 24);
  for (let n = 100; n < 10_000; n++) table[n] = (table[(n / 100) | 0] >> 16) | (table[n % 100] & 0xffff0000);
  return table;
}

/** JSON written straight into bytes: making a string of each number costs more than adjusting the network. */
export class Bytes {
  private bytes = new Uint8Array(2 * CHUNK);
  private view = new DataView(this.bytes.buffer);
  private at = 0;
  private readonly digits = digitTable();
  private readonly encoder = new TextEncoder();

  get full(): boolean {
    return this.at >= CHUNK;
  }

  /** What was written since the last call. The next write reuses its memory. */
  take(): Uint8Array {
    const chunk = this.bytes.subarray(0, this.at);
    this.at = 0;
    return chunk;
  }

  /** Leaves room for the numbers that may follow, too. */
  private grow(length: number): void {
    const bytes = new Uint8Array(2 * (this.at + length + CHUNK));
    bytes.set(this.bytes.subarray(0, this.at));
    [this.bytes, this.view] = [bytes, new DataView(bytes.buffer)];
  }

  text(text: string): void {
    if (this.at + 3 * text.length + 256 > this.bytes.length) this.grow(3 * text.length);
    this.at += this.encoder.encodeInto(text, this.bytes.subarray(this.at)).written;
  }

  /** Eight bytes a move. They pass unharmed as a double, since a NaN needs a byte 7F or FF, and `quoted` has neither. */
  phrase({ view: source, starts }: Phrases, index: number): void {
    const start = starts[index];
    const length = starts[index + 1] - start - 1;
    if (this.at + length + 256 > this.bytes.length) this.grow(length);
    const { view, at } = this;
    for (let k = 0; k < length; k += 8) view.setFloat64(at + k, source.getFloat64(start + k, true), true);
    this.at = at + length;
  }

  /** From 0 to 2³¹ − 1. */
  whole(value: number): void {
    if (value < 10_000) {
      const zeros = value < 10 ? 3 : value < 100 ? 2 : value < 1000 ? 1 : 0;
      this.view.setInt32(this.at, this.digits[value] >> (8 * zeros), true);
      this.at += 4 - zeros;
    } else {
      this.whole((value / 10_000) | 0);
      this.view.setInt32(this.at, this.digits[value % 10_000], true);
      this.at += 4;
    }
  }

  /**
   * Each value after its key; the keys are consecutive phrases. A NaN is null. Values have eight decimals, and with
   * `fine` the small ones keep seven significant digits. They come in an array because V8 boxes a double in a call.
   */
  numbers(keys: Phrases, firstKey: number, values: Float64Array, count: number, fine: boolean): void {
    for (let k = 0; k < count; k++) {
      this.phrase(keys, firstKey + k);
      const { view, digits, bytes } = this;
      const size = Math.abs(values[k]);
      if (!(size < Infinity)) {
        view.setInt32(this.at, NULL, true);
        this.at += 4;
        continue;
      }
      if (size > 2e9 || (fine && size < 1e-6 && size > 0)) {
        this.text(size < 1 ? values[k].toExponential(6) : String(values[k]));
        continue;
      }
      const twelve = fine && size < 0.01;
      const scaled = Math.floor((size - (size | 0)) * (twelve ? 1e12 : 1e8) + 0.5);
      const high = (scaled / 1e8) | 0;
      const low = (scaled - high * 1e8) | 0;
      const whole = (size | 0) + (twelve ? 0 : high);
      if (values[k] < 0 && whole + scaled > 0) bytes[this.at++] = MINUS;
      if (whole < 10) bytes[this.at++] = ZERO + whole;
      else this.whole(whole);
      if (low === 0 && (high === 0 || !twelve)) continue;
      let at = this.at;
      bytes[at++] = POINT;
      if (twelve) {
        view.setInt32(at, digits[high], true);
        at += 4;
      }
      view.setInt32(at, digits[(low / 10_000) | 0], true);
      view.setInt32(at + 4, digits[low % 10_000], true);
      for (at += 8; bytes[at - 1] === ZERO;) at--;
      this.at = at;
    }
  }
}
