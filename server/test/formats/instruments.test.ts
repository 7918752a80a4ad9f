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

describe("GSI", () => {
  const SIGHT = "110002+0000000B 21.322+12345678 22.322+09876540 31..00+00012345 87..10+00001300";

  test("station words give a set-up with its position and height", () => {
    const station = "110001+0000000A 84..10+00100000 85..10-00200000 86..10+00030000 88..10+00001550";
    expect(statementsOf(`${station}\n${SIGHT}\n`)).toEqual(
      expect.arrayContaining([
        "units gon m",
        "fixed A 100.000 -200.000 30.000",
        "station A hi 1.550",
        "shot B 123.45678 98.76540 12.345 ht 1.300",
      ]),
    );
  });

  test.each([
    ["21.323+12345678 22.323+09000000 31..06+00123456", "units deg m", "shot B 123.45678 90.00000 12.3456"],
    ["21.325+32001234 22.325+16000000 31..01+00123456", "units mil ft", "shot B 3200.1234 1600.0000 123.456"],
    ["21.324+12345301 22.324+09000000 31..08+01234567", "units dms m", `shot B 123°45'30.1" 90°00'00" 12.34567`],
  ])("%s is in %s", (words, units, shot) => {
    const content = `410001+00000002 42....+0000000A\n110002+0000000B ${words}\n`;
    expect(statementsOf(content)).toEqual(expect.arrayContaining([units, shot]));
  });

  test("computed coordinates are approximate", () => {
    const content = GSI + "*110099+0000000000000002 81..00+0000000002118900 82..00+0000000005097660\r\n";
    expect(statementsOf(content)).toContain("point 2 2118.900 5097.660");
  });

  test("an unknown unit refuses the file, by name", () => {
    const content = GSI.replace("31..00", "31..09");
    expect(converted(content).text).toBe("");
    expect(messagesOf(content, "unknown-unit")).toEqual([expect.stringMatching(/^5: The unit “9” of word 31/)]);
  });

  test("blocks that lost their line endings are all read", () => {
    expectSameResult(resultOf(GSI.replaceAll("\r\n", "")), resultOf(GSI));
  });

  test("a word that stands twice in a block is reported", () => {
    expect(resultOf(GSI.replace(" 87..10", " 31..00+0000000000001000$&")).problems).toEqual(["5 unknown-record"]);
  });

  test("a word that lost a digit is not read ten times too small", () => {
    expect(resultOf(GSI.replace("0000000000086162", "000000000008616")).problems).toEqual(["5 unknown-record"]);
  });
});

describe("SDR33", () => {
  const flagged = (flags) => SDR.replace("113111", flags);

  test.each([
    ["113111", "units deg m", "fixed 102 2140.250 5031.800 101.420"],
    ["213121", "units gon m", "fixed 102 5031.800 2140.250 101.420"],
    ["123111", "units deg ft", "fixed 102 2140.250 5031.800 101.420"],
  ])("the flags %s are obeyed", (flags, ...statements) => {
    expect(statementsOf(flagged(flags))).toEqual(expect.arrayContaining(statements));
  });

  test("an unknown flag refuses the file, by name", () => {
    expect(converted(flagged("913111")).text).toBe("");
    expect(messagesOf(flagged("913111"), "unknown-unit")).toEqual([expect.stringContaining("angle unit “9”")]);
  });

  test("without a header it says what is assumed", () => {
    const content = SDR.slice(SDR.indexOf("\n") + 1);
    expect(messagesOf(content, "assumed")).toEqual([expect.stringContaining("Decimal degrees, metres and northing")]);
    expectSameResult(resultOf(content), resultOf(SDR));
  });

  test("a point that the instrument computed is approximate", () => {
    expect(statementsOf(SDR.replace("08KI             103", "08TP             103"))).toContain(
      "point 103 2058.730 5122.460 103.115",
    );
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

test("another instrument's rows are not taken for a table of points", () => {
  const content =
    "CO,Nikon RAW data format V2.00\nUP,4,,100.0,200.0,10.0,peg\nSS,5,1.3,25.0,120.4716,88.5654,15:35:55,\n";
  expect(resultOf(content, "day.txt").problems).toEqual(["1 unknown-format"]);
});
