import fc from "fast-check";
import { expect, test } from "vitest";
import { plainNumber } from "../../../grammar/src";
import { readValue, respellValue } from "../../src/formats/survey/values";
import { DEFAULT_NOTATION } from "../../src/network/notation";
import { DEGREE, near, networkOf, problemsOf, readJob } from "./reading";

const angleJob = (unit, text) => `units ${unit}\nstation A\nangle B C ${text} repeat 2`;
const GAUSS = 73 + 35 / 60 + 22.8 / 3600;

test.each([
  ...[`73°35'22.8"`, "73° 35′ 22.8″", "73-35-22.8", "73:35:22.8", "73 35 22.8", "73d35m22.8s", "73D 35M 22.8S"],
  ...["73º35’22.8”", "73°35'22.8''", "73°35’22,8’’", "73–35–22.8", "73°35'22.8", "73°35.38'", "73 ° 35 ′ 22.8 ″"],
])("under dms, %s", (text) =>
  expect(networkOf(angleJob("dms", text)).observations[0].value).toEqual(near(GAUSS * DEGREE)),
);

test.each([
  ["dms", "-0-30-00", -0.5],
  ["dms", "−0°30′", -0.5],
  ["dms", "-0 30 00", -0.5],
  ["dms", "90", 90],
  ["dms", "90.0000", 90],
  ["dms", "73.5°", 73.5],
  ["dms", "50gon", 45],
  ["ddd.mmss", "73.35228", GAUSS],
  ["ddd.mmss", "73.3", 73.5],
  ["ddd.mmss", "10.01", 10 + 1 / 60],
  ["ddd.mmss", "-0,3", -0.5],
  ["deg", "73.5", 73.5],
  ["gon", "123,456", 111.1104],
  ["gon", "45°00'", 45],
  ["mil", "1600", 90],
])("under %s, %s", (unit, text, degrees) => {
  expect(networkOf(angleJob(unit, text)).observations[0].value).toEqual(near(degrees * DEGREE));
});

test.each([
  ["dms", "73-61-00", "bad-sexagesimal"],
  ["dms", "73 35 60", "bad-sexagesimal"],
  ["ddd.mmss", "73.6", "bad-sexagesimal"],
  ["dms", "73-35.5-10", "bad-value"],
  ["dms", "73-35-22-8", "bad-value"],
  ["dms", "733522", "out-of-range"],
  ["dms", "73.75", "ambiguous-angle"],
  ["gon", "73-35-22", "wrong-unit"],
  ["gon", "10ft", "wrong-unit"],
  ["mil", "1,600", "ambiguous-comma"],
  ["deg", "385.5", "over-full-turn"],
])("under %s, %s is %s", (unit, text, code) =>
  expect(problemsOf(readJob(angleJob(unit, text)))).toEqual([`3 ${code}`]),
);

test("a bare decimal under dms offers both readings", () => {
  const [{ fixes, span }] = readJob("station A\ndirection B 73.3522 # pin").diagnostics;
  expect(span).toMatchObject({ line: 2, start: 12, end: 19 });
  expect(fixes.map(({ edits }) => edits[0].text)).toEqual([
    `direction B 73°35'22" # pin`,
    "direction B 73.3522° # pin",
  ]);
});

test.each([
  ["m", "1.2km", 1200],
  ["m", "1.5e2", 150],
  ["m", "1,234.5", 1234.5],
  ["m", "1.234,5", 1234.5],
  ["m", "1'234.5", 1234.5],
  ["m", "0,123", 0.123],
  ["ft", "100", 30.48],
  ["ft", "100 m", 100],
  ["us-ft", "3937", 1200],
  ["paris-ft", "443.296", 144],
])("under %s, %s", (unit, text, metres) => {
  expect(networkOf(`units ${unit}\nstation A\ndistance B ${text}`).observations[0].value).toEqual(near(metres));
});

test("1,234 is a decimal only in a file that shows decimal commas", () => {
  const job = (x) => `fixed A ${x} 0\nstation A\ndistance B 1,234`;
  expect(networkOf(job("487,7")).observations[0].value).toBe(1.234);
  for (const x of ["487.7", "487"]) expect(problemsOf(readJob(job(x)))).toEqual(["3 ambiguous-comma"]);
});

test("plainNumber rounds as Number does", () => {
  const holds = (text) => Object.is(plainNumber(text), Number(text));
  fc.assert(fc.property(fc.stringMatching(/^-?\d{1,8}\.\d{0,7}$/), holds), { seed: 4, numRuns: 3000 });
});

test.each([
  ["dms", `70°35'22.8"`, GAUSS, `73°35'22.8"`],
  ["dms", "070 05 02,80", GAUSS, "073 35 22,80"],
  ["dms", "1-00-00", 9.99999, "10-00-00"],
  ["dms", "1d02m03s", -0.5, "-0d30m00s"],
  ["dms", "−1°30.0′", 2.25, "2°15.0′"],
  ["dms", "90", 270, "270"],
  ["dms", "90", 10.5, "10-30-00"],
  ["dms", "1.25°", 3.5, "3.50°"],
  ["ddd.mmss", "10.00000", GAUSS, "73.35228"],
  ["ddd.mmss", "10.3", 11 + 1 / 60, "11.01"],
  ["gon", "12.3400", 45, "50.0000"],
])("under %s, %s respelt as %d°", (angle, text, degrees, expected) => {
  const notation = { ...DEFAULT_NOTATION, angle };
  expect(respellValue({ text, quantity: "angle" }, degrees * DEGREE, notation)).toBe(expected);
});

test.each([
  ["100,50", 30.48, "100,00"],
  ["−5.0", -0.3048, "−1.0"],
  ["1.20km", 2500, "2.50km"],
  ["7", -0.01, "0"],
])("the length %s respelt, in feet", (text, metres, expected) => {
  const feet = { ...DEFAULT_NOTATION, length: "ft" };
  expect(respellValue({ text, quantity: "length" }, metres, feet)).toBe(expected);
});

test("readValue has no number for a text that is not one", () => {
  expect(readValue({ text: "73-53-82", quantity: "angle" }, DEFAULT_NOTATION)).toBeUndefined();
  expect(readValue({ text: "73-30-00", quantity: "angle" }, DEFAULT_NOTATION)).toEqual(near(73.5 * DEGREE));
});
