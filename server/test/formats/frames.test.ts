import { describe, expect, test } from "vitest";
import { resultOf } from "./results";
import { converted, expectAt, fieldCase, messagesOf, statementsOf } from "./transcripts";

const SPLIT = fieldCase("gsi-one-shared-point-split.gsi");
const fixedIn = (content) => statementsOf(content).flatMap((line) => /^fixed (\S+)/.exec(line)?.[1] ?? []);
const station = (name, east = "00300000") => `110001+00000${name} 84..10+${east} 85..10+00700000 86..10+00040000\n`;
const sight = (name, gon, metres) =>
  `110002+${name.padStart(8, "0")} 21.322+${gon} 22.322+10000000 31..00+000${metres}000\n`;

describe("set-ups on the same dummy coordinates", () => {
  test("are not control, and share their points", () => {
    expect([fixedIn(SPLIT), messagesOf(SPLIT, "name-reused")]).toEqual([[], []]);
    expect(messagesOf(SPLIT, "separate-frames")).toEqual([expect.stringContaining("ELM, OAK and ASH")]);
  });

  test.each(["390 720", "366 792"])("make one rigid figure, with T3 at either of its mirror places: %s", (place) => {
    expect(resultOf(SPLIT).problems).toContain("6 mirror-solutions");
    const { point } = resultOf(`${converted(SPLIT).text}\npoint T3 ${place}\n`);
    const between = (a, b) => Math.hypot(point(a).x - point(b).x, point(a).y - point(b).y);
    const misses = [between("T1", "T2") - 63.246, between("T1", "T3") - 63.246, between("T2", "T3") - 120];
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.0015);
  });

  test("are placed by two shared points", () => {
    const first = station("ELM") + sight("A", "00000000", 40) + sight("B", "10000000", 30);
    const result = resultOf(first + station("OAK") + sight("B", "00000000", 40) + sight("A", "10000000", 30));
    expectAt(result, "ELM", 300, 700, 40);
    expectAt(result, "OAK", 330, 740, 40);
  });

  test("are separate frames where no distance joins them", () => {
    const content = fieldCase("sdr-zero-stations.sdr");
    for (const id of ["P1", "P2"]) expectAt(resultOf(content), id, 20, 0);
    expect(fixedIn(content)).toEqual([]);
    expect(messagesOf(content, "separate-frames")[0]).toContain("No readings join ELM and OAK");
  });

  test("stay control where their sights show that they are one mark", () => {
    const sights = sight("A", "00000000", 40);
    expect(fixedIn(station("ELM") + sights + station("EL2") + sights)).toEqual(["ELM", "EL2"]);
  });

  test("leave real coordinates to the first, when the next forgot to change them", () => {
    const first = station("ELM", "00312345") + sight("A", "00000000", 40);
    expect(fixedIn(first + station("OAK", "00312345") + sight("A", "00000000", 25))).toEqual(["ELM"]);
  });
});

describe("a station on the coordinates that were computed for a point of another name", () => {
  const stored = sight("T1", "10000000", "53").replace("\n", " 81..00+00353000 82..00+00700000 83..00+00040000\n");
  const job = (...sights) => station("ELM") + stored + station("OAK", "00353000") + sights.join("");

  test("is that point, and no control", () => {
    const content = job(sight("ELM", "30000000", "53"), sight("T2", "00000000", "20"));
    expect(fixedIn(content)).toEqual(["ELM"]);
    expect(statementsOf(content)).toContain("station T1");
    expect(statementsOf(content).filter((line) => line.startsWith("azimuth"))).toHaveLength(1);
    expectAt(resultOf(content), "T2", 353, 720);
  });

  test("is on dummy coordinates if it measures a distance to that point", () => {
    const content = job(sight("T1", "20000000", "20"), sight("T2", "00000000", "20"));
    expect(fixedIn(content)).toEqual(["ELM"]);
    expect(messagesOf(content, "separate-frames")).toEqual([expect.stringContaining("OAK")]);
  });
});
