import { describe, expect, test } from "vitest";
import { mesh } from "../../bench/speed/networks";
import { applied, exactField, marksAt, sight, solve } from "../adjust/solve";
import { jobFile } from "./job-file";

const RESECTION = jobFile("name-in-lower-case");
const notesIn = ({ diagnostics }) => diagnostics.filter(({ code }) => code === "same-point");

/** Shots to named points [id, east, north, up] from a known station, with a checked backsight. */
function shots(...targets) {
  const field = exactField();
  field.lines.push("scale 1", "curvature refraction 1");
  const [station, back] = [field.mark(0, 0, 0, "Stn"), field.mark(0, 200, 0, "Back")];
  for (const mark of [station, back]) field.fix(mark, "space");
  field.setUp(station, 1.5);
  for (const mark of [back, back, ...targets.map(([id, east, north, up]) => field.mark(east, north, up, id))])
    field.shot(mark, 1.5);
  return field.text;
}

describe("a misspelt name", () => {
  test("that differs in case is the point that its observations fit", () => {
    const { suspects } = solve(RESECTION);
    expect(suspects).toMatchObject([{ cause: "misspelt-name", fixes: [{ title: "Change to CP3" }] }]);
    expect(suspects[0].headline).toMatch(/^cp3 is probably a misspelling of CP3/);
    expect(suspects[0].message).not.toContain("CP1");
    expect(solve(applied(RESECTION, suspects[0].fixes[0])).problems).toEqual([]);
  });

  test("is never a point that the observations contradict", () => {
    expect(solve(RESECTION.replace("179-59-58", "140-00-00")).suspects).toEqual([]);
  });

  test("names every point that fits, and is sure of none", () => {
    const [suspect] = solve(`${RESECTION}\nfixed CP8 1000 1500`).suspects;
    expect(suspect.headline).toMatch(/possibly a misspelling of CP3 or CP8/);
    expect(suspect.fixes.map(({ title }) => title)).toEqual(["Change to CP3", "Change to CP8"]);
    expect(suspect.probability).toBeLessThan(0.8);
  });

  test("is found in the second face of a round", () => {
    const faces = "direction CP1 180\ndirection CP2 270-00-03\ndirection cp3 359-59-58";
    const { suspects } = solve(`${RESECTION.replace("cp3", "CP3")}\n${faces}`);
    expect(suspects).toMatchObject([{ fix: "direction CP3 359-59-58" }]);
  });

  test.each([
    "fixed BM1 z 10\nfixed BM2 z 13\nstation BM1\ndh TP1 1\nstation tp1\ndh BM2 2",
    "fixed BM1 z 10\nfixed BM2 z 13\nbacksight BM1 2\nforesight TP1 1\nbacksight tp1 2.5\nforesight BM2 0.5",
  ])("that breaks a line of levels is mended (%#)", (text) => {
    expect(applied(text, solve(text).suspects[0].fixes[0])).toBe(text.replace("tp1", "TP1"));
  });

  test("is found among 400 points from its surroundings", () => {
    const text = mesh(20, 20);
    const [line, name] = /direction (\S+) .*/.exec(text);
    const { suspects } = solve(text.replace(line, line.replace(name, name.toLowerCase())));
    expect(suspects.filter(({ cause }) => cause === "misspelt-name")).toMatchObject([
      { fix: expect.stringContaining(line) },
    ]);
  });
});

describe("points that coincide", () => {
  test("get a note whose fix wins back the checks", () => {
    const text = jobFile("two-names-silent");
    const result = solve(text);
    expect([result.suspects, notesIn(result)]).toMatchObject([
      [],
      [{ severity: "info", fixes: [{ title: "Add “same T4 104”" }] }],
    ]);
    const joined = solve(applied(text, notesIn(result)[0].fixes[0]));
    expect([joined.solution.dof - result.solution.dof, joined.diagnostics]).toEqual([2, []]);
  });

  test.each([
    [["1000", "1001", "1002"], "same 1000 1001 1002"],
    [["T3", "T3A"], "same T3 T3A"],
    [['"old oak"', "201"], 'same "old oak" 201'],
  ])("are no misspellings as the check shots %j", (ids, statement) => {
    const result = solve(shots(...ids.map((id) => [id, 50, 20, 1])));
    expect([result.suspects, notesIn(result)]).toMatchObject([[], [{ fixes: [{ title: `Add “${statement}”` }] }]]);
  });

  test("get one note between them where there are many", () => {
    const text = shots(...[0, 1, 2, 3, 4].flatMap((k) => [100, 200].map((first) => [`${first + k}`, 50, 10 * k, 1])));
    const notes = notesIn(solve(text));
    expect(notes).toMatchObject([{ message: expect.stringContaining("5 places"), related: { length: 5 } }]);
    expect(solve(applied(text, notes[0].fixes[0])).network.points).toHaveLength(7);
  });

  test.each([
    ["a pole above a mark", [50, 20, 1.2]],
    ["a point that has moved", [50.03, 20, 1]],
  ])("do not include %s", (_, place) => {
    const result = solve(shots(["Wall", 50, 20, 1], ["wall", ...place]));
    expect([result.suspects, notesIn(result)]).toEqual([[], []]);
  });

  test("are judged by their difference, which a weak station does not blur", () => {
    const field = exactField();
    const [station, back, ...pair] = marksAt(field, [0, 0], [0, 200], [50, 20], [50.03, 20]);
    for (const { id, east, north } of [station, back]) field.lines.push(`control ${id} ${east} ${north} sigma 50mm`);
    sight(field, station, back, ...pair);
    const result = solve(field.text);
    expect([result.point("P3").sigmaEast > 0.03, notesIn(result)]).toEqual([true, []]);
  });
});
