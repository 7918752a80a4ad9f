import { describe, expect, test } from "vitest";
import { JOBS } from "../../bench/mistakes/jobs";
import { adjustment } from "../../src/adjust/adjustment";
import { Use } from "../../src/adjust/solution";
import { failuresOf } from "../../src/diagnose/failure";
import { exactField, marksAt, noisyField, round, sight, solve, tape } from "./solve";

describe("the danger circle", () => {
  function resection(radius, seed, approximate) {
    const field = noisyField(seed);
    const [a, b, c, p] = marksAt(field, [500, 0], [0, 500], [-400, 300], [0.28 * radius, -0.96 * radius]);
    for (const mark of [a, b, c]) field.fix(mark);
    if (approximate) field.lines.push(`point P4 ${p.east} ${p.north}`);
    round(field, p, a, b, c);
    return solve(field.text);
  }

  test.each([false, true])("on it there are no coordinates (approximate position: %s)", (approximate) => {
    for (let seed = 1; seed <= 30; seed++) {
      const { point, problems, solution, suspects } = resection(500, seed, approximate);
      expect(problems.map(({ code, severity }) => [code, severity])).toEqual([["danger-circle", "error"]]);
      expect(point("P4").east).toBeNaN();
      expect(solution.solved).toBe(false);
      expect(suspects).toEqual([]);
    }
  });

  test.each([490, 505, 525])("near it (%d m from the centre of 500) there is a warning", (radius) => {
    expect(resection(radius, 1).codes).toContain("near-danger-circle");
  });

  test("well inside it the result is only unchecked", () => {
    const { codes, point } = resection(100, 1);
    expect(codes).toEqual(["unchecked"]);
    expect(point("P4").unchecked).toBe(true);
  });

  test("coincident control is named", () => {
    const { codes, point } = solve(
      "fixed A 0 0\nfixed B 0 0\nfixed C 100 0\nstation S\ndirection A 0-0-0\ndirection B 0-0-5\ndirection C 70-0-0",
    );
    expect(codes).toEqual(["coincident-control"]);
    expect(point("S").status).toBe("undetermined");
  });
});

describe.each([false, true])("a flaw beside a sound network (approximate positions: %s)", (approximate) => {
  /** The sound part must come out as it does alone. */
  function beside(flaw, control = true) {
    const field = noisyField(3);
    JOBS["plane network"](field);
    const sound = [...field.marks];
    const free = (text) => (control ? text : text.replaceAll("fixed", "point"));
    const alone = solve(free(field.text));
    flaw(field, sound, marksAt(field, [-200, -100], [-330, 40], [-260, -260]));
    const added = field.marks
      .slice(sound.length)
      .filter(({ id }) => field.text.includes(`${id} `) || field.text.includes(`${id}\n`));
    if (approximate)
      for (const { id, east, north } of added) field.lines.push(`point ${id} ${east + 0.2} ${north - 0.1}`);
    const result = solve(free(field.text));
    for (const { id } of sound) expect(result.point(id).east).toBeCloseTo(alone.point(id).east, 5);
    for (const { id } of added) expect(result.point(id).status).toBe("undetermined");
    expect(result.solution.dof).toBe(alone.solution.dof);
    expect(result.suspects).toEqual([]);
    expect(result.problems.map(({ severity }) => severity)).toEqual(added.map(() => "warning"));
    const setAside = result.solution.observations.use.filter((use) => use === Use.setAside).length;
    expect(result.diagnostics.filter(({ code }) => code === "set-aside")).toHaveLength(setAside);
    return result.problems[0];
  }

  test.each([true, false])("a point with one direction lacks a distance (control: %s)", (control) => {
    const { code, message } = beside((field, [a, b], [p]) => round(field, a, b, p), control);
    expect([code, message]).toEqual(["undetermined-point", expect.stringMatching(/1 direction.*needs a distance/)]);
  });

  test("a point with one distance lacks a direction", () => {
    expect(beside((field, [a], [p]) => tape(field, a, p)).message).toMatch(
      /1 distance.*needs a direction or a second distance/,
    );
  });

  test("a resection on two points", () => {
    expect(beside((field, [a, b], [p]) => round(field, p, a, b)).message).toMatch(/needs three known points/);
  });

  test.each([true, false])("a disconnected part (control: %s)", (control) => {
    expect(beside((field, _, [p, q, r]) => sight(field, p, q, r), control).code).toBe("disconnected");
  });

  test.each([true, false])("a part that can turn about one point (control: %s)", (control) => {
    const flaw = (field, [, b], [p, q, r]) => [sight(field, p, b, q, r), sight(field, q, p, r)];
    expect(beside(flaw, control).code).toBe("missing-orientation");
  });

  test("a part that can be any size", () => {
    const flaw = (field, [a, b], [p, q]) => [round(field, a, b, p, q), round(field, p, a, q), round(field, q, a, p)];
    expect(beside(flaw).code).toBe("missing-scale");
  });
});

describe("mirror solutions", () => {
  const text = "fixed A 0 0\nfixed B 80 0\nstation P\ndistance A 50\ndistance B 50";

  test("two distances give two answers, and both are shown", () => {
    const { problems, point } = solve(text);
    expect(problems.map(({ code }) => code)).toEqual(["mirror-solutions"]);
    expect(problems[0].message).toContain("(40.00, 30.00)");
    expect(problems[0].message).toContain("(40.00, -30.00)");
    expect(point("P").east).toBeNaN();
  });

  test("an approximate position chooses", () => {
    expect(solve(`${text}\npoint P 35 -10`).point("P").north).toBeCloseTo(-30, 6);
  });

  test("a braced figure of distances on two known points", () => {
    const field = exactField();
    const marks = marksAt(field, [0, 0], [200, 10], [30, 150], [190, 170], [100, 290]);
    for (const mark of marks.slice(0, 2)) field.fix(mark);
    marks.slice(2).forEach((mark, k) => tape(field, mark, ...marks.slice(0, k + 2)));
    expect(solve(field.text).codes).toEqual(Array(3).fill("mirror-solutions"));
  });

  test("three slope distances", () => {
    const lines = ["0 0 0", "80 0 0", "0 80 0"].map((place, k) => `fixed K${k} ${place}\nstation K${k}\nslope P 70`);
    expect(solve(lines.join("\n")).codes).toContain("mirror-solutions");
  });
});

test("one fixed point and no azimuth is a missing orientation", () => {
  const field = exactField();
  const [a, p, q] = marksAt(field, [0, 0], [100, 20], [40, 90]);
  field.fix(a);
  sight(field, a, p, q);
  sight(field, p, a, q);
  const { problems, solution } = solve(field.text);
  expect(problems[0]).toMatchObject({ code: "missing-orientation", severity: "error" });
  expect(solution.solved).toBe(false);
});

test("an observation between coincident points is set aside, and the rest solved", () => {
  const { codes, point } = solve(
    "units deg m\nfixed A 0 0\nfixed A2 0 0\nfixed B 0 100\nstation A\ndirection A2 12\ndirection B 0\ndirection P 90\ndistance P 50",
  );
  expect(codes).toEqual(["coincident-points", "unchecked"]);
  expect(point("P").east).toBeCloseTo(50, 6);
});

test("a levelling loop that touches no bench mark has no heights", () => {
  const { codes, point, solution } = solve(
    `fixed BM z 10\npoint X z 3\nstation BM\ndh A 1.000\ndh A 1.002\nstation X\ndh Y 2\nstation Y\ndh X -2.001`,
  );
  expect(codes).toEqual(["disconnected"]);
  expect(point("A").up).toBeCloseTo(11.001, 9);
  expect(point("Y").up).toBeNaN();
  expect(solution.dof).toBe(1);
});

test("heights that hang on nothing still reduce their slopes", () => {
  const { point, codes } = solve(
    `units deg m\nfixed BM z 5\nfixed A 0 0\nfixed B 0 100\nstation BM\ndh C 1\nstation A\ndirection B 0\nshot P 90 60 100`,
  );
  expect(point("P").east).toBeCloseTo(50 * Math.sqrt(3), 6);
  expect(point("P").up).toBeNaN();
  expect(codes).toContain("disconnected");
});

test("an iteration that is cut short names the points that still move", () => {
  const { network } = solve(
    "fixed A 0 0\nfixed B 80 0\nfixed C 0 90\npoint P 60 70\nstation P\ndistance A 50\ndistance B 50\ndistance C 72.111",
  );
  const cut = adjustment(network, {
    from: Float64Array.from(network.points.flatMap(({ east, north, up }) => [east, north, up])),
    iterations: 1,
  });
  expect(cut.solution.converged).toBe(false);
  expect(failuresOf(cut)).toMatchObject([
    { code: "not-converged", severity: "error", message: expect.stringContaining("P still moves") },
  ]);
});

test("a line that leaves the others in doubt stops the solving", () => {
  const { solution, point } = solve("units furlongs\nfixed A 0 0\nstation A\nazimuth P 10-0-0\ndistance P 5");
  expect(solution.solved).toBe(false);
  expect(point("P").east).toBeNaN();
});

test("sights that never meet are said to run off, not to move by some vast figure", () => {
  const text =
    "fixed A 0 0\nfixed B 100 0\npoint P 50 100\nstation A\nazimuth P 350-00-00\nstation B\nazimuth P 10-00-00";
  expect(solve(text).found("not-converged").message).toContain("P runs off without end");
});

test("three directions that no position gives blame no one line", () => {
  const text =
    "fixed A 0 100\nfixed B 100 0\nfixed C 0 -100\nstation S\ndirection A 0\ndirection B 270\ndirection C 180-00-10";
  expect(solve(text).codes).toEqual(["not-converged", "unchecked"]);
});
