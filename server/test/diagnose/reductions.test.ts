import { describe, expect, test } from "vitest";
import { analyse } from "../../src/analysis";
import { exportAs } from "../../src/report/export";
import { applied, exactField, marksAt, sight, solve } from "../adjust/solve";
import { jobFile } from "./job-file";

describe("curvature that is left out", () => {
  const SHOT = jobFile("curvature-silent");
  /** The zenith of a level sight of 1 km over the real Earth, which falls 68.3 mm short. */
  const LEVEL = 90 + ((0.87 * 1000) / (2 * 6_371_000)) * (180 / Math.PI);
  const leg = (from, to, zenith = LEVEL) => `station ${from}\nzenith ${to} ${zenith}° sigma 2"\nslope ${to} 1000\n`;

  test("is a warning on the long sight, and its fix gives the true height", () => {
    const warning = solve(SHOT).found("curvature-missing");
    expect(warning).toMatchObject({
      severity: "warning",
      span: { line: 10 },
      message: expect.stringMatching(/raise C .* by 107\.\d mm/),
    });
    const [mended, declined] = warning.fixes.map((fix) => solve(applied(SHOT, fix)));
    expect([mended.point("C").up, declined.point("C").up]).toEqual([
      expect.closeTo(88, 2.7),
      expect.closeTo(87.893, 2.7),
    ]);
    expect([mended.found("curvature-missing"), declined.found("curvature-missing")]).toEqual([undefined, undefined]);
  });

  test.each([
    ["one way", `fixed A z 0\n${leg("A", "B")}`, /raise B .* by 68\.3 mm/],
    ["in face II", `fixed A z 0\n${leg("A", "B", 360 - LEVEL)}`, /raise B .* by 68\.3 mm/],
    ["from the new point", `fixed A z 0\n${leg("B", "A")}`, /lower B .* by 68\.3 mm/],
    ["shared out in a local frame", leg("A", "B"), /by 34\.1 mm/],
  ])("is sized by the adjusted height: %s", (_, text, message) => {
    expect(solve(text).found("curvature-missing").message).toMatch(message);
  });

  test.each([
    ["reciprocal sights cancel it", `fixed A z 0\n${leg("A", "B")}${leg("B", "A")}`],
    ["it is below the sigma", `fixed A z 0\n${leg("A", "B").replace('2"', '20"')}`],
    ["the zeniths show that they are corrected", `fixed A z 0\nfixed C z 0\n${leg("A", "C", 90)}${leg("A", "B", 90)}`],
  ])("is not mentioned where %s", (_, text) => {
    const result = solve(text);
    expect([result.solution.converged, result.found("curvature-missing")]).toEqual([true, undefined]);
  });

  test("has advice and no fix in a format that can't be edited", () => {
    const { diagnostics } = analyse({ name: "job.gkf", content: exportAs(solve(SHOT), "gkf").text });
    const warning = diagnostics.find(({ code }) => code === "curvature-missing");
    expect(warning).toMatchObject({ fixes: [], message: expect.stringContaining("convert the file") });
  });
});

describe("a grid that is left out", () => {
  /** From P1, with a backsight on P2, to P3. */
  function job({ base, reach, measured = true, scale = 1 }) {
    const field = exactField();
    const [a, b, c] = marksAt(field, [0.5, 0.5], [0.5, base + 0.5], [reach + 0.5, 0.5]);
    for (const mark of [a, b]) field.fix(mark);
    for (let round = 0; round < 2; round++) sight(field, a, b, c);
    return field.text
      .replace(/distance P2.*/g, (line) => (measured ? line : ""))
      .replace(/(distance P\d) (\S+)/g, (_, head, length) => `${head} ${(length / scale).toFixed(4)}`);
  }
  const statements = ({ fixes }) => fixes.map(({ edits }) => edits[0].text.split("\n")[0]);

  test("is a warning where nothing gives the scale, which `scale 1` answers", () => {
    const text = job({ base: 300, reach: 500, measured: false });
    const { problems } = solve(text);
    expect(problems).toMatchObject([{ code: "grid-missing", message: expect.stringContaining("move P3 by 200.0 mm") }]);
    expect(statements(problems[0])).toEqual(["scale 1"]);
    expect(solve(applied(text, problems[0].fixes[0])).problems).toEqual([]);
  });

  test("is estimated where the known points show it", () => {
    const text = job({ base: 300, reach: 500, scale: 0.9996 });
    const warning = solve(text).found("grid-missing");
    expect([warning.message, statements(warning)]).toEqual([expect.stringContaining("0.999600"), ["scale unknown"]]);
    expect(solve(applied(text, warning.fixes[0])).point("P3").east).toBeCloseTo(431_500.5, 3);
  });

  test("is a warning where the base is too short to show it", () => {
    expect(statements(solve(job({ base: 20, reach: 500 })).found("grid-missing"))).toEqual([
      "scale unknown",
      "scale 1",
    ]);
  });

  test("is found in feet", () => {
    const text = job({ base: 300, reach: 500, measured: false })
      .replaceAll(" 5262", " 643")
      .replaceAll(" 431", " 2103");
    expect(solve(`units us-ft\n${text}`).codes).toEqual(["grid-missing"]);
  });

  const bare = job({ base: 300, reach: 500, measured: false });
  test.each([
    ["the known points show a scale of 1", job({ base: 600, reach: 300 })],
    ["the job is small", job({ base: 300, reach: 4, measured: false })],
    ["the coordinates are a site's", bare.replaceAll(" 5262", " 5").replaceAll(" 431", " 1")],
    ["the origin is a round number", bare.replaceAll("0.500", "0.000")],
    ["the grid is given", `grid utm 32N height 300\n${bare}`],
  ])("is not mentioned where %s", (_, text) => expect(solve(text).problems).toEqual([]));
});
