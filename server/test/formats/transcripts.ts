import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { convert } from "../../src/formats/convert";

export const fieldSample = (name) => readFileSync(new URL(`../../../samples/field/${name}`, import.meta.url), "latin1");
export const fieldCase = (name) => readFileSync(new URL(`gsi-sdr-cases/${name}`, import.meta.url), "latin1");
export const converted = (content) => convert({ name: "job.txt", content });

/** Statements without their comments and padding. */
export const statementsOf = (content) =>
  converted(content)
    .text.split("\n")
    .map((line) => line.replace(/#.*/, "").trim().replace(/\s+/g, " "))
    .filter(Boolean);

export const messagesOf = (content, code) =>
  converted(content).diagnostics.flatMap((each) => (each.code === code ? `${each.span.line}: ${each.message}` : []));

/** East, north and height, each within a millimetre. */
export function expectAt({ point }, id, ...coordinates) {
  const { x, y, z } = point(id);
  const misses = coordinates.map((value, axis) => Math.abs(([x, y, z][axis] ?? NaN) - value));
  expect(Math.max(...misses), `${id} is at ${x} ${y} ${z}`).toBeLessThan(0.001);
}
