// Which causes are planted in which jobs, and the proof that a case is fair.
import { createHash } from "node:crypto";
import type { Cause, Fault } from "./book";
import { BOOKING_CAUSES } from "./causes/booking";
import { CONTROL_CAUSES } from "./causes/control";
import { HEIGHT_CAUSES } from "./causes/heights";
import { INSTRUMENT_CAUSES } from "./causes/instrument";
import { SIGMA_CAUSES } from "./causes/sigmas";
import { anotherMistake } from "./causes/single";
import type { Field } from "./field";
import { JOBS, THIN_JOBS } from "./jobs";
import { mendedText, type Spoilt } from "./mend";
import { PRACTICE, type Job } from "./practice";
import { fieldOf } from "./score";
import { isTooLean, solved } from "./solve";
import { verdictOn } from "./truth";

export interface Trial {
  readonly part: "shared" | "sigmas" | "several";
  readonly jobs: Readonly<Record<string, Job>>;
  /** Empty, or with a gap, where it does not apply. */
  readonly plant: (field: Field) => (Fault | undefined)[];
}

const SHARED = { ...INSTRUMENT_CAUSES, ...HEIGHT_CAUSES, ...BOOKING_CAUSES, ...CONTROL_CAUSES };

const without = <T>(all: Readonly<Record<string, T>>, ...names: string[]) =>
  Object.fromEntries(Object.entries(all).filter(([name]) => !names.includes(name)));

const alone = (part: Trial["part"], causes: Readonly<Record<string, Cause>>): Record<string, Trial> =>
  Object.fromEntries(
    Object.entries(causes).map(([name, cause]) => [
      name,
      { part, jobs: PRACTICE, plant: (field) => [cause(field)] } satisfies Trial,
    ]),
  );

const lines = (count: number): Trial => ({
  part: "several",
  jobs: { ...JOBS, ...THIN_JOBS },
  plant(field) {
    const faults: (Fault | undefined)[] = [];
    while (faults.length < count)
      faults.push(
        anotherMistake(
          field,
          faults.filter((fault) => fault !== undefined),
        ),
      );
    return faults;
  },
});

export const TRIALS: Readonly<Record<string, Trial>> = {
  ...alone("shared", SHARED),
  ...alone("sigmas", SIGMA_CAUSES),
  "two wrong lines": lines(2),
  "three wrong lines": lines(3),
  "shared cause and a line": {
    part: "several",
    // plant.ts sizes its mistakes for a total station that books metres and true zeniths.
    jobs: without(PRACTICE, "compass loop"),
    plant(field) {
      const causes = without(SHARED, "control in two kinds of feet", "horizon angles as zeniths");
      for (const cause of field.dice.shuffled(Object.values(causes))) {
        const fault = cause(field);
        if (fault) return [fault, anotherMistake(field, [fault])];
      }
      return [];
    },
  },
};

/** Depends on nothing else, so that a selection draws the same jobs as a whole run. */
export const seedFor = (seed: number, job: string, cause: string, number: number): number =>
  createHash("sha256").update([seed, job, cause, number].join("\n")).digest().readUInt32BE() >>> 1;

export interface Case extends Spoilt {
  readonly thin: boolean;
}

/**
 * "unseen": a planted mistake fails no test by itself. "unproved": the sound job, or the spoilt one under the ideal
 * mend, misses the truth, as noise alone makes about one in a few hundred do.
 */
export type Skip = "inapplicable" | "unseen" | "unproved";

export function caseOf(job: string, cause: string, seed: number): Case | Skip {
  const { jobs, plant } = TRIALS[cause];
  const [sound, field] = [fieldOf(jobs[job], seed), fieldOf(jobs[job], seed)];
  const planted = plant(field);
  const faults = planted.filter((fault) => fault !== undefined);
  if (faults.length === 0 || faults.length < planted.length) return "inapplicable";
  const spoilt = { field, faults };
  const shows = (fault: Fault) =>
    solved(
      mendedText(
        spoilt,
        faults.filter((other) => other !== fault),
      ),
    ).failsTests;
  if (!faults.every(shows)) return "unseen";
  for (const each of [{ field: sound, faults: [] }, spoilt])
    if (verdictOn(each, solved(mendedText(each, each.faults))) !== "true") return "unproved";
  const lean = faults.length > 1 && (job in THIN_JOBS || isTooLean(sound.text, faults.length));
  return { ...spoilt, thin: lean || faults.some(({ thin }) => thin) };
}
