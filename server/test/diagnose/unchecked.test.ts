import { describe, expect, test } from "vitest";
import { standingOf } from "../../src/lsp/results/standing";
import { marksOf, verdictOf } from "../../src/report/verdict";
import { exactField, marksAt, round, sight, solve } from "../adjust/solve";
import { jobFile } from "./job-file";

const LOOP = jobFile("lone-bearing");
const uncheckedIn = ({ network, solution }) =>
  network.points.filter((_, p) => solution.points[p].unchecked).map(({ id }) => id);
const labels = (result) => marksOf(result).map(({ label }) => label);
const lineOf = (text, { span }) => text.split("\n")[span.line - 1].trim();

/** P1 is known. With P2, P3 and P4 it makes a braced figure, which `observe` reads from each corner. */
function figure(observe) {
  const field = exactField();
  field.lines.push("scale 1");
  const marks = marksAt(field, [0, 0], [200, 0], [190, 220], [-20, 180]);
  field.fix(marks[0]);
  for (const station of marks) observe(field, station, ...marks.filter((mark) => mark !== station));
  return [field, ...marks];
}

describe("one reading that orients or scales a checked figure", () => {
  test("an azimuth", () => {
    const result = solve(LOOP);
    expect(result.problems).toMatchObject([{ code: "unchecked-orientation", severity: "warning", span: { line: 6 } }]);
    // L4 is 321.7 m from L1, and a minute is 1 in 3437.7.
    expect(result.problems[0].message).toMatch(/azimuth from L1 to L2.*1′ moves L4 by 93\.6 mm/);
    expect([uncheckedIn(result).sort(), labels(result)]).toEqual([["L2", "L3", "L4", "L5"], ["UNCHECKED"]]);
    expect(verdictOf(result)).toMatchObject({ tone: "caution", headline: expect.stringContaining("orientation") });
  });

  test("a second azimuth checks the first", () => {
    const result = solve(`${LOOP}\nstation L2\nazimuth L1 268-22-21.8`);
    expect([result.problems, uncheckedIn(result), verdictOf(result).headline]).toEqual([
      [],
      [],
      "SOLVED: the observations agree.",
    ]);
  });

  test.each([
    ["held", LOOP.replace("88-22-21.8", "$& held")],
    ["in a local frame", LOOP.replace(/fixed.*/, "")],
  ])("an azimuth that is %s chooses the frame", (_, text) => {
    const result = solve(text);
    expect([result.problems, uncheckedIn(result), result.found("unchecked-orientation").severity]).toEqual([
      [],
      [],
      "info",
    ]);
  });

  test("a backsight, with one warning for it and the reading that carries it on", () => {
    const [field, a, b] = figure(sight);
    const [far] = marksAt(field, [-500, -400]);
    field.fix(far);
    round(field, a, far, b);
    const { problems } = solve(field.text);
    expect(problems).toMatchObject([{ code: "unchecked-orientation", related: [{}] }]);
    const lines = [problems[0], ...problems[0].related].map((each) => lineOf(field.text, each));
    expect(lines.sort()).toEqual(field.lines.slice(-2).sort());
  });

  test("a distance in a triangulation", () => {
    const [field, a, b] = figure(round);
    field.setUp(a);
    field.azimuth(b);
    field.azimuth(b);
    field.distance(b);
    const { problems } = solve(field.text);
    expect(problems).toMatchObject([{ code: "unchecked-scale", span: { line: field.lines.length } }]);
    // P3 is 290.7 m from P1, and the base is 200 m.
    expect(problems[0].message).toContain("0.1 m moves P3 by 145.3 mm");
  });

  test("a vector", () => {
    const [field] = figure(round);
    const { problems } = solve(`${field.text}\nstation P1\nvector P2 200 0 0`);
    expect(problems.map(({ code, message }) => [code, /vector d./.exec(message)[0]])).toEqual([
      ["unchecked-orientation", "vector dy"],
      ["unchecked-scale", "vector dx"],
    ]);
  });

  test.each(["fixed", "local"])("an angle that ties a part to a %s network marks that part alone", (frame) => {
    const [field, , b, c] = figure(sight);
    field.fix(b);
    const wing = [c, ...marksAt(field, [300, 300], [200, 380])];
    for (const station of wing) sight(field, station, ...wing.filter((mark) => mark !== station));
    field.setUp(c);
    field.angle(b, wing[1]);
    const result = solve(frame === "fixed" ? field.text : field.text.replace(/^fixed/gm, "#"));
    expect(result.problems).toMatchObject([{ code: "unchecked-orientation", span: { line: field.lines.length } }]);
    expect([uncheckedIn(result), labels(result)]).toEqual([["P5", "P6"], ["UNCHECKED"]]);
  });
});

describe("the verdict", () => {
  test.each(["fixed", "local"])("counts the side shots of a %s network, and warns of none", (frame) => {
    const [field, a, b] = figure(sight);
    field.fix(b);
    sight(field, a, b, ...marksAt(field, [30, -40], [50, 20]));
    const result = solve(frame === "fixed" ? field.text : field.text.replace(/^fixed/gm, "#"));
    const headline = `SOLVED: the observations agree. 2 of ${frame === "fixed" ? 4 : 6} adjusted points are unchecked.`;
    expect([result.problems, verdictOf(result)]).toMatchObject([[], { tone: "good", headline }]);
    expect(standingOf(result).label).toMatch(/ · 2 points unchecked$/);
  });

  test.each([
    ["fixed A 0 0\nfixed B 0 100\nstation A\ndistance B 100\nangle B P 90\ndistance P 50", "point"],
    ["fixed A z 5\nstation A\ndh B 1\nstation B\ndh C 1\ndh D 3\nstation C\ndh D 2", "point"],
    ["fixed A 0 0 5\nstation A\nazimuth P 0\ndistance P 50\nazimuth P 0\ndistance P 50\ndh P 1", "height"],
  ])("is UNCHECKED where the redundancy checks no new point (%#)", (text, what) => {
    const result = solve(text);
    expect([result.solution.dof > 0, result.codes]).toEqual([true, ["unchecked"]]);
    expect(verdictOf(result).headline).toBe(`UNCHECKED: no new ${what} is checked, so a mistake would not show.`);
  });

  test("trusts one weighted control point as it does a fixed one", () => {
    const text = `${LOOP.replace(/fixed(.*)/, "control$1 sigma 5mm")}\nstation L2\nazimuth L1 268-22-21.8`;
    expect(uncheckedIn(solve(text))).toEqual([]);
  });
});
