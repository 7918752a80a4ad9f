import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { analyse } from "../../src/analysis";
import { planeOut } from "../../src/network/notation";
import { Dice, Field } from "../../bench/mistakes/field";

export const sample = (name) => readFileSync(new URL(`../../../samples/${name}.survey`, import.meta.url), "utf8");

/** An analysis, with its points by name and in the file's own axes. */
export function solve(text) {
  const analysis = analyse({ name: "job.survey", content: text });
  const { network, solution, diagnostics } = analysis;
  const index = (id) => network.points.findIndex((point) => point.id === id);
  const point = (id) => {
    const result = solution.points[index(id)];
    const [x, y] = planeOut(network.notation, result.east, result.north);
    return { ...result, x, y };
  };
  const problems = diagnostics.filter(({ severity }) => severity !== "info");
  const found = (code) => diagnostics.find((diagnostic) => diagnostic.code === code);
  return { ...analysis, index, point, problems, codes: problems.map(({ code }) => code), found };
}

/** A field whose observations have only their rounding for error. */
export const exactField = (seed = 1) => new Field(new Dice(seed), 0);

export const noisyField = (seed = 1, noise = 1) => new Field(new Dice(seed), noise);

/** Readings are rounded to 0.1″ and 0.1 mm, so exact observations give the marks to about a millimetre. */
export function expectMarks(field, tolerance = 0.002) {
  const result = solve(field.text);
  expect(result.problems.filter(({ code }) => code !== "unchecked")).toEqual([]);
  expect(result.solution.converged).toBe(true);
  for (const { id, east, north } of field.marks) {
    const point = result.point(id);
    expect(Math.hypot(point.east - east, point.north - north), id).toBeLessThan(tolerance);
  }
  return result;
}

export function sight(field, station, ...targets) {
  field.setUp(station);
  for (const target of targets) {
    field.direction(target);
    field.distance(target);
  }
}

export function round(field, station, ...targets) {
  field.setUp(station);
  for (const target of targets) field.direction(target);
}

export function tape(field, station, ...targets) {
  field.setUp(station);
  for (const target of targets) field.distance(target);
}

export const marksAt = (field, ...places) => places.map(([east, north, up]) => field.mark(east, north, up));

export const applied = (text, { edits }) =>
  edits.reduce((lines, { line, text }) => lines.with(line - 1, text), text.split("\n")).join("\n");
