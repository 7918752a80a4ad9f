import { describe, expect, test } from "vitest";
import { expectSameResult, resultOf } from "./results";
import { converted, fieldCase, fieldSample, messagesOf, statementsOf } from "./transcripts";

const digits = (metres) => `${metres < 0 ? "-" : "+"}${String(Math.round(1e5 * Math.abs(metres))).padStart(8, "0")}`;
const WORDS = { keyed: "83..18", height: "83..08", result: "574..8+04000000 83..08" };

/** From entries such as `331 A 1.5`, `keyed A 50` and `?1`. */
function fileOf(entries) {
  const blockOf = ([word, name, value]) =>
    name
      ? `110001+${name.padStart(8, "0")} ${WORDS[word] ?? `32...8+02000000 ${word}.08`}${digits(Number(value))}`
      : `410001+${word[0]}${word.slice(1).padStart(7, ".")}`;
  return entries
    .split(", ")
    .map((entry) => blockOf(entry.split(" ")))
    .join("\n");
}

function expectHeights(entries, heights) {
  const result = resultOf(fileOf(entries));
  for (const [id, z] of Object.entries(heights)) expect(result.point(id).z, id).toBeCloseTo(Number(z), 5);
  return result;
}

const ignoredIn = (entries) => statementsOf(fileOf(entries)).filter((line) => line.startsWith("ignore")).length;

describe("a Leica level", () => {
  test("gives the heights from which the yard's readings were simulated", () => {
    const content = fieldSample("yard-level.gsi");
    const { point, problems, dof } = resultOf(content);
    expect([problems, dof]).toEqual([[], 11]);
    for (const [id, z] of Object.entries({ 1: 101.632, 2: 102.874, 103: 103.115, GULLY: 100.412, SOFFIT: 104.25 }))
      expect(Math.abs(point(id).z - z)).toBeLessThan(0.001);
    expectSameResult(resultOf(converted(content).text), resultOf(content));
  });

  test("holds a line's keyed start, and no stored height", () => {
    const { point, dof } = resultOf(fieldCase("gsi-level-line.gsi"));
    expect([point("BM1").status, point("BM2").status, dof]).toEqual(["fixed", "adjusted", 0]);
    expect(point("BM2").z - point("BM1").z).toBeCloseTo(0.5, 6);
  });

  test.each([
    ["BF", "?1", "331 A 1.5, 332 B 1, result B 50.5, 331 B 1.2, 332 C 1.4", 0],
    ["BF with no results", "?1", "331 A 1.5, 332 B 1, 331 B 1.2, 332 C 1.4", 0],
    ["aBF", "?3", "331 A 1.5, 332 B 1, result B 50.5, 332 C 1.4, 331 B 1.2, result C 50.3", 0],
    ["BFFB", "?2", "331 A 1.5, 332 B 1, 336 B 1, 335 A 1.5, 331 B 1.2, 332 C 1.4, 336 C 1.4, 335 B 1.2", 4],
    ["aBFFB", "?4", "331 A 1.5, 332 B 1, 336 B 1, 335 A 1.5, 332 C 1.4, 331 B 1.2, 335 B 1.2, 336 C 1.4", 4],
    ["BBFF", "?5", "331 A 1.5, 335 A 1.5, 332 B 1, 336 B 1, 331 B 1.2, 335 B 1.2, 332 C 1.4, 336 C 1.4", 4],
  ])("reads %s", (_, method, readings, dof) => {
    const result = expectHeights(`${method}, keyed A 50, ${readings}`, { B: 50.5, C: 50.3 });
    expect([result.dof, result.problems.filter((each) => !each.endsWith("unchecked"))]).toEqual([dof, []]);
  });

  test("reads intermediate sights and an inverted staff", () => {
    expectHeights("?1, keyed A 50, 331 A 1.5, 333 P 2, height P 49.5, 333 TOP -1, 332 B 1", { P: 49.5, TOP: 52.5 });
  });

  test("keeps the last reading of a set-out, and does not hold its design height", () => {
    const entries = "?1, keyed A 50, 331 A 1.5, keyed PEG 50.2, 334 PEG 1.34, 334 PEG 1.302, 332 B 1";
    expectHeights(entries, { PEG: 50.198 });
    expect(ignoredIn(entries)).toBe(1);
  });

  test.each([
    ["a backsight", "331 A 1.6, 331 A 1.5, 332 B 1", 1],
    ["a foresight", "331 A 1.5, 332 B 1.1, result B 50.4, 332 B 1, result B 50.5", 1],
    ["a marked foresight", "331 A 1.5, 332 X 1.1, !332, 332 B 1", 1],
    ["a marked set-up", "331 A 1.6, 332 B 1, result B 50.6, !331, 331 A 1.5, 332 B 1, result B 50.5", 2],
    ["a refused set-up", "331 A 1.6, 332 B 1, 336 B 1, 335 A 1.5, 331 A 1.4, 332 B 0.9, result B 50.5", 4],
  ])("ignores %s that was read again", (_, readings, count) => {
    const entries = `?2, keyed A 50, ${readings}`;
    expectHeights(entries, { B: 50.5 });
    expect([ignoredIn(entries), messagesOf(fileOf(entries), "stored-differs")]).toEqual([count, []]);
  });

  test("does not join two set-ups over a damaged backsight", () => {
    const content = fileOf("?1, keyed A 50, 331 A 1.5, 332 B 1, 331 B 1.2, 332 C 1.4").replace("+00120000", "+0012000");
    expect(resultOf(content).point("C")?.z ?? null).toBeNull();
  });

  test("reports a stored height that its readings don't give, and a reading outside any line", () => {
    const content = fileOf("330 X 1.1, ?1, keyed A 50, 331 A 1.5, 332 B 1, result B 50.51");
    expect(messagesOf(content, "stored-differs")).toEqual([expect.stringContaining("10.0 mm")]);
    expect(messagesOf(content, "unknown-record")).toEqual([expect.stringContaining("belongs to no line")]);
  });

  const OUT = "?1, keyed A 50, 331 A 1.5, 332 1 1, 331 1 1.2, 332 B 1.4, result B 50.3";

  test("a turning point's number that comes again is another point, unless its section repeats", () => {
    expectHeights(`${OUT}, ?1, 331 B 1, 332 1 2, 331 1 2, 332 A 1.3`, { 1: 50.5, "1~2": 49.3 });
    const back = expectHeights(`${OUT}, ?1, 331 B 1.4, 332 1 1.2, 331 1 1, 332 A 1.5`, { 1: 50.5 });
    expect([back.dof, back.problems]).toEqual([2, []]);
  });

  test("lines that all start from the same round height are not held there", () => {
    const { problems } = expectHeights(`${OUT}, ?1, keyed C 50, 331 C 1, 332 B 2`, { A: 50, B: 50.3, C: 51.3 });
    expect(problems).toContain("2 separate-frames");
  });

  test("says so when a start is keyed in on a point already levelled", () => {
    const content = fileOf(`${OUT}, ?1, keyed B 50.312, 331 B 1, 332 C 2`);
    expect(messagesOf(content, "point-redefined")).toEqual([expect.stringContaining("12.0 mm")]);
  });
});
