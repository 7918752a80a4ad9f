import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { geoidOf } from "../../src/geodesy/library";
import { gtx, tiff } from "./geoid-files";

const DEGREE = Math.PI / 180;
const GDAL = "server/test/geodesy/gdal";
/** From 52° down to 50° north, and from 10° to 12° east. */
const heights = [
  [40, 41, 43],
  [44, 46, 45],
  [48, 47, 49],
];
const heightIn = (bytes, latitude, longitude) => geoidOf(bytes).heightAt(latitude * DEGREE, longitude * DEGREE);
const scaled = (by, plus = 0) => heights.map((row) => row.map((height) => height * by + plus));

describe.each([
  ["GTX", gtx(heights)],
  ["GTX within a larger buffer", Buffer.concat([Buffer.alloc(3), gtx(heights)]).subarray(3)],
  ["TIFF", tiff({ heights })],
  ["big-endian, deflated TIFF", tiff({ heights, deflate: true }, true)],
  ["TIFF of cells", tiff({ heights, keys: { 1025: 1 }, north: 52.5, west: 9.5 })],
  ["TIFF from the south", tiff({ heights: heights.toReversed(), north: 50, tags: { 33550: [12, [1, -1, 0]] } })],
  [
    "TIFF of scaled integers",
    tiff({ heights: scaled(100, -4500), Type: Int16Array, items: { SCALE: 0.01, OFFSET: 45 } }),
  ],
  ["TIFF in millimetres", tiff({ heights: scaled(1000), Type: Int32Array, items: { UNITTYPE: "millimetre" } })],
])("a %s", (_, bytes) => {
  test("is bilinear, up to its edges", () => {
    // 0.75 × (0.5 × 44 + 0.5 × 46) + 0.25 × (0.5 × 40 + 0.5 × 41)
    expect(heightIn(bytes, 51.25, 10.5)).toBeCloseTo(43.875, 9);
    expect(heightIn(bytes, 52, 12)).toBeCloseTo(43, 9);
    expect(heightIn(bytes, 50, 10)).toBeCloseTo(48, 9);
    expect(geoidOf(bytes).spacing).toBe(DEGREE);
  });

  test("has no value outside", () => {
    for (const place of [
      [52.01, 11],
      [49.99, 11],
      [51, 9.99],
      [51, 12.01],
      [NaN, 11],
      [51, NaN],
    ])
      expect(heightIn(bytes, ...place)).toBeNaN();
  });

  test("is refused when cut short", () => {
    for (let length = 0; length < bytes.length; length++)
      expect(geoidOf(bytes.subarray(0, length)).unusable).toBeDefined();
  });
});

// gdal_translate wrote these from 20 × 20 nodes, half a degree apart from 40° N, 10° E.
describe.each(readdirSync(GDAL))("GDAL's %s", (name) => {
  const bytes = readFileSync(join(GDAL, name));

  test("gives the surface that it was made of", () => {
    const model = geoidOf(bytes);
    for (let row = 0.3; row < 19; row++)
      for (let column = 0.6; column < 19; column++) {
        const height = model.heightAt((40 + row / 2) * DEGREE, (10 + column / 2) * DEGREE);
        expect(height).toBeCloseTo(-20 + row / 2 + column / 4 + (row * column) / 16, 9);
      }
  });

  test("never throws for a damaged byte", () => {
    for (let at = 0; at < bytes.length; at += 3) {
      const damaged = Uint8Array.from(bytes);
      damaged[at] ^= at % 2 ? 0xff : 0x04;
      const model = geoidOf(damaged);
      expect(model.unusable ?? model.heightAt(47.3 * DEGREE, 17.7 * DEGREE)).toBeDefined();
    }
  });
});

test("longitudes may run to 360°, across 180° or round the Earth", () => {
  expect(heightIn(gtx(heights, { west: 250 }), 51, -109.5)).toBeCloseTo(45, 9);
  expect(heightIn(tiff({ heights, west: 179 }), 51, -179.5)).toBeCloseTo(45.5, 9);
  expect(heightIn(tiff({ heights, west: -181 }), 51, 179.5)).toBeCloseTo(45, 9);
  // Halfway from 47 at 60° east to 48 at 180°.
  const world = gtx(
    [
      [1, 2, 3],
      [48, 4, 47],
    ],
    { south: -60, west: -180, step: 120 },
  );
  expect(heightIn(world, -60, 120)).toBeCloseTo(47.5, 9);
});

test("a cell with a corner of no data has no value, and its neighbour has", () => {
  const holed = (mark) => heights.with(0, [mark, 41, 43]);
  for (const bytes of [
    gtx(holed(-88.8888)),
    gtx(holed(-2147479936)),
    tiff({ heights: holed(-88.8888), tags: { 42113: [2, "-88.8888"] } }),
    tiff({ heights: holed(NaN) }),
    tiff({ heights: holed(-32768), Type: Int16Array, items: { SCALE: 0.001 }, tags: { 42113: [2, "-32768"] } }),
  ])
    expect([heightIn(bytes, 51.1, 10.9), heightIn(bytes, 51.1, 11.1)].map(Number.isNaN)).toEqual([true, false]);
});

test("the finest subgrid that holds a point gives its height, and an overview is passed over", () => {
  const fine = { heights: scaled(1, 10), north: 51, step: 0.25, keys: { 1024: undefined, 1025: undefined } };
  const bytes = tiff([{ heights }, { heights, step: 2, tags: { 254: [4, [1]] } }, fine]);
  expect([heightIn(bytes, 50.75, 10.25), heightIn(bytes, 51, 11), heightIn(bytes, 51, 13)]).toEqual([56, 46, NaN]);
});

test("feet are converted", () => {
  expect(heightIn(tiff({ heights, items: { UNITTYPE: "US survey foot" } }), 51, 11)).toBeCloseTo(14.020828, 6);
  expect(heightIn(tiff({ heights, keys: { 4099: 9002 } }), 51, 11)).toBeCloseTo(14.0208, 9);
});

test("a damaged strip gives no value, and the others are read without it", () => {
  const bytes = tiff({ heights, deflate: true });
  for (let at = 10; at < 20; at++) {
    const damaged = Uint8Array.from(bytes);
    damaged[at] ^= 0x10;
    expect([heightIn(damaged, 51.5, 10), heightIn(damaged, 50.5, 10)]).toEqual([NaN, 46]);
  }
});

test.each([
  [/neither a GTX nor a GeoTIFF/, Buffer.from("<html><body>404: this geoid was not found</body></html>")],
  [/neither a GTX nor a GeoTIFF/, Buffer.alloc(100)],
  [/header calls for 76/, gtx(heights).subarray(0, 72)],
  [/map projection/, tiff({ heights, keys: { 1024: 1 } })],
  [/where on the Earth/, tiff({ heights, keys: { 1024: undefined } })],
  [/corners or the centres/, tiff({ heights, keys: { 1025: undefined } })],
  [/degrees from Greenwich/, tiff({ heights, keys: { 2048: 4807 } })],
  [/no grid of latitudes/, tiff({ heights, north: 5_200_000 })],
  [/picture/, tiff({ heights, tags: { 262: [3, [2]] } })],
  [/8 bits/, tiff({ heights, Type: Int8Array })],
  [/whole numbers/, tiff({ heights, Type: Int16Array })],
  [/HORIZONTAL_OFFSET/, tiff({ heights, items: { TYPE: "HORIZONTAL_OFFSET" } })],
  [/VERTICAL_TO_VERTICAL/, tiff({ heights, items: { TYPE: "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL" } })],
  [/latitude_offset/, tiff({ heights, items: { DESCRIPTION: "latitude_offset" } })],
  [/3 bands/, tiff({ heights, tags: { 277: [3, [3]] } })],
  [/“arc-second”/, tiff({ heights, items: { UNITTYPE: "arc-second" } })],
  [/compression 50000/, tiff({ heights, tags: { 259: [3, [50000]] } })],
  [/big-endian with predictor 3/, tiff({ heights, deflate: true, tags: { 317: [3, [3]] } }, true)],
])("a file is refused with %s", (reason, bytes) => expect(geoidOf(bytes).unusable).toMatch(reason));
