import { expect } from "vitest";
import { read } from "../../src/formats/read";

export const DEGREE = Math.PI / 180;
export const SECOND = DEGREE / 3600;

/** Reads `job.survey`, which may include it and the `others`. */
export function readJob(content, others = {}) {
  const files = { ...others, "job.survey": content };
  const load = (name) =>
    Object.hasOwn(files, name) ? { name, content: files[name] } : { refused: "There is no such file." };
  return read({ name: "job.survey", content }, load);
}

/** Errors and warnings as `line code`, after the file's name if it is an included one. */
export const problemsOf = ({ network, diagnostics }) =>
  diagnostics
    .filter(({ severity }) => severity !== "info")
    .map(({ span, code }) => `${span.file > 0 ? `${network.files[span.file].name}:` : ""}${span.line} ${code}`);

/** The network of a job that must have no problems. */
export function networkOf(content, others = {}) {
  const reading = readJob(content, others);
  expect(problemsOf(reading)).toEqual([]);
  return reading.network;
}

export const positionsOf = ({ points }) => points.map(({ id, east, north, up }) => [id, east, north, up]);

/** Matches a number to twelve digits. */
export const near = (value) => expect.closeTo(value, 12 - Math.ceil(Math.log10(Math.abs(value) || 1)));
