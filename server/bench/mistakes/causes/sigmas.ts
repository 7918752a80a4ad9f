// Sound jobs that claim more precision than they have.
import { entriesOf, rewrite, sightsOf, type Cause } from "../book";
import { isTooLean } from "../solve";

const tooSmall =
  (which: "all" | "one kind"): Cause =>
  (field) => {
    const used = sightsOf(field).flatMap(({ words: [kind] }) =>
      kind === "shot" ? ["direction", "zenith", "slope"] : kind,
    );
    const sigmas = entriesOf(field, "sigma");
    const inUse = sigmas.filter(({ words }) => used.includes(words[1]));
    if (which === "one kind" && inUse.length < 2) return undefined;
    const spoilt = which === "all" ? inUse : [field.dice.pick(inUse)];
    // In a lean job, noise looks like a couple of mistakes.
    const [thin, factor] = [isTooLean(field.text, 2), field.dice.size(2, 8)];
    const mends = rewrite(field, spoilt, (words) =>
      words.forEach(
        (word, at) => (words[at] = word.replace(/^[\d.]+/, (size) => (Number(size) / factor).toPrecision(3))),
      ),
    );
    const note = `the sigmas of ${spoilt.map(({ words }) => words[1]).join(", ")} are ${factor.toFixed(1)} times too small`;
    return { note, thin, mends, equivalent: sigmas, mayAdd: ["sigma"] };
  };

export const SIGMA_CAUSES: Readonly<Record<string, Cause>> = {
  "small sigmas, all": tooSmall("all"),
  "small sigmas, one kind": tooSmall("one kind"),
};
