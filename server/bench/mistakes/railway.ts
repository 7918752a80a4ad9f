import { Dice } from "./field";

const CHANGES: Readonly<Record<string, (value: number, dice: Dice) => number>> = {
  "direction 200 gon off": (value) => (value + 200) % 400,
  "direction 10 gon off": (value) => (value + 10) % 400,
  "direction 0.2 gon off": (value) => (value + 0.2) % 400,
  "distance 100 m off": (value) => value + 100,
  "distance 1 m off": (value) => value + 1,
};

/** Spoils one value of a gama-local file, chosen among the given lines (counted from 1). */
export function* spoilt(text: string, lines: readonly number[], cases: number) {
  const all = text.split("\n");
  const dice = new Dice(833);
  for (const [mistake, change] of Object.entries(CHANGES))
    for (let count = 0; count < cases; count++) {
      const line = dice.pick(lines.filter((each) => all[each - 1].includes(`<${mistake.split(" ")[0]} `)));
      const wrong = all[line - 1].replace(/(?<=val=")[^"]+/, (value) => change(Number(value), dice).toFixed(5));
      yield { mistake, line, text: all.with(line - 1, wrong).join("\n") };
    }
}
