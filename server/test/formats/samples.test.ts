import { expect, test } from "vitest";
import { sample } from "../adjust/solve";
import { resultOf } from "./results";

/** The true positions from which the samples' readings were simulated. */
const TRUTH = {
  "free-station": { S1: [512398.412, 5403829.775], Manhole: [512410.22, 5403851.64] },
  traverse: { T2: [2168.31, 5094.72], T3: [2371.95, 5051.18], T4: [2529.66, 5178.4] },
  "levelling-loop": { L1: [null, null, 51.904], L2: [null, null, 55.3712], L3: [null, null, 53.088] },
  "two-faces": { S1: [4301.516, 7748.29, 90.204], Gable: [4318.07, 7771.935, 104.66], Oak: [4270.33, 7779.41, 89.95] },
  "gnss-and-total-station": { G1: [657905.312, 5262144.87, 741.508], T2: [658243.98, 5262279.561, 760.402] },
  "network-3d": { P1: [1061.48, 1118.92, 224.716], Crest: [1104.62, 1071.18, 241.955] },
};

test.each(Object.entries(TRUTH))("%s solves cleanly, to within three sigma of the truth", (name, truth) => {
  const { problems, point, testFailed } = resultOf(sample(name));
  expect([problems, testFailed]).toEqual([[], false]);
  for (const [id, coordinates] of Object.entries(truth))
    coordinates.forEach((value, k) => {
      const axis = "xyz"[k];
      if (value === null) expect(point(id)[axis]).toBeNull();
      else expect(Math.abs(point(id)[axis] - value)).toBeLessThan(3 * point(id)[`s${axis}`]);
    });
});

test("the plan gives a precision for each new point", () => {
  const { planned, problems, point } = resultOf(sample("plan"));
  expect([planned, problems]).toEqual([true, []]);
  for (const id of ["North", "South"]) expect(point(id).ellipse.a).toBeLessThan(0.003);
});
