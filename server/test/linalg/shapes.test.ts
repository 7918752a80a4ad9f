import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { normalSystem, TooLarge } from "../../src/linalg";
import { designOf, mesh, plane, range, scatter, seeded, timesNormal } from "./designs";

const random = seeded(4);
const anywhere = (count) => range(count).map(() => [1000 * random(), 1000 * random()]);
const everyFiftieth = (p) => p % 50 === 0;

const SHAPES = {
  "a mesh large enough to dissect": () => plane({ ...mesh(90, 90), isFixed: everyFiftieth }),
  "a free mesh": () => plane(mesh(30, 30)),
  "a mesh with an unknown scale": () => plane({ ...mesh(40, 40), isFixed: everyFiftieth, unknownScale: true }),
  "a corridor": () => plane({ ...mesh(3, 1000), isFixed: everyFiftieth }),
  "scattered points": () => plane({ ...scatter(3000, 8), isFixed: everyFiftieth }),
  "20,000 side shots": () =>
    plane({ points: anywhere(20_001), sights: range(20_000).map((p) => [0, p + 1]), isFixed: (p) => p < 3 && p > 0 }),
  "5,000 resections": () =>
    plane({
      points: anywhere(25_000),
      sights: range(5000).flatMap((k) => [1, 2, 3, 4].map((target) => [5 * k, 5 * k + target])),
      isFixed: (p) => p % 5 > 0,
    }),
};

it.each(Object.keys(SHAPES))("solves and inverts %s", (shape) => {
  const design = SHAPES[shape]();
  const { pattern, values } = design;
  const factor = normalSystem(pattern).factor(values);
  const cofactors = factor.invert();

  const x = Float64Array.from(range(pattern.columns), (j) => (factor.dependent.includes(j) ? 0 : random()));
  const solved = factor.solve(timesNormal(design, x));
  expect(x.reduce((most, value, j) => Math.max(most, Math.abs(value - solved[j])), 0)).toBeLessThan(1e-6);

  // A Q Aᵀ is a projection, so its trace is the rank.
  const trace = cofactors.ofRows(values).reduce((sum, form) => sum + form);
  expect(trace).toBeCloseTo(pattern.columns - factor.dependent.length, 5);

  // The selected inverse against whole columns of Q, which substitution gives by another road.
  for (let n = 0; n < 20; n++) {
    const row = Math.floor(random() * (pattern.rowStart.length - 1));
    const columns = pattern.column.subarray(pattern.rowStart[row], pattern.rowStart[row + 1]);
    const j = columns.at(-1) ?? 0;
    const whole = factor.solve(x.map((_, i) => Number(i === j)));
    for (const i of columns) {
      const size = Math.sqrt(cofactors.at(i, i) * whole[j]);
      expect(Math.abs(cofactors.at(i, j) - whole[i])).toBeLessThanOrEqual(1e-8 * size);
    }
  }
});

it("keeps several systems apart", () => {
  const designs = [5, 6, 7].map((side) => plane({ ...mesh(side, side), isFixed: (p) => p < 2 }));
  const factors = designs.map(({ pattern, values }) => normalSystem(pattern).factor(values));
  designs.forEach((design, k) => {
    const ones = new Float64Array(design.pattern.columns).fill(1);
    for (const x of factors[k].solve(timesNormal(design, ones))) expect(x).toBeCloseTo(1, 7);
  });
});

it("gives back the memory of systems that are no longer used", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const external = async () => {
    await setImmediate();
    collect();
    collect();
    return process.memoryUsage().external;
  };
  const { pattern, values } = plane(mesh(8, 8));
  const before = await external();
  // Each has a memory of some 256 kB.
  for (let n = 0; n < 1000; n++) normalSystem(pattern).factor(values).invert();
  expect((await external()) - before).toBeLessThan(10e6);
});

it("refuses a pattern whose factor cannot fit", () => {
  const rows = range(2000).map((g) => [
    [30_000 + g, 1],
    [0, 1],
  ]);
  expect(() => normalSystem(designOf([30_000, ...Array(2000).fill(1)], rows).pattern)).toThrow(TooLarge);
});
