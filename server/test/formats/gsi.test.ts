import { describe, expect, test } from "vitest";
import { expectSameResult, resultOf } from "./results";
import { converted, expectAt, fieldCase, fieldSample, messagesOf, statementsOf } from "./transcripts";

const GSI = fieldSample("yard.gsi");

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

describe("GSI stations", () => {
  const stationsOf = (content) => statementsOf(content).filter((line) => line.startsWith("station"));

  test("word 16 names the station of each sight", () => {
    const content = fieldCase("gsi-word16-station.gsi");
    expect(stationsOf(content)).toEqual(["station ELM", "station OAK"]);
    expect(messagesOf(content, "unnamed-station")).toEqual([]);
  });

  test("a station record with a zenith and the last one's coordinates is a new set-up", () => {
    const content = fieldCase("gsi-station-same-coordinates-with-v.gsi");
    expect(stationsOf(content)).toEqual(["station ELM", "station OAK"]);
    expect(statementsOf(content).join()).not.toMatch(/direction OAK|fixed/);
  });

  test("where every sight repeats the station's coordinates, one with no distance is still a sight", () => {
    const station = "84..10+00300000 85..10+00700000";
    const content = [
      `110001+00000ELM ${station}`,
      `110002+000000T1 21.322+04096655 22.322+10000000 31..00+00050000 ${station}`,
      `110003+000SPIRE 21.322+14000000 22.322+09000000 ${station}`,
    ].join("\n");
    expect(stationsOf(content)).toEqual(["station ELM"]);
  });

  test("sights that only set the circle are not one point", () => {
    const result = resultOf(fieldCase("gsi-set-zero-sight.gsi"));
    expectAt(result, "OAK", 360, 700, 40);
    expectAt(result, "T1", 330, 740, 40);
    expect(result.sigma0).toBeLessThan(0.1);
  });

  test("a free station that is stored twice turns its sights once", () => {
    const station = "+0000FREE 25.342+10000000 84..40+00300000 85..40+00700000 86..40+00040000";
    const content = [
      "110001+0000000A 21.322+00000000 22.322+10000000 31..00+00050000",
      "110002+0000000B 21.322+10000000 22.322+10000000 31..00+00030000",
      `110003${station}`,
      `110004${station}`,
    ].join("\n");
    expectAt(resultOf(content), "A", 350, 700, 40);
  });

  test("stored heights show that an unnamed station was set up again", () => {
    const content = [
      "110001+0000000A 21.322+00000000 22.322+10000000 31..00+00050000 87..10+00001500 81..00+00300000 82..00+00750000 83..00+00040000",
      "110002+0000000B 21.322+10000000 22.322+10000000 31..00+00030000 87..10+00001500 81..00+00330000 82..00+00700000 83..00+00039850",
    ].join("\n");
    expectAt(resultOf(content), "B", 330, 700, 39.85);
    expect(messagesOf(content, "stored-differs")).toEqual([]);
    expect(messagesOf(content, "unnamed-station")).toEqual([expect.stringContaining("station@2")]);
  });
});

describe("GSI words and codes", () => {
  const TREE = fieldCase("gsi-code-3-tree.gsi");

  test("code 3 is a feature where word 87 gives the target heights", () => {
    expectAt(resultOf(TREE), "P2", 300, 740, 40);
  });

  test("and otherwise a target height, with a warning", () => {
    const result = resultOf(TREE.replace(" 87..10+00001500", ""));
    expectAt(result, "P2", 300, 740, 41.05);
    expect(result.problems).toContain("3 assumed");
  });

  test("code 2 with one attribute does not end a set-up that station words began", () => {
    expectAt(resultOf(TREE.replace("410003+00000003", "410003+00000002")), "P2", 300, 740, 40);
  });

  test("a word that is short of information takes its fellows' unit", () => {
    const result = resultOf(fieldCase("gsi-short-info-word.gsi"));
    expectAt(result, "ELM", 300, 700, 40);
    expectAt(result, "P1", 325, 700, 41.5);
  });

  test("and is lost alone where they differ", () => {
    const content = fieldCase("gsi-short-info-word.gsi").replace("88..10+00001500", "88..16+00015000");
    expect(messagesOf(content, "unknown-record")).toEqual([expect.stringContaining("word 86")]);
    expectAt(resultOf(content), "P1", 325, 700);
  });

  test("a decimal point before the tenths is read, and not where it could mean two things", () => {
    const content = fieldCase("gsi-decimal-point-words.gsi");
    expectAt(resultOf(content), "P1", 325, 700, 40);
    expectAt(resultOf(content.replace("31..06", "31..00")), "P1", 325, 700, 40);
    expect(messagesOf(content.replace("0025000.0", "000025.00"), "unknown-record")).toHaveLength(1);
  });

  test("a format file's words have a point after the seconds and the millimetres, and a zero of their width", () => {
    const content = [
      "*110001+0000000000000ELM 84..10+0000000000300000 85..10+0000000000700000 86..10+0000000000040000",
      "*110002+00000000000000P1 21.324+00000001234507.80 22.324+00000000900000.00 31..06+000000000025000.4 81..00+000000000320786.7 82..00+000000000686109.7",
      "*110003+00000000000000P2 21.324+00000000100000.00 22.324+00000000900000.00 31..06+00000000000000000",
    ].join("\n");
    expect(statementsOf(content)).toContain(`shot P1 123°45'07.80" 90°00'00" 25.0004`);
    expect([messagesOf(content, "unknown-record"), messagesOf(content, "stored-differs")]).toEqual([[], []]);
  });

  test("a circle that is set at a full turn is set at zero", () => {
    const content = fieldCase("gsi-set-zero-sight.gsi").replace("21.322+00000000", "21.322+40000000");
    expect(messagesOf(content, "assumed")).toContainEqual(expect.stringContaining("only ever read at zero"));
  });

  test("with no station records, a new instrument height is a new set-up", () => {
    const content = ["1500", "1500", "1620"]
      .map((hi, at) => `110001+0000000${at + 1} 21.322+12345678 22.322+09876540 31..00+00012345 88..10+0000${hi}\n`)
      .join("");
    expect(statementsOf(content).filter((line) => line.startsWith("station"))).toEqual([
      "station station@1 hi 1.500",
      "station station@3 hi 1.620",
    ]);
  });

  test("the ppm and prism constant of word 51 are in the distances already", () => {
    const content = GSI.replaceAll(" 87..10", " 51..1.+00000020+0000034$&");
    expectSameResult(resultOf(content), resultOf(GSI));
    expect(converted(content).text.match(/applied 20 ppm and a prism constant of 34 mm/g)).toHaveLength(1);
  });

  test("descriptions are codes, and serial numbers are passed over", () => {
    const { text } = converted(`${GSI}*12....+0000000000640054 13....+0000000000TCR305\r\n`);
    expect(text).toMatch(/^fixed 103 .* code BOLT$/m);
    expect(text).not.toContain("TCR305");
  });

  test("points that are given again get one warning, at the greatest change", () => {
    const point = (name, east) => `110001+0000000${name} 81..10+00${east} 82..10+00700000\n`;
    const content = point("A", 300000) + point("B", 310000) + point("A", 300002) + point("B", 310040);
    expect(messagesOf(content, "point-redefined")).toEqual([expect.stringMatching(/^4: B .* line 2, 40 mm .* for A/)]);
  });
});
