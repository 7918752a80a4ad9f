import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sample, solve } from "../adjust/solve";

const page = (name) => readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), "utf8");
const rows = (name, pattern) =>
  [...page(name).matchAll(pattern)].map((row) => row.slice(1).map((cell) => cell.replaceAll("⏎", "\n")));
const suspects = rows("diagnostics", /^\| `([a-z-]+)` +\| ([a-z\d-]+) +\| `([^`]+)` +\| `([^`]+)`/gm);
const failures = rows("cautions", /^\| `([a-z-]+)` +\| `([^`]+)`/gm);

test("the tables are found", () => {
  expect(Math.min(suspects.length, failures.length)).toBeGreaterThan(20);
});

test.each(suspects)("the example of %s makes that the first suspect", (cause, name, right, wrong) => {
  expect(solve(sample(name).replace(right, wrong)).suspects.at(0)?.cause).toBe(cause);
});

test.each(failures)("the example of %s gives that code", (code, example) => {
  expect(solve(`fixed A 0 100\nfixed B 100 0\n${example}`).diagnostics.map((each) => each.code)).toContain(code);
});
