import { describe, expect, test } from "vitest";
import { equationAt, resectionOf } from "../../src/adjust";
import { directSolution } from "../../src/adjust/start/three-point";
import { ARCSECOND, DEGREE, METRES_PER } from "../../src/network/notation";
import { sample, solve } from "./solve";

const FOOT = METRES_PER["paris-ft"];
const text = sample("holkensbastion");
const arc = (degrees, minutes, seconds) => (degrees + minutes / 60 + seconds / 3600) * DEGREE;

describe("the Holkensbastion", () => {
  test.each([
    ["from Gauss's start", text, "given"],
    ["from the direct solution", text.replace(/^point .*/m, ""), "resection"],
    ["from a start two miles off", text.replace(/^point .*/m, "point Bastion -6000 7000"), undefined],
  ])("%s", (_, source, method) => {
    const { point, solution } = solve(source);
    expect(point("Bastion").x).toBeCloseTo(2836.39525, 5);
    expect(point("Bastion").y).toBeCloseTo(444.72167, 5);
    if (method) expect(point("Bastion").startMethod).toBe(method);
    expect(solution.dof).toBe(4);
    expect(10 * solution.sigma0).toBeCloseTo(40.79, 2);
    [-47.42, 39.97, 6.65, 37.96, -36.05, -5.0].forEach((residual, i) =>
      expect(solution.observations.residual[i] / ARCSECOND).toBeCloseTo(residual, 2),
    );
  });

  test("the equations at the start", () => {
    const { network, solution, index } = solve(text);
    const printed = [
      [-79.69, -6.15, 81.7],
      [69.81, -71.7, -84.39],
      [9.08, 77.86, 2.69],
      [0.28, -15.27, 94.44],
      [0.05, -87.37, -102.16],
      [-3.43, 102.63, 7.72],
    ];
    printed.forEach(([constant, dx, dy], i) => {
      const equation = equationAt(network, solution, i, "start");
      const { east, north } = equation.terms.find(({ point }) => point === index("Bastion"));
      expect(equation.constant / ARCSECOND).toBeCloseTo(constant, 2);
      expect((-north * FOOT) / ARCSECOND).toBeCloseTo(dx, 2);
      expect((-east * FOOT) / ARCSECOND).toBeCloseTo(dy, 2);
    });
  });

  test("the standard deviations follow from the normal matrix", () => {
    const [xx, xy, yy] = [29640.7, 14033.2, 33218.7];
    const { point, solution } = solve(text);
    expect(solution.scaling.basis).toBe("a posteriori");
    expect(point("Bastion").sigmaNorth / FOOT).toBeCloseTo(40.79 * Math.sqrt(yy / (xx * yy - xy * xy)), 3);
    expect(point("Bastion").sigmaEast / FOOT).toBeCloseTo(40.79 * Math.sqrt(xx / (xx * yy - xy * xy)), 3);
  });

  test("the direct solution from the fourth and fifth angle", () => {
    // x and y stand in for north and east, so that azimuths count from the south as Gauss's do.
    const clue = (point, north, east, value) => ({ point, north, east, value, sigma: 0 });
    const direct = directSolution([
      clue(0, 710, 684.2, 0),
      clue(1, 2430.6, 8335, -arc(80, 37, 10.8)),
      clue(2, 3059.3, -2231.2, arc(101, 11, 50.8)),
    ]);
    expect((direct.N[0] - arc(207, 39, 54.95)) / ARCSECOND).toBeCloseTo(0, 1);
    expect((direct.N[1] - arc(337, 56, 42.72)) / ARCSECOND).toBeCloseTo(0, 1);
    expect(direct.n.map((n) => Math.log10(n).toFixed(7))).toEqual(["3.5817019", "3.9002671"]);
    expect(Math.abs(direct.zeta - arc(25, 39, 3.5))).toBeLessThan(0.06 * ARCSECOND);
    expect(Math.abs(direct.psi - arc(80, 45, 31.5))).toBeLessThan(0.06 * ARCSECOND);
    expect(Math.abs(direct.epsilon - arc(353, 33, 50.3))).toBeLessThan(0.06 * ARCSECOND);
    expect(Math.log10(direct.rho)).toBeCloseTo(3.3303996, 7);
    expect([direct.north.toFixed(4), direct.east.toFixed(4)]).toEqual(["2836.4434", "444.3276"]);
  });

  test("the start that is shown is the start that was used", () => {
    const { network, solution, index, point } = solve(text.replace(/^point .*/m, ""));
    const { direct } = resectionOf(network, solution, index("Bastion"));
    expect(direct.east).toBeCloseTo(point("Bastion").start.east, 9);
  });

  test("an angle repeated four times counts as four angles", () => {
    const line = text.split("\n").find((each) => each.includes("73°"));
    const repeated = solve(text.replace(line, `${line} repeat 4`)).point("Bastion");
    const written = solve(text.replace(line, Array(4).fill(line).join("\n"))).point("Bastion");
    expect(repeated.x).toBeCloseTo(written.x, 7);
    expect(repeated.y).toBeCloseTo(written.y, 7);
    expect(Math.abs(repeated.y - 444.72167)).toBeGreaterThan(0.1);
  });
});
