import { describe, expect, it } from "vitest";
import { denseSystem } from "../../src/linalg/dense";
import { SparseSystem } from "../../src/linalg/sparse";
import { levelling, mesh, plane, range, scatter, seeded } from "./designs";

const sparseSystem = (pattern) => new SparseSystem(pattern);
const factorOf = ({ pattern, values }, systemOf = sparseSystem) => systemOf(pattern).factor(values);

describe.each([
  ["dense", denseSystem],
  ["sparse", sparseSystem],
])("the %s path", (_, systemOf) => {
  it.each([1, 1e4, 1e10])("finds the defect of 1,000 levelling networks whose weights span %d", (span) => {
    const random = seeded(span);
    const below = (n) => Math.floor(random() * n);
    const weight = () => (1 + random()) * span ** random();
    for (let run = 0; run < 1000; run++) {
      const points = 2 + below(20);
      const legs = range(points - 1).map((p) => [below(p + 1), p + 1, weight()]);
      for (let n = below(points); n > 0; n--) {
        const from = below(points);
        legs.push([from, (from + 1 + below(points - 1)) % points, weight()]);
      }
      expect(factorOf(levelling(points, legs), systemOf).dependent).toHaveLength(1);
      expect(factorOf(levelling(points, [...legs, [null, below(points), 1]]), systemOf).dependent).toEqual([]);
    }
  });

  it("finds the defect of small free plane networks", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const network = mesh(2 + (seed % 3), 2 + (seed % 2), seed);
      expect(factorOf(plane(network), systemOf).dependent).toHaveLength(3);
      expect(factorOf(plane({ ...network, distances: false }), systemOf).dependent).toHaveLength(4);
    }
  });

  it("keeps a column tied by a weight 1e10 times less than the rest", () => {
    const legs = [[null, 0, 1], ...range(9).map((p) => [p, p + 1, 1e10])];
    const factor = factorOf(levelling(10, legs), systemOf);
    expect(factor.dependent).toEqual([]);
    expect(factor.invert().at(9, 9)).toBeCloseTo(1, 4);
  });
});

describe("a large network", () => {
  it.each([
    ["square mesh", (seed) => mesh(60, 60, seed)],
    ["corridor", (seed) => mesh(1500, 2, seed)],
    ["scatter", (seed) => scatter(2000, 8, seed)],
  ])("shows the defect of a %s", (_, networkOf) => {
    for (let seed = 1; seed <= 3; seed++) {
      const network = networkOf(seed);
      expect(factorOf(plane(network)).dependent).toHaveLength(3);
      expect(factorOf(plane({ ...network, isFixed: (p) => p === 0 })).dependent).toHaveLength(1);
      expect(factorOf(plane({ ...network, distances: false })).dependent).toHaveLength(4);
    }
  });

  /** Legs of 100 m. Points 0 and 1 may be fixed, for a start and a backsight. */
  function traverse(legs, bearing, isFixed) {
    const points = range(legs + 2).map((p) => [100 * p * Math.sin(bearing), 100 * p * Math.cos(bearing)]);
    const sights = range(legs).flatMap((leg) => [
      [leg + 1, leg],
      [leg + 1, leg + 2],
    ]);
    return plane({ points, sights, isFixed });
  }

  it.each([0, 0.3, Math.PI / 4, 2])("keeps the far end of a 5,000-leg open traverse on the bearing %d", (bearing) => {
    const n = 5000;
    const design = traverse(n, bearing, (p) => p < 2);
    const factor = factorOf(design);
    expect(factor.dependent).toEqual([]);
    // Each angle, of variance 2 × (1″)², swings the rest of the line; each leg but the last is measured twice.
    const across = 2 * ((100 * Math.PI) / 648000) ** 2 * ((n * (n + 1) * (2 * n + 1)) / 6);
    const along = ((n + 1) * 0.002 ** 2) / 2;
    const x = design.first.at(-1);
    const cofactors = factor.invert();
    const deviation = Math.sqrt(cofactors.at(x, x) + cofactors.at(x + 1, x + 1));
    // N has a condition number near 1e15, so this is the 1% asked of a standard deviation, and not rounding level.
    expect(Math.abs(deviation / Math.sqrt(across + along) - 1)).toBeLessThan(0.01);
  });

  it("sees that the same traverse with no control is free", () => {
    for (const bearing of [0, 0.3, 2]) expect(factorOf(traverse(5000, bearing)).dependent).toHaveLength(3);
  });

  it("names one column for each of 5,000 points sighted by a direction alone", () => {
    const random = seeded(5);
    const { points, sights } = mesh(40, 40);
    const known = points.length;
    for (let n = 0; n < 5000; n++) sights.push([n % known, points.push([8000 * random(), 8000 * random()]) - 1]);
    const design = plane({ points, sights, distances: false, isFixed: (p) => p === 0 || p === known - 1 });
    const pointOf = (column) => Math.floor((column - design.first[known]) / 2);
    expect(factorOf(design).dependent.map(pointOf)).toEqual(range(5000));
  });
});
