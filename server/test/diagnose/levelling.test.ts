import { expect, test } from "vitest";
import { solve } from "../adjust/solve";

/** A closed line in BFFB over level ground. The staff sinks by `sunk` between the two set-ups that share its fifth point. */
function loop(name, sunk) {
  const point = (k) => (k % 12 === 0 ? "BM" : `${name}-${k}`);
  return Array.from({ length: 12 }, (_, k) => {
    const [back, fore] = [1.5 + (k === 5 ? sunk : 0), 1.5];
    const [b1, f1, f2, b2] = [back, fore, fore + 1e-4, back + 1e-4].map((reading) => reading.toFixed(4));
    return `backsight ${point(k)} ${b1}\nforesight ${point(k + 1)} ${f1}\nforesight ${point(k + 1)} ${f2}\nsight ${point(k)} ${b2}`;
  }).join("\n");
}

test.each([1, 60])("a misclosure among %i lines in BFFB is one moved staff, and no reading is blamed", (count) => {
  const lines = Array.from({ length: count }, (_, k) => loop(`L${k}`, k === 0 ? 0.073 : 0));
  const { problems, suspects } = solve(["sigma dh 0.5mm", "fixed BM z 10", ...lines].join("\n"));
  expect(problems.map(({ code }) => code)).toEqual(["staff-moved"]);
  expect(problems[0].message).toMatch(/cannot tell which/);
  expect(JSON.stringify(problems[0].related)).toMatch(/ 73\.0 mm too/);
  expect(suspects.every(({ probability }) => probability < 0.2)).toBe(true);
});
