// The directories of a TIFF or BigTIFF file. The `geotiff` package is asynchronous, and the synchronous readers decode
// a whole image, which for a world geoid is up to a gigabyte. A read past the end throws, and the caller reports that.

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripSizes: 279,
  planar: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileSizes: 325,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  metadata: 42112,
  noData: 42113,
};

type Tag = keyof typeof TAGS;

export interface TiffDirectory {
  readonly bytes: Uint8Array;
  readonly littleEndian: boolean;
  /** Empty where the tag is absent. */
  numbers(tag: Tag): number[];
  text(tag: Tag): string;
}

/** The bytes in a value, by TIFF's type: BYTE, ASCII, SHORT, LONG, DOUBLE and LONG8. */
const SIZES: Partial<Record<number, number>> = { 1: 1, 2: 1, 3: 2, 4: 4, 12: 8, 16: 8 };
const DOUBLE = 12;
const SIGNATURES = ["II*\0", "MM\0*", "II+\0", "MM\0+"];

export const isTiff = (bytes: Uint8Array): boolean => SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4)));

export function tiffDirectories(bytes: Uint8Array): TiffDirectory[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = bytes[0] === "I".charCodeAt(0);
  const whole = (at: number, size: number): number => {
    if (size === 8) return Number(view.getBigUint64(at, littleEndian));
    return size === 4
      ? view.getUint32(at, littleEndian)
      : size === 2
        ? view.getUint16(at, littleEndian)
        : view.getUint8(at);
  };
  const [word, countSize] = whole(2, 2) === 43 ? [8, 8] : [4, 2];
  const entrySize = 4 + 2 * word;

  function directoryOf(entries: ReadonlyMap<number, number>): TiffDirectory {
    const field = (tag: Tag) => {
      const entry = entries.get(TAGS[tag]);
      if (entry === undefined) return { type: 0, size: 0, count: 0, start: 0 };
      const [type, count] = [whole(entry + 2, 2), whole(entry + 4, word)];
      const size = SIZES[type] ?? NaN;
      // Values that fit take the place of their address.
      const start = size * count <= word ? entry + 4 + word : whole(entry + 4 + word, word);
      if (!(start + size * count <= bytes.length)) throw new RangeError(tag);
      return { type, size, count, start };
    };
    return {
      bytes,
      littleEndian,
      numbers(tag) {
        const { type, size, count, start } = field(tag);
        return Array.from({ length: count }, (_, index) =>
          type === DOUBLE ? view.getFloat64(start + 8 * index, littleEndian) : whole(start + size * index, size),
        );
      },
      text(tag) {
        const { count, start } = field(tag);
        return new TextDecoder().decode(bytes.subarray(start, start + count)).split("\0")[0];
      },
    };
  }

  const directories = new Map<number, TiffDirectory>();
  // Directories that overlap, or run in a circle, soon claim more than the file holds.
  let room = bytes.length;
  for (let at = whole(word, word); at !== 0;) {
    const length = whole(at, countSize) * entrySize;
    room -= countSize + length;
    if (room < 0 || directories.has(at)) throw new RangeError("directories");
    const [entries, end] = [new Map<number, number>(), at + countSize + length];
    for (let entry = at + countSize; entry < end; entry += entrySize) entries.set(whole(entry, 2), entry);
    directories.set(at, directoryOf(entries));
    at = whole(end, word);
  }
  return [...directories.values()];
}
