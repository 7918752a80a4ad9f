// Faults of the known points taken together.
import { controlOf, entriesOf, lengthen, rewrite, sightsOf, type Cause, type Entry } from "../book";
import { ORIGIN, type Field, type Mark } from "../field";

const [US_FOOT, FOOT] = [1200 / 3937, 0.3048];
/** With fewer rough points than this, one or two wrong ones fit as well. */
const ENOUGH_CONTROL = 4;

const linesOf = (field: Field, marks: readonly Mark[]): Entry[] =>
  entriesOf(field, "fixed").filter(({ words }) => marks.some(({ id }) => id === words[1]));

/** The words of a `fixed` line that hold its position, or a bench mark's height. */
const placesIn = (words: readonly string[]) => (words[2] === "z" ? [3] : [2, 3]);

/** At least two neighbouring known points, and no more than half. Between halves, nothing tells which is right. */
function groupOf(field: Field) {
  const axis = field.dice.pick(["east", "north"] as const);
  const control = controlOf(field).sort((a, b) => a[axis] - b[axis]);
  if (control.length < 4) return undefined;
  const group = control.slice(0, field.dice.whole(2, Math.floor(control.length / 2)));
  return { group, names: group.map(({ id }) => id).join(" "), thin: 2 * group.length === control.length };
}

/** Moves the job to State Plane coordinates, and books every length in US survey feet. */
function rebookInFeet(field: Field): void {
  const { dice } = field;
  const shift = [dice.whole(200_000, 900_000) - ORIGIN.east, dice.whole(100_000, 700_000) - ORIGIN.north];
  for (const mark of field.marks) [mark.east, mark.north] = [mark.east + shift[0], mark.north + shift[1]];
  rewrite(field, entriesOf(field, "fixed"), (words) => shift.forEach((by, k) => lengthen(words, 2 + k, by)));
  rewrite(field, entriesOf(field), (words) =>
    words.forEach((word, at) => {
      // Names, angles and sigmas are never plain numbers.
      if (Number.isFinite(Number(word))) words[at] = (Number(word) / US_FOOT).toFixed(4);
    }),
  );
  field.lines.unshift("units dms us-ft");
}

export const CONTROL_CAUSES: Readonly<Record<string, Cause>> = {
  "placeholder heights": (field) => {
    if (sightsOf(field, "shot").length === 0) return undefined;
    const known = entriesOf(field, "fixed");
    rewrite(field, known, (words) => (words[4] = "0.000"));
    const mends = new Map(known.map(({ index, words }) => [index, words.slice(0, 4).join(" ")]));
    // With one known point sighted, its height may as well be wrong by itself.
    const thin = controlOf(field).length < 3;
    return { note: "every known height is 0", thin, mends, mayAdd: ["adjust"], heightless: field.marks };
  },
  "control in two groups": (field) => {
    const chosen = groupOf(field);
    if (!chosen) return undefined;
    const [size, way] = [field.dice.size(0.05, 5), field.dice.between(0, 2 * Math.PI)];
    const mends = rewrite(field, linesOf(field, chosen.group), (words) => {
      const shift = words[2] === "z" ? [Math.sign(Math.sin(way))] : [Math.sin(way), Math.cos(way)];
      placesIn(words).forEach((at, k) => lengthen(words, at, size * shift[k]));
    });
    return { note: `${chosen.names} are shifted by ${size.toFixed(3)} m`, thin: chosen.thin, mends };
  },
  "control in two kinds of feet": (field) => {
    const chosen = groupOf(field);
    if (!chosen || entriesOf(field, "fixed")[0].words[2] === "z") return undefined;
    rebookInFeet(field);
    const mends = rewrite(field, linesOf(field, chosen.group), (words) => {
      for (const at of placesIn(words)) lengthen(words, at, Number(words[at]) * (US_FOOT / FOOT - 1));
    });
    return { note: `${chosen.names} are in international feet`, thin: chosen.thin, mends, mayAdd: ["units"] };
  },
  "rough control": (field) => {
    const count = controlOf(field).length;
    if (count < 3) return undefined;
    const [known, sigma] = [entriesOf(field, "fixed"), field.dice.size(0.02, 1)];
    rewrite(field, known, (words) => {
      for (let at = placesIn(words)[0]; at < words.length; at++) lengthen(words, at, sigma * field.dice.normal());
    });
    const loosened = (index: number) => `${field.lines[index].replace("fixed", "control")} sigma ${sigma.toFixed(3)}m`;
    const mends = new Map(known.map(({ index }) => [index, loosened(index)]));
    return { note: `known coordinates are good to ${sigma.toFixed(3)} m`, thin: count < ENOUGH_CONTROL, mends };
  },
};
