import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { expectSameResult, resultOf } from "./results";

const sample = (name) => readFileSync(new URL(`../../../samples/field/${name}`, import.meta.url), "latin1");
const textOf = (content) => convert({ name: "job.txt", content }).text.replace(/ +/g, " ");
const codesOf = (content) => convert({ name: "job.txt", content }).diagnostics.map(({ code }) => code);
const warningsOf = (content) =>
  convert({ name: "job.txt", content }).diagnostics.flatMap(({ severity, code }) => (severity === "info" ? [] : code));

const record = (kind, label, values) =>
  `For M5|Adr     1|${kind} ${label}|${[...values, "", "", ""].slice(0, 3).join("|")}|`;
const ti = (text, ...values) => record("TI ", text.padEnd(27), values);
const pi = (code, name, ...values) => record("PI1", code.padStart(15) + name.padStart(12), values);
const kd = (name, code, ...values) => record("KD1", name.padStart(8) + code.padStart(5) + "7".padStart(14), values);
const to = (text) => record("TO ", text.padEnd(26) + "7", []);
const file = (...records) => records.flat(Infinity).join("\r\n");

function expectAt(content, id, expected) {
  const { x, y, z } = resultOf(content).point(id);
  [x, y, z].slice(-expected.length).forEach((value, at) => expect(value).toBeCloseTo(expected[at], 3));
}

describe("a total station's M5", () => {
  const YARD = sample("yard.m5");
  const HEADER = [ti("START", "05 1", "06 1"), ti("END", "m 1.000000")];
  /** On ELM, with OAK due north at the reading 30 gon. */
  const ELM = [
    ti("KN STAT"),
    pi("A", "OAK", "Y 300.000 m", "X 800.000 m"),
    pi("A", "OAK", "", "Hz 30.0000 gon", "V1 97.0000 gon"),
    ti("", "", "Om 370.0000 gon"),
    pi("S", "ELM", "Y 300.000 m", "X 700.000 m", "Z 40.000 m"),
    ti("POLAR"),
    ti("INPUT", "th 1.300 m", "ih 1.500 m"),
  ];
  const EAST = ["SD 50.000 m", "Hz 100.0000 gon", "V1 100.0000 gon"];
  const job = (...records) => file(HEADER, ELM, ...records);

  test("the yard solves as it does in RW5, with the resected station adjusted", () => {
    expect(codesOf(YARD)).toEqual([]);
    expectSameResult(resultOf(YARD), resultOf(sample("yard.rw5")));
    expectSameResult(resultOf(textOf(YARD)), resultOf(YARD));
  });

  test("the backsight is turned by Om, unless the stored points show that the circle was left", () => {
    expectAt(job(pi("", "1", ...EAST)), "1", [350, 700, 40.2]);
    const left = job(pi("", "1", EAST[0], "Hz 130.0000 gon", EAST[2]), pi("", "1", "Y 350.000 m", "X 700.000 m"));
    expectAt(left, "1", [350, 700, 40.2]);
  });

  test.each([
    ["Tv", [350.5, 700, 40.2]],
    ["Th", [349.5, 700, 40.2]],
    ["Tl", [350, 699.5, 40.2]],
    ["Tr", [350, 700.5, 40.2]],
    ["Ts", [350.5, 700, 40.2]],
  ])("the offset %s moves its own point only", (type, place) => {
    const content = job(pi("", "1", `${type} 0.500 m`), pi("", "1", ...EAST), pi("", "2", ...EAST));
    expectAt(content, "1", place);
    expectAt(content, "2", [350, 700, 40.2]);
  });

  test.each([
    ["SD 50.000 m", "V1 53.0748 DMS"],
    ["SD 50.000 m", "V2 40.9666 grd"],
    ["D 50.000 m", "V3 36.8699 deg"],
    ["SD 164.042 ft", "V4 75.00 %"],
    ["HD 40.000 m", "h 30.000 m"],
    ["E 40.000 m", "Z 70.200 m"],
  ])("%s with %s is a rise of 30 in 40", (length, rise) => {
    expectAt(job(pi("", "1", length, "Hz 100.0000 gon", rise)), "1", [340, 700, 70.2]);
  });

  test("a reduced copy of a sight is no second measurement", () => {
    expect(resultOf(job(pi("", "1", ...EAST), pi("", "1", "HD 50.000 m", EAST[1], "h 0.000 m"))).dof).toBe(0);
  });

  test("a keyed scale is applied once, and a stationing's fitted one is not", () => {
    const shots = [pi("", "1", ...EAST), pi("", "2", "HD 49.980 m", EAST[1], "h 0.000 m")];
    for (const id of ["1", "2"]) expectAt(job(ti("INPUT", "m 0.999600"), shots), id, [349.98, 700, 40.2]);
    expect(textOf(YARD.replace(/\| {22}\|Om/, "|m 0.999900|Om"))).not.toMatch(/^scale/m);
  });

  test("the header's axes and columns are obeyed", () => {
    const point = (...values) => record("PI1", "P 7".padStart(12) + "PIN".padStart(5) + " ".repeat(10), values);
    const header = (system) => ti("START", `05 ${system}`, "21 13", "22 1");
    expect(textOf(file(header(2), point("Y 1.000 m", "X 2.000 m")))).toContain('fixed "P 7" 2.000 1.000 code PIN');
    expect(textOf(file(header(3), point("N 1.000 m", "E 2.000 m")))).toContain('fixed "P 7" 2.000 1.000');
    expect(codesOf(file(header(4), point("Y 1.000 m", "X 2.000 m")))).toEqual(["unknown-unit"]);
  });

  test("an Elta's labels are read without a header", () => {
    expect(textOf(record("PI1", "2154H PIN".padEnd(27), ["Y 1.0 m", "X 2.0 m"]))).toContain(
      "fixed 2154H 1.0 2.0 code PIN",
    );
    expect(textOf("For R5|Adr 0001|KR PIN1100|X 2.0 m|Y 1.0 m| |\nEND")).toContain("fixed 1100 1.0 2.0 code PIN");
  });

  test("a station's height may be keyed or measured after its stationing", () => {
    const shot = [ti("POLAR"), pi("", "1", ...EAST), pi("", "1", "Y 350.000 m", "X 700.000 m", "Z 55.200 m")];
    const keyed = job(pi("S", "ELM", "", "", "Z 55.000 m"), shot);
    const bench = [pi("!", "BM", "", "", "Z 55.200 m"), pi("A", "BM", "SD 9.000 m", "Hz 9.0000 gon", EAST[2])];
    const levelled = job(ti("EL STAT"), bench, pi("S", "ELM", "", "", "Z 55.000 m"), shot);
    for (const content of [keyed, levelled]) {
      expect(warningsOf(content)).toEqual([]);
      expectAt(content, "1", [350, 700, 55.2]);
    }
    expect(textOf(levelled)).toContain("fixed BM z 55.200");
  });

  test("a design is no control, and what is set out is a point of its own", () => {
    const content = job(
      ti("ST-OUT"),
      pi("!", "9", "Y 350.020 m", "X 700.000 m"),
      pi("", "9", ...EAST),
      pi("", "9", "dy 0.020 m"),
    );
    expect([warningsOf(content), resultOf(content).point("9")]).toEqual([[], undefined]);
    expectAt(content, "9~2", [350, 700, 40.2]);
  });

  test("a name that is used again elsewhere is told apart", () => {
    const shot = (east) => [pi("", "1", `SD ${east - 300} m`, EAST[1], EAST[2]), pi("", "1", `Y ${east} m`, "X 700 m")];
    expect(warningsOf(job(shot(350), shot(320)))).toEqual(["name-reused"]);
    expectAt(job(shot(350), shot(320)), "1~2", [320, 700, 40.2]);
  });

  test("a second station on the same dummy coordinates is placed by the points that it shares", () => {
    const on = (name, ...shots) => [
      ...[ti("KN STAT"), pi("A", "0", "", "Hz 0.0000 gon"), pi("S", name, "Y 0.000 m", "X 0.000 m", "Z 0.000 m")],
      ...[ti("", "", "Om 0.0000 gon"), ti("POLAR")],
      ...shots.map(([target, length, angle]) => pi("", target, `SD ${length} m`, `Hz ${angle} gon`, EAST[2])),
    ];
    const content = file(HEADER, on("1", ["T", 30, 0], ["U", 40, 100]), on("2", ["T", 40, 50], ["U", 30, 350]));
    expectAt(content, "2", [40, 30, 0]);
  });

  test("a stationing that gave no station is ignored", () => {
    const content = job(pi("", "1", ...EAST), ti("UN STAT"), pi("A", "1", "SD 9.000 m", EAST[1], EAST[2]), ti("POLAR"));
    expect(codesOf(content)).toContain("abandoned-resection");
    expectAt(content, "1", [350, 700, 40.2]);
  });

  test("a bad value loses only itself, and an unknown unit refuses the file", () => {
    const content = job(pi("", "1", "SD 5O.000 m", EAST[1], EAST[2]));
    expect([warningsOf(content), textOf(content).includes("direction 1 100.0000")]).toEqual([["unknown-record"], true]);
    expect(warningsOf(job(pi("", "1", "SD 50.000 yd", EAST[1])))).toEqual(["unknown-unit"]);
  });
});

describe("a DiNi's M5", () => {
  const YARD = sample("yard-dini.dat");
  const read = (type, name, reading, code = "") => kd(name, code, `${type} ${reading} m`, "HD 20.00 m");
  const z = (name, height) => kd(name, "", "", "", `Z ${height} m`);
  const start = (method, name = "BM", height = 51.5) => [to(`Start-Line ${method}`), z(name, height)];
  const station = (from, back, name, fore) => [read("Rb", from, back), read("Rf", name, fore)];
  const end = (name, height) => [kd(name, "", "Sh 0.0 m", "dz 0.0 m", `Z ${height} m`), to("End-Line")];

  test("the yard holds its two bench marks, and ignores the rejected reading", () => {
    const { point, problems, observations } = resultOf(YARD);
    expect([codesOf(YARD), problems]).toEqual([[], []]);
    expect(["101", "102", "2"].map((id) => point(id).status)).toEqual(["fixed", "fixed", "adjusted"]);
    expect(observations.filter(({ use }) => use === "ignored")).toHaveLength(1);
    for (const [id, height] of Object.entries({ 1: 101.632, 2: 102.874, 103: 103.115, SOFFIT: 105.186 }))
      expect(point(id).z).toBeCloseTo(height, 3);
    expectSameResult(resultOf(textOf(YARD)), resultOf(YARD));
  });

  test.each([
    ["BF", "BF BF"],
    ["aBF", "BF FB"],
    ["BFFB", "BFFB BFFB"],
    ["aBFFB", "BFFB FBBF"],
    ["BFBF", "BFBF BFBF"],
    ["aBFBF", "BFBF FBFB"],
    ["BBFF", "BBFF BBFF"],
    ["aBBFF", "BBFF FFBB"],
  ])("%s is parted into stations with no stored heights", (method, orders) => {
    const staffs = [
      { B: read("Rb", "BM", 1.5), F: read("Rf", "1", 1.2) },
      { B: read("Rb", "1", 1.9), F: read("Rf", "2", 0.4) },
    ];
    const content = file(
      start(method),
      ...orders.split(" ").map((order, at) => [...order].map((each) => staffs[at][each])),
    );
    expect(textOf(content).match(/backsight/g)).toHaveLength(2);
    expectAt(content, "2", [53.3]);
  });

  test.each([1, 2])("a lost reading (%i) does not join two lines of sight", (lost) => {
    const readings = [...station("BM", 1.5, "1", 1.2), ...station("1", 1.9, "2", 0.4), ...station("2", 1.1, "3", 0.8)];
    const content = file(start("BF"), readings.with(lost, "For M5|Adr"));
    expect(textOf(content)).toMatch(/^ backsight 2 1.1 .*\n foresight 3 /m);
    expect(resultOf(content).point("3").z).toBeNull();
  });

  test("readings with no start of a line are parted by their names", () => {
    const { point } = resultOf(file(station("BM", 1.5, "1", 1.2), station("1", 1.9, "2", 0.4)));
    expect(point("2").z - point("BM").z).toBeCloseTo(1.8, 6);
  });

  test("German records are read", () => {
    expectAt(
      file(to("Zugbeginn RV"), z("BM", 51.5), kd("BM", "", "Lr 1.5 m", "E 9 m"), kd("1", "", "Lv 1.2 m")),
      "1",
      [51.8],
    );
  });

  test.each(["#####", ""])("what is repeated is ignored, marked “%s”", (mark) => {
    const first = [read("Rb", "BM", 1.1, mark), read("Rf", "1", 0.7, mark), to("Station repeated")];
    const second = [
      read("Rb", "BM", 1.5),
      read("Rf", "1", 1.3, mark),
      to("Measurement repeated"),
      read("Rf", "1", 1.2),
    ];
    const content = file(start("BF"), first, second);
    expect(resultOf(content).observations.filter(({ use }) => use === "ignored")).toHaveLength(3);
    expectAt(content, "1", [51.8]);
  });

  test("a line is continued after another", () => {
    const other = [record("TO ", "Start-Line BF 8", []), z("X", 7.7), station("X", 1, "Y", 2)];
    const content = file(
      start("BF"),
      station("BM", 1.5, "1", 1.2),
      other,
      to("Cont-Line"),
      station("1", 1.9, "2", 0.4),
      z("2", 53.3),
    );
    expect(codesOf(content)).toEqual([]);
    expectAt(content, "2", [53.3]);
  });

  test("an adjusted line's heights are explained, and its readings are used", () => {
    const content = file(
      start("BF"),
      station("BM", 1.5, "1", 1.2),
      z("1", 51.803),
      station("1", 1.9, "2", 0.4),
      z("2", 53.306),
      end("2", 53.306),
    );
    expect(convert({ name: "job", content }).diagnostics).toMatchObject([
      { code: "stored-differs", severity: "info", message: expect.stringContaining("adjusted") },
    ]);
    expect(warningsOf(file(start("BF"), station("BM", 1.5, "1", 1.2), z("1", 54.2)))).toEqual(["stored-differs"]);
  });

  test("a run back from a dummy height checks the run out", () => {
    const content = file(
      start("BF", "A", 0),
      station("A", 1.5, "B", 0.5),
      start("BF", "B", 0),
      station("B", 0.6, "A", 1.6),
    );
    expect([warningsOf(content), resultOf(content).dof]).toEqual([[], 1]);
    expectAt(content, "B", [1]);
  });

  test("turning points that share a number are told apart, and a loop's blunder is not hidden so", () => {
    const blanks = file(
      start("BF"),
      station("BM", 1.5, "0", 1.2),
      station("0", 1.5, "0", 1.49),
      station("0", 1.5, "END", 1),
    );
    expectAt(blanks, "END", [52.31]);
    const loop = file(start("BF"), station("BM", 1.5, "1", 1.2), station("1", 1.2, "BM", 2.5));
    expect([codesOf(loop), resultOf(loop).dof]).toEqual([[], 1]);
  });

  test("a single reading is used only as the backsight of intermediate sights", () => {
    const sights = file(z("BM", 51.5), read("R", "BM", 1.5), to("Intermediate sight."), read("Rz", "1", 1.2));
    expectAt(sights, "1", [51.8]);
    const singles = file(read("R", "1", 1.5), read("R", "2", 1.2));
    expect([warningsOf(singles), textOf(singles).match(/^ *ignore /gm).length]).toEqual([["unknown-record"], 2]);
  });
});

describe("a DiNi's REC 500", () => {
  const value = ([type = "", text = ""] = [], width) => type.padEnd(2) + text.padStart(width);
  const line = (label, one, two, three) =>
    `      7 ${label.padEnd(27)} ${value(one, 12)} ${value(two, 13)} ${value(three, 9)}\r\n`;
  const point = (name, ...values) => line(`${name.padStart(8)}${"1".padStart(19)}`, ...values);
  const level = (dz, end) =>
    line("Start-Line         BF     1") +
    point("BM1", [], [], ["Z", "41.2500"]) +
    point("BM1", ["Rb", "1.7000"], ["HD", "20.000"]) +
    point("BM2", ["Rf", "1.2000"], ["HD", "20.000"]) +
    point("BM2", ["Sh", "0.5000"], ["dz", dz], ["Z", end]) +
    line("End-Line                  1");
  const fixedIn = (content) =>
    [...convert({ name: "job.txt", content }).text.matchAll(/^fixed +(\S+)/gm)].map(([, name]) => name);

  test("is in metres, with a warning, unless a text gives the unit", () => {
    const [bare, inFeet] = ["", line("Measurement units ft")].map((text) =>
      resultOf(text + level("0.0000", "41.7500")),
    );
    expect(bare.point("BM2").z).toBeCloseTo(41.75, 6);
    expect(bare.problems).toContain("2 assumed");
    expect(inFeet.problems.join()).not.toContain("assumed");
    expect(
      convert({ name: "job.txt", content: line("Measurement units ft") + level("0.0000", "41.7500") }).text,
    ).toMatch(/^units .*ft/m);
  });

  test("an open line's last height is no control, and a closing bench mark's is", () => {
    expect(fixedIn(level("0.0000", "41.7500"))).toEqual(["BM1"]);
    expect(fixedIn(level("0.0010", "41.7510"))).toEqual(["BM1", "BM2"]);
  });
});
