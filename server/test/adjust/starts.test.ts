import { describe, expect, test } from "vitest";
import { level } from "../../bench/mistakes/field";
import { JOBS } from "../../bench/mistakes/jobs";
import { exactField, expectMarks, marksAt, noisyField, round, sight, solve, tape } from "./solve";

/** The first `known` of the places are fixed. */
function fieldWith(known, ...places) {
  const field = exactField();
  const marks = marksAt(field, ...places);
  for (const mark of marks.slice(0, known)) field.fix(mark);
  return [field, ...marks];
}

describe("one point", () => {
  test("polar", () => {
    const [field, a, b, p] = fieldWith(2, [0, 0], [300, 40], [90, 170]);
    round(field, a, b, p);
    field.distance(p);
    expect(expectMarks(field).point("P3").startMethod).toBe("polar");
  });

  test("two rays", () => {
    const [field, a, b, p] = fieldWith(2, [0, 0], [300, 40], [90, 170]);
    round(field, a, b, p);
    round(field, b, a, p);
    expectMarks(field);
  });

  test("a ray, and an angle at the new point", () => {
    const [field, a, b, p] = fieldWith(2, [0, 0], [300, 40], [90, 170]);
    round(field, a, b, p);
    round(field, p, a, b);
    expectMarks(field);
  });

  test("two azimuths from the new point", () => {
    const [field, a, b, p] = fieldWith(2, [0, 0], [300, 40], [90, 170]);
    field.setUp(p);
    field.azimuth(a);
    field.azimuth(b);
    expectMarks(field);
  });

  test("three distances", () => {
    const [field, a, b, c, p] = fieldWith(3, [0, 0], [300, 40], [200, 300], [90, 170]);
    tape(field, p, a, b, c);
    expectMarks(field);
  });

  test("a free station on two points", () => {
    const [field, a, b, p] = fieldWith(2, [0, 0], [300, 40], [90, 170]);
    sight(field, p, a, b);
    expect(expectMarks(field).point("P3").startMethod).toBe("free station");
  });

  test("two angles that share no target", () => {
    const [field, a, b, c, d, e, p] = fieldWith(5, [0, 0], [300, 40], [280, 330], [-20, 300], [-150, 100], [120, 170]);
    field.setUp(p);
    field.angle(a, b);
    field.angle(c, d);
    field.distance(e);
    expectMarks(field);
  });

  test.each([
    [
      "between two targets",
      [
        [-200, 0],
        [300, 0],
        [40, 260],
      ],
    ],
    [
      "behind two targets",
      [
        [100, 100],
        [300, 300],
        [-200, 150],
      ],
    ],
    [
      "facing three targets in a row",
      [
        [-200, 150],
        [30, 150],
        [260, 150],
      ],
    ],
  ])("a resection %s, in every order", (_, targets) => {
    for (const order of [
      [0, 1, 2],
      [1, 2, 0],
      [2, 0, 1],
      [2, 1, 0],
    ]) {
      const [field, ...marks] = fieldWith(3, ...targets, [0, 0]);
      round(field, marks[3], ...order.map((k) => marks[k]));
      expect(expectMarks(field).point("P4").startMethod).toBe("resection");
    }
  });

  test("a fourth target takes a resection off the danger circle", () => {
    const [field, a, b, c, d, p] = fieldWith(4, [200, 0], [0, 200], [-200, 0], [90, 700], [0, -200]);
    round(field, p, a, b, c, d);
    expectMarks(field);
  });

  test("four slope distances in space", () => {
    const lines = [
      [0, 0, 0],
      [100, 0, 5],
      [0, 100, -8],
      [90, 90, 60],
    ].flatMap((place, k) => [
      `fixed K${k} ${place.join(" ")}`,
      `station K${k}`,
      `slope P ${Math.hypot(place[0] - 30, place[1] - 45, place[2] - 70).toFixed(6)}`,
    ]);
    const { east, north, up } = solve(lines.join("\n")).point("P");
    expect(Math.hypot(east - 30, north - 45, up - 70)).toBeLessThan(1e-5);
  });

  test("a height from a zenith and an intersected position", () => {
    const { point } = solve(`units deg m
      fixed A 0 0 10
      fixed B 100 0 10
      station A hi 1.5
        direction B 90
        direction Spire 45
        zenith Spire 45
      station B
        direction A 270
        direction Spire 0`);
    expect(point("Spire").up).toBeCloseTo(11.5 + 100 * Math.SQRT2, 6);
  });
});

describe("figures that no single step reaches", () => {
  test("a traverse with no orientation at either end", () => {
    const [field, a, z, ...legs] = fieldWith(2, [0, 0], [620, 90], [130, 80], [260, -10], [390, 110], [500, 20]);
    const path = [a, ...legs, z];
    legs.forEach((station, k) => sight(field, station, path[k], path[k + 2]));
    expectMarks(field);
  });

  test("a traverse from one point, with an azimuth on its last leg", () => {
    const [field, a, p, q, r] = fieldWith(1, [0, 0], [130, 80], [260, -10], [390, 110]);
    sight(field, p, a, q);
    sight(field, q, p, r);
    field.azimuth(r);
    expectMarks(field);
  });

  test("Hansen's two stations, by directions alone", () => {
    const [field, a, b, p, q] = fieldWith(2, [0, 300], [350, 320], [60, 0], [290, -30]);
    round(field, p, a, b, q);
    round(field, q, a, b, p);
    expectMarks(field);
  });

  test("Marek's two stations, each with two targets of its own", () => {
    const [field, a, b, c, d, p, q] = fieldWith(
      4,
      [-200, 150],
      [-180, -170],
      [500, 190],
      [530, -120],
      [20, 10],
      [300, -20],
    );
    round(field, p, a, b, q);
    round(field, q, c, d, p);
    expectMarks(field, 0.005);
  });

  test("a chain of free stations, of which none sees two known points", () => {
    const field = exactField();
    const pairs = Array.from({ length: 30 }, (_, k) => marksAt(field, [60 * k, 6 + (k % 3)], [60 * k + 5, -7]));
    for (const k of [0, 14, 29]) field.fix(pairs[k][0]);
    for (let k = 0; k < 29; k++) sight(field, field.mark(60 * k + 31, 1), ...pairs[k], ...pairs[k + 1]);
    expectMarks(field, 0.005);
  });

  test("a trilateration net with only its corners known", () => {
    const field = exactField(5);
    const marks = Array.from({ length: 36 }, (_, k) =>
      field.mark(100 * (k % 6) + field.dice.between(0, 25), 100 * Math.floor(k / 6) + field.dice.between(0, 25)),
    );
    for (const k of [0, 5, 30, 35]) field.fix(marks[k]);
    marks.forEach((mark, k) =>
      tape(field, mark, ...[k % 6 < 5 && k + 1, k + 6, k % 6 < 5 && k + 7].flatMap((other) => marks[other] ?? [])),
    );
    expectMarks(field);
  });

  test("a triangulation with only two far points known", () => {
    const field = exactField(6);
    const marks = Array.from({ length: 25 }, (_, k) =>
      field.mark(400 * (k % 5) + field.dice.between(0, 90), 400 * Math.floor(k / 5) + field.dice.between(0, 90)),
    );
    for (const k of [0, 24]) field.fix(marks[k]);
    for (const mark of marks)
      round(field, mark, ...marks.filter((other) => other !== mark && level(mark, other) < 700));
    expectMarks(field);
  });
});

describe("poor approximate positions", () => {
  test.each([30, 300, 5000])("%d m off, they give the same answer as none", (off) => {
    for (let seed = 1; seed <= 8; seed++) {
      const field = noisyField(seed);
      JOBS["plane network"](field);
      const guess = (x) => (x + field.dice.between(-off, off)).toFixed(1);
      const guesses = field.marks
        .filter(({ fixed }) => !fixed)
        .map(({ id, east, north }) => `point ${id} ${guess(east)} ${guess(north)}`);
      const [bare, poor] = [field.text, [field.text, ...guesses].join("\n")].map(solve);
      expect(poor.solution.converged).toBe(true);
      for (const { id } of field.marks) expect(poor.point(id).east).toBeCloseTo(bare.point(id).east, 5);
    }
  });

  test("0 0 for every point is no start at all", () => {
    const field = exactField();
    JOBS["plane network"](field);
    for (const { id, fixed } of field.marks) if (!fixed) field.lines.push(`point ${id} 0 0`);
    expectMarks(field);
  });
});

describe("a reference object with no position", () => {
  test.each(["direction", "angle"])("carries its azimuth to a traverse, by %s", (kind) => {
    const [field, a, mark, p, q] = fieldWith(1, [0, 0], [-2500, 900], [130, 80], [260, -10]);
    field.setUp(a);
    field.azimuth(mark);
    if (kind === "angle") field.angle(mark, p);
    else for (const target of [mark, p]) field.direction(target);
    field.distance(p);
    sight(field, p, a, q);
    const { point, solution, found, codes } = solve(field.text);
    expect(Math.hypot(point(q.id).east - q.east, point(q.id).north - q.north)).toBeLessThan(0.001);
    expect(point(mark.id)).toMatchObject({ status: "undetermined", east: NaN, ellipse: undefined });
    expect(found("azimuth-mark").message).toContain(mark.id);
    expect([solution.dof, codes]).toEqual([1, ["unchecked"]]);
  });

  test("ties two rounds together", () => {
    const [field, a, b, mark, p] = fieldWith(2, [0, 0], [300, 40], [-2500, 900], [130, 80]);
    round(field, a, b, mark);
    round(field, a, mark, p);
    field.distance(p);
    const { east, north } = solve(field.text).point(p.id);
    expect(Math.hypot(east - p.east, north - p.north)).toBeLessThan(0.001);
  });
});
