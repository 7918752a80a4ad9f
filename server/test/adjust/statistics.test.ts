import { describe, expect, test } from "vitest";
import { JOBS } from "../../bench/mistakes/jobs";
import { criticalW, detectableShift, ellipseFactor, globalTest } from "../../src/adjust/statistics/quantiles";
import { ARCSECOND } from "../../src/network/notation";
import { noisyField, solve } from "./solve";
import { diagonal, textbook } from "./textbook";

const closeAll = (got, want, digits) => want.forEach((value, i) => expect(got[i]).toBeCloseTo(value, digits));

test("quantiles agree with printed tables", () => {
  const { lower, upper } = globalTest(1, 10, 0.95);
  closeAll([10 * lower ** 2, 10 * upper ** 2], [3.247, 20.483], 3);
  closeAll([criticalW(1, 0.95), criticalW(50, 0.95), detectableShift(3.29)], [1.96, 3.2905, 4.1316], 3);
  closeAll([ellipseFactor(0.95), ellipseFactor(0.95, 4) ** 2 / 2], [2.4477, 6.944], 3);
  // Wilson and Hilferty's approximation is all but exact this far out; the library gives six digits.
  expect(globalTest(1, 1e6, 0.95).upper ** 2).toBeCloseTo((1 - 2 / 9e6 + 1.959964 * Math.sqrt(2 / 9e6)) ** 3, 6);
});

describe("a trilateration of five points against the textbook", () => {
  const given = [
    [0, 0],
    [210, 15],
    [190, 170],
    [-20, 150],
    [95, 260],
  ];
  const lines = [
    [0, 1, 210.539],
    [0, 2, 254.947],
    [0, 3, 151.331],
    [1, 2, 156.282],
    [1, 3, 266.699],
    [2, 3, 210.946],
    [2, 4, 130.868],
    [3, 4, 159.133],
    [0, 4, 276.815],
  ];
  const observations = lines
    .map(([from, to, value]) => `station P${from}\ndistance P${to} ${value} sigma 3mm`)
    .join("\n");
  const lengths = (x) => lines.map(([a, b]) => Math.hypot(x[2 * a] - x[2 * b], x[2 * a + 1] - x[2 * b + 1]));
  const base = {
    model: lengths,
    observed: lines.map((line) => line[2]),
    covariance: diagonal(lines.map(() => 0.003)),
    start: given.flat(),
  };
  const declared = given.map((place, k) => `point P${k} ${place.join(" ")}`);

  function expectSame(text, want, dof) {
    const { point, solution, index } = solve(`precision apriori\n${text}`);
    expect(solution.dof).toBe(dof);
    expect(solution.squares).toBeCloseTo(want.squares, 5);
    given.forEach((_, k) => {
      const { east, north, sigmaEast, sigmaNorth } = point(`P${k}`);
      closeAll([east, north], want.x.slice(2 * k, 2 * k + 2), 6);
      closeAll(
        [sigmaEast, sigmaNorth],
        [2 * k, 2 * k + 1].map((j) => Math.sqrt(Math.abs(want.Q.get(j, j)))),
        6,
      );
    });
    closeAll(solution.observations.redundancy, want.redundancy.slice(0, lines.length), 4);
    closeAll(solution.observations.w, want.w.slice(0, lines.length), 3);
    const { a, b, azimuth } = solution.relative.find(({ from, to }) => from === index("P2") && to === index("P4"));
    const along = (turn) => {
      const row = [0, 0, 0, 0, -Math.sin(turn), -Math.cos(turn), 0, 0, Math.sin(turn), Math.cos(turn)];
      return Math.sqrt(
        row.reduce((sum, p, i) => sum + row.reduce((inner, q, j) => inner + p * q * want.Q.get(i, j), 0), 0),
      );
    };
    closeAll([a, b], [along(azimuth), along(azimuth + Math.PI / 2)], 6);
    expect(a).toBeGreaterThan(Math.max(along(azimuth + 0.1), along(azimuth - 0.1)));
    return solution;
  }

  test("free on chosen points", () => {
    const { datum } = expectSame(
      [...declared, "datum P0 P1 P3", observations].join("\n"),
      textbook({ ...base, datum: [0, 1, 2, 3, 6, 7] }),
      2,
    );
    expect(datum).toMatchObject({ kind: "free", defect: 3 });
  });

  test("with no control at all", () => {
    const { datum } = expectSame(
      [...declared, observations].join("\n"),
      textbook({ ...base, datum: [...base.start.keys()] }),
      2,
    );
    expect(datum).toMatchObject({ kind: "local", defect: 3 });
  });

  test("one point fixed, and one coordinate of another", () => {
    const text = ["fixed P0 0 0", "fixed P1 y 15", "point P1 x 210", ...declared.slice(2), observations].join("\n");
    expect(expectSame(text, textbook({ ...base, datum: [0, 1, 3] }), 2).datum).toMatchObject({
      kind: "fixed",
      defect: 0,
    });
  });

  test("weighted control", () => {
    const control = given.slice(0, 3).map((place, k) => `control P${k} ${place.join(" ")} sigma 5mm`);
    const want = textbook({
      ...base,
      model: (x) => [...lengths(x), ...x.slice(0, 6)],
      observed: [...base.observed, ...base.start.slice(0, 6)],
      covariance: diagonal([...lines.map(() => 0.003), ...Array(6).fill(0.005)]),
      datum: [],
    });
    expect(expectSame([observations, ...control, ...declared.slice(3)].join("\n"), want, 5).datum.kind).toBe(
      "weighted",
    );
  });
});

test.each(["east north", "south west", "north east"])("correlated vectors against the textbook (axes %s)", (axes) => {
  const covariance = Array.from({ length: 9 }, (_, i) =>
    Array.from({ length: 9 }, (_, j) => (9 + (i === j ? i : 0)) * (-0.6) ** Math.abs(i - j)),
  );
  const observed = [100.003, 20.001, 5.002, -40.004, 70.002, -2.001, 59.995, 90.009, 2.996];
  const vector = (to, k) => `vector ${to} ${observed.slice(3 * k, 3 * k + 3).join(" ")}`;
  const rows = covariance.map(
    (row, i) =>
      `row ${row
        .slice(i)
        .map((value) => value.toFixed(12))
        .join(" ")}`,
  );
  const text = [
    `axes ${axes}`,
    "precision apriori",
    "fixed A 0 0 0",
    "covariance mm",
    "station A",
    vector("B", 0),
    "station B",
    vector("C", 1),
    "station A",
    vector("C", 2),
    ...rows,
    "end",
  ];
  const want = textbook({
    model: (x) => [...x.slice(0, 3), ...[0, 1, 2].map((k) => x[3 + k] - x[k]), ...x.slice(3)],
    observed,
    covariance: covariance.map((row) => row.map((value) => value * 1e-6)),
    start: Array(6).fill(0),
    datum: [],
  });
  const { point, solution } = solve(text.join("\n"));
  closeAll(
    ["B", "C"].flatMap((id) => [point(id).x, point(id).y, point(id).up]),
    want.x,
    8,
  );
  expect(point("C").sigmaUp).toBeCloseTo(Math.sqrt(want.Q.get(5, 5)), 9);
  expect(solution.squares).toBeCloseTo(want.squares, 6);
  closeAll(solution.observations.redundancy, want.redundancy, 7);
  closeAll(solution.observations.w.map(Math.abs), want.w.map(Math.abs), 6);
  closeAll(
    solution.observations.detectable,
    want.testWeight.map((weight) => detectableShift(solution.criticalW) / Math.sqrt(weight)),
    8,
  );
});

test("a free levelling loop keeps the mean of its datum heights", () => {
  const { point, solution } = solve(
    "sigma dh 1mm\npoint A z 10\npoint B z 11.010\ndatum A B\nstation A\ndh B 1.001\nstation B\ndh C 2.001\nstation C\ndh A -2.999",
  );
  closeAll(
    ["A", "B", "C"].map((id) => point(id).up),
    [10.005, 11.005, 13.005],
    9,
  );
  expect(solution.sigma0).toBeCloseTo(Math.sqrt(3), 6);
});

test("weights: constant plus ppm, repeats, centering, and the root of the kilometres", () => {
  const { solution } = solve(`sigma distance 2mm 2ppm
    sigma direction 3"
    sigma dh 2mm per km
    sigma centering 1mm
    fixed A 0 0 0
    fixed B 0 500 1
    station A
    distance B 500 repeat 4
    direction B 0-0-0
    dh B 1 length 250`);
  closeAll(
    solution.observations.sigma,
    [Math.sqrt(0.003 ** 2 / 4 + 2e-6), Math.hypot(3 * ARCSECOND, (Math.SQRT2 * 0.001) / 500), 0.001],
    10,
  );
});

test("each kind's variance factor finds its own noise", () => {
  const sums = { direction: 0, distance: 0 };
  for (let seed = 1; seed <= 30; seed++) {
    const field = noisyField(seed);
    JOBS["plane network"](field);
    const { solution } = solve(field.text);
    expect(solution.varianceFactors.reduce((sum, { redundancy }) => sum + redundancy, 0)).toBeCloseTo(solution.dof, 6);
    for (const { kind, factor } of solution.varianceFactors) sums[kind] += factor / 30;
  }
  for (const mean of Object.values(sums)) expect(Math.abs(mean - 1)).toBeLessThan(0.15);
});

test("an ignored observation is compared with the solution but does not move it", () => {
  const { point, solution } = solve("fixed A z 10\nstation A\ndh B 1.000\ndh B 1.002\nignore dh B 1.100");
  expect(point("B").up).toBeCloseTo(11.001, 9);
  expect(solution.observations.residual[2]).toBeCloseTo(-0.099, 9);
  expect(solution.dof).toBe(1);
});

test("a side shot is marked unchecked in a network that is not", () => {
  const field = noisyField();
  JOBS["free station"](field);
  field.lines.push("direction Tree 10-00-00", "distance Tree 20.000", "distance Tree 20.002");
  const { point } = solve(field.text);
  expect([point("S").unchecked, point("Tree").unchecked]).toEqual([false, true]);
});

test("a plan gives the precision that the observations will", () => {
  const field = noisyField();
  JOBS["plane network"](field);
  const text = [
    "precision apriori",
    field.text,
    ...field.marks.filter(({ fixed }) => !fixed).map(({ id, east, north }) => `point ${id} ${east} ${north}`),
  ].join("\n");
  const [done, plan] = [text, text.replace(/^((direction|distance) P\d+) .*/gm, "$1 ?")].map(solve);
  expect(plan.solution).toMatchObject({ planned: true, sigma0: NaN, dof: done.solution.dof });
  expect(plan.point("P2").ellipse.a).toBeCloseTo(done.point("P2").ellipse.a, 6);
  expect(plan.problems).toEqual([]);
});

test("a block too large for the small kernels, against the textbook", () => {
  // 141 differences of height among 61 points: more than 128 rows, each more than 48 columns wide.
  const lines = Array.from({ length: 141 }, (_, k) => [
    k % 60,
    k < 60 ? 60 : (k % 60) + 1 + Math.floor(k / 60) * Number(k % 60 < 58),
  ]);
  const observed = lines.map(([from, to], k) => to - from + 0.003 * Math.sin(k * k));
  const covariance = lines.map((_, i) => lines.map((_, j) => (i === j ? 8 + (i % 5) : 1 + 5 * 2 ** -Math.abs(i - j))));
  const want = textbook({
    model: (x) => lines.map(([from, to]) => (x[to] ?? 60) - x[from]),
    observed,
    covariance: covariance.map((row) => row.map((value) => value * 1e-6)),
    start: Array(60).fill(0),
    datum: [],
  });
  const members = lines.map(([from, to], k) => `station P${from}\ndh P${to} ${observed[k]}`);
  const text = (rows) =>
    [
      "precision apriori\nfixed P60 z 60\ncovariance mm",
      ...members,
      ...rows.map((row, i) => `row ${row.slice(i).join(" ")}`),
      "end",
    ].join("\n");
  const { point, solution } = solve(text(covariance));
  closeAll(
    want.x.map((_, p) => point(`P${p}`).up),
    want.x,
    8,
  );
  closeAll(solution.observations.redundancy, want.redundancy, 6);
  closeAll(solution.observations.w, want.w, 5);
  expect(
    solve(text(covariance.with(99, covariance[99].with(99, 0.5)))).found("not-positive-definite").message,
  ).toContain("row 100:");
});
