import type { Suspect } from "../../src/diagnose/suspect";
import { commit } from "./causes/single";
import { Dice, Field } from "./field";
import { suspectsIn } from "./judge";
import type { Spoilt } from "./mend";
import { plant } from "./plant";

export interface Outcome {
  /** The first suspect is on the spoilt line; some suspect is. */
  readonly first: boolean;
  readonly named: boolean;
  /** The first suspect's fix is the original line; it is some other line. */
  readonly restored: boolean;
  readonly misled: boolean;
  readonly spoilt: Spoilt;
  readonly suspects: readonly Suspect[];
}

export { suspectsIn };

export function fieldOf(job: (field: Field) => void, seed: number): Field {
  const field = new Field(new Dice(seed));
  job(field);
  return field;
}

export function outcomeOf(job: (field: Field) => void, mistake: string, seed: number): Outcome | undefined {
  const field = fieldOf(job, seed);
  const planted = plant(field, mistake);
  if (!planted) return undefined;
  const suspects = suspectsIn(planted.text);
  const fix = suspects.at(0)?.fix;
  return {
    first: suspects.at(0)?.span.line === planted.line,
    named: suspects.some(({ span }) => span.line === planted.line),
    restored: fix === planted.original,
    misled: fix !== undefined && fix !== planted.original,
    spoilt: { field, faults: [commit(field, mistake, planted)] },
    suspects,
  };
}
