import { Use } from "../../adjust/solution";
import type { Analysis } from "../../analysis";
import { deviationText } from "../../network/describe";
import { decimal, plural } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import type { Observation } from "../../network/network";
import { cell, figures, table, words, type Section } from "../document";

/** For each kind, the least and the greatest a priori standard deviation, in the job's own units. */
function rangesOf({ network, solution }: Analysis): Map<string, string> {
  const { use, sigma } = solution.observations;
  const ranges = new Map<string, { sample: Observation; least: number; most: number }>();
  network.observations.forEach((observation, i) => {
    if (use[i] === Use.ignored || use[i] === Use.setAside || observation.weighting.held) return;
    const kind = KINDS[observation.kind].group;
    const range = ranges.get(kind) ?? { sample: observation, least: Infinity, most: 0 };
    range.least = Math.min(range.least, sigma[i]);
    range.most = Math.max(range.most, sigma[i]);
    ranges.set(kind, range);
  });
  return new Map(
    [...ranges].map(([kind, { sample, least, most }]) => {
      const ends = [least, most].map((size) => deviationText({ ...sample, notation: network.notation }, size));
      return [kind, [...new Set(ends)].join(" to ")];
    }),
  );
}

export function weightSection(analysis: Analysis): Section {
  const ranges = rangesOf(analysis);
  const rows = analysis.solution.varianceFactors.map(({ kind, count, redundancy, factor }) => [
    kind,
    String(count),
    ranges.get(kind) ?? "",
    decimal(redundancy, 2),
    cell(factor, (value) => decimal(value, 3)),
    cell(factor, (value) => decimal(Math.sqrt(value), 3)),
  ]);
  const heads = ["count", "sigma a priori", "redundancy", "variance factor", "sigma0"];
  const blocks = analysis.network.blocks.length;
  const correlated = blocks > 0 ? [`Correlations are taken from ${plural(blocks, "covariance block")}.`] : [];
  return { heading: "Weights", blocks: [table([words("kind"), ...heads.map(figures)], rows), ...correlated] };
}
