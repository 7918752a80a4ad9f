import { BLOCKS } from "../../adjust/parameters";
import { ORIENTATION } from "../../adjust/parameters/orientation";
import { spanOf } from "../../network/diagnostic";
import { NONE } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { largest } from "../largest";
import { columnOver } from "../locate/column";
import { anySize } from "../locate/odds";
import type { LinearView } from "../locate/view";
import { fixOf } from "../remedies";
import { above } from "../source-line";
import { changing } from "../variation";
import { sizeText } from "../words/closures";
import { groupedBy, perLine, perSetUp, setUpsAround } from "./around";
import { outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";

/** A reading with less redundancy than this follows the circle, and says nothing of it. */
const CHECKED = 0.02;

function inRound(view: LinearView, round: readonly number[]): Hypothesis[] {
  const { network } = view;
  const { observations, rounds } = network;
  const checked = round.filter((i) => view.basis.residuals.redundancy[i] > CHECKED);
  // Where the misclosures step once and stay, their running sum peaks. One reading on either side is a wrong line.
  let sum = 0;
  const sums = checked.map((i) => (sum += view.pull(columnOver([i]))));
  const stepAt = (k: number) => (k < 2 || k > checked.length - 2 ? 0 : sums[k - 1] ** 2 / (k * (checked.length - k)));
  return largest(checked.keys(), stepAt, 1).map((k) => {
    const [before, after] = [observations[checked[k - 1]], observations[checked[k]]];
    const moved = round.filter((i) => i >= checked[k]);
    const between = round.some((i) => checked[k - 1] < i && i < checked[k]);
    return {
      key: `circle ${moved[0]}`,
      name: "a move of the circle",
      span: spanOf(after),
      // Where the first target comes again, a `set` line may simply have been left out.
      chance:
        CHANCE.movedCircle *
        (after.to === observations[round[0]].to && after.face === observations[round[0]].face ? perSetUp : perLine)(
          network,
        ),
      sizeCost: anySize,
      readings: moved,
      columns: () => [columnOver(moved)],
      attempt({ trials, base, from }) {
        const trial = trials.run(
          base,
          changing(moved, () => ({ round: rounds.length })),
          from,
        );
        const zeros = trial.fit.run.estimate.parameters[BLOCKS.indexOf(ORIENTATION)];
        const amounts = [signedAngle(zeros[after.round] - zeros[rounds.length])];
        return outcomeOf(trial, { rank: 1, size: base.squares - trial.squares, amounts, sigmas: [] });
      },
      account: ({ amounts: [step] }) => ({
        cause: "moved-circle",
        headline: ({ probably }) =>
          `The circle was ${probably} moved by about ${sizeText(after, Math.abs(step), true)} before this reading: a new round fits.`,
        remarks: between ? [`Nothing tells to which round the readings after line ${before.line} belong.`] : [],
        correction: () => fixOf("Start a new round here", above(network, after, "set")),
      }),
    };
  });
}

/** The circle was moved, or the instrument knocked, in the middle of a round. */
export const movedCircles: Family = (inquiry) => {
  const { view } = inquiry;
  const roundOf = (i: number) => view.network.observations[i].round;
  return setUpsAround(inquiry)
    .flatMap(({ readings }) =>
      groupedBy(
        readings.filter((i) => roundOf(i) !== NONE),
        roundOf,
      ),
    )
    .flatMap((round) => inRound(view, round));
};
