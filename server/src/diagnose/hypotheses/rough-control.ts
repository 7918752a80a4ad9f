import { namesOfPoints } from "../../network/describe";
import { smallLengthText } from "../../network/figures";
import type { Network } from "../../network/network";
import { largest } from "../largest";
import { costOf, scattered } from "../locate/odds";
import { startFor } from "../locate/trials";
import { loosening } from "../remedies";
import { outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import {
  columnsOfPoint,
  EXTENTS,
  hasHeight,
  hasPosition,
  HEIGHT,
  movesOf,
  readingsOn,
  releasable,
  releasing,
  spanOfControl,
  type Extent,
} from "./control";
import type { Family, Hypothesis } from "./hypothesis";

/** Metres. Control that is rougher than this is ever rarer. */
const ROUGHEST = 2;
/** Two points that disagree are as well explained by one that is wrong. */
const LEAST_ROUGH = 3;

/** On the ellipsoid a common rise of metres mends a part in a million of scale, and says nothing of the heights. */
function aboutMeanRise(moves: readonly number[], width: number): number[] {
  const isRise = (k: number) => k % width === width - 1;
  const mean = moves.reduce((sum, move, k) => sum + (isRise(k) ? (move * width) / moves.length : 0), 0);
  return moves.map((move, k) => (isRise(k) ? move - mean : move));
}

function rough(network: Network, control: readonly number[], extent: Extent): Hypothesis {
  const width = extent.axes.length;
  const columns: Hypothesis["columns"] = (fit) => control.flatMap((point) => columnsOfPoint(fit, point, extent));
  return {
    key: `rough ${extent.word}`,
    name: `the fixed ${extent === HEIGHT ? "heights" : "points"} as a whole`,
    span: spanOfControl(network, control[0], extent),
    chance: CHANCE.roughControl,
    sizeCost(estimated) {
      const variance = estimated.amounts.reduce((sum, move) => sum + move * move, 0) / estimated.rank;
      return scattered(estimated) + costOf(1 / (1 + variance / ROUGHEST ** 2));
    },
    broad: true,
    readings: [...new Set(control.flatMap((point) => readingsOn(network, point, extent)))],
    columns,
    attempt({ trials, base, view, from }) {
      const { rank, gain } = view.test(columns(view.fit));
      const start = from ?? base.fit.start.xyz;
      const trial = trials.run(base, releasing(network, control, extent, startFor(network, start), rank), start);
      const amounts = control.flatMap((point) => movesOf(network, point, extent, trial.fit.run.estimate.xyz));
      const floats = hasHeight(extent) && trial.fit.design.misclosures.earth.curved;
      return outcomeOf(trial, {
        rank,
        size: gain,
        amounts: floats ? aboutMeanRise(amounts, width) : amounts,
        sigmas: [],
      });
    },
    account({ amounts, rank }) {
      // The datum takes up part of the errors, so their scatter is that of `rank` numbers.
      const scatter = (wanted: (k: number) => boolean) => {
        const own = amounts.filter((_, k) => wanted(k % width));
        return Math.sqrt((own.reduce((sum, each) => sum + each * each, 0) / own.length) * (amounts.length / rank)) || 0;
      };
      const plane = hasPosition(extent) ? scatter((k) => k < 2) : 0;
      const height = hasHeight(extent) ? scatter((k) => k === width - 1) : 0;
      const moveOf = (k: number) => Math.hypot(...amounts.slice(k * width, (k + 1) * width));
      const worst = largest(control.keys(), moveOf, 3).map((k) => control[k]);
      const size = smallLengthText(Math.max(plane, height), network.notation);
      return {
        cause: "strained-control",
        headline: ({ probably }) =>
          `The fixed ${extent === HEIGHT ? "heights" : "points"} are ${probably} rough throughout: each is out by something like ${size}.`,
        remarks: [
          `No one of them explains it alone; ${namesOfPoints(network, worst)} would move most.`,
          ...(hasHeight(extent) && network.observations.some(({ kind }) => kind === "baselineUp")
            ? ["Beside baselines, a geoid that is not as the job has it does the same."]
            : []),
        ],
        remedies: () => loosening(network, control, { plane, height }),
      };
    },
  };
}

/** Every fixed point is a little out, and the observations agree once none is held. */
export const roughControl: Family = (inquiry) =>
  EXTENTS.flatMap((extent) => {
    const control = releasable(inquiry, extent);
    return control.length >= LEAST_ROUGH ? rough(inquiry.view.network, control, extent) : [];
  });
