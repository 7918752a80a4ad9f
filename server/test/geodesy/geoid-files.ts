// Writers of tiny geoid files. Heights are given by rows from the north.
import { deflateSync } from "node:zlib";

export function gtx(heights, { south = 50, west = 10, step = 1 } = {}) {
  const bytes = Buffer.alloc(40 + 4 * heights.flat().length);
  [south, west, step, step].forEach((value, at) => bytes.writeDoubleBE(value, 8 * at));
  bytes.writeInt32BE(heights.length, 32);
  bytes.writeInt32BE(heights[0].length, 36);
  heights
    .toReversed()
    .flat()
    .forEach((height, at) => bytes.writeFloatBE(height, 40 + 4 * at));
  return bytes;
}

const ARRAYS = { 3: Uint16Array, 4: Uint32Array, 12: Float64Array };

function packed(Type, values, big) {
  const bytes = Buffer.from(Type.from(values).buffer);
  return big && Type.BYTES_PER_ELEMENT > 1 ? bytes[`swap${8 * Type.BYTES_PER_ELEMENT}`]() : bytes;
}

/** In strips of one row. `tags` are by number, as `[type, values]`; a text has the type 2. */
function gridOf({ heights, north = 52, west = 10, step = 1, Type = Float32Array, keys, items, tags, deflate }, big) {
  const strips = heights.map((row) => packed(Type, row, big)).map((bytes) => (deflate ? deflateSync(bytes) : bytes));
  const geoKeys = Object.entries({ 1024: 2, 1025: 2, ...keys }).filter(([, value]) => value !== undefined);
  const xml = Object.entries(items ?? {}).map(
    ([name, value]) => `<Item name="${name}"${name === "TYPE" ? "" : ' sample="0"'}>${value}</Item>`,
  );
  return {
    strips,
    tags: {
      256: [3, [heights[0].length]],
      257: [3, [heights.length]],
      258: [3, [8 * Type.BYTES_PER_ELEMENT]],
      259: [3, [deflate ? 8 : 1]],
      278: [3, [1]],
      279: [4, strips.map(({ length }) => length)],
      339: [3, [Type === Float32Array ? 3 : 2]],
      33550: [12, [step, step, 0]],
      33922: [12, [0, 0, 0, west, north, 0]],
      34735: [3, [1, 1, 1, geoKeys.length, ...geoKeys.flatMap(([key, value]) => [key, 0, 1, value])]],
      42112: [2, `<GDALMetadata>${xml.join("")}</GDALMetadata>`],
      ...tags,
    },
  };
}

/** The first grid's first strip starts at byte 8. */
export function tiff(grids, big = false) {
  const parts = [Buffer.from(big ? "MM\0*" : "II*\0"), Buffer.alloc(4)];
  function add(bytes) {
    const at = Buffer.concat(parts).length;
    parts.push(bytes);
    return at;
  }
  let link = parts[1];
  for (const grid of [grids].flat()) {
    const { strips, tags } = gridOf(grid, big);
    const entries = Object.entries({ ...tags, 273: [4, strips.map(add)] }).map(([tag, [type, values]]) => {
      const bytes = type === 2 ? Buffer.from(`${values}\0`) : packed(ARRAYS[type], values, big);
      const count = packed(Uint32Array, [type === 2 ? bytes.length : values.length], big);
      const value = bytes.length > 4 ? packed(Uint32Array, [add(bytes)], big) : bytes;
      return Buffer.concat([packed(Uint16Array, [tag, type], big), count, value], 12);
    });
    const directory = add(Buffer.concat([packed(Uint16Array, [entries.length], big), ...entries]));
    link.set(packed(Uint32Array, [directory], big));
    add((link = Buffer.alloc(4)));
  }
  return Buffer.concat(parts);
}
