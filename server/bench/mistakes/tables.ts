// The benchmark's results as Markdown tables.
import { PROBABLE } from "../../src/diagnose/suspect";
import type { Claim } from "./judge";
import { MISTAKES } from "./plant";
import type { Result, Skipped } from "./run";

type Cell = string | number;

const percent = (fraction: number) => (Number.isNaN(fraction) ? "" : `${(100 * fraction).toFixed(1)}%`);
const share = <T>(items: readonly T[], holds: (item: T) => unknown) =>
  percent(items.filter(holds).length / items.length);

function table(titles: readonly string[], rows: readonly (readonly Cell[])[]): void {
  if (rows.length === 0) return;
  console.log();
  for (const cells of [titles, titles.map(() => "---"), ...rows]) console.log(`| ${cells.join(" | ")} |`);
}

/** In the order in which their names first come. */
function groups<T>(items: readonly T[], nameOf: (item: T) => string): [string, T[]][] {
  return [...new Set(items.map(nameOf))].map((name) => [name, items.filter((item) => nameOf(item) === name)]);
}

const marked = (name: string, thin: boolean) => (thin ? `${name} (thin)` : name);
const isClean = ({ spoilt }: Result) => spoilt.faults.length === 0;
const alarms = (results: readonly Result[]) => share(results.filter(isClean), ({ suspects }) => suspects.length > 0);

export function lineTables(results: readonly Result[]): void {
  const titles = ["cases", "right line first", "right line named", "original restored", "another fix offered"];
  const cells = (some: readonly Result[]) => {
    const outcomes = some.flatMap(({ outcome }) => outcome ?? []);
    const columns = ["first", "named", "restored", "misled"] as const;
    return [outcomes.length, ...columns.map((column) => share(outcomes, (outcome) => outcome[column]))];
  };
  table(
    ["job", ...titles, "clean files with a suspect"],
    groups(results, ({ job, thin }) => marked(job, thin)).map(([name, own]) => [name, ...cells(own), alarms(own)]),
  );
  const sturdy = results.filter(({ thin, outcome }) => !thin && outcome);
  const rows = Object.keys(MISTAKES).map((name) => [name, ...cells(sturdy.filter(({ cause }) => cause === name))]);
  table(
    ["mistake (thin jobs left out)", ...titles],
    [...rows, ["all", ...cells(sturdy)]].filter(([, count]) => count),
  );
}

export function causeTable(results: readonly Result[]): void {
  const cells = ([name, some]: [string, Result[]]) => [
    name,
    some.length,
    share(some, ({ judgement }) => judgement?.firstTrue),
    share(some, ({ claim }) => claim?.right),
    share(some, ({ judgement }) => judgement?.namedTrue),
    share(some, ({ judgement }) => judgement?.wrongAndPassing),
    share(some, ({ judgement }) => judgement?.tooManyWarnings),
  ];
  const rows = [false, true].flatMap((thin) => {
    const own = results.filter((result) => result.thin === thin);
    const names = [({ cause }: Result) => cause, () => "all"];
    return names.flatMap((nameOf) => groups(own, (result) => marked(nameOf(result), thin)).map(cells));
  });
  table(
    [
      "cause",
      "cases",
      "first fix true",
      "first fix right",
      "a named fix true",
      "wrong and passing",
      "too many warnings",
    ],
    rows,
  );
}

export function plantingTable(drawn: readonly (Skipped | Pick<Result, "cause" | "thin">)[]): void {
  const fates = drawn.map((each) => ({
    cause: each.cause,
    fate: "skip" in each ? each.skip : marked("planted", each.thin),
  }));
  const titles = ["planted", "planted (thin)", "unseen", "unproved"];
  table(
    ["cause", ...titles],
    [...groups(fates, ({ cause }) => cause), ...groups(fates, () => "all")].map(([name, own]) => [
      name,
      ...titles.map((title) => own.filter(({ fate }) => fate === title).length),
    ]),
  );
}

export function cleanTable(results: readonly Result[]): void {
  const rows = groups(results, () => "all kinds").map(([name, own]) => [name, own.length, alarms(own)]);
  table(["clean jobs", "cases", "with a suspect"], rows);
}

const BANDS = [
  { name: "under 0.2", from: 0, below: 0.2 },
  { name: "0.2 to 0.5", from: 0.2, below: 0.5 },
  { name: "0.5 to 0.8", from: 0.5, below: 0.8 },
  { name: "0.8 to 0.95", from: 0.8, below: 0.95 },
  { name: "0.95 and more", from: 0.95, below: Infinity },
  { name: `all of ${PROBABLE} and more`, from: PROBABLE, below: Infinity },
];

/** For each band of stated probability, the mean and the share of fixes that are right; NaN for an empty band. */
export const calibrationOf = (claims: readonly Claim[]) =>
  BANDS.map(({ name, from, below }) => {
    const own = claims.filter(({ probability }) => probability >= from && probability < below);
    const stated = own.reduce((sum, { probability }) => sum + probability, 0) / own.length;
    return { name, count: own.length, stated, right: own.filter(({ right }) => right).length / own.length };
  });

export function calibrationTable(results: readonly Result[]): void {
  const bands = calibrationOf(results.flatMap(({ claim }) => claim ?? []));
  table(
    ["probability", "first fixes", "mean stated", "right"],
    bands.map(({ name, count, stated, right }) => [name, count, percent(stated), percent(right)]),
  );
}
