import { describe, expect, test } from "vitest";
import { jsonChunks } from "../../src/report/json";
import { textReport } from "../../src/report/text";
import { gaussWorking } from "../../src/report/working";
import { bothFaces, DEGREES, expectAt, fixed, job, MARKS, readings, shot, sight } from "./crew";
import { solve } from "./solve";

const jsonOf = (result) =>
  JSON.parse(Array.from(jsonChunks(result), (chunk) => Buffer.from(chunk).toString()).join(""));
const estimates = (result) => Object.fromEntries(jsonOf(result).parameters.map(({ kind, value }) => [kind, value]));
const close = (value, digits = 3) => expect.closeTo(value, digits);
const CONTROL = fixed("A", "B", "C", "D");
const ROUND = ["A", "B", "C", "D"];

describe("estimate", () => {
  const errors = { collimation: 20, index: -12, constant: 0.0344, zero: 71 };
  const twoFaces = job(
    "estimate collimation index constant",
    CONTROL,
    "station S1",
    bothFaces("S1", [...ROUND, "Tower"], errors),
  );

  test("finds collimation, index and constant, and blames no line", () => {
    const result = solve(twoFaces);
    expect(estimates(result)).toEqual({ collimation: close(20), index: close(-12), constant: close(0.0344, 6) });
    expect([result.problems, result.solution.dof]).toEqual([[], 30 - 6 - 1 - 3]);
    expect(result.solution.sigma0).toBeLessThan(1e-4);
    expectAt(result, "S1");
    expectAt(result, "Tower");
    expect(textReport(result)).toMatch(/collimation error +\+20\.00″ +0\.\d\d″\n +index error +-12\.00″ +0\.95″/);
  });

  test("the sigmas are those of the mean of the face differences", () => {
    const [collimation, index] = jsonOf(solve(twoFaces)).parameters;
    const cosecants = [...ROUND, "Tower"].map((to) => 1 / Math.sin(sight("S1", to).zenith / DEGREES));
    expect(collimation).toMatchObject({
      instrument: null,
      sigma: close(3 / (Math.SQRT2 * Math.hypot(...cosecants)), 5),
    });
    expect(index.sigma).toBeCloseTo(3 / Math.sqrt(10), 5);
  });

  test("a rough instrument may have a large error", () => {
    const lines = ["sigma direction 5'", "station S1", bothFaces("S1", ROUND, { collimation: 1200 })];
    expect(estimates(solve(job("estimate collimation", CONTROL, lines)))).toEqual({ collimation: close(1200) });
  });

  test("corrects a steep side shot that was read in one face", () => {
    const lines = ["station S1", bothFaces("S1", ROUND, errors), shot("S1", "Tower", { ...errors, face: 2 })];
    expectAt(solve(job("estimate collimation index constant", CONTROL, lines)), "Tower");
  });

  test("lone directions get their face from their pair, or else from the geometry", () => {
    const direction = (to, face) => `direction ${to} ${readings("S1", to, { collimation: 20, face })[0]}`;
    const order = [
      ["A", 1],
      ["B", 1],
      ["C", 1],
      ["D", 2],
      ["D", 1],
      ["C", 2],
      ["B", 2],
      ["A", 2],
    ];
    const result = solve(
      job(
        "estimate collimation",
        CONTROL,
        "station S1",
        order.map(([to, face]) => direction(to, face)),
      ),
    );
    expect([estimates(result), result.problems]).toEqual([{ collimation: close(20, 1) }, []]);
  });

  test("a mistake that the instrument's errors would hide is found", () => {
    const off = (face) => shot("S2", "C", { ...errors, face, zero: errors.zero - 40 / 3600 });
    const lines = [
      "station S2",
      bothFaces("S2", ["A", "B", "D"], errors),
      off(1),
      shot("S2", "C", { ...errors, face: 2 }),
    ];
    const text = job("estimate collimation index constant", CONTROL, lines);
    const { suspects } = solve(text);
    const warned = suspects.filter(({ likely }) => likely);
    expect(warned.map(({ span }) => text.split("\n")[span.line - 1])).toEqual([off(1)]);
    expect(suspects[0].message).toContain("The two faces differ by 40.00″");
  });

  test("refraction comes from reciprocal zeniths, and brings the Earth's curve with it", () => {
    const [length, rise, k] = [2000, 31, 0.35];
    const bend = (((1 - k) * length) / (2 * 6_371_000)) * DEGREES;
    const from = (station, to, sign) => [
      `station ${station}`,
      `zenith ${to} ${Math.atan2(length, sign * rise) * DEGREES + bend}`,
    ];
    for (const curvature of ["", "curvature refraction -0.2"]) {
      const result = solve(
        job(curvature, "estimate refraction", "fixed P 0 0 100\nfixed Q 0 2000", from("P", "Q", 1), from("Q", "P", -1)),
      );
      // Each zenith moves by d / 2R for a unit of k.
      const sigma = 3 / 3600 / DEGREES / Math.SQRT2 / (length / (2 * 6_371_000));
      expect(jsonOf(result).parameters).toMatchObject([
        { kind: "refraction", value: close(k, 5), sigma: close(sigma, 5) },
      ]);
      expectAt(result, "Q", [0, 2000, 131]);
    }
  });

  test("an azimuth offset is found against two known points, and a held azimuth is no gyro's", () => {
    const gyro = (from, to) => [
      `station ${from}`,
      `azimuth ${to} ${sight(from, to).azimuth + 90 / 3600}`,
      `distance ${to} ${sight(from, to).level}`,
    ];
    const result = solve(job("estimate azimuth-offset", fixed("A", "B"), gyro("A", "B"), gyro("B", "S2")));
    expect(jsonOf(result).parameters).toMatchObject([{ kind: "azimuth-offset", value: close(90), sigma: close(5) }]);
    expectAt(result, "S2", [...MARKS.S2.slice(0, 2), NaN]);
    const held = `azimuth B ${sight("A", "B").azimuth} held`;
    expect(estimates(solve(job("estimate azimuth-offset", fixed("A"), gyro("A", "B"), held)))).toEqual({
      "azimuth-offset": close(90),
    });
  });

  test("the sign follows the file's sense of angles, and a constant its unit", () => {
    const text =
      "units deg ft\nangles counterclockwise\nestimate collimation constant\nfixed A 0 0\nfixed B 0 100\nstation A";
    const result = solve(`${text}\ndirection B 10.01\ndirection B 189.99\ndistance B 99.9`);
    expect(estimates(result)).toEqual({ collimation: close(36), constant: close(0.1, 6) });
  });

  test("a plan tells how well they will be known", () => {
    const plan =
      "estimate constant\nsigma distance 2mm\nfixed A 0 0\nfixed B 0 100\nstation A\ndistance B ?\ndistance B ?";
    expect(jsonOf(solve(plan)).parameters).toMatchObject([{ value: null, sigma: close(0.002 / Math.SQRT2, 8) }]);
  });

  test("the working of a resection uses the corrected readings", () => {
    const working = gaussWorking(solve(twoFaces));
    expect(working).toMatch(/corrected\s+for the instrument's errors[^]*S1 +1052\.30000 +1071\.90000[^]*\+20\.00″/);
  });
});

describe("what the data can't give is named and dropped", () => {
  const oneFace = ["station S1", ...ROUND.map((to) => shot("S1", to))];
  const polar = [
    fixed("A"),
    "station A",
    `azimuth S1 ${sight("A", "S1").azimuth}`,
    `slope S1 ${sight("A", "S1").slope}`,
    `zenith S1 ${sight("A", "S1").zenith}`,
  ];
  const free = ["station S1", bothFaces("S1", ROUND), `azimuth A ${sight("S1", "A").azimuth}`];

  test.each([
    ["collimation", "one face", [CONTROL, ...oneFace]],
    ["azimuth-offset", "no azimuth", [CONTROL, ...oneFace]],
    ["azimuth-offset", "one known point", polar],
    ["index", "one zenith", polar],
    ["constant", "one length", polar],
    ["refraction", "one zenith", polar],
    ["azimuth-offset", "a free network", free],
    ["constant", "a free network", free],
    ["index", "flat sights in the plane", ["adjust plane", CONTROL, "station S1", bothFaces("S1", ["A", "B", "D"])]],
  ])("%s from %s", (word, _, lines) => {
    const curvature = word === "refraction" ? "curvature" : "";
    const [asked, plain] = [`estimate ${word}`, curvature].map((line) => solve(job(line, lines)));
    expect(asked.diagnostics.filter(({ code }) => code === "not-estimable")).toMatchObject([
      { severity: "warning", span: { line: 7, start: 9 } },
    ]);
    expect(asked.solution.parameters).toEqual([]);
    expect([asked.solution.points, asked.solution.dof]).toEqual([plain.solution.points, plain.solution.dof]);
  });

  test("the others stay, also beside a point that is loose", () => {
    const lines = ["station S1", bothFaces("S1", ROUND, { collimation: 20 }), "distance X 40", "point X 1052 1111"];
    const result = solve(job("estimate collimation azimuth-offset constant", CONTROL, lines));
    expect(estimates(result)).toEqual({ collimation: close(20), constant: close(0, 6) });
    expect(result.codes.sort()).toEqual(["not-estimable", "undetermined-point"]);
  });
});

describe("instrument", () => {
  const day = (station, collimation) => [`station ${station}`, bothFaces(station, ROUND, { collimation })];

  test("each has its own errors and sigmas, and naming it again returns to them", () => {
    const result = solve(
      job(
        "estimate collimation",
        CONTROL,
        ['instrument "Old T2"', 'sigma direction 10"', ...day("S1", 30)],
        ["instrument TS16", "estimate index", ...day("S2", -5)],
        ['instrument "Old T2"', ...day("N1", 30)],
        ["instrument Level", "sigma dh 1mm", "station A", "dh B 3.7"],
      ),
    );
    const { parameters, observations } = jsonOf(result);
    expect(parameters).toMatchObject([
      { instrument: "Old T2", kind: "collimation", value: close(30), sigma: close(10 / 4, 2) },
      { instrument: "TS16", kind: "collimation", value: close(-5), sigma: close(3 / Math.sqrt(8), 2) },
      { instrument: "TS16", kind: "index", value: close(0) },
    ]);
    const sigmaAt = (id) => observations.find(({ from, kind }) => from === id && kind === "direction").sigma;
    expect([["S1", "S2", "N1"].map(sigmaAt), result.problems]).toEqual([[10, 3, 10], []]);
  });

  test("another instrument on the same tripod has a circle of its own", () => {
    const round = (zero) => ROUND.map((to) => shot("S1", to, { zero }));
    const result = solve(job(CONTROL, "station S1", "instrument T1", round(0), "instrument T2", round(50)));
    expect([result.network.rounds.length, result.problems]).toEqual([2, []]);
  });

  test("two free parts keep their own datums, though one instrument ties them", () => {
    const line = (p) => [
      `point ${p}1 0 0\npoint ${p}2 0 100\npoint ${p}3 0 200\ndatum ${p}1 ${p}2 ${p}3`,
      `station ${p}1\ndistance ${p}2 99.97\ndistance ${p}3 199.97\nstation ${p}2\ndistance ${p}3 99.97\nangle ${p}1 ${p}3 180`,
    ];
    const result = solve(job("estimate constant", line("P"), line("Q")));
    expect([result.solution.datum.defect, estimates(result)]).toEqual([6, { constant: close(0.03, 6) }]);
    // With the constant known an end has the variance 2σ²/9. The constant's variance is 3σ²/2, and moves an end by 2/3 of it.
    const sigma = 0.002 * Math.sqrt(2 / 9 + (4 / 9) * 1.5);
    expect(["P1", "Q3"].map((id) => result.point(id).sigmaNorth)).toEqual([close(sigma, 7), close(sigma, 7)]);
  });
});

test("the sigma of an estimated scale is that of its distances over their length", () => {
  const lines = "sigma distance 2mm\nscale unknown\nfixed A 0 0\nfixed B 0 900\nfixed C 1200 0\nstation A";
  const [near, far] = [900 / 0.9, 1200 / 0.9];
  const { scale } = solve(`${lines}\ndistance B ${near}\ndistance C ${far}`).solution;
  expect(scale).toEqual({ factor: close(0.9, 9), sigma: close((0.9 * 0.002) / Math.hypot(near, far), 10) });
  const scaled = solve(
    `precision aposteriori\n${lines}\ndistance B ${near + 0.008}\ndistance C ${far - 0.006}`,
  ).solution;
  expect(scaled.scale.sigma / scale.sigma).toBeCloseTo(5, 4);
});
