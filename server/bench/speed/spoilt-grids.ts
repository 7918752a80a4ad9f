// What mistakes cost in a large job, and how many are found: whole processes on a grid in gons, clean and spoilt.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Dice } from "../mistakes/field";
import { SMALLEST, swapDigits } from "../mistakes/plant";
import { type Answer, median, solve } from "./process";

/** The grids' sigmas, in gons and metres, and the decimals of their values. */
const KINDS = { direction: { sigma: 0.001, decimals: 5 }, distance: { sigma: 0.003, decimals: 4 } };
const FULL_TURN = 400;
/** Metres: a wrong tens digit. */
const LARGEST = 10;

interface Slip {
  readonly kind: keyof typeof KINDS;
  readonly change: (text: string, dice: Dice) => number;
}

const WRONG_DISTANCE: Slip = {
  kind: "distance",
  change: (text, dice) => Number(text) + dice.sign() * dice.size(SMALLEST * KINDS.distance.sigma, LARGEST),
};
const swapped: Slip["change"] = (text, dice) => Number(swapDigits(text, { dice }));
const MIXED: readonly Slip[] = [
  WRONG_DISTANCE,
  { kind: "distance", change: swapped },
  { kind: "direction", change: swapped },
  { kind: "direction", change: (text) => (Number(text) + FULL_TURN / 2) % FULL_TURN },
];

interface Spoiling {
  readonly name: string;
  readonly count: number;
  /** Taken in turn. */
  readonly slips: readonly Slip[];
}

const distances = (count: number): Spoiling => ({
  name: `${count} wrong distance${count === 1 ? "" : "s"}`,
  count,
  slips: [WRONG_DISTANCE],
});
const EVERY_SPOILING = [...[1, 10, 100].map(distances), { name: "100 of mixed kinds", count: 100, slips: MIXED }];

export const SPOILT_GRIDS = [
  { points: 10_000, bare: false, spoilings: EVERY_SPOILING },
  { points: 10_000, bare: true, spoilings: [distances(100)] },
  { points: 100_000, bare: false, spoilings: EVERY_SPOILING },
];

/** The new text of each spoilt line, by its number. */
function spoil(lines: readonly string[], { count, slips }: Spoiling): Map<number, string> {
  const dice = new Dice(count);
  const spoilt = new Map<number, string>();
  while (spoilt.size < count) {
    const { kind, change } = slips[spoilt.size % slips.length];
    const line = dice.whole(1, lines.length);
    const [keyword, target, was] = lines[line - 1].trim().split(" ");
    if (keyword !== kind || spoilt.has(line)) continue;
    const value = change(was, dice);
    const readable = value > 0 && (kind === "distance" || value < FULL_TURN);
    if (readable && Math.abs(value - Number(was)) >= SMALLEST * KINDS[kind].sigma)
      spoilt.set(line, `  ${kind} ${target} ${value.toFixed(KINDS[kind].decimals)}`);
  }
  return spoilt;
}

/** The clean grid first, then each spoiling of it. */
export function* spoiltGridRuns(file: string, spoilings: readonly Spoiling[], runs: number, scratch: string) {
  const [input, output] = ["spoilt.survey", "answer.json"].map((name) => join(scratch, name));
  const lines = readFileSync(file, "utf8").split("\n");
  let clean: { seconds: number; peakBytes: number } | undefined;
  for (const spoiling of [{ name: "none", count: 0, slips: [] }, ...spoilings]) {
    const spoilt = spoil(lines, spoiling);
    writeFileSync(input, lines.map((text, k) => spoilt.get(k + 1) ?? text).join("\n"));
    const solves = Array.from({ length: runs }, () => solve(input, output, scratch, { mayFail: true }));
    const [seconds, peakBytes] = (["seconds", "peakBytes"] as const).map((figure) =>
      median(solves.map((each) => each[figure])),
    );
    clean ??= { seconds, peakBytes };
    const { suspects, diagnostics }: Answer = JSON.parse(readFileSync(output, "utf8"));
    const warnings = diagnostics.filter(({ severity }) => severity === "warning");
    const countOf = (items: readonly { line: number }[], wrong: boolean) =>
      new Set(items.map(({ line }) => line).filter((line) => spoilt.has(line) === wrong)).size;
    yield {
      name: spoiling.name,
      named: countOf(suspects, true),
      accused: countOf(warnings, false),
      seconds,
      peakBytes,
      timeRatio: seconds / clean.seconds,
      memoryRatio: peakBytes / clean.peakBytes,
    };
  }
}
