import { describe, expect, test } from "vitest";
import { DEGREES, expectAt, fixed, job, MARKS, readings, shot, sight } from "./crew";
import { applied, solve } from "./solve";

const close = (value, digits = 9) => expect.closeTo(value, digits);
const SECOND = 1 / 3600 / DEGREES;
const ROUND = ["A", "B", "C", "D"];

describe("centering", () => {
  // From O, P is 30 m north and 40 m up; Q is 40 m east, and so 50 m from P in the plane.
  const sigmasUnder = (centering) => {
    const lines = [
      "direction P 0",
      "azimuth P 0",
      "angle P Q 90",
      "distance P 30",
      "slope P 50",
      `zenith P ${Math.atan2(3, 4) * DEGREES}`,
      "vector P 0 30 40",
      "dh P 40",
    ];
    const head = 'sigma angle 4"\nsigma vector 3mm 6mm\nsigma dh 1mm\nfixed O 0 0 0\nfixed P 0 30 40\nfixed Q 40 0 0';
    return [...solve(job(head, centering, "station O", lines)).solution.observations.sigma];
  };
  const expected = (I, T, V) =>
    [
      [3 * SECOND, Math.hypot(I, T) / 30],
      [5 * SECOND, Math.hypot(I, T) / 30],
      [4 * SECOND, (50 * I) / 1200, T / 30, T / 40],
      [0.002, I, T],
      [0.002, 0.6 * I, 0.6 * T, 0.8 * V, 0.8 * V],
      [3 * SECOND, (0.8 * I) / 50, (0.8 * T) / 50, (0.6 * V) / 50, (0.6 * V) / 50],
      [0.003, I, T],
      [0.003, I, T],
      [0.006, V, V],
      [0.001],
    ].map((parts) => close(Math.hypot(...parts), 12));

  test.each([
    ["sigma centering 3mm", 3, 3, 0],
    ["sigma centering instrument 1mm target 2mm height 4mm", 1, 2, 4],
    ["sigma centering height 4 mm target 0.002", 0, 2, 4],
    ["sigma centering 2mm height 1mm\nsigma centering instrument 0", 0, 2, 1],
    ["sigma centering height 4mm\nsigma centering 0", 0, 0, 0],
  ])("%s", (text, I, T, V) => expect(sigmasUnder(text)).toEqual(expected(I / 1000, T / 1000, V / 1000)));
});

describe("sigma setup", () => {
  const rounds = (count, from = "S1") =>
    Array.from({ length: count }, (_, k) => ["set", ...ROUND.map((to) => shot(from, to, { zero: 18 * k }))]).flat();
  const station = (sigma, count) => job(sigma, fixed(...ROUND), "station S1", rounds(count));

  test("adds its whole variance to a free station, however many rounds are read", () => {
    for (const count of [1, 10]) {
      const [bare, set] = ["", "sigma setup 2mm 3mm"].map((sigma) => solve(station(sigma, count)));
      const [before, after] = [bare.point("S1"), set.point("S1")];
      expect([after.sigmaEast, after.sigmaNorth, after.sigmaUp, set.solution.dof]).toEqual([
        close(Math.hypot(before.sigmaEast, 0.002)),
        close(Math.hypot(before.sigmaNorth, 0.002)),
        close(Math.hypot(before.sigmaUp, 0.003)),
        bare.solution.dof,
      ]);
      expect([set.problems, after.unchecked]).toEqual([[], false]);
    }
  });

  test("is shared by a set-up's readings as a covariance block would have it, and a new set-up has its own", () => {
    const head = "sigma distance 2mm\nfixed A 0 0\nfixed P x 0\npoint P y 100";
    const again = "station A\ndistance P 100.009";
    const shared = solve(`sigma setup 3mm\n${head}\nstation A\ndistance P 100.001\ndistance P 100.003\n${again}`);
    const block = "covariance mm\ndistance P 100.001\ndistance P 100.003\nrow 13 9\nrow 13\nend";
    const stated = solve(`${head}\nstation A\n${block}\n${again} sigma ${Math.sqrt(13)}mm`);
    const figures = ({ point, solution }) => [point("P").north, point("P").sigmaNorth, solution.squares, solution.dof];
    expect(figures(shared)).toEqual(figures(stated).map((figure) => close(figure, 8)));
  });

  test("moves both arms of an angle", () => {
    const { solution } = solve(
      job('sigma setup 2mm\nsigma angle 4"\nfixed O 0 0\nfixed P 0 30\nfixed Q 40 0\nstation O\nangle P Q 90.01'),
    );
    expect(solution.sigma0).toBeCloseTo(0.01 / DEGREES / Math.hypot(4 * SECOND, (50 * 0.002) / 1200), 4);
  });

  test("an instrument that stood off its mark is blamed, and not its sights", () => {
    const off = [MARKS.S1[0] + 0.016, MARKS.S1[1] - 0.012, MARKS.S1[2]];
    const seen = [
      "station A",
      shot("A", "B"),
      shot("A", "S1"),
      "station C",
      shot("C", "B"),
      shot("C", "S1"),
      "station D",
      shot("D", "A"),
      shot("D", "S1"),
    ];
    const text = job("sigma setup 1mm", fixed(...ROUND), seen, "station S1", rounds(2, off));
    const [first, ...others] = solve(text).suspects;
    expect([text.split("\n")[first.span.line - 1], first.fixes, others]).toEqual(["station S1", [], []]);
    expect(first.message).toContain("The instrument stood about 20.0 mm off S1");
  });

  test("a gross mistake is not put down to centering", () => {
    const { suspects } = solve(
      "sigma setup 1mm\nfixed A 0 0\nfixed B 0 100\nstation A\nazimuth P 40\ndistance P 50\nstation B\ndistance P 50",
    );
    expect(suspects.length).toBeGreaterThan(0);
    expect(suspects.map(({ message }) => message).join()).not.toMatch(/centering|stood/);
  });

  test("rounds that shrink a plain centering are pointed out, and the fix stops them", () => {
    const text = station("sigma centering 2mm", 10);
    const { problems } = solve(text);
    expect(problems).toMatchObject([{ code: "centering-averaged", span: { line: 7 } }]);
    const mended = solve(applied(text, problems[0].fixes[0]));
    expect(mended.problems).toEqual([]);
    expect(mended.point("S1").ellipse.b).toBeGreaterThan(0.002);
    expect(solve(station("sigma centering 2mm", 1)).problems).toEqual([]);
  });
});

describe("offset", () => {
  /** Where the prism stands, found by walking back from the point until the sight agrees with itself. */
  function prismOf(from, to, [along, across, up]) {
    let prism = MARKS[to];
    for (let step = 0; step < 200; step++) {
      const azimuth = sight(from, prism).azimuth / DEGREES;
      const way = [
        along * Math.sin(azimuth) + across * Math.cos(azimuth),
        along * Math.cos(azimuth) - across * Math.sin(azimuth),
        up,
      ];
      prism = MARKS[to].map((value, axis) => value - way[axis]);
    }
    return prism;
  }
  const aside = (from, offset, face = 1) =>
    `shot N1 ${readings(from, prismOf(from, "N1", offset), { face }).join(" ")} offset ${offset.join(" ")}`;

  test("leads from the prism to the point, from two stations and in both faces", () => {
    const lines = [
      "station A",
      shot("A", "B"),
      aside("A", [0.25, -3, 1.2]),
      aside("A", [0.25, -3, 1.2], 2),
      "station B",
      shot("B", "A"),
      aside("B", [-2, 20, 0]),
    ];
    const result = solve(job(fixed("A", "B"), lines));
    expectAt(result, "N1");
    expect(result.solution.sigma0).toBeLessThan(1e-4);
  });

  test("on one line of a sight serves the others, and may be larger than the sight", () => {
    const head = "fixed A 0 0\nfixed B 0 50\nstation A\ndirection B 0";
    expectAt(solve(`${head}\ndirection P 90\ndistance P 2 offset 0.25`), "P", [2.25, 0, NaN]);
    expectAt(solve(`${head}\ndirection P 90\ndistance P 2 offset 0 5`), "P", [2, -5, NaN]);
    expectAt(solve(`${head}\nangle B P 90 offset 1 -500mm\ndistance P 2`), "P", [3, 0.5, NaN]);
  });
});

describe("held", () => {
  test("a value is kept exactly, and the others take the misclosure", () => {
    const lines = "sigma dh 2mm\nfixed A z 10\nstation A\ndh B 1 held\nstation B\ndh C 1\nstation C\ndh A -2.004";
    const { point, solution, problems } = solve(lines);
    expect([point("B").up, point("B").sigmaUp, point("C").up, point("C").sigmaUp]).toEqual([
      close(11, 8),
      close(0, 5),
      close(12.002, 8),
      close(0.002 / Math.SQRT2, 8),
    ]);
    expect([solution.dof, solution.sigma0, problems]).toEqual([1, close(Math.SQRT2, 5), []]);
    // In a single loop every line has the same test.
    expect([solution.observations.sigma[0], Math.abs(solution.observations.w[0])]).toEqual([0, close(Math.SQRT2, 5)]);
    expect(point("B").unchecked).toBe(false);
  });

  test.each([0, 5_400_000])("a held bearing is a fixed axis by another name, %d m from the origin", (north) => {
    const network = (frame) =>
      solve(
        job(
          `fixed A 0 ${north}\npoint B 3 ${north + 95}\npoint C 70 ${north + 40}`,
          frame,
          "station A\ndistance B 100.003\ndistance C 100\nangle B C 60.001\nstation B\ndistance C 99.996",
        ),
      );
    const [held, axis] = [network("station A\nbearing B N0E held"), network("fixed B x 0")];
    const figures = ({ point, solution }) => [
      solution.sigma0,
      solution.dof,
      ...["B", "C"].flatMap((id) => [point(id).east, point(id).north, point(id).ellipse.a]),
    ];
    expect(figures(held)).toEqual(figures(axis).map((figure) => close(figure, 5)));
    expect(held.solution.converged).toBe(true);
  });

  test("one that is wrong is the suspect", () => {
    const round = (from) => [
      `station ${from}`,
      ...["A", "B", "C", "S1"].filter((to) => to !== from).map((to) => shot(from, to)),
    ];
    const text = job(
      fixed("A", "B", "C"),
      round("A"),
      round("B"),
      round("C"),
      `distance S1 ${(sight("C", "S1").level + 0.037).toFixed(4)} held`,
    );
    const [first, ...others] = solve(text).suspects;
    expect([text.split("\n")[first.span.line - 1], others]).toEqual([expect.stringMatching(/held$/), []]);
    expect(
      applied(
        text,
        first.fixes.find(({ title }) => /holding/.test(title)),
      ),
    ).toBe(text.replace(" held", ""));
  });

  test("one that follows from the rest is idle if it agrees, and an error if not", () => {
    const triangle = (last) =>
      solve(
        job(
          "fixed A 0 0\nfixed B 0 100\nstation A\nangle B C 60 held\nstation B\nangle C A 60 held\nstation C",
          `angle A B ${last} held`,
        ),
      );
    expectAt(triangle(60), "C", [50 * Math.sqrt(3), 50, NaN]);
    expect(triangle(60).codes).toEqual(["unchecked"]);
    expect(triangle(60.01).found("held-conflict")).toMatchObject({
      severity: "error",
      message: expect.stringContaining("36.00″"),
    });
    expect(solve("fixed A 0 0\nfixed B 0 100\nstation A\ndistance B 100.02 held").codes).toContain("held-conflict");
  });
});
