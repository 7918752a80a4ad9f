import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fieldFormatOf } from "../../src/formats/instruments/registry";
import { codesOf, converted, expectAt, statementsOf } from "./field-text";
import { expectSameResult, resultOf } from "./results";

const SAMPLES = new URL("../../../samples/", import.meta.url);
const sample = (name) => readFileSync(new URL(name, SAMPLES), "utf8");
const fbk = (...lines) => lines.join("\n");
/** On A, with the circle at 10° on B to the north. */
const job = (...lines) =>
  fbk("UNITS METER DMS", "NEZ A 700 300 40", "NEZ B 800 300 40", "STN A 1.5", "PRISM 1.2", "BS B 10", ...lines);
const EAST = "F1 VA P 100 50 90";

test("the yard solves as it does from RW5, and the same once converted", () => {
  const yard = sample("field/yard.fbk");
  expect(codesOf(yard)).toEqual([]);
  expectSameResult(resultOf(yard), resultOf(sample("field/yard.rw5")));
  expectSameResult(resultOf(converted(yard).text), resultOf(yard));
});

test("no other sample, level book or table is taken for a field book", () => {
  const others = readdirSync(SAMPLES, { recursive: true }).filter((name) => /\.(?!fbk)\w+$/.test(name));
  const texts = ["units m\nbs A 1.2\nbs B 1.3\npoint A 1 2\nscale 1\nend", "NE,1,2,3\nAD,4,5,6", "NE 100 200\nF1 1 2"];
  for (const text of [...others.map(sample), ...texts]) expect(fieldFormatOf(text)?.id).not.toBe("fbk");
});

describe("each way to write one sight", () => {
  test.each([
    [[EAST]],
    [['f1 va "P" 100 50 90 iron pin ! bent']],
    [["F2 VA P 280 50 270"]],
    [["AD VA P -260 50 90"]],
    [["AD VD P 100 50 0"]],
    [["F1VD P 100 50 0"]],
    [["DD VA P -90 50 90"]],
    [["ZD VA P 90 50 90"]],
    [["BD VD P 90 2 50 0"]],
    [["HORIZ ANGLE LEFT", "BS B 10", "AD VA P 280 50 90"]],
    [["UNITS GRAD", "BS B 0", "AD VA P 100 50 100"]],
    [["UNITS DECDEG", "BS B 0.5", "AD VA P 90.5 50 90"]],
    [["PRISM CONSTANT -30", "AD VA P 100 50.03 90"]],
    [["PRISM CONSTANT -0.03", "AD VA P 100 50.03 90"]],
    [["PRISM CONSTANT -30", "! P.C. mm Applied: -30.0000 (-30mm:foresight)", EAST]],
    [["SF 0.5", "AD VA P 100 100 90"]],
    [["! TS Scale: 0.50000000", "AD VA P 100 100 90"]],
    [["SF 0.5", "! TS Scale: 1.00000000", "AD VA P 100 100 90"]],
    [["SF 0.5", "! TS Scale: 0.50000000", "AD VA P 100 100 90"]],
    [["BEG FENCE", EAST, "C3", "END"]],
    [["F1 VA P 100 51 90", "DEL PTS P", EAST]],
    [["F1 VA P 100 51 90", "! Deleted Point ID(s): P", EAST]],
  ])("%j", (lines) => expectAt(resultOf(job(...lines)).point("P"), [350, 700, 40.3]));

  test.each([
    ["HORIZ", "F1 VA P 100 100 30"],
    ["HORIZONTAL", "F2 VA P 280 100 150"],
    ["NADIR", "F1 VA P 100 100 120"],
    ["NADIR", "F1 VA P 100 100 240"],
  ])("30° up from the %s: %s", (kind, sight) =>
    expectAt(resultOf(job(`VERT ANGLE ${kind}`, sight)).point("P"), [300 + 50 * Math.sqrt(3), 700, 90.3]),
  );
});

test("Autodesk's example of a deflection from a keyed azimuth", () => {
  const book = fbk("UNITS METER GRAD", "NE 1 100 100", "STN 1", "AZ 1 2 100", "BS 2", "DD 3 85.2657 60.960");
  expectAt(resultOf(book).point("3"), [86.0167, 159.3345]);
});

test("a keyed azimuth counts once, and not at all between known points", () => {
  const twice = ["AZ A M 0", "BS M", "AD P 90 50"];
  const statements = statementsOf(job(...twice, "STN A", ...twice, "AZ A B 1"));
  expect(statements.filter((line) => line.startsWith("azimuth "))).toEqual([`azimuth M 0°00'00"`]);
  expect(codesOf(job(EAST, "AZ X Y 10"))).toEqual(["warning unknown-record"]);
});

test("units are obeyed, assumed or refused", () => {
  expect(statementsOf("UNIT USFOOT DMS\nNEZ 1 10 20 30")).toContain("units dms us-ft");
  expect(statementsOf("UNITS FOOT\nNEZ 1 10 20 30")).toContain("units dms ft");
  expect(codesOf("NEZ 1 10 20 30")).toEqual(["warning assumed"]);
  expect(codesOf("UNITS CHAIN DMS\nNEZ 1 10 20 30")).toEqual(["error unknown-unit"]);
});

test("corrections are stated or reported", () => {
  expect(statementsOf(job("CR ON", EAST))).toContain("curvature");
  for (const line of ["ATMOS ON", "COLLIMATION ON", "EDM OFFSET 0.1", "PRISM OFFSET 0.1"])
    expect(codesOf(job(line, EAST))).toEqual(["warning not-applied"]);
  expect(codesOf(job("ATMOS OFF", "TEMP 20 C", "EDM OFFSET 0", "PRISM CONSTANT 0", EAST))).toEqual([]);
  const scaled = resultOf(job("SF 0.9996", EAST, "SF 0.99962", "F1 VA Q 100 1000 90"));
  expectAt(scaled.point("Q"), [1299.62, 700]);
  expect(codesOf(job(EAST, "SF 0.99"))).toEqual(["warning not-applied"]);
});

test("a height that can't be read gives no false elevation", () => {
  const { point } = resultOf(job("PRISM 1,8", "F1 VA P 100 100 30"));
  expectAt(point("P"), [350, 700]);
  expect(point("P").z).toBeNull();
});

test("NE SS is no control", () => {
  const statements = statementsOf(job("NE SS P 700 350.02 40", EAST));
  expect(statements).toContain("point P 350.02 700 40");
});

test("a check shot is tied only to a point that its description names", () => {
  const statements = statementsOf(job(EAST, 'F1 VA 7 100 50 90 "chk P"', 'F1 VA 8 100 50 90 "CHECK DAM"'));
  expect(statements.filter((line) => line.startsWith("same "))).toEqual(["same P 7"]);
});

test("SurvCE's resection is adjusted from its readings", () => {
  const { point } = resultOf(
    fbk(
      ...["UNITS METER DMS", "NEZ K1 800 300 40", "NEZ K2 700 350 40", "NEZ FREE 700.03 300 40"],
      "! Resection:HI1.500,PNFREE,N 700.0300,E 300.0000,EL40.0000,--",
      "! Reading 1(D):FPK1,AR0.0000,ZE90.0000,SD100.0000--,HR1.500",
      "! Reading 2(D):FPK2,AR90.0000,ZE90.0000,SD50.0000--,HR1.500",
      ...["STN FREE 1.5", "PRISM 1.5", "BS K1 0", "F1 VA 9 180 20 90"],
    ),
  );
  expectAt(point("FREE"), [300, 700, 40]);
  expectAt(point("9"), [300, 680, 40]);
});

test("unread commands of one kind give one warning", () => {
  expect(codesOf(job(EAST, "STADIA 5 1 2 3", "STADIA 6 1 2 3"))).toEqual(["warning unknown-record"]);
});

describe("Leica's export", () => {
  const exported = (...lines) => fbk("!FBK file created by FDE core engine v7", job(...lines));
  const DISABLED = ["!Disabled by user PRISM 1.7", EAST, "!Disabled by user F2 VA P 280 50.4 270"];

  test("a disabled PRISM holds for the sight after it, and a disabled sight is ignored", () => {
    const content = exported(...DISABLED);
    expectAt(resultOf(content).point("P"), [350, 700, 39.8]);
    expect(statementsOf(content).filter((line) => line.startsWith("ignore shot P"))).toHaveLength(1);
    expect(codesOf(content)).toEqual(["warning assumed"]);
    expectAt(resultOf(job(...DISABLED)).point("P"), [350, 700, 40.3]);
  });

  test("its stored points check the sights, and its statistics are dropped", () => {
    const lines = (up) => [EAST, "!Mean V: 90.00000 Spread: 0.00010", `!NEZ "P" 700 350 ${up}`, "!NEZ B 800 300 40"];
    expect(codesOf(exported(...lines(40.3)))).toEqual([]);
    expect(codesOf(exported(...lines(40.4)))).toEqual(["warning stored-differs"]);
    expectAt(resultOf(exported(...lines(40.4))).point("P"), [350, 700, 40.3]);
    expect(converted(exported(...lines(40.3))).text).not.toContain("Spread");
  });
});
