// npm run bench:mistakes -- [CASES [SEED]]: plants one mistake a job, and prints the tables of docs/diagnostics.md.
import { JOBS, THIN_JOBS } from "./mistakes/jobs";
import { MISTAKES } from "./mistakes/plant";
import { fieldOf, outcomeOf, suspectsIn, type Outcome } from "./mistakes/score";

const [cases = 100, firstSeed = 1_000_000] = process.argv.slice(2).map(Number);
let seed = firstSeed;

const share = (count: number, of: number) => `${((100 * count) / of).toFixed(1)}%`;
const COLUMNS = ["first", "named", "restored", "misled"] as const;
const cells = (outcomes: readonly Outcome[]) => [
  outcomes.length,
  ...COLUMNS.map((column) => share(outcomes.filter((outcome) => outcome[column]).length, outcomes.length)),
];
const row = (...all: (string | number)[]) => console.log(`| ${all.join(" | ")} |`);
function header(...titles: string[]): void {
  console.log();
  row(...titles);
  row(...titles.map(() => "---"));
}

const TITLES = ["cases", "right line first", "right line named", "original restored", "another fix offered"];
const byMistake = new Map(Object.keys(MISTAKES).map((mistake) => [mistake, [] as Outcome[]]));
header("job", ...TITLES, "clean files with a suspect");
for (const [name, job] of Object.entries({ ...JOBS, ...THIN_JOBS })) {
  const outcomes = [...byMistake].flatMap(([mistake, all]) => {
    const own = Array.from({ length: cases }, () => outcomeOf(job, mistake, seed++) ?? []).flat();
    if (name in JOBS) all.push(...own);
    return own;
  });
  const clean = Array.from({ length: 5 * cases }, () => suspectsIn(fieldOf(job, seed++).text));
  row(
    name in JOBS ? name : `${name} (thin)`,
    ...cells(outcomes),
    share(clean.filter(({ length }) => length > 0).length, clean.length),
  );
}
header("mistake (thin jobs left out)", ...TITLES);
for (const [mistake, outcomes] of byMistake) row(mistake, ...cells(outcomes));
row("all", ...cells([...byMistake.values()].flat()));
