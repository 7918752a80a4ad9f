import { describe, expect, test } from "vitest";
import { verdictOf } from "../../src/report/verdict";
import { bothFaces, DEGREES, expectAt, fixed, job, MARKS, readings, shot, sight } from "./crew";
import { applied, solve } from "./solve";

const close = (value, digits = 8) => expect.closeTo(value, digits);
const SECOND = 1 / 3600 / DEGREES;
const inPlane = (id) => [...MARKS[id].slice(0, 2), NaN];

describe("a level book", () => {
  const LOOP = "fixed BM z 50\nbacksight BM 1.432\nforesight TP1 0.871\nbacksight TP1 1.600\nforesight BM 2.160";

  test.each([
    LOOP,
    "fixed BM z 50\nstation I1\n bs BM 1.432\n fs TP1 0.871\nstation I2\n backsight TP1 1.600\n foresight BM 2.160",
  ])("closes a loop as two height differences would (%#)", (text) => {
    const { point, solution, problems, network } = solve(text);
    expect([point("TP1").up, point("TP1").sigmaUp, solution.dof, problems]).toEqual([
      close(50.5605),
      close(0.002 / Math.SQRT2),
      1,
      [],
    ]);
    expect(network.points.map(({ id }) => id)).toEqual(["BM", "TP1"]);
  });

  test("an intermediate sight shares its backsight, and an inverted staff is negative", () => {
    const { point } = solve(LOOP.replace("foresight TP1", "sight Soffit -2.100\nforesight TP1"));
    // The loop's 1 mm is spread over four readings, of which this height rests on one.
    expect([point("Soffit").up, point("Soffit").sigmaUp]).toEqual([
      close(50 + 1.43175 + 2.1),
      close(0.002 * Math.sqrt(0.5 * 1.75)),
    ]);
    expect([point("Soffit").unchecked, point("TP1").unchecked]).toEqual([true, false]);
  });

  test("per km, the lengths of the two sights add up", () => {
    const { point } = solve("sigma dh 2mm per km\nfixed A z 0\nbacksight A 1.5 length 100\nforesight B 1 length 150");
    expect([point("B").up, point("B").sigmaUp]).toEqual([close(0.5), close(0.001)]);
  });

  test("a set-up stands without its ignored backsight, and a line that reaches no bench mark gets no heights", () => {
    const result = solve(`${LOOP}\nignore backsight X 1\nsight TP1 1.5\nforesight P 1\nbacksight Y 1\nforesight Z 2`);
    expect([result.point("P").up, result.point("Y").up, result.point("Z").up]).toEqual([close(51.0605), NaN, NaN]);
    expect(result.codes).toEqual(["disconnected"]);
  });

  test("with no bench mark it is a free network", () => {
    const { point, solution } = solve(LOOP.replace("fixed BM z 50", ""));
    expect([point("TP1").up - point("BM").up, solution.datum.defect, solution.dof]).toEqual([close(0.5605), 1, 1]);
  });

  test("a miscopied backsight is mended on its own line", () => {
    const setUp = (line) =>
      ["A", "B", "C"].map((id, k) => `${k ? "sight" : "backsight"} ${id} ${(line - [0, 0.412, 0.977][k]).toFixed(3)}`);
    const text = ["sigma dh 1mm", "fixed A z 10", ...[1.432, 1.871, 1.605, 1.254].flatMap(setUp)].join("\n");
    const wrong = text.replace("A 1.871", "A 1.781");
    expect(applied(wrong, solve(wrong).suspects[0].fixes[0])).toBe(text);
  });
});

describe("a plumb line", () => {
  test.each([
    ["zenith Bot 180\nslope Bot 60", 40.5],
    ["shot Bot 123 180 60", 40.5],
    ["vertical Bot -90\nslope Bot 61.5 hi 1.5", 40.5],
    ["zenith Bot 0\ndh Bot 60", 160.5],
    ["shot Bot 0 360 60\npoint Bot 31 39 150", 160.5],
  ])("%j carries the position", (lines, up) => {
    const result = solve(job("fixed Top 30 40 100.5\nstation Top", lines));
    expectAt(result, "Bot", [30, 40, up]);
    expect(result.point("Bot").ellipse).toMatchObject({ a: close(180 * SECOND, 4), b: close(180 * SECOND, 4) });
    expect(result.codes).toEqual(["unchecked"]);
  });

  test("two shafts orient a traverse below, and check it", () => {
    const below = (id) => MARKS[id].with(2, MARKS[id][2] - 60);
    const [a, b, s] = ["A", "B", "S1"].map(below);
    const shafts = ["A", "B"].map((id) => `station ${id}\nzenith ${id}0 180\nslope ${id}0 60`);
    const result = solve(
      job(
        fixed("A", "B"),
        shafts,
        "station U",
        `shot A0 ${readings(s, a).join(" ")}`,
        `shot B0 ${readings(s, b).join(" ")}`,
      ),
    );
    expectAt(result, "U", s);
    expect([result.solution.dof, result.problems]).toEqual([2, []]);
  });

  test("with no heights it still carries the position, and with no position the height", () => {
    expectAt(solve(job("fixed Top 30 40\nstation Top\nzenith Bot 180")), "Bot", [30, 40, NaN]);
    const shaft = solve(job("fixed Top z 100\nstation Top\nzenith Bot 180\nslope Bot 60"));
    expectAt(shaft, "Bot", [NaN, NaN, 40]);
    expect([shaft.solution.dof, shaft.codes]).toEqual([0, ["unchecked"]]);
  });

  test("a sight that is nearly plumb keeps its direction", () => {
    const result = solve(job("fixed Top 30 40 100.5\nstation Top\nazimuth Bot 90\nzenith Bot 179.999\nslope Bot 60"));
    expectAt(result, "Bot", [30 + 60 * Math.sin(0.001 / DEGREES), 40, 40.5]);
  });
});

describe("heights from zeniths and lengths alone", () => {
  test("a station between two bench marks gets their weighted mean", () => {
    const lines = "zenith B1 91-08-45.6\nslope B1 200.040\nzenith B2 88-28-20.9\nslope B2 300.107";
    const result = solve(`sigma zenith 3"\nsigma slope 2mm\nfixed B1 z 100\nfixed B2 z 112\nstation N\n${lines}`);
    const [first, second] = [
      [100, (91 * 3600 + 8 * 60 + 45.6) * SECOND, 200.04],
      [112, (88 * 3600 + 28 * 60 + 20.9) * SECOND, 300.107],
    ].map(([z, zenith, slope]) => ({
      z: z - slope * Math.cos(zenith),
      weight: Math.hypot(3 * SECOND * slope * Math.sin(zenith), 0.002 * Math.cos(zenith)) ** -2,
    }));
    const total = first.weight + second.weight;
    expectAt(result, "N", [NaN, NaN, (first.z * first.weight + second.z * second.weight) / total], 7);
    expect([result.point("N").sigmaUp, result.solution.dof]).toEqual([close(total ** -0.5, 7), 1]);
    expect(result.codes).toEqual(["curvature-missing"]);
    expect(result.found("height-only").severity).toBe("info");
  });

  test("a line of them takes heights of instrument and target, both faces, level lengths and the Earth's curve", () => {
    const bend = (level) => ((0.87 * level) / (2 * 6_371_000)) * DEGREES;
    const leg = (from, to, length) => {
      const { zenith, ...lengths } = sight(from, to, { hi: 1.5, ht: 1.8 });
      const read = zenith + bend(lengths.level);
      return [
        `station ${from} hi 1.5`,
        `zenith ${to} ${read} ht 1.8`,
        `vertical ${to} ${read - 270} ht 1.8`,
        length === "slope" ? `slope ${to} ${lengths.slope} ht 1.8` : `distance ${to} ${lengths.level}`,
      ];
    };
    const result = solve(
      job(
        "curvature\nsigma centering 1mm height 2mm\nfixed A z 50.2",
        leg("A", "B", "slope"),
        leg("B", "C", "distance"),
        leg("D", "C", "slope"),
      ),
    );
    for (const id of ["B", "C", "D"]) expectAt(result, id, [NaN, NaN, MARKS[id][2]]);
    // The faces check each other, and nothing checks a length.
    expect([result.solution.dof, result.codes]).toEqual([3, ["unchecked"]]);
  });

  test("shots that miss the control, with no height known, solve nothing", () => {
    expect(solve(job("fixed A 0 0", "station S1", shot("S1", "B"))).solution.solved).toBe(false);
  });

  test("a shot with no orientation still gives its height, and the verdict says what is missing", () => {
    const result = solve(job(fixed("A"), "station A", shot("A", "B")));
    expectAt(result, "B", [NaN, NaN, 53.9]);
    expect(result.codes).toContain("missing-orientation");
    expect(verdictOf(result).details).toContain("With a height, and left without a position: B.");
  });
});

describe("adjust plane", () => {
  test("shots give positions, whatever is wrong with the heights", () => {
    const control = ["A", "B", "C"].map((id) => `fixed ${id} ${MARKS[id][0]} ${MARKS[id][1]} 0`);
    const lines = [
      bothFaces("S1", ["A", "B", "C", "Tower"], { hi: 1.5, ht: 0.3 }),
      shot("S1", "Tower", { ht: 4 }),
      "dh A 7",
      "zenith B 12",
    ];
    const result = solve(job("adjust plane", control, "station S1", lines));
    for (const id of ["S1", "Tower"]) expectAt(result, id, inPlane(id));
    expect([result.solution.dof, result.problems]).toEqual([18 - 5, []]);
    expect(result.found("plane-only").message).toContain("2 observations of height are ignored");
  });

  test("a level length has the errors of its slope and its zenith", () => {
    const result = solve(
      job("adjust plane\nfixed A 0 0\nstation A\nazimuth P 0", `slope P 500\nzenith P ${Math.atan2(3, 4) * DEGREES}`),
    );
    expect([result.point("P").north, result.point("P").sigmaNorth]).toEqual([
      close(300),
      close(Math.hypot(0.6 * 0.002, 400 * 3 * SECOND)),
    ]);
  });

  test("each slope takes the zenith of its own pointing, in either order", () => {
    const pointing = (ht) => sight("A", "Tower", { ht });
    for (const order of [
      ["slope", "zenith"],
      ["zenith", "slope"],
    ]) {
      const lines = [0, 5, 9].flatMap((ht) => order.map((kind) => `${kind} Tower ${pointing(ht)[kind]}`));
      const result = solve(job("adjust plane", fixed("A"), "station A", `azimuth Tower ${pointing(0).azimuth}`, lines));
      expectAt(result, "Tower", inPlane("Tower"));
      expect(result.solution.sigma0).toBeLessThan(1e-4);
    }
  });

  test("a slope may take its zenith from the other end, at other heights", () => {
    const [out, back] = [sight("A", "Tower", { hi: 1.5 }), sight("Tower", "A", { ht: 2, hi: 0.2 })];
    const lines = [
      "station A hi 1.5",
      `azimuth Tower ${out.azimuth}`,
      `slope Tower ${out.slope}`,
      "station Tower hi 0.2",
      `zenith A ${back.zenith} ht 2`,
    ];
    expectAt(solve(job("adjust plane", fixed("A"), lines)), "Tower", inPlane("Tower"));
  });

  test("a slope with no zenith is set aside, unless both its heights are known", () => {
    const { azimuth, slope } = sight("A", "Tower");
    const lines = ["adjust plane", fixed("A"), "station A", `azimuth Tower ${azimuth}`, `slope Tower ${slope}`];
    expect(solve(job(lines)).point("Tower").east).toBeNaN();
    expectAt(solve(job(lines, "fixed Tower z 91")), "Tower");
  });
});
