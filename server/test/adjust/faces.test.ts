import { expect, test } from "vitest";
import { ARCSECOND } from "../../src/network/notation";
import { solve } from "./solve";

const HEAD = "fixed A 0 0 0\nfixed B 0 100 0\nfixed C 100 0 0\nstation A\n";
const [TO_B, TO_P] = [
  ["shot B 0-00-02 90-00-00 100", "shot B 179-59-58 270-00-00 100"],
  ["shot P 30-00-02 60-00-03 100", "shot P 209-59-58 300-00-03 100"],
];

test.each([
  ["I I II II", [TO_B[0], TO_P[0], TO_P[1], TO_B[1]]],
  ["II first", [TO_B[1], TO_P[1], TO_P[0], TO_B[0]]],
  ["I II II I", [TO_B[0], TO_B[1], TO_P[1], TO_P[0]]],
])("two faces mean out their errors: %s", (_, shots) => {
  const apart = shots.flatMap((shot) => {
    const [, to, reading, zenith, slope] = shot.split(" ");
    return [`direction ${to} ${reading}`, `zenith ${to} ${zenith}`, `slope ${to} ${slope}`];
  });
  for (const lines of [shots, apart]) {
    const { point, solution } = solve(HEAD + lines.join("\n"));
    expect(point("P").east).toBeCloseTo(25 * Math.sqrt(3), 6);
    expect(point("P").north).toBeCloseTo(75, 6);
    expect(point("P").up).toBeCloseTo(50, 6);
    // Both zeniths read 3″ too much as they were typed.
    for (const face of TO_P)
      expect(solution.observations.residual[3 * shots.indexOf(face) + 1] / ARCSECOND).toBeCloseTo(-3, 3);
  }
});

test("with no zeniths the geometry tells the faces, in whichever order they were read", () => {
  const { solution, suspects } = solve(
    `${HEAD}direction B 0-00-02\ndirection B 179-59-58\ndirection C 269-59-58\ndirection C 90-00-02`,
  );
  expect([...solution.observations.residual].map((residual) => Math.round(residual / ARCSECOND))).toEqual([
    -2, 2, 2, -2,
  ]);
  expect(suspects).toEqual([]);
});
