// Whether a solution has the true coordinates.
import type { PointResult } from "../../src/adjust/solution";
import { entriesOf } from "./book";
import { AXES, type Mark } from "./field";
import type { Spoilt } from "./mend";
import type { Solved } from "./solve";

/** Sigmas on each axis. Noise exceeds it once in 16,000 coordinates. */
const FAIR_MULTIPLE = 4;
/** Metres, for the rounding of booked values. */
const ROUNDING = 0.0005;

const SIGMA_OF = { east: "sigmaEast", north: "sigmaNorth", up: "sigmaUp" } as const;

/** "incomplete": no coordinate is wrong, but some are missing. */
export type Verdict = "true" | "incomplete" | "wrong";

const worst = (verdicts: readonly Verdict[]): Verdict =>
  (["wrong", "incomplete"] as const).find((verdict) => verdicts.includes(verdict)) ?? "true";

/** Of the new points. Sigmas are the job's own, but unscaled: a mistake that is left in must not widen its own limit. */
export function verdictOn({ field, faults }: Spoilt, { points, scaling }: Solved): Verdict {
  const [{ words }] = entriesOf(field, "fixed");
  const axes = words[2] === "z" ? AXES.slice(2) : AXES.slice(0, words.length - 2);
  const nameless = faults.flatMap((fault) => fault.nameless ?? []);
  const heightless = faults.flatMap((fault) => fault.heightless ?? []);

  const compare = (mark: Mark, point: PointResult | undefined) =>
    worst(
      axes.map((axis) => {
        if (axis === "up" && heightless.includes(mark)) return "true";
        if (!point || Number.isNaN(point[axis])) return "incomplete";
        const limit = (FAIR_MULTIPLE * point[SIGMA_OF[axis]]) / scaling + ROUNDING;
        return Math.abs(point[axis] - mark[axis]) <= limit ? "true" : "wrong";
      }),
    );

  const named = field.marks.filter((mark) => !nameless.includes(mark));
  const strangers = [...points].filter(([name]) => !named.some(({ id }) => id === name)).map(([, point]) => point);
  return worst([
    ...named.filter(({ fixed }) => !fixed).map((mark) => compare(mark, points.get(mark.id))),
    ...nameless.map((mark) => (strangers.some((point) => compare(mark, point) === "true") ? "true" : "incomplete")),
    // A point under a new or shared name must be one of the marks.
    ...strangers.map((point) => (field.marks.every((mark) => compare(mark, point) === "wrong") ? "wrong" : "true")),
  ]);
}
