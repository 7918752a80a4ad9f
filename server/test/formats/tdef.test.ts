import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { expectSameResult, resultOf } from "./results";

const YARD = readFileSync(new URL("../../../samples/field/yard.asc", import.meta.url), "latin1");
const textOf = (content) => convert({ name: "job.txt", content }).text.replace(/ +/g, " ");
const keyed = (...records) => YARD.replace(/LLCoord.*/, records.join("\r\n"));

/** The sample was computed with PROJ from this, on EPSG:25832 with a geoid of 47.5 m. */
function expectPeg(content, [east, north, up] = [0, 0, 0]) {
  const { point, problems } = resultOf(content);
  const { x, y, z } = point("2");
  expect(Math.hypot(x - east - 512118.905, y - north - 5405097.663, z - up - 102.874)).toBeLessThan(0.001);
  expect(problems).toEqual([]);
}

test("vectors and sights with a prism constant are one job on the grid", () => {
  expectPeg(YARD);
  expect(textOf(YARD)).toContain("grid EPSG:25832 geoid 47.5000");
  expectSameResult(resultOf(textOf(YARD)), resultOf(YARD));
});

test("only keyed-in coordinates of control quality are held", () => {
  expect(textOf(YARD).match(/^fixed \S+/gm)).toEqual(["fixed 101"]);
  for (const flags of ["U:U:U:E", "C:C:U:D"]) {
    expect(textOf(YARD.replace("C:C:U:E", flags))).not.toMatch(/^fixed/m);
    expectPeg(YARD.replace("C:C:U:E", flags));
  }
});

test("control may be on the grid, and its height on another point", () => {
  expectPeg(keyed("GridCoord=1:?:101:5405000.1:512000.2:147.8:100.3:C:C:C:E"), [0.2, 0.1, 0.3]);
  expectPeg(keyed("GridCoord=1:?:101:5405000.1:512000.2:100.3:?:C:C:U:E"), [0.2, 0.1, 0.3]);
  const level = "LLCoord=1:?:102:?:?:?:101.92:U:U:C:E:W";
  expectPeg(keyed(/LLCoord.*/.exec(YARD)[0].replace("C:C:U", "C:U:U"), level), [0, 0, 0.5]);
});

test("antenna heights are used only where the vectors end at the antennas", () => {
  expect(textOf(YARD)).not.toContain("2.070");
  expect(textOf(YARD.replace("MarkToMark", "PhaseCenterToPhaseCenter"))).toMatch(
    /hi 1.870\n.*\n baseline 102 .* ht 2.070/,
  );
});

test("a disabled vector is ignored", () => {
  expect(textOf(YARD.replace(":E:Static", ":D:Static"))).toContain("ignore baseline 102");
});

test.each([
  ["MarkToMark", "Sideways"],
  ["DistanceUnits=meters", "DistanceUnits=chains"],
  ["=degrees", "=gons"],
])("%s as %s refuses the file", (known, unknown) => {
  expect(resultOf(YARD.replace(known, unknown)).problems).toEqual([expect.stringMatching(/unknown-unit/)]);
});

test("another separator is obeyed", () => {
  expectPeg(YARD.replaceAll(":", ";"));
});

test("stations with no grid coordinates are placed by latitude", () => {
  const { point, converged } = resultOf(YARD.replace(/:54\d{5}\.\d+:512\d+\.\d+:/g, ":?:?:"));
  expect([converged, point("2").z]).toEqual([true, expect.closeTo(102.874, 3)]);
});

test("records that are not read give one warning", () => {
  expect(resultOf(`${YARD}[Azimuths]\nAzimuth=1:?:1:2:45.0\nAzimuth=1:?:1:101:9.0`).problems).toHaveLength(1);
});
