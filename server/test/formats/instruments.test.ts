import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { expectSameResult, resultOf } from "./results";

const field = (ending) => readFileSync(new URL(`../../../samples/field/yard.${ending}`, import.meta.url), "latin1");
const [GSI, SDR, RW5] = ["gsi", "sdr", "rw5"].map(field);
const converted = (content) => convert({ name: "job.txt", content });
/** Statements without their comments and padding. */
const statementsOf = (content) =>
  converted(content)
    .text.split("\n")
    .map((line) => line.replace(/#.*/, "").trim().replace(/\s+/g, " "));
const messagesOf = (content, code) =>
  converted(content).diagnostics.flatMap((each) => (each.code === code ? `${each.span.line}: ${each.message}` : []));

describe.each(Object.entries({ GSI, SDR, RW5 }))("the yard in %s", (_, content) => {
  test("gives the positions from which its readings were simulated", () => {
    const { point, problems, dof } = resultOf(content);
    expect([problems, dof]).toEqual([[], 14 * 3 - 8 - 2]);
    for (const [id, x, y, z] of [
      ["1", 2071.384, 5048.217, 101.632],
      ["2", 2118.905, 5097.663, 102.874],
    ])
      expect(Math.hypot(point(id).x - x, point(id).y - y, point(id).z - z)).toBeLessThan(0.002);
  });

  test("solves the same once converted, and as the other instruments do", () => {
    expectSameResult(resultOf(converted(content).text), resultOf(content));
    expectSameResult(resultOf(content), resultOf(RW5));
  });

  test("has both faces, and so estimates collimation and index", () => {
    expect(statementsOf(content)).toContain("estimate collimation index");
  });

  test("keeps both faces and the descriptions", () => {
    const { text } = converted(content);
    expect(text.match(/^ +shot 103 /gm)).toHaveLength(4);
    expect(text).toMatch(/ 103 .*(?:code|#) BOLT$/m);
    expect(text).toMatch(/shot 101 +179(°59'53"|\.99805556) +268/);
  });

  test("reports a record that it does not know on its line, and keeps it", () => {
    const lines = content.split("\r\n").toSpliced(6, 0, "ZZ,something else");
    expect(resultOf(lines.join("\r\n")).problems).toEqual(["7 unknown-record"]);
    expect(converted(lines.join("\r\n")).text).toContain("# ZZ,something else");
  });

  test("a mistake is reported on the instrument's own line", () => {
    const wrong = content.replace(/75(\.?)325/, "57$1325");
    const line = wrong.split("\n").findIndex((record) => /57\.?325/.test(record)) + 1;
    expect(resultOf(wrong).suspects[0].line).toBe(line);
  });
});

describe("RW5", () => {
  test.each([
    ["UN0", "units dms ft"],
    ["UN2", "units dms us-ft"],
  ])("%s means %s", (flag, units) => {
    expect(statementsOf(RW5.replace("UN1", flag))).toContain(units);
  });

  test.each([
    ["AR30.0000", 50, 86.6025],
    ["AL30.0000", -50, 86.6025],
    ["DR30.0000", -50, -86.6025],
    ["DL30.0000", 50, -86.6025],
  ])("%s from a backsight due north leads to %d, %d", (angle, x, y) => {
    const content = [
      "JB,NMTurn",
      "MO,AD0,UN1,SF1.00000000,EC0,EO0.0,AU0",
      "SP,PNA,N 0.000,E 0.000,EL0.000",
      "SP,PNB,N 200.000,E 0.000,EL0.000",
      "OC,OPA,N 0.000,E 0.000,EL0.000",
      "BK,OPA,BPB,BS0.0000,BC0.0000",
      `SS,OPA,FPP,${angle},ZE90.0000,SD100.000`,
    ].join("\n");
    expect(resultOf(content).point("P")).toMatchObject({ x: expect.closeTo(x, 3), y: expect.closeTo(y, 3) });
    expect(statementsOf(content).join()).not.toContain("estimate");
  });

  test("an unknown unit refuses the file, by name", () => {
    expect(messagesOf(RW5.replace("UN1", "UN7"), "unknown-unit")).toEqual([expect.stringMatching(/^2: .*“UN7”/)]);
  });

  test("without a mode record it warns of what is assumed", () => {
    expect(resultOf(RW5.replace(/MO,.*\r\n/, "")).problems).toEqual(["1 assumed"]);
  });

  test("the job's scale factor and curvature are carried over", () => {
    const content = RW5.replace("SF1.00000000,EC0", "SF0.99960000,EC1");
    expect(statementsOf(content)).toEqual(expect.arrayContaining(["scale 0.9996", "curvature"]));
  });

  test("a field that stands twice in a record is reported", () => {
    expect(resultOf(RW5.replace("SD86.162", "SD86.162,SD12.000")).problems).toEqual(["8 unknown-record"]);
  });

  test("the zenith that stands in for a missing one is not an observation", () => {
    const content = RW5.replace("ZE91.1537,SD86.162", "ZE90.0000,SD0.000");
    expect(resultOf(content)).toMatchObject({ problems: [], dof: resultOf(RW5).dof - 2 });
  });
});

test("a stored point that no reading names does not keep a job without control from solving", () => {
  const content = [
    "110001+000000P1 21.322+00000000 22.322+10000000 31..00+00030000",
    "110002+000000P2 21.322+10000000 22.322+10000000 31..00+00040000",
    "110003+000000P9 81..00+00500000 82..00+00600000 83..00+00020000",
  ].join("\r\n");
  const { point } = resultOf(content, "day.gsi");
  expect(Math.hypot(point("P1").x - point("P2").x, point("P1").y - point("P2").y)).toBeCloseTo(50, 4);
});
