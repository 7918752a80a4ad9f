import { describe, expect, test } from "vitest";
import { Dice } from "../../bench/mistakes/field";
import { mesh } from "../../bench/speed/networks";
import { solve } from "../adjust/solve";

/** 21,000 observations, where solves are dear; and 1,600, where they are not. */
const [LARGE, MEDIUM] = [mesh(43, 43), mesh(12, 12)].map((text) => text.split("\n"));

const shifted = (line, by) => line.replace(/\S+$/, (value) => (Number(value) + by).toFixed(4));
const warningsOn = (lines) => solve(lines.join("\n")).suspects.filter(({ likely }) => likely);

/** Spoils random distances by 15 sigma to 10 m, and gives their line numbers. */
function spoil(lines, count) {
  const dice = new Dice(count);
  const spoilt = new Set();
  while (spoilt.size < count) {
    const k = dice.whole(0, lines.length - 1);
    if (!lines[k].includes("distance M") || spoilt.has(k + 1)) continue;
    lines[k] = shifted(lines[k], dice.sign() * dice.size(0.045, 10));
    spoilt.add(k + 1);
  }
  return [...spoilt].sort((a, b) => a - b);
}

test.each([
  ["large", LARGE, 100],
  ["medium", MEDIUM, 30],
])("in a %s job every one of many wrong distances is named, and no other line", (_, job, count) => {
  const lines = [...job];
  const spoilt = spoil(lines, count);
  expect(
    warningsOn(lines)
      .map(({ span }) => span.line)
      .sort((a, b) => a - b),
  ).toEqual(spoilt);
});

test("a search that runs out of work says so", () => {
  // Each of 320 legs is levelled nine times, and once 50 mm out.
  const leg = (k) => [`station P${k}`, ...Array.from({ length: 9 }, (_, n) => `dh P${k + 1} ${n === 4 ? 1.05 : 1}`)];
  const lines = ["sigma dh 1mm", "fixed P0 z 0", ...Array.from({ length: 320 }, (_, k) => leg(k)).flat()];
  expect(solve(lines.join("\n")).found("search-stopped").message).toContain("there may be more");
});

describe.each([
  ["large", LARGE, "M900", 2],
  ["medium", MEDIUM, "M66", 4],
])("in a %s job one cause gives one warning", (_, job, station, count) => {
  const start = job.indexOf(`station ${station}`);
  const end = job.findIndex((line, k) => k > start && line.startsWith("station"));
  const distances = (change, wanted = () => true) =>
    job.map((line, k) => (line.includes("distance M") && wanted(k) ? change(line) : line));

  test.each(
    [
      [
        "prism-constant",
        distances(
          (line) => shifted(line, 0.0344),
          (k) => start < k && k < end,
        ),
      ],
      ["missing-station", job.toSpliced(start, 1)],
      ["scale-error", distances((line) => shifted(line, 4e-4 * line.split(" ").at(-1)))],
      ["wrong-digit", job.map((line) => (line.startsWith("fixed M11 ") ? shifted(line, 1000) : line))],
    ].slice(0, count),
  )("%s", (cause, lines) => {
    expect(warningsOn(lines).map((suspect) => suspect.cause)).toEqual([cause]);
  });
});
