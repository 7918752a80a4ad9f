// npm run bench:mistakes -- [--cases N] [--seed S] [--job WORD] [--misses FOLDER] [--prove] [CASES [SEED]] [WORD...]:
// plants mistakes in simulated jobs, and prints the tables of docs/diagnostics.md.
// A WORD is a part (lines, shared, sigmas, several, clean) or some of a cause's name.
// --prove plants and checks the cases, and runs no search.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeIfMissed } from "./mistakes/misses";
import { cleanResults, lineResults, plantedCases, resultOf, type Result } from "./mistakes/run";
import { calibrationTable, causeTable, cleanTable, lineTables, plantingTable } from "./mistakes/tables";

function wholeNumber(name: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^\d+$/.test(text)) throw new Error(`--${name} takes a whole number`);
  return text === undefined ? undefined : Number(text);
}

function main(): void {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { cases: text, seed: text, job: text, misses: text, prove: { type: "boolean" } },
  });
  const numbers = positionals.filter((word) => /^\d+$/.test(word));
  const selection = {
    cases: wholeNumber("cases", values.cases ?? numbers.at(0)),
    seed: wholeNumber("seed", values.seed ?? numbers.at(1)),
    words: positionals.filter((word) => !numbers.includes(word)),
    job: values.job,
  };
  const results: Result[] = [];
  const noted = (result: Result) => {
    // npm runs a script in the project's folder, and says where it was called.
    if (values.misses) writeIfMissed(resolve(process.env.INIT_CWD ?? "", values.misses), result);
    results.push(result);
    return result;
  };

  if (!values.prove) lineTables(Array.from(lineResults(selection), noted));
  const drawn = [...plantedCases(selection)];
  plantingTable(drawn);
  if (!values.prove) {
    causeTable(drawn.flatMap((each) => ("skip" in each ? [] : noted(resultOf(each)))));
    cleanTable(Array.from(cleanResults(selection), noted));
  }
  if (results.length > 0) calibrationTable(results);
  else if (drawn.length === 0) throw new Error("No job and cause match that selection.");
}

try {
  main();
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
