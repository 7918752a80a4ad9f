import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { JOBS } from "../../bench/mistakes/jobs";
import { MISTAKES } from "../../bench/mistakes/plant";
import { fieldOf, outcomeOf, suspectsIn } from "../../bench/mistakes/score";

const share = (items, holds) => items.filter(holds).length / items.length;

test("a small seeded run of the benchmark meets its marks", { timeout: 300_000 }, async () => {
  let seed = 500;
  const outcomes = [];
  for (const job of Object.values(JOBS))
    for (const mistake of Object.keys(MISTAKES)) {
      const four = Array.from({ length: 4 }, () => ({ mistake, ...outcomeOf(job, mistake, seed++) }));
      outcomes.push(...four.filter((outcome) => "first" in outcome));
      // See ../breathe.ts.
      await setImmediate();
    }
  expect(share(outcomes, ({ first }) => first)).toBeGreaterThanOrEqual(0.97);
  const simple = outcomes.filter(({ mistake }) =>
    ["swapped digits", "face error", "wrong target", "exchanged coordinates"].includes(mistake),
  );
  expect(share(simple, ({ restored }) => restored)).toBeGreaterThanOrEqual(0.9);
});

test("clean files rarely have a suspect", () => {
  const clean = Object.values(JOBS).flatMap((job) =>
    Array.from({ length: 40 }, (_, seed) => suspectsIn(fieldOf(job, 900 + seed).text)),
  );
  expect(share(clean, ({ length }) => length > 0)).toBeLessThanOrEqual(0.05);
});
