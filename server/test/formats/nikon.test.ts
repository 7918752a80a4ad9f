import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { fieldFormatOf } from "../../src/formats/instruments/registry";
import { expectSameResult, resultOf } from "./results";

const sample = (name) => readFileSync(new URL(`../../../samples/field/${name}`, import.meta.url), "latin1");
const textOf = (content) => convert({ name: "job.txt", content }).text.replace(/ +/g, " ");
const codesOf = (content) => convert({ name: "job.txt", content }).diagnostics.map(({ code }) => code);

const SETTINGS = {
  "Dist Units": "Metres",
  "Angle Units": "DDDMMSS",
  "Zero azimuth": "North",
  "Zero VA": "Zenith",
  "Coord Order": "NEZ",
  "HA Raw data": "Azimuth",
};
const file = (settings, ...records) =>
  [
    "CO,Nikon RAW data format V2.00",
    ...Object.entries({ ...SETTINGS, ...settings }).flatMap(([key, value]) => (value ? `CO,${key}: ${value}` : [])),
    ...records,
  ].join("\r\n");
/** OAK is due east of ELM, and the shot goes 40 south and 30 up. */
const KNOWN = ["MP,ELM,,700.000,300.000,40.000,", "UP,OAK,,700.000,400.000,40.000,"];
const [STATION, SHOT] = ["ST,ELM,,OAK,,1.500,90.0000,90.0000", "SS,1,1.500,50.000,180.0000,53.0748,09:00:00,TREE"];
const job = (...records) => file({}, ...KNOWN, STATION, ...records);

function expectShot(content, id = "1") {
  const { x, y, z } = resultOf(content).point(id);
  expect(Math.hypot(x - 300, y - 660, z - 70)).toBeLessThan(0.0005);
}

describe("Nikon RAW", () => {
  test("the yard solves as it does in RW5, with the resected station adjusted", () => {
    const content = sample("yard-nikon.raw");
    expect(codesOf(content)).toEqual([]);
    expectSameResult(resultOf(content), resultOf(sample("yard.rw5")));
    expectSameResult(resultOf(textOf(content)), resultOf(content));
  });

  test.each(["0.0000", "90.0000", "13.1726"])("the backsight's F1 may be read at %s", (circle) => {
    for (const name of ["OAK", ""]) expectShot(job(`F1,${name},1.500,100.000,${circle},90.0000,08:59:00`, SHOT));
  });

  test("a zenith that only oriented is ignored", () => {
    expect(textOf(job("F1,OAK,1.500,,0.0000,80.0000,08:59:00", SHOT))).toContain("ignore zenith OAK");
  });

  test.each([
    [{ "HA Raw data": "HA zero to BS" }, "90.0000,0.0000", "90.0000,53.0748"],
    [{ "Angle Units": "Gons" }, "100.0000,100.0000", "200.0000,59.0334"],
    [{ "Angle Units": "Mils" }, "1600.00,1600.00", "3200.00,944.535"],
    [{ "Zero VA": "Horizontal" }, "90.0000,90.0000", "180.0000,36.5212"],
    [{ "Zero VA": "", VA: "Compass" }, "90.0000,90.0000", "180.0000,36.5212"],
    [{ "Zero azimuth": "South" }, "270.0000,270.0000", "0.0000,53.0748"],
  ])("%j is obeyed, with a known backsight or without", (settings, back, angles) => {
    for (const name of ["OAK", ""])
      expectShot(file(settings, ...KNOWN, `ST,ELM,,${name},,1.500,${back}`, `SS,1,1.500,50.000,${angles},09:00:00,`));
  });

  test("order, feet and corrections are obeyed or reported", () => {
    expect(textOf(file({ "Coord Order": "ENZ" }, ...KNOWN))).toContain("fixed ELM 700.000 300.000");
    expect(textOf(file({ "Dist Units": "Feet US" }, ...KNOWN))).toContain("units dms us-ft");
    expect(textOf(file({ "C&R correction": "ON", "Scale Factor": "0.9996" }, ...KNOWN))).toMatch(
      /^scale 0.9996\ncurvature$/m,
    );
    expect(codesOf(file({ "Sea level correction": "ON" }, ...KNOWN))).toEqual(["not-applied"]);
    expect(codesOf(file({ "Dist Units": "" }, ...KNOWN))).toEqual(["assumed"]);
    expect(codesOf(file({ "Angle Units": "Mil6000" }, ...KNOWN))).toEqual(["unknown-unit"]);
  });

  test("the weather and the prism constant are not applied again", () => {
    expectShot(job("CO,Temp:35C Press:820hPa Prism:30 18-Dec-2026 08:00:00", SHOT));
  });

  test("a starred record is ignored", () => {
    const content = job(`*${SHOT.replace("50.000", "51.000")}`, SHOT);
    expect(textOf(content)).toContain("ignore shot 1");
    expectShot(content);
  });

  test("the mean of two faces is no third measurement", () => {
    const faces = ["F1,1,1.500,50.001,180.0002,53.0750,09:00:00", "F2,1,1.500,49.999,359.5958,306.5214,09:00:00"];
    expect(textOf(job(...faces, SHOT)).match(/^ shot 1 /gm)).toHaveLength(2);
    expectShot(job(...faces, SHOT));
  });

  test("CP and SO are sights, and what is set out is not the design", () => {
    expectShot(job("CP,1,,1.500,50.000,180.0000,53.0748,09:00:00,PEG"));
    const design = "UP,9,,660.020,300.000,70.000,";
    expectShot(job(design, "SO,1,9,1.500,50.000,180.0000,53.0748,09:00:00,"));
    expect(resultOf(job(design, "SO,9,9,1.500,50.000,180.0000,53.0748,09:00:00,")).dof).toBe(0);
  });

  test("a computed point is no control", () => {
    expectShot(job("CC,1,,660.500,300.000,70.000,", SHOT));
  });

  test("a bad value loses only itself, and a bad target height its sight", () => {
    expect(textOf(job(SHOT.replace("50.000", "5O.000")))).toContain("direction 1 180");
    expect(textOf(job(SHOT.replace("1.500", "1.5OO")))).not.toMatch(/^ *(?:shot|direction) 1 /m);
  });

  test("a table whose points are named as its records are is not claimed", () => {
    expect(fieldFormatOf("ST,100.0,200.0,10.0\nCP,110.0,210.0,11.0\nF1,120.0,220.0,12.0\n")).toBeUndefined();
  });
});

describe("Nikon's running numbers", () => {
  const shots = (...names) => names.map((name) => `SS,${name},1.500,${name}.000,${name}.0000,90.0000,09:00:00,`);
  const station = (name, back) => `ST,${name},,${back},,1.500,0.0000,0.0000`;
  const targets = (...records) =>
    [...textOf(file({}, ...records)).matchAll(/^ ?shot "?([^ "]+)/gm)].map(([, name]) => name);

  test("that run through the station's own are other points, as are those of the stations around it", () => {
    const records = [
      station(21, 20),
      ...shots(19, 20, 21, 22, 23, 24),
      station(22, 21),
      ...shots(25),
      station(24, 22),
      ...shots(26),
    ];
    expect(targets(...records)).toEqual(["19", "20~2", "21~2", "22~2", "23", "24", "25", "26"]);
    expect(codesOf(file({}, ...records))).toContain("name-reused");
  });

  test("are stations where nothing shows otherwise", () => {
    expect(targets(station(21, 20), ...shots(19, 20), station(19, 21), ...shots(21))).toEqual(["19", "20", "21"]);
  });
});
