import type { Estimate } from "../../adjust/estimate";
import { spanOf } from "../../network/diagnostic";
import { NONE } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { sizeText } from "../closures";
import { largest } from "../largest";
import type { LinearTests } from "../locate/linear-tests";
import { linesOf } from "../source-line";
import { changing } from "../variation";
import type { SetupLines } from "./set-up";
import type { FileSlip } from "./setting";

/** A reading with less redundancy than this follows the circle, and says nothing of it. */
const CHECKED = 0.02;

/** The circle was moved, or the instrument knocked, in the middle of a round: its misclosures step once, and stay. */
export function movedCircle({ fit, residuals }: LinearTests, setUp: SetupLines, estimate: Estimate): FileSlip[] {
  const { network } = fit.job;
  const { observations, rounds, files } = network;
  const checked = setUp.observations.filter((i) => observations[i].round !== NONE && residuals.redundancy[i] > CHECKED);
  const misclosures = checked.map((i) => fit.design.misclosures.of(i, estimate));
  const sameRound = (a: number, b: number) => observations[checked[a]]?.round === observations[checked[b]]?.round;
  const stepAt = (k: number) => (sameRound(k - 1, k) ? Math.abs(signedAngle(misclosures[k] - misclosures[k - 1])) : 0);
  const [k, next] = largest(checked.keys(), stepAt, 2);
  if (k === undefined || !sameRound(k - 2, k + 1) || (next !== undefined && stepAt(next) > 0.7 * stepAt(k))) return [];

  const [before, after] = [observations[checked[k - 1]], observations[checked[k]]];
  const inRound = setUp.observations.filter((i) => observations[i].round === after.round);
  const between = inRound.some((i) => checked[k - 1] < i && i < checked[k]);
  const { file, line } = after;
  const text = linesOf(files[file])[line - 1];
  return [
    {
      cause: "moved-circle",
      name: "a move of the circle",
      story:
        `The circle was probably moved by about ${sizeText(after, stepAt(k), true)} before this reading: ` +
        `with a new round from here, the data fit.` +
        (between ? ` Nothing tells to which round the readings after line ${before.line} belong.` : ""),
      // The new round's orientation is an arbitrary number, which takes about this share of the chance.
      chance: 0.003 / observations.length,
      estimated: false,
      variation: changing(
        inRound.filter((i) => i >= checked[k]),
        () => ({ round: rounds.length }),
      ),
      title: "Start a new round here",
      span: spanOf(after),
      edits: setUp.source ? [{ file, line, text: `${/^\s*/.exec(text)?.[0]}set\n${text}` }] : [],
    },
  ];
}
