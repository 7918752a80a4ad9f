import { describe, expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { expectSameResult, resultOf } from "../formats/results";
import { isThere, reference } from "./data";

const textOf = (name) => reference(`field/${name}`).toString("latin1");
const converted = (name) => convert({ name: "renamed.txt", content: textOf(name) });
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

describe.runIf(isThere("field"))("real M5 and Nikon files", () => {
  test.each([
    ["m5-m3-four-setups.m5", ["name-reused"]],
    ["dini-two-loops.dat", ["name-reused"]],
    ["nikon-npl332.raw", []],
    ["nikon-ruide.raw", []],
  ])("%s has every record read, and solves the same once converted", (name, expected) => {
    const { text, diagnostics } = converted(name);
    expect(diagnostics.map(({ code }) => code).filter((code) => code !== "assumed")).toEqual(expected);
    expectSameResult(resultOf(text, "converted.survey"), resultOf(textOf(name)));
  });

  test("the M3's first set-up gives every point that it stored, offsets and all", () => {
    const first = textOf("m5-m3-four-setups.m5").split("\n").slice(0, 237).join("\n");
    const { point } = resultOf(first);
    const stored = [...first.matchAll(/ (\S+)\|Y +(\S+) m +\|X +(\S+) m +\|Z +(\S+)/g)];
    expect(stored.length).toBeGreaterThan(80);
    for (const [, id, x, y, z] of stored)
      expect(Math.hypot(apart(point(id), { x, y }), point(id).z - z), id).toBeLessThan(0.002);
  });

  test("the M3's four set-ups are one figure, in which the shot that the instrument put 66 mm off is blamed", () => {
    const { points, diagnostics } = resultOf(textOf("m5-m3-four-setups.m5"));
    expect(points.filter(({ x }) => x === null)).toEqual([]);
    expect(diagnostics.map(({ message }) => message)).toContainEqual(expect.stringContaining("from 51 to 43"));
  });

  test("all of the M3's stored points are compared, so an offset to the wrong side shows", () => {
    const content = textOf("m5-m3-four-setups.m5").replaceAll("|Tr", "|Tl");
    const { message } = convert({ name: "job", content }).diagnostics.find(({ code }) => code === "stored-differs");
    expect(message).toMatch(/^15 of the 280 points/);
  });

  test("the DiNi's loops close as the level says", () => {
    const { text } = converted("dini-two-loops.dat");
    const rises = text
      .split("# Start-Line")
      .slice(1)
      .map((line) =>
        [...line.matchAll(/^ *(back|fore)sight +\S+ +(\S+)/gm)].reduce(
          (sum, [, role, value]) => sum + (role === "back" ? 1 : -1) * value,
          0,
        ),
      );
    // The level sums readings that it has not rounded.
    [-0.0013, -0.0003].forEach((rise, at) => expect(Math.abs(rises[at] - rise)).toBeLessThan(0.00025));
    const { point, dof } = resultOf(text);
    expect([point("12").z.toFixed(4), dof, text.match(/^ *ignore /gm).length]).toEqual(["99.9114", 2, 2]);
  });

  test("the NPL-332's backsight gives its length and rise, on the circle of the shots", () => {
    const { point } = resultOf(textOf("nikon-npl332.raw").replace(/^MP,OMZ2.*/m, ""));
    const [from, to] = [point("OMZ1"), point("OMZ2")];
    expect(apart(from, to)).toBeCloseTo(493.207, 3);
    expect(to.z - from.z).toBeCloseTo(-34.734, 3);
    expect(apart(to, { x: 5173092.83, y: 4950392.611 })).toBeLessThan(0.04);
  });

  test("the Ruide's shots reach the keyed points that they were aimed at", () => {
    const text = textOf("nikon-ruide.raw");
    const first = resultOf(text.slice(0, text.lastIndexOf("ST,")));
    expect(apart(first.point("AMILA2"), first.point("A3"))).toBeCloseTo(225.929, 3);
    // The second set-up's F1 is on another circle, and its last shot is on AMILA1.
    const { point } = resultOf(text);
    expect(apart(point("567"), point("AMILA1"))).toBeLessThan(0.1);
  });
});
