import { optionOf, rangeOf } from "../../../../grammar/src";
import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import { smallUnit } from "../../formats/write-survey/numbers";
import { kindName } from "../../network/describe";
import { spanOf, TOP_OF_FILE, type Fix, type LineEdit, type Span } from "../../network/diagnostic";
import { decimal, listOf } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import { BASELINE_GROUPS } from "../../network/kinds/coordinates";
import { NONE, type Network } from "../../network/network";
import { adding } from "../failure/adding";
import { LEAST_REDUNDANCY } from "../locate/odds";
import type { LinearView } from "../locate/view";
import { fixOf } from "../remedies";
import { aboveSetUp, sourceLine } from "../source-line";
import { statements } from "../statements";
import { groupedBy } from "./around";
import type { Account } from "./hypothesis";

/** A kind's residuals are too large for its sigma if chance gives as much this seldom. */
const SIGNIFICANT = 0.01;
/** A kind is left as it is when its variance factor is below this share of the job's. */
const SPARED = 0.25;

/** By how much each kind's sigma would have to grow: all alike, unless some kinds are clearly sound. */
function factorsOf(view: LinearView): Map<string, number> {
  const { byKind, squares, dof } = view;
  const kinds = [...view.basis.redundancies]
    .filter(([word, redundancy]) => redundancy > 0 && word !== "setup")
    .map(([word, redundancy]) => ({ word, redundancy, squares: byKind.get(word) ?? 0 }));
  const sound = kinds.some(
    (kind) => kind.redundancy >= LEAST_REDUNDANCY && kind.squares / kind.redundancy < (SPARED * squares) / dof,
  );
  const strained = kinds.filter((kind) => kind.squares > chiSquareAbove(SIGNIFICANT, kind.redundancy));
  if (!sound && strained.length !== 1) return new Map(kinds.map(({ word }) => [word, Math.sqrt(squares / dof)]));
  return new Map(strained.map((kind) => [kind.word, Math.sqrt(kind.squares / Math.max(1, kind.redundancy))]));
}

const times = (size: number, factor: number) => String(Number((size * factor).toPrecision(2)));

const linesOfKind = (network: Network, word: string) =>
  statements(network, "sigma")?.filter(
    ({ source }) => source.tree.words[0]?.text.toLowerCase().replace("bearing", "azimuth") === word,
  );

/** Baselines mostly come with their processor's covariances, so they get a factor. Undefined where some can't be reached. */
function enlargingBaselines(network: Network, factors: ReadonlyMap<string, number>): LineEdit[] | undefined {
  const enlarged = ([plane, height = plane]: readonly number[]) =>
    [...new Set([plane, height].map((old, k) => times(old, factors.get(BASELINE_GROUPS[k]) ?? 1)))].join(" ");
  const stated = network.files.some(({ text }) => /^[^#\n]*\sfactor\s/im.test(text));
  const lines = stated ? statements(network, "sigma", "baseline") : [];
  const factored = lines?.flatMap(({ source }) => {
    const fields = optionOf(source.tree, "factor")?.values ?? [];
    return fields.length > 0
      ? source.with([
          { start: fields[0].start, end: fields[fields.length - 1].end },
          enlarged(fields.map(({ text }) => Number(text.replace(",", ".")))),
        ])
      : [];
  });
  const first = network.observations.findIndex(({ kind }) => KINDS[kind].geocentric);
  const [top] = adding(network, "", `sigma baseline factor ${enlarged([1])}`);
  if (!factored || !top) return undefined;
  const covers = lines?.some(
    ({ line, source }) =>
      source.tree.keyword === "sigma" && optionOf(source.tree, "factor") && line < network.observations[first].line,
  );
  return covers ? factored : [...top.edits, ...factored];
}

/** One edit for each line, where some put statements above it and another may change it. */
function merged(edits: readonly LineEdit[]): LineEdit[] {
  return groupedBy(edits, ({ file, line }) => `${file} ${line}`).map((same) => {
    const above = same.flatMap(({ text }) => text.split("\n").slice(0, -1));
    const own = same.find(({ text }) => !text.includes("\n")) ?? same[0];
    return { ...own, text: [...above, own.text.split("\n").at(-1)].join("\n") };
  });
}

/** Multiplies the `sigma` lines, and adds one for a kind that has none. Sigmas given line by line are beyond it. */
function enlarging(network: Network, factors: ReadonlyMap<string, number>): Fix[] {
  const { observations } = network;
  const edits = BASELINE_GROUPS.some((group) => factors.has(group)) ? enlargingBaselines(network, factors) : [];
  if (!edits) return [];
  const added: string[] = [];
  const correlated = new Set(
    network.blocks.flatMap((block) => block.observations.map((i) => kindName(observations[i]))),
  );
  for (const [word, factor] of factors) {
    if (BASELINE_GROUPS.includes(word)) continue;
    const lines = linesOfKind(network, word);
    const own = observations.filter((observation) => kindName(observation) === word);
    const line = sourceLine(network, own[0]);
    if (KINDS[own[0].kind].control && factors.size > 1) continue;
    if (!lines || !line || optionOf(line.tree, "sigma") || correlated.has(word)) return [];
    for (const { source } of lines)
      edits.push(
        source.with(
          ...source.tree.values.map(
            (value) => [value, value.text.replace(/^[\d.]+(?![\d.-])/, (size) => times(Number(size), factor))] as const,
          ),
        ),
      );
    if (lines.length > 0) continue;
    const { constant, ppm } = own[0].weighting;
    if (own.some(({ weighting }) => weighting.constant !== constant)) return [];
    const unit = smallUnit(own[0], own[0].notation);
    added.push(
      `sigma ${word} ${times(constant / unit.size, factor)}${unit.name.replace("arcsec", '"')}${ppm > 0 ? ` ${times(ppm, factor)}ppm` : ""}`,
    );
  }
  const first = observations.findIndex(
    (observation) => factors.has(kindName(observation)) && observation.setup !== NONE,
  );
  if (added.length > 0 && first >= 0) edits.push(...aboveSetUp(network, first, added.join("\n")));
  return fixOf("Enlarge the sigmas to match the residuals", merged(edits));
}

/** The rival of every hypothesis: nothing is wrong, but the sigmas promise too much. */
export function optimisticSigmas(view: LinearView): { span: Span; factor: number; account: Account } {
  const { network } = view;
  const factors = factorsOf(view);
  const [[worst, factor] = ["", 1]] = [...factors].sort((a, b) => b[1] - a[1]);
  const stated = linesOfKind(network, worst.split(" ")[0])?.at(0);
  const first = network.observations.find(({ kind }) => KINDS[kind].group === worst);
  const alike = [...factors.values()].every((each) => each === factor);
  const which =
    alike && factors.size > 1
      ? "The sigmas are"
      : `The ${listOf([...factors.keys()], 3)} sigma${factors.size > 1 ? "s are" : " is"}`;
  return {
    span: stated ? { file: 0, line: stated.line, ...rangeOf(stated.source.tree) } : spanOf(first ?? TOP_OF_FILE),
    factor,
    account: {
      cause: "optimistic-sigmas",
      headline: ({ probably }) =>
        `${which} ${probably} too small: the residuals are ${alike ? "about" : "up to"} ${decimal(factor, 1)} times as large.`,
      remarks: [
        ...(alike
          ? []
          : [`That is ${listOf([...factors].map(([word, each]) => `${decimal(each, 1)} times for ${word}`))}.`]),
        "No line, point or shared cause accounts for that.",
      ],
      remedies: () => enlarging(network, factors),
    },
  };
}
