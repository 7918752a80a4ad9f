import { expect, test } from "vitest";
import { near, networkOf, problemsOf, readJob, SECOND } from "./reading";

const baseline = (...rows) =>
  `station A\ncovariance mm\nvector B 1 2 3\n${rows.map((row) => `row ${row}\n`).join("")}end`;

test("the rows are in the file's axes, and the block in the network's", () => {
  const { blocks, observations } = networkOf(`axes south east\n${baseline("4 1 2", "9 3", "16")}`);
  expect(observations.map(({ kind, weighting }) => [kind, weighting.constant])).toEqual([
    ["dNorth", 0.002],
    ["dEast", 0.003],
    ["dUp", 0.004],
  ]);
  expect([...blocks[0].covariance]).toEqual([4, -1, -2, -1, 9, 3, -2, 3, 16].map((entry) => near(entry * 1e-6)));
});

test("a band, two units and two stations", () => {
  const job =
    "covariance arcsec cm band 1\nstation A\ndirection B 0\ndistance B 5\nstation B\ndistance C 5\nrow 4 1\nrow 1 0.5\nrow 1\nend";
  const mixed = SECOND * 0.01;
  expect([...networkOf(job).blocks[0].covariance]).toEqual(
    [4 * SECOND ** 2, mixed, 0, mixed, 1e-4, 5e-5, 0, 5e-5, 1e-4].map(near),
  );
});

test("a row may be split", () => {
  expect(networkOf(baseline("4 1", "2", "9 3", "16")).blocks[0].covariance).toEqual(
    networkOf(baseline("4 1 2", "9 3", "16")).blocks[0].covariance,
  );
});

test("an ignored member keeps its variance, and its row and column are struck out", () => {
  const job = "covariance m\ncontrol A z 1\nignore control B z 2\ncontrol C z 3\nrow 4 1 2\nrow 9 3\nrow 16\nend";
  const { blocks, observations } = networkOf(job);
  expect([blocks[0].observations, [...blocks[0].covariance]]).toEqual([
    [0, 2],
    [4, 2, 2, 16],
  ]);
  expect(observations[1]).toMatchObject({ ignored: true, weighting: { constant: 3 } });
});

test.each([
  [baseline("4 1 2", "9", "16"), "5 covariance-count"],
  [baseline("4 1 2", "9 3"), "2 covariance-count"],
  [baseline("1 2 0", "1 0", "1"), "2 not-positive-definite"],
  [baseline("1 1 0", "1 0", "1"), "2 not-positive-definite"],
  [baseline("1 0.9 0.9", "1 -0.9", "1"), "2 not-positive-definite"],
  [baseline("1 0 0", "1 0", "0"), "2 not-positive-definite"],
  [baseline("1 0 0", "1 0", "1").replace("mm", "cc"), "2 missing-unit"],
  [baseline("1 0 0", "1 0", "1").replace("end", ""), "2 open-block"],
  [baseline("1 0 0", "1 0", "1").replace("mm", "yards"), "2 unknown-word", "2 block-left-out"],
  [baseline("1 0 0", "1 O", "1"), "2 block-left-out", "5 unexpected-text"],
])("a bad block is left out whole: %#", (job, ...problems) => {
  const reading = readJob(job);
  expect(problemsOf(reading)).toEqual(problems);
  expect([reading.network.observations, reading.network.blocks]).toEqual([[], []]);
});

test("a round that began in a dropped block begins again", () => {
  const { network } = readJob("station A\ncovariance cc\ndirection B 0\nrow -1\nend\ndirection C 0");
  expect([network.rounds.length, network.observations.map(({ round }) => round)]).toEqual([1, [0]]);
});
