import { expect } from "vitest";
import { analyse } from "../../src/analysis";
import { jsonText } from "../report/jobs";

/** What `resect solve --json` would print, with a way to a point by its name. */
export function resultOf(content, name = "job") {
  const json = JSON.parse(jsonText(analyse({ name, content })));
  const points = new Map(json.points.map((point) => [point.id, point]));
  const problems = json.diagnostics.filter(({ severity }) => severity !== "info");
  return { ...json, point: (id) => points.get(id), problems: problems.map(({ line, code }) => `${line} ${code}`) };
}

/** To a micrometre, and to six digits of sigma0. `metres` is the length of the expected result's unit. */
export function expectSameResult(found, expected, metres = 1) {
  expect([found.converged, found.dof]).toEqual([true, expected.dof]);
  expect(Math.abs(found.sigma0 - expected.sigma0)).toBeLessThan(1e-5 * Math.max(1, expected.sigma0));
  const apart = expected.points.flatMap((point) =>
    ["x", "y", "z", "sx", "sy", "sz"]
      .filter((field) => point.status === "adjusted" && point[field] !== null)
      .filter((field) => !(Math.abs((found.point(point.id)?.[field] ?? NaN) - point[field] * metres) < 1e-6))
      .map((field) => `${point.id}.${field}: ${found.point(point.id)?.[field]}, not ${point[field] * metres}`),
  );
  expect(apart).toEqual([]);
}
