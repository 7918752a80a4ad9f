// What the search for mistakes costs: a clean file, and a gama-local file with one value spoilt.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyse } from "../../src/analysis";
import { Dice } from "../mistakes/field";
import { type Answer, median, solve } from "./process";

const CHANGES: Readonly<Record<string, (value: number) => number>> = {
  "direction 200 gon off": (value) => (value + 200) % 400,
  "direction 10 gon off": (value) => (value + 10) % 400,
  "direction 0.2 gon off": (value) => (value + 0.2) % 400,
  "distance 100 m off": (value) => value + 100,
  "distance 1 m off": (value) => value + 1,
};

/** With less redundancy than this, a mistake can't be told from one in a neighbour. */
const CHECKED = 0.2;

/** The share of an analysis that goes to the search, over all these clean files. */
export function cleanShare(texts: readonly string[]): number {
  let [whole, searching] = [0, 0];
  for (const content of texts) {
    const start = performance.now();
    let began = Infinity;
    analyse(
      { name: "job.survey", content },
      { onProgress: (stage) => stage.includes("mistakes") && (began = performance.now()) },
    );
    const end = performance.now();
    whole += end - start;
    searching += Math.max(0, end - began);
  }
  return searching / whole;
}

/** For each kind of mistake, whole processes against the same file unspoilt. */
export function* spoiltRuns(file: string, cases: number, scratch: string) {
  const [spoilt, output] = ["spoilt.gkf", "answer.json"].map((name) => join(scratch, name));
  const lines = readFileSync(file, "utf8").split("\n");
  const answer = (): Answer => JSON.parse(readFileSync(output, "utf8"));
  const normal = median(Array.from({ length: 5 }, () => solve(file, output, scratch).seconds));
  const checked = answer().observations.filter(({ redundancy }) => redundancy > CHECKED);
  const dice = new Dice(833);
  for (const [mistake, change] of Object.entries(CHANGES)) {
    const runs = Array.from({ length: cases }, () => {
      const { line } = dice.pick(checked.filter(({ kind }) => mistake.startsWith(kind)));
      const wrong = lines[line - 1].replace(/(?<=val=")[^"]+/, (value) => change(Number(value)).toFixed(5));
      writeFileSync(spoilt, lines.with(line - 1, wrong).join("\n"));
      const { seconds } = solve(spoilt, output, scratch, { mayFail: true });
      return { ratio: seconds / normal, place: answer().suspects.findIndex((suspect) => suspect.line === line) };
    });
    const ratios = runs.map(({ ratio }) => ratio);
    const [first, named] = [runs.filter(({ place }) => place === 0), runs.filter(({ place }) => place >= 0)];
    yield { mistake, first: first.length, named: named.length, typical: median(ratios), worst: Math.max(...ratios) };
  }
}
