import { pointsOf } from "../../adjust/job";
import { listOf, smallLengthText } from "../../network/figures";
import type { Network } from "../../network/network";
import { largest } from "../largest";
import { costOf, scattered } from "../locate/odds";
import { startFor } from "../locate/trials";
import { loosening, wholeFix } from "../remedies";
import { sourceLine } from "../source-line";
import { byLeap, outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import {
  columnsOfPoint,
  EXTENTS,
  hasHeight,
  hasPosition,
  HEIGHT,
  movesOf,
  readingsOn,
  releasing,
  spanOfControl,
  suspectControl,
  unfixed,
  type Extent,
} from "./control";
import type { Family, Hypothesis, Inquiry } from "./hypothesis";

/** More fixed points than this are not all released at once, nor so many that columns² × rows passes this work. */
const MOST_RELEASED = { points: 40, work: 4e7 };

/** The control of an extent, where all of it can be tested together. */
export function releasable({ view, leads }: Inquiry, extent: Extent): readonly number[] {
  const { network } = view;
  const control = suspectControl(network, extent);
  // Control strains a large network most at its own points.
  if (view.isDear && !leads.some((i) => pointsOf(network.observations[i]).some((point) => control.includes(point))))
    return [];
  const work = (control.length * extent.axes.length) ** 2 * network.observations.length;
  return control.length <= MOST_RELEASED.points && work <= MOST_RELEASED.work ? control : [];
}

export const namesOfPoints = ({ points }: Network, some: readonly number[], most = 3): string =>
  listOf(
    some.map((point) => points[point].id),
    most,
  );

/** Metres. Control that is rougher than this is ever rarer. */
const ROUGHEST = 2;
/** Two points that disagree are as well explained by one that is wrong. */
const LEAST_ROUGH = 3;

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
      return outcomeOf(trial, { rank, size: gain, amounts, sigmas: [] });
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
        remarks: [`No one of them explains it alone; ${namesOfPoints(network, worst)} would move most.`],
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

/** Control that has no heights is often given with 0 for them. */
export const placeholderHeights: Family = ({ view: { network } }) => {
  const zeros = suspectControl(network, HEIGHT).filter(
    (point) => network.points[point].up === 0 && network.points[point].fixedEast,
  );
  if (zeros.length === 0) return [];
  const names = namesOfPoints(network, zeros);
  const withoutHeight = (point: number) => {
    const line = sourceLine(network, spanOfControl(network, point, HEIGHT));
    const z = line && line.tree.values.at(2);
    return line && z ? [line.with([{ start: line.text.slice(0, z.start).trimEnd().length, end: z.end }, ""])] : [];
  };
  const variation = { points: new Map(zeros.map((point) => [point, unfixed(HEIGHT, () => NaN)])) };
  const anchored = zeros.length < suspectControl(network, HEIGHT).length;
  return [
    {
      key: "placeholders",
      name: "heights of 0 that stand for none",
      span: spanOfControl(network, zeros[0], HEIGHT),
      chance: CHANCE.placeholders,
      sizeCost: scattered,
      readings: zeros.flatMap((point) => readingsOn(network, point, HEIGHT)),
      columns: (fit) => zeros.flatMap((point) => columnsOfPoint(fit, point, HEIGHT)),
      attempt: (attempt) => byLeap({ ...attempt, from: undefined }, variation, zeros.length - Number(!anchored)),
      account: () => ({
        cause: "placeholder-heights",
        headline: ({ probably }) =>
          zeros.length > 1
            ? `The heights of 0 at ${names} are ${probably} placeholders: the sights fit without them.`
            : `The height of 0 at ${names} is ${probably} a placeholder: the sights fit without it.`,
        remarks: anchored ? [] : ["No height is known then, and only differences of height have meaning."],
        remedies: () => wholeFix("Remove the heights of 0", zeros.map(withoutHeight)),
      }),
    },
  ];
};
