import { expect } from "vitest";
import { convert } from "../../src/formats/convert";

export const converted = (content) => convert({ name: "job.txt", content });

/** Statements without their comments and padding. */
export const statementsOf = (content) =>
  converted(content)
    .text.split("\n")
    .map((line) => line.replace(/#.*/, "").trim().replace(/\s+/g, " "));

export const codesOf = (content) => converted(content).diagnostics.map(({ severity, code }) => `${severity} ${code}`);

export function expectAt({ x, y, z }, [east, north, up], within = 0.0005) {
  expect(Math.hypot(x - east, y - north, up === undefined ? 0 : z - up)).toBeLessThan(within);
}
