import { describe, expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { expectSameResult, resultOf } from "../formats/results";
import { isThere, reference } from "./data";

const textOf = (content) => convert({ name: "job.txt", content }).text;
const matchesIn = (content, pattern) => [...content.toString("latin1").matchAll(pattern)].map(([, ...words]) => words);
function degrees(packed) {
  const [, sign, whole, minutes, seconds, rest] = /(-?)(\d+)\.(\d\d)(\d\d)(\d*)/.exec(packed);
  return (sign ? -1 : 1) * (Number(whole) + minutes / 60 + Number(`${seconds}.${rest}`) / 3600);
}

describe.runIf(isThere("field"))("real RW5 and TDEF files", () => {
  test.each(["rw5-gnss-vectors.rw5", "trimble-tdef-bright.asc"])("%s solves the same once converted", (name) => {
    const content = reference(`field/${name}`);
    expectSameResult(resultOf(textOf(content)), resultOf(content));
  });

  test("baselines lead to the collector's stored points, and to its positions less the antenna", () => {
    const content = reference("field/rw5-gnss-vectors.rw5");
    const { point, problems } = resultOf(content);
    const pattern = /GPS,PN(\w+),LA(.*?),LN(.*?),EL(.*?),.*\s+--GS,PN\w+,N (.*?),E (.*?),EL(.*?),.*\s+G0/g;
    const kept = matchesIn(content, pattern).filter(([id]) => id !== "5201");
    expect([kept.length, point("5201"), problems.length]).toEqual([59, undefined, 1]);
    for (const [id, lat, lon, antenna, north, east, up] of kept) {
      const { x, y, z, lat: latitude, lon: longitude, h } = point(id);
      expect(Math.hypot(x - east, y - north, z - up)).toBeLessThan(0.002);
      const apart = [111_000 * (latitude - degrees(lat)), 78_000 * (longitude - degrees(lon)), h - antenna + 2.0701];
      expect(Math.hypot(...apart)).toBeLessThan(0.002);
    }
  });

  test("the traverse is tied to its marks, but for one check with a stale description", () => {
    const text = textOf(reference("field/traverse.rw5"));
    for (const tie of ["104 1093", "103 1087", "103 1000"]) expect(text).toContain(`same ${tie}\n`);
    expect(text).toContain("1075 is described as a check on 117");
    expect(text).toMatch(/^fixed 104 +21085.860 +50000.000 +code/m);
    expect(text.match(/^#/gm).length).toBeLessThan(40);
  });

  test("the closure that is stated agrees with that of the open traverse, adjusted with curvature", () => {
    const text = textOf(reference("field/traverse.rw5"));
    const { point } = resultOf(`${text.replace(/^same .*/gm, "")}\ncurvature`);
    const stated = Number(/([\d.]+) us-ft low/.exec(text)[1]);
    // The adjustment weighs the two ways of a leg by their readings, so they agree only within its precision.
    expect(Math.abs(point("104").z - point("1093").z - stated)).toBeLessThan(point("1093").sz);
  });

  test("TDEF's vectors agree with its stations, on MGA zone 55", () => {
    const content = reference("field/trimble-tdef-bright.asc");
    const { point, dof } = resultOf(content);
    expect([dof, /^grid (\S+)/m.exec(textOf(content))[1]]).toEqual([3 * 31 - 3 * 10, "EPSG:7855"]);
    // The file does not say that its stations are adjusted, so they need only lie within a long vector's error.
    for (const [id, north, east, up] of matchesIn(content, /^Station=2:\?:(\w+)(?::[^:]*){3}:(.*?):(.*?):(.*?):/gm)) {
      expect(Math.hypot(point(id).x - east, point(id).y - north)).toBeLessThan(0.015);
      expect(Math.abs(point(id).z - up)).toBeLessThan(0.05);
    }
  });
});
