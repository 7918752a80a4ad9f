import { analyse } from "../../src/analysis";
import { Dice, Field } from "./field";
import { plant } from "./plant";

export interface Outcome {
  /** The first suspect is on the spoilt line; some suspect is. */
  readonly first: boolean;
  readonly named: boolean;
  /** The first suspect's fix is the original line; it is some other line. */
  readonly restored: boolean;
  readonly misled: boolean;
}

export const suspectsIn = (text: string) => analyse({ name: "job.survey", content: text }).suspects;

export function fieldOf(job: (field: Field) => void, seed: number): Field {
  const field = new Field(new Dice(seed));
  job(field);
  return field;
}

export function outcomeOf(job: (field: Field) => void, mistake: string, seed: number): Outcome | undefined {
  const planted = plant(fieldOf(job, seed), mistake);
  if (!planted) return undefined;
  const suspects = suspectsIn(planted.text);
  const fix = suspects.at(0)?.fix;
  return {
    first: suspects.at(0)?.span.line === planted.line,
    named: suspects.some(({ span }) => span.line === planted.line),
    restored: fix === planted.original,
    misled: fix !== undefined && fix !== planted.original,
  };
}
