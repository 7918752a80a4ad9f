// Writes the jobs that the search got wrong, to be opened and tried.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mendedText } from "./mend";
import type { Result } from "./run";

/** Enough to see what outranked the right answer. */
const SUSPECTS_SHOWN = 5;

function complaintsOf({ spoilt, suspects, claim, outcome, judgement }: Result): string[] {
  const complaints = {
    "a clean job has a suspect": spoilt.faults.length === 0 && suspects.length > 0,
    "no first fix": spoilt.faults.length > 0 && !claim,
    "the first fix is not right": claim?.right === false,
    "another line is first": outcome?.first === false,
    "the coordinates are not true": judgement?.firstTrue === false,
    "wrong and passing": judgement?.wrongAndPassing,
    "too many warnings": judgement?.tooManyWarnings,
  };
  return Object.entries(complaints).flatMap(([complaint, holds]) => (holds ? complaint : []));
}

/** The comments come last, so that the lines keep their numbers. */
export function writeIfMissed(folder: string, result: Result): void {
  const { cause, job, number, thin, spoilt, suspects } = result;
  const complaints = complaintsOf(result);
  if (complaints.length === 0) return;
  const comments = [
    `${cause} in ${job}${thin ? " (thin)" : ""}: ${complaints.join("; ")}`,
    ...spoilt.faults.map(({ note }) => `Planted: ${note}`),
    ...suspects
      .slice(0, SUSPECTS_SHOWN)
      .map(({ span, probability, headline }) => `Line ${span.line}, ${probability.toFixed(2)}: ${headline}`),
    ...spoilt.field.marks.map(
      ({ id, east, north, up }) => `True ${id} ${[east, north, up].map((metres) => metres.toFixed(3)).join(" ")} m`,
    ),
  ];
  const name = [cause, job, String(number)].map((words) => words.replace(/\W+/g, "-")).join("_");
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${name}.survey`),
    [mendedText(spoilt), "", ...comments.map((line) => `# ${line}`), ""].join("\n"),
  );
}
