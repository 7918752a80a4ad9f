// Runs a selection of the benchmark. Nothing here prints, so a test can call it.
import type { Suspect } from "../../src/diagnose/suspect";
import { caseOf, seedFor, TRIALS, type Case, type Skip } from "./cases";
import { JOBS, THIN_JOBS } from "./jobs";
import { claimOf, judge, suspectsIn, type Claim, type Judgement } from "./judge";
import { mendedText, type Spoilt } from "./mend";
import { MISTAKES } from "./plant";
import { PRACTICE, type Job } from "./practice";
import { fieldOf, outcomeOf, type Outcome } from "./score";

export interface Selection {
  /** For each job and cause. */
  readonly cases?: number;
  readonly seed?: number;
  /** Each is a part, or some of a cause's name. None selects all. */
  readonly words?: readonly string[];
  /** Some of a job's name. */
  readonly job?: string;
}

const FIRST_SEED = 1_000_000;
/** The single lines have few jobs and the other causes many, so these give each row a few hundred cases. */
const CASES = { lines: 100, others: 10 };
/** False alarms are rare, so it takes more files to count them. */
const CLEAN_PER_CASE = 5;
const PARTS = ["lines", "shared", "sigmas", "several", "clean"];

interface Label {
  readonly part: string;
  readonly job: string;
  readonly cause: string;
  /** Counted from 0. */
  readonly number: number;
}

export interface Result extends Label {
  readonly thin: boolean;
  readonly spoilt: Spoilt;
  readonly suspects: readonly Suspect[];
  readonly claim: Claim | undefined;
  /** The first for a single wrong line, the second for the other causes, and neither for a clean job. */
  readonly outcome?: Outcome;
  readonly judgement?: Judgement;
}

export interface Skipped extends Label {
  readonly skip: Exclude<Skip, "inapplicable">;
}

function* numbers({ words = [], job: wanted = "" }: Selection, label: Omit<Label, "number">, count: number) {
  const picks = (word: string) => (PARTS.includes(word) ? word === label.part : label.cause.includes(word));
  if (label.job.includes(wanted) && (words.length === 0 || words.some(picks)))
    for (let number = 0; number < count; number++) yield { ...label, number };
}

function cleanResult(label: Label, job: Job, seed: number): Result {
  const spoilt = { field: fieldOf(job, seed), faults: [] };
  const suspects = suspectsIn(spoilt.field.text);
  return { ...label, thin: label.job in THIN_JOBS, spoilt, suspects, claim: claimOf(spoilt, suspects) };
}

/** One wrong line a job, and the same jobs clean. Seeds run on through the table, whatever is selected. */
export function* lineResults(selection: Selection = {}): Generator<Result> {
  const { cases = CASES.lines } = selection;
  let { seed = FIRST_SEED } = selection;
  for (const [job, make] of Object.entries({ ...JOBS, ...THIN_JOBS })) {
    for (const cause of Object.keys(MISTAKES)) {
      for (const label of numbers(selection, { part: "lines", job, cause }, cases)) {
        const outcome = outcomeOf(make, cause, seed + label.number);
        if (!outcome) continue;
        const { spoilt, suspects } = outcome;
        yield { ...label, thin: job in THIN_JOBS, spoilt, suspects, claim: claimOf(spoilt, suspects), outcome };
      }
      seed += cases;
    }
    for (const label of numbers(selection, { part: "lines", job, cause: "none" }, CLEAN_PER_CASE * cases))
      yield cleanResult(label, make, seed + label.number);
    seed += CLEAN_PER_CASE * cases;
  }
}

/** The jobs of the shared causes, with nothing planted. */
export function* cleanResults(selection: Selection = {}): Generator<Result> {
  const { cases = CASES.others, seed = FIRST_SEED } = selection;
  for (const [job, make] of Object.entries(PRACTICE))
    for (const label of numbers(selection, { part: "clean", job, cause: "none" }, CLEAN_PER_CASE * cases))
      yield cleanResult(label, make, seedFor(seed, job, label.cause, label.number));
}

/** Shared causes, small sigmas and several mistakes, planted and proved but not yet searched. */
export function* plantedCases(selection: Selection = {}): Generator<(Label & Case) | Skipped> {
  const { cases = CASES.others, seed = FIRST_SEED } = selection;
  for (const [cause, { part, jobs }] of Object.entries(TRIALS))
    for (const job of Object.keys(jobs))
      for (const label of numbers(selection, { part, job, cause }, cases)) {
        const drawn = caseOf(job, cause, seedFor(seed, job, cause, label.number));
        if (typeof drawn !== "string") yield { ...label, ...drawn };
        else if (drawn !== "inapplicable") yield { ...label, skip: drawn };
      }
}

export function resultOf({ field, faults, ...label }: Label & Case): Result & { readonly judgement: Judgement } {
  const spoilt = { field, faults };
  const suspects = suspectsIn(mendedText(spoilt));
  const judgement = judge(spoilt, suspects);
  return { ...label, spoilt, suspects, claim: judgement.claim, judgement };
}
