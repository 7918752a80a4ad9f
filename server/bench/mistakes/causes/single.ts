// The mistakes of plant.ts as faults, so that they are judged like the others and can be mixed with them.
import { isOccupied, ofKind, setUpsOf, sightsOf, sightsTo, stationsOf, type Fault } from "../book";
import type { Field } from "../field";
import { MISTAKES, plant, type Planted } from "../plant";

/** Where fewer stations sight a new point, which of its sights is wrong may be a toss-up. */
const ENOUGH_STATIONS = 3;

/** Puts the planted line into the field. */
export function commit(field: Field, mistake: string, { text, line, original }: Planted): Fault {
  const index = line - 1;
  const sights = sightsOf(field);
  const targets = sights.find((sight) => sight.index === index)?.targets ?? [];
  const thin = targets.some(
    (mark) => !mark.fixed && !isOccupied(field, mark) && stationsOf(sightsTo(mark, sights)).length < ENOUGH_STATIONS,
  );
  const setUp =
    mistake === "wrong instrument height" ? setUpsOf(field).find((each) => each.index === index) : undefined;
  field.lines[index] = text.split("\n")[index];
  return {
    note: `${mistake}: “${field.lines[index]}” was “${original}”`,
    thin,
    mends: new Map([[index, original]]),
    equivalent: ofKind(setUp?.sights ?? [], "shot"),
  };
}

/** One more mistake of any kind, on a line that the mends of the others leave alone. */
export function anotherMistake(field: Field, others: readonly Fault[]): Fault | undefined {
  for (const mistake of field.dice.shuffled(Object.keys(MISTAKES))) {
    const planted = plant(field, mistake);
    if (planted && !others.some(({ mends }) => mends?.has(planted.line - 1))) return commit(field, mistake, planted);
  }
  return undefined;
}
