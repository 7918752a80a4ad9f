import type { FoldingRange } from "vscode-languageserver";
import { foldsOf } from "./folds";
import type { Source } from "./source";

/** Set-ups, their rounds, covariance blocks, and runs of points. */
export function foldingRanges(source: Source): FoldingRange[] {
  const { setups, blocks, declarations } = foldsOf(source);
  const runs: { first: number; last: number }[] = [];
  for (const line of declarations) {
    const run = runs.at(-1);
    if (run?.last === line - 1) run.last = line;
    else runs.push({ first: line, last: line });
  }
  return [...setups, ...setups.flatMap(({ sets }) => sets), ...blocks, ...runs]
    .filter(({ first, last }) => last > first)
    .sort((a, b) => a.first - b.first)
    .map(({ first, last }) => ({ startLine: first, endLine: last }));
}
