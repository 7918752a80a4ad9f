import { describe, expect, test } from "vitest";
import { DEGREE } from "../../src/network/notation";
import { geocentric } from "../adjust/globe";
import { solve } from "../adjust/solve";
import { isThere, reference } from "./data";
import { surveyOf } from "./geodetic-jobs";

const MGA = 'grid "+proj=utm +zone=55 +south +ellps=GRS80"';

describe.runIf(isThere("geodetic")).each([
  ["dynadjust-urban", MGA, true],
  ["dynadjust-urban", "", false],
  ["dynadjust-gnss", MGA, false],
  ["dynadjust-gnss", "", true],
  ["gama-ghilani", "grid utm 16N", true],
  ["gama-ghilani", "", false],
])("%s under “%s”, with approximate coordinates: %s", (name, grid, starts) => {
  test("gives the published result", () => {
    const [network, expected] = ["network", "expected"].map((file) =>
      JSON.parse(reference(`geodetic/${name}/${file}.json`).toString()),
    );
    const { solution, point, problems } = solve(surveyOf(network, grid, starts));
    expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(solution.dof).toBe(expected.dof);
    expect(Math.abs(solution.squares / expected.chi2 - 1)).toBeLessThan(0.002);
    const factor = expected.sigmasScaled ? solution.sigma0 : 1;
    for (const [id, { xyz, sigmaENU }] of Object.entries(expected.points)) {
      const { whereabouts, sigmaEast, sigmaNorth, sigmaUp } = point(id);
      const { latitude, longitude, h, combined } = whereabouts;
      const found = geocentric({ lat: latitude / DEGREE, lon: longitude / DEGREE, h }, network.ellipsoid);
      expect(Math.hypot(...found.map((x, k) => x - xyz[k])), id).toBeLessThan(3e-4);
      // The published sigmas are to 0.1 mm and along true east and north, so the two in the plane are compared together.
      expect(
        Math.abs((factor * Math.hypot(sigmaEast, sigmaNorth)) / combined - Math.hypot(sigmaENU[0], sigmaENU[1])),
        id,
      ).toBeLessThan(1e-4);
      expect(Math.abs(factor * sigmaUp - sigmaENU[2]), id).toBeLessThan(1e-4);
    }
  });
});
