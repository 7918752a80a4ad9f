import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatLines } from "../../../grammar/src";
import { analyse } from "../../src/analysis";
import { convert } from "../../src/formats/convert";
import { exportAs } from "../../src/report/export";
import { textReport } from "../../src/report/text";
import { bothFaces, expectAt, fixed, job } from "../adjust/crew";
import { applied, solve } from "../adjust/solve";
import { DEGREE, near, networkOf, problemsOf, readJob } from "./reading";

const frozen = (name) => readFileSync(new URL(`released/${name}.survey`, import.meta.url), "utf8");

describe("a quadrant bearing", () => {
  const azimuthOf = (text, settings = "") =>
    networkOf(`${settings}\nstation A\n${text}`).observations[0].value / DEGREE;

  test.each([
    ["bearing B N45-30-00E", 45.5],
    ['azimuth B s45-30-00e sigma 20"', 134.5],
    ["bearing B S 45°30'00\" W held", 225.5],
    ["bearing B N 45 30 00 W", 314.5],
    ["bearing B N45°30′W # a deed", 314.5],
    ["bearing B S45.5°E", 134.5],
    ["bearing N1E N90W", 270],
    ["bearing B 200-30-00", 200.5],
  ])("%s", (text, degrees) => expect(azimuthOf(text)).toEqual(near(degrees)));

  test("is in the file's unit, and keeps to the compass whatever the file's zero and sense", () => {
    expect(azimuthOf("bearing B S50E", "units gon")).toEqual(near(135));
    expect(azimuthOf("bearing B N45.3000E", "units ddd.mmss")).toEqual(near(45.5));
    expect((azimuthOf("bearing B N30E", "azimuths from south\nangles counterclockwise") + 360) % 360).toEqual(near(30));
  });

  test("a doubtful one is mended with its letters kept", () => {
    const [{ fixes }] = readJob("station A\nbearing B N45.3010E").diagnostics;
    expect(fixes.map(({ edits }) => edits[0].text)).toEqual([`bearing B N45°30'10"E`, "bearing B N45.3010°E"]);
  });

  const DEED = [
    'sigma bearing 5"\nsigma distance 3mm\nfixed L1 1000 1000',
    "station L1\nbearing L2 N78-22-22E\ndistance L2 155.797",
    "station L2\nbearing L3 N26-45-15E\ndistance L3 176.156",
    "station L3\nbearing L4 N 46-58-24 W\ndistance L4 166.340",
    "station L4\nbearing L5 S51-35-01W\ndistance L5 202.294",
    "station L5\nbearing L1 S15-16-28E\ndistance L1 182.961",
  ].join("\n");

  test("closes a deed", () => expectAt(solve(DEED), "L2", [1152.6, 1031.4, NaN], 3));

  test.each([
    ["N 46-58-24 W", "N 46-58-24 E", "wrong-quadrant"],
    ["S51-35-01W", "N51-35-01E", "half-turn"],
    ["N26-45-15E", "N26-54-15E", "swapped-digits"],
  ])("%s typed as %s is put right as a bearing", (right, wrong, cause) => {
    const text = DEED.replace(right, wrong);
    const [suspect] = solve(text).suspects;
    expect([suspect.cause, applied(text, suspect.fixes[0])]).toEqual([cause, DEED]);
  });
});

test("a vertical angle counts from the horizon, and so does its residual", () => {
  const result = solve(
    job("fixed A 0 0 0\nfixed B 0 100 -100\nstation A\nvertical B -45.001\nvertical B 315\nvertical B 225"),
  );
  expect(textReport(result)).toMatch(/vertical +A +B +-45\.001000° +\+3\.60″.*\n.* \+0\.00″.*\n.* \+0\.00″/);
});

describe("same", () => {
  const TRAVERSE = "fixed A 0 0\nstation A\nazimuth T4 0\ndistance T4 100\nazimuth 104 0\ndistance 104 100.004";

  test.each([`same T4 104\n${TRAVERSE}`, `${TRAVERSE}\nsame T4 104`, `${TRAVERSE}\nsame 104 x\nsame T4 x\npoint x`])(
    "joins names wherever it stands (%#)",
    (text) => {
      const result = solve(text);
      expect([result.network.points.map(({ id }) => id), result.solution.dof, result.problems]).toEqual([
        ["A", "T4"],
        2,
        [],
      ]);
      expectAt(result, "T4", [0, 100.002, NaN]);
    },
  );

  test("reaches into included files and tables", () => {
    const { points } = networkOf('include "a.csv"\nstation S\ndistance CP1 5\ninclude "names.survey"', {
      "a.csv": "Point,E,N\n1001,1,2\n",
      "names.survey": "same CP1 1001",
    });
    expect(points[0]).toMatchObject({ id: "CP1", aliases: ["1001"], fixedEast: true, east: 1 });
  });
});

test("a code is carried as text, and never hides a mark", () => {
  const result = solve('fixed A 0 0 code "=pin, ""old"""\nfixed B 9 9\nstation A\nazimuth P 0 code <b>\ndistance P 5');
  const rows = exportAs(result, "csv").text.split("\r\n").slice(1, 4);
  expect(rows.map((row) => row.replace(/^(?:[^,]*,){4}/, ""))).toEqual([
    `"'=pin, ""old"""`,
    "fixed",
    "UNCHECKED / <b>",
  ]);
  expect(exportAs(result, "html").text).not.toContain("<b>");
});

test.each([
  ["estimate", "1 incomplete-statement"],
  ["estimate colimation", "1 unknown-word"],
  ["instrument", "1 incomplete-statement"],
  ["same A", "1 incomplete-statement"],
  ["sigma distance instrument 1mm", "1 unexpected-text"],
  ["sigma centering", "1 incomplete-statement"],
  ['sigma centering target 3"', "1 wrong-unit"],
  ["sigma setup 1mm 2mm 3mm", "1 unexpected-text"],
  ["station A\nbearing B N91E", "2 out-of-range"],
  ["station A\nbearing B N45-30-10", "2 bad-value"],
  ["station A\ndirection B N45E", "2 bad-value"],
  ["station A\ndistance B 5 held sigma 1mm", "2 unexpected-text"],
  ["station A\ndistance B 5 held 3", "2 unexpected-text"],
  ["station A\ndistance B 5 offset", "2 incomplete-statement"],
  ["station A\ndistance B 5 offset 1 2 3 4", "2 unexpected-text"],
  ["station A\ndh B 5 offset 1", "2 unexpected-text"],
  ['point A code "old oak', "1 open-quote"],
  ["point A code old oak", "1 unexpected-text"],
  ["station A\ndistance B 5\nbacksight A 1\nsight B 1\ndh B 1", "5 no-station"],
  ["backsight A 1\nforesight B 1\nstation C\nforesight D 1", "4 no-backsight"],
  ["same A B\nstation A\ndistance B 5", "3 sight-to-itself"],
  ["fixed A 0 0\nfixed B 0 1\nsame A B", "2 fixed-twice"],
])("%j is a problem on its line", (text, problem) => expect(problemsOf(readJob(text))).toEqual([problem]));

test("the readings under a bad backsight do not fall to the set-up before it", () => {
  const { network } = readJob(
    "backsight A 1\nforesight B 1\nbacksight B 1.O\nforesight C 1\nbaksight C 1\nforesight D 1",
  );
  expect(network.observations.map(({ line }) => line)).toEqual([1, 2]);
});

test("a station that was sighted from stays a point, whatever comes between it and a backsight", () => {
  const { points } = networkOf(
    "point A\nstation X\ndistance A 5\ncontrol A 0 0 sigma 1mm\nbacksight B 1\nforesight A 1",
  );
  expect(points.map(({ id }) => id)).toEqual(["A", "X", "B"]);
});

test("the formatter keeps codes and bearings as typed", () => {
  const lines = ['BEARING  B N 45-30-10 E HELD  CODE "two  spaces"', "backsight BM 1.4", "foresight TP1 -10.25"];
  expect(formatLines(lines.slice(0, 1))).toEqual(['  bearing B  N 45-30-10 E  held code "two  spaces"']);
  expect(formatLines(lines.slice(1))).toEqual(["  backsight BM     1.4", "  foresight TP1  -10.25"]);
});

describe("written out", () => {
  const figuresOf = ({ network, solution }) => ({
    points: Object.fromEntries(
      network.points.map(({ id, code }, p) => [
        id,
        [
          code,
          ...["east", "north", "up", "sigmaEast", "sigmaUp"].map((key) =>
            solution.points[p][key].toFixed(6).replace("-0.000000", "0.000000"),
          ),
        ],
      ]),
    ),
    observations: network.observations.map(({ kind }, i) => [kind, solution.observations.sigma[i].toPrecision(5)]),
    parameters: solution.parameters.map(({ kind, instrument, sigma }) => [
      kind,
      network.instruments[instrument].name,
      sigma.toPrecision(5),
    ]),
    dof: solution.dof,
  });

  test.each(["0.2.0", "0.2.0-plane", "0.2.0-refraction"])(
    "%s, when included, converts to a job that means the same",
    (name) => {
      const input = { name: "job.survey", content: 'include "day.survey"' };
      const { text, diagnostics } = convert(input, () => ({ name: "day.survey", content: frozen(name) }));
      const again = solve(text);
      expect(diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
      expect(again.codes).toEqual(name === "0.2.0" ? [] : ["unchecked"]);
      expect(figuresOf(again)).toEqual(figuresOf(solve(frozen(name))));
    },
  );

  test("for Gama, the readings are corrected for what was estimated", () => {
    const errors = { collimation: 20, index: -12, constant: 0.03 };
    const result = solve(
      job(
        "estimate collimation index constant",
        fixed("A", "B", "C"),
        "station S1",
        bothFaces("S1", ["A", "B", "C"], errors),
      ),
    );
    const { text, diagnostics } = exportAs(result, "gkf");
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("corrected")]);
    expect(analyse({ name: "a.gkf", content: text }).solution.sigma0).toBeLessThan(1e-3);
  });

  test("what Gama has no word for is refused by name", () => {
    const refusals = exportAs(solve(frozen("0.2.0")), "gkf").diagnostics.map(({ message }) => message);
    expect(refusals.join()).toMatch(/offsets.*held.*staff.*sigma setup/);
  });
});
