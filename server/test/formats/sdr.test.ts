import { describe, expect, test } from "vitest";
import { expectSameResult, resultOf } from "./results";
import { converted, expectAt, fieldCase, fieldSample, messagesOf, statementsOf } from "./transcripts";

const SDR = fieldSample("yard.sdr");

describe("SDR33", () => {
  const flagged = (flags) => SDR.replace("113111", flags);

  test.each([
    ["113111", "units deg m", "fixed 102 2140.250 5031.800 101.420 code NAIL"],
    ["213121", "units gon m", "fixed 102 5031.800 2140.250 101.420 code NAIL"],
    ["123111", "units deg ft", "fixed 102 2140.250 5031.800 101.420 code NAIL"],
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

const record = (type, names, ...values) =>
  `${type}${names.map((name) => name.padStart(16)).join("")}${values.map((value) => value.padEnd(16)).join("")}\n`;
const INVERSE = fieldCase("sdr-inverse-fake-redundancy.sdr");
const MC = fieldCase("sdr-mc-horizon.sdr");

describe("SDR records that were computed", () => {
  test("an inverse checks nothing", () => {
    expect(resultOf(INVERSE)).toMatchObject({ dof: 0, problems: ["8 unchecked"] });
  });

  test("and does not end the set-up", () => {
    expectAt(resultOf(fieldCase("sdr-inverse-record.sdr")), "P3", 300, 670, 40);
  });

  test("a corrected record has a zenith angle, whatever the instrument read", () => {
    expectAt(resultOf(MC), "P1", 349.97, 700, 41.745);
  });

  test("a reduced copy of a corrected record is not counted again", () => {
    expect(resultOf(MC + record("11TP", ["ELM", "P1"], "90", "49.970", "1.745")).dof).toBe(resultOf(MC).dof);
  });

  test("a reduced record is not scaled twice", () => {
    const content = INVERSE.replace("08KI", "06NM0.9996\n08KI") + record("11TP", ["ELM", "P4"], "90", "500", "1");
    expectAt(resultOf(content), "P4", 800, 700, 41);
  });

  test("a corrected record does not get curvature twice", () => {
    const content = MC.replace("121111", "121211").replace(/09F1.*\n/, "");
    expect(statementsOf(content).join()).not.toContain("curvature");
  });

  test("a keyed-in distance is reported, and is no measurement", () => {
    const content = INVERSE + record("11KI", ["P1", "P2"], "270", "100", "0");
    expect(resultOf(content)).toMatchObject({ dof: 0, problems: ["8 unchecked", "11 unknown-record"] });
  });
});

describe("SDR sights that were rejected", () => {
  const BAD = fieldCase("sdr-bad-set.sdr");

  test("a bad set is ignored", () => {
    expectAt(resultOf(BAD), "P1", 350, 700, 40);
    expect(statementsOf(BAD).filter((line) => line.startsWith("ignore"))).toHaveLength(2);
  });

  test("for as many sights as it counts", () => {
    expectAt(resultOf(BAD.replace(/12SC.*002002111.*\n/, "")), "P1", 350, 700, 40);
  });

  test("a deleted record changes nothing", () => {
    const content = `${INVERSE}DD03NM2.0\nDD${record("09F1", ["ELM", "P1"], "51", "90", "90")}`;
    expectAt(resultOf(content), "P1", 350, 700, 40);
    expect(statementsOf(content)).toContain("ignore shot P1 90 90 51");
  });
});

describe("SDR corrections", () => {
  const WEATHER = fieldCase("sdr-atmosphere.sdr");

  test.each([
    ["113111", "820.00000       35.00000"],
    ["111211", "615.05          95.00000"],
  ])("the weather that a job asks for is reported, under the flags %s", (flags, values) => {
    const content = WEATHER.replace("113111", flags).replace("820.00000       35.00000", values);
    expect(messagesOf(content, "not-applied")).toEqual([expect.stringMatching(/^3: .*\+68 ppm/)]);
  });

  test("and not where the job leaves it to the instrument", () => {
    expect(messagesOf(WEATHER.replace("122111", "121111"), "not-applied")).toEqual([]);
  });

  test("SDR2x has its switches in notes", () => {
    const content = fieldCase("sdr2x-correction-notes.sdr");
    expectAt(resultOf(content), "0003", 1300, 700, 40 + ((1 - 0.14) * 1000 ** 2) / (2 * 6_371_000));
    expect(messagesOf(content, "not-applied")).toEqual([expect.stringContaining("sea level")]);
  });

  test("a prism constant is in the distances, and an EDM's offset and a collimation are reported", () => {
    const instrument = (...values) => MC.replace("00000032", `$&${record("", [], ...values).trimEnd()}`);
    expect(messagesOf(instrument("0.0", "0.0", "-30"), "not-applied")).toEqual([]);
    expect(messagesOf(instrument("0.0", "0.0", "-30"), "assumed")).toContainEqual(expect.stringContaining("-30 mm"));
    expect(messagesOf(instrument("0.1", "0.0", "0"), "not-applied")).toHaveLength(1);
    expect(messagesOf(MC + record("04CL", [], "0.002", "0.001"), "not-applied")).toHaveLength(1);
  });
});

describe("SDR text", () => {
  test("descriptions are codes, notes are kept, and time stamps are passed over", () => {
    const { text } = converted(`${SDR}13TS18-Dec-26 09:40\r\n13NMGate locked\r\n`);
    expect(text).toMatch(/^fixed 103 .* code BOLT$/m);
    expect(text).toContain("# Gate locked");
    expect(text).not.toContain("09:40");
  });

  test("a header with no serial number still has its flags", () => {
    const content = SDR.replace(/^.*/, "00NMSDR33 V04-04.02 18-Dec-26 09:00 213111");
    expect(statementsOf(content)).toContain("units gon m");
  });

  test("a damaged distance loses only itself", () => {
    expect(resultOf(SDR.replace("86.162", "86.1?2"))).toMatchObject({ dof: resultOf(SDR).dof - 1 });
  });
});

describe("SDR jobs as instruments write them", () => {
  const job = (flags, ...records) =>
    `00NMSDR33 V04-04.02     01-Jan-24 00:00 113111\n10NMTEST            ${flags}\n${records.join("")}`;
  const ELM =
    record("02TP", ["ELM"], "700.000", "300.000", "40.000", "") + record("07TP", ["ELM", "OAK"], "0.0000", "0.0000");

  test("one without elevations gives no heights, unless they were entered all the same", () => {
    const shot = record("09F1", ["ELM", "P1"], "50.000", "53.130102", "90.0000");
    const { point } = resultOf(job("111111", ELM, shot));
    expectAt({ point }, "P1", 340, 700);
    expect(point("P1").z).toBeNull();
    expectAt(resultOf(job("111111", ELM, record("03NM", [], "2.000"), shot)), "P1", 340, 700, 68);
  });

  // 820 hPa and 35 °C are +68.4 ppm.
  test.each([
    ["1300.068", 1300.0684, "so it is applied"],
    ["1300.064", 1300.064, "ppm more that they show"],
    ["1300.000", 1300, "taken to be in them"],
    ["1300.034", 1300, "is not applied"],
  ])("a point stored at %s tells whether the weather is in the distances", (stored, east, words) => {
    const content = fieldCase("sdr-atmosphere.sdr") + record("08TP", ["P1"], "700.000", stored, "40.000");
    expectAt(resultOf(content), "P1", east, 700);
    expect(converted(content).diagnostics.map(({ message }) => message)).toContainEqual(expect.stringContaining(words));
  });

  test("a circle that is set under the station's own name is no fault", () => {
    const sights =
      record("09F1", ["ELM", "ELM"], "", "88.0000", "0.0000") +
      record("09F1", ["ELM", "P1"], "50.000", "90.0000", "90.0000");
    expect(messagesOf(job("121111", ELM, sights), "unknown-record")).toEqual([]);
  });
});
