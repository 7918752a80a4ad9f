import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jsonChunks } from "../../src/report/json";
import { Bytes, Phrases } from "../../src/report/json/bytes";
import { GAUSS, jsonOf, jsonText, MARKED, POLAR, renamed, solved } from "./jobs";

const near = (value, digits) => expect.closeTo(value, digits);
const pointOf = (json, name) => json.points.find(({ id }) => id === name);

describe("the JSON", () => {
  test("gives Gauss's result in his axes and feet", () => {
    const json = jsonOf(GAUSS);
    expect(json).toMatchObject({ format: 1, converged: true, dof: 4, sigma0: near(4.079, 3) });
    expect(pointOf(json, "Bastion")).toMatchObject({
      fixed: false,
      x: near(2836.39525, 4),
      y: near(444.72167, 4),
      z: null,
    });
    expect(pointOf(json, "Petri")).toMatchObject({ fixed: true, x: 487.7, y: 1007.7, sx: 0, ellipse: null });
    // From his normal matrix, with 40.79″ for one angle.
    const [xx, xy, yy] = [29640.7, 14033.2, 33218.7];
    const determinant = xx * yy - xy * xy;
    expect(pointOf(json, "Bastion").sx).toBeCloseTo(40.79 * Math.sqrt(yy / determinant), 3);
    expect(pointOf(json, "Bastion").sy).toBeCloseTo(40.79 * Math.sqrt(xx / determinant), 3);
    expect(pointOf(json, "Bastion").ellipse.azimuth).toBeCloseTo(
      180 + (Math.atan2(-2 * xy, yy - xx) * 90) / Math.PI,
      1,
    );
    expect(json.observations.map(({ line, kind, residual }) => [line, kind, residual])).toEqual(
      [-47.42, 39.97, 6.65, 37.96, -36.05, -5.0].map((residual, k) => [15 + k, "angle", near(residual, 2)]),
    );
  });

  test.each([
    ["axes east north", "0", 1000, 2100, 0],
    ["axes north east", "0", 1100, 2000, 0],
    ["axes south west\nazimuths from east", "270", 900, 2000, 90],
    ["axes west north\nazimuths from east\nangles counterclockwise", "30", 1000 - 50 * Math.sqrt(3), 2050, 30],
  ])("counts coordinates and the ellipse's azimuth as the file does: %s", (settings, azimuth, x, y, axis) => {
    const point = pointOf(jsonOf(`${settings}\n${POLAR.replace("0-00-00", `${azimuth}-00-00`)}`), "P");
    expect(point).toMatchObject({ x: near(x, 7), y: near(y, 7), unchecked: true });
    expect(point.ellipse).toEqual({ a: near(0.01, 9), b: near(9.696274e-4, 9), azimuth: near(axis, 5) });
  });

  test("gives a residual the sign and unit of the file", () => {
    const { observations } = jsonOf(`units gon ft\naxes south west\nangles counterclockwise
      fixed A 0 0 0\nfixed B -100 0 0\nstation A
      azimuth B 0.001 sigma 1mgon\nvector B -100.02 0.03 0.04 sigma 0.01\nignore distance B 100.5 sigma 0.01`);
    expect(observations).toMatchObject([
      { kind: "azimuth", from: "A", to: "B", residual: near(-3.24, 6), w: near(-1, 6), sigma: near(3.24, 6) },
      { kind: "vector", component: "x", residual: near(0.02, 8), w: near(2, 6), redundancy: 1 },
      { kind: "vector", component: "y", residual: near(-0.03, 8), w: near(-3, 6) },
      { kind: "vector", component: "z", residual: near(-0.04, 8) },
      { use: "ignored", residual: near(-0.5, 8), w: null, redundancy: null },
    ]);
  });

  test("leaves an undetermined point without coordinates, even approximate ones", () => {
    const json = jsonOf(`${POLAR}point Q 7654 4567\ndistance Q 50 sigma 2mm`);
    expect(pointOf(json, "Q")).toMatchObject({ status: "undetermined", x: null, y: null, sx: null, ellipse: null });
    expect(JSON.stringify(pointOf(json, "Q"))).not.toMatch(/7654|4567/);
    expect(json).toMatchObject({ dof: 0, sigma0: null, observations: [{ w: null }, {}, { use: "set-aside" }] });
  });

  test("names the file of a line that was included", () => {
    const json = jsonOf('include "more.survey"\n', () => ({ name: "more.survey", content: `${POLAR}nonsense\n` }));
    expect(json.observations[0]).toMatchObject({ line: 3, file: "more.survey" });
    expect(json.diagnostics).toContainEqual(
      expect.objectContaining({ line: 5, file: "more.survey", severity: "error" }),
    );
  });

  test("gives a suspect's corrected line", () => {
    const [first] = jsonOf(GAUSS.replace("73°", "70°")).suspects;
    expect(first).toMatchObject({ line: 15, observation: 0, fix: GAUSS.split("\n")[14], message: expect.any(String) });
  });

  test.each(Object.entries(MARKED))("is marked %s", (mark, analysis) => {
    expect(JSON.parse(jsonText(analysis)).marks).toContain(mark.toLowerCase().replace(" ", "-"));
  });

  test("keeps any name, and lets no control character out", () => {
    const job = solved(POLAR);
    const names = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\x7f\x9b\n\ud800", "é".repeat(400_000)));
    const property = fc.property(names, (id) => {
      const text = jsonText(renamed(job, id));
      expect(JSON.parse(text).observations[1].to).toBe(id);
      expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("comes in small chunks", () => {
    const analysis = solved(POLAR + "distance P 100.001 sigma 2mm\n".repeat(20_000));
    const sizes = Array.from(jsonChunks(analysis), ({ length }) => length);
    expect(sizes.length).toBeGreaterThan(5);
    expect(Math.max(...sizes)).toBeLessThan(300_000);
    expect(JSON.parse(jsonText(analysis)).observations.at(-1).line).toBe(20_004);
  });
});

describe("a number", () => {
  const [out, key] = [new Bytes(), new Phrases([" "])];
  const written = (value, fine) => {
    out.numbers(key, 0, Float64Array.of(value), 1, fine);
    return Buffer.from(out.take()).toString().trim();
  };

  test("keeps eight decimals, and seven digits when it is small", () => {
    const values = fc.tuple(fc.integer(), fc.integer({ min: -25, max: 5 })).map(([m, e]) => m * 10 ** e);
    const property = fc.property(fc.oneof(values, fc.double({ noNaN: true, noDefaultInfinity: true })), (value) => {
      const size = Math.abs(value);
      expect(Math.abs(JSON.parse(written(value, false)) - value)).toBeLessThanOrEqual(5.1e-9 + 2.3e-16 * size);
      expect(Math.abs(JSON.parse(written(value, true)) - value)).toBeLessThanOrEqual(5.1e-7 * size);
    });
    fc.assert(property, { seed: 2, numRuns: 5000 });
  });

  test.each([
    [NaN, "null"],
    [-Infinity, "null"],
    [-1e-12, "0"],
    [9999.999999999, "10000"],
    [-0.999999999, "-1"],
    [5_400_000.1234, "5400000.1234"],
    [100_000_010, "100000010"],
  ])("%d is written %s", (value, text) => expect(written(value, false)).toBe(text));
});
