import { refuseWith } from "../refusal";
import { expandLzwBlock, inflateBlock } from "./decompress";
import type { TiffDirectory } from "./tiff-directory";

const [UNCOMPRESSED, SEPARATE_PLANES] = [1, 2];
const [NO_PREDICTOR, DIFFERENCES, FLOAT_DIFFERENCES] = [1, 2, 3];
const DECODERS: Partial<Record<number, typeof inflateBlock>> = {
  [UNCOMPRESSED]: (packed, size) => packed.subarray(0, size),
  5: expandLzwBlock,
  8: inflateBlock,
  32946: inflateBlock,
};
/** By TIFF's sample format and bits. */
const READERS: Partial<
  Record<string, "getUint16" | "getUint32" | "getInt16" | "getInt32" | "getFloat32" | "getFloat64">
> = {
  "1 16": "getUint16",
  "1 32": "getUint32",
  "2 16": "getInt16",
  "2 32": "getInt32",
  "3 32": "getFloat32",
  "3 64": "getFloat64",
};
/** Bytes. It holds the 2.5′ world geoid in one strip, and keeps a damaged size from taking all memory. */
const LARGEST_BLOCK = 2 ** 28;
/** Bytes of decoded blocks that are kept: 256 of the usual tiles, where a job lies in one to four. */
const KEPT = 2 ** 26;
/** A cell has four corners. */
const FEWEST_KEPT = 4;

/** Each sample of `size` bytes has the one `stride` samples before it added, with carry and as an unsigned integer. */
function accumulate(row: Uint8Array, size: number, stride: number, littleEndian: boolean): void {
  for (let sample = size * stride; sample < row.length; sample += size)
    for (let place = 0, carry = 0; place < size; place++) {
      const at = sample + (littleEndian ? place : size - 1 - place);
      const sum = row[at] + row[at - size * stride] + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
}

/** The floating-point predictor stores the highest bytes of all samples first, and takes differences of bytes. */
function regroup(row: Uint8Array, size: number, stride: number): void {
  const [planes, count] = [Uint8Array.from(row), row.length / size];
  accumulate(planes, 1, stride, true);
  for (let place = 0; place < size; place++)
    for (let sample = 0; sample < count; sample++)
      row[sample * size + size - 1 - place] = planes[place * count + sample];
}

/** One band's raw values, by row from the top. A tile or strip is decoded when first read; a damaged one gives NaN. */
export function tiffSamples(directory: TiffDirectory, band: number): (row: number, column: number) => number {
  const { bytes, littleEndian, numbers } = directory;
  const one = (tag: Parameters<typeof numbers>[0], otherwise = NaN) => numbers(tag).at(0) ?? otherwise;
  const [width, height, samples, compression] = [one("width"), one("height"), one("samples", 1), one("compression", 1)];
  const reader =
    READERS[`${one("sampleFormat", 1)} ${one("bits")}`] ??
    refuseWith(`This TIFF has samples of ${one("bits", 1)} bits, so it is no geoid that Resect reads.`);
  const decode =
    DECODERS[compression] ??
    refuseWith(`This TIFF has compression ${compression}. Resect reads deflate, LZW and uncompressed files.`);
  const predictor = compression === UNCOMPRESSED ? NO_PREDICTOR : one("predictor", NO_PREDICTOR);
  // GDAL 3.6 writes such a file with its bytes in the wrong order, and nothing tells it from a sound one.
  if (predictor === FLOAT_DIFFERENCES && !littleEndian)
    refuseWith("This TIFF is big-endian with predictor 3, which some programs write wrongly. Use a little-endian one.");

  const tiled = numbers("tileWidth").length > 0;
  const blockWidth = tiled ? one("tileWidth") : width;
  const blockHeight = tiled ? one("tileHeight") : Math.min(height, one("rowsPerStrip", height));
  const [offsets, sizes] = [
    numbers(tiled ? "tileOffsets" : "stripOffsets"),
    numbers(tiled ? "tileSizes" : "stripSizes"),
  ];
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const [planes, stride] = one("planar", 1) === SEPARATE_PLANES ? [samples, 1] : [1, samples];
  const size = one("bits") / 8;
  const rowSize = blockWidth * stride * size;

  const complete =
    offsets.length === across * down * planes && offsets.every((at, index) => at + sizes[index] <= bytes.length);
  if (!complete || band >= samples || predictor > FLOAT_DIFFERENCES) throw new RangeError("blocks");
  if (compression !== UNCOMPRESSED && rowSize * blockHeight > LARGEST_BLOCK)
    refuseWith("This TIFF is compressed in blocks that are too large to read. Write it with tiles.");

  function decoded(index: number, rows: number): DataView | null {
    try {
      const block = decode(bytes.subarray(offsets[index], offsets[index] + sizes[index]), rows * rowSize);
      if (block.length < rows * rowSize) return null;
      const undo = predictor === DIFFERENCES ? accumulate : predictor === FLOAT_DIFFERENCES ? regroup : undefined;
      for (let at = 0; undo && at < block.length; at += rowSize)
        undo(block.subarray(at, at + rowSize), size, stride, littleEndian);
      return new DataView(block.buffer, block.byteOffset, block.length);
    } catch {
      return null;
    }
  }

  const kept = new Map<number, DataView | null>();
  const mostKept = Math.max(FEWEST_KEPT, KEPT / (rowSize * blockHeight));
  const [plane, place] = planes > 1 ? [band, 0] : [0, band];
  return (row, column) => {
    const [y, x] = [Math.floor(row / blockHeight), Math.floor(column / blockWidth)];
    const index = (plane * down + y) * across + x;
    let block = kept.get(index);
    if (block === undefined) {
      if (kept.size >= mostKept) kept.clear();
      // A tile is always whole, but the last strip ends with the image.
      block = decoded(index, tiled ? blockHeight : Math.min(blockHeight, height - y * blockHeight));
      kept.set(index, block);
    }
    const at = (row - y * blockHeight) * rowSize + ((column - x * blockWidth) * stride + place) * size;
    return block ? block[reader](at, littleEndian) : NaN;
  };
}
