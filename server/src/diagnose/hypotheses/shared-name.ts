import type { Fit } from "../../adjust/fit";
import { isFixed } from "../../adjust/coordinates";
import { determinedCoordinates } from "../../adjust/statistics/points";
import { spanOf, type Span } from "../../network/diagnostic";
import { smallLengthText } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import type { Network } from "../../network/network";
import { largest } from "../largest";
import { columnOfMove } from "../locate/column";
import { onePlace } from "../locate/odds";
import { fixOf } from "../remedies";
import { renaming } from "../renaming";
import { changing, varied } from "../variation";
import { groupedBy, onceEach, perPoint, pointsAround, readingsAt, setUpsAt, spansSetUps } from "./around";
import { outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";
import { axesOf, isPlacedIn, twinOf } from "./new-point";

/** Metres. Nearer than this, one sight to another place is a bad sight, and a set-up there is off its mark. */
const APART = 0.5;
/** A point of more set-ups than this is parted only at those that fit worst. */
const MOST_PARTINGS = 6;

function parted(network: Network, point: number, readings: readonly number[], chance: number): Hypothesis {
  const { observations, setups, points } = network;
  const { id, notation } = points[point];
  const axes = axesOf(network, readings);
  const first = observations[readings[0]];
  const stood = readings.filter((i) => observations[i].from === point);
  const oneSight = stood.length === 0 && !spansSetUps(network, readings);
  const span: Span = setUpsAt(network, point).find((setUp) => setUp.readings[0] === readings[0])?.span ?? spanOf(first);
  const moving = (to: number) =>
    changing(readings, (i) =>
      observations[i].from === point ? { from: to } : observations[i].to === point ? { to } : { back: to },
    );
  return {
    key: `parted ${point} ${readings.join()}`,
    name: `another point called ${id}`,
    span,
    chance,
    sizeCost: (estimated) => (oneSight && Math.hypot(...estimated.amounts) < APART ? Infinity : onePlace(estimated)),
    readings,
    columns: (fit: Fit) => axes.map((axis) => columnOfMove(fit, point, axis, readings)),
    attempt({ trials, base, from, gross }) {
      const twin = twinOf(network, point);
      // Close by, the point itself is the start for its twin.
      const start = gross || !from ? from : Float64Array.from([...from, ...from.subarray(3 * point, 3 * point + 3)]);
      const trial = trials.run(base, { ...moving(twin.index), points: twin.points }, start);
      const xyz = determinedCoordinates(trial.fit);
      if (!isPlacedIn(xyz, twin.index, axes) || !isPlacedIn(xyz, point, axes)) return undefined;
      const amounts = axes.map((axis) => xyz[3 * twin.index + axis] - xyz[3 * point + axis]);
      return outcomeOf(trial, { rank: axes.length, size: base.squares - trial.squares, amounts, sigmas: [] });
    },
    account({ amounts }) {
      const apart = Math.hypot(...amounts);
      const twin = twinOf(network, point);
      const lines = [
        ...readings.map((i) => observations[i]),
        ...stood.flatMap((i) => setups[observations[i].setup]?.span ?? []),
      ];
      const where = spansSetUps(network, readings)
        ? "in this and other set-ups it lies"
        : oneSight
          ? "the one sighted here lies"
          : "this set-up stands";
      return {
        cause: "shared-name",
        headline: ({ probably }) =>
          `${id} ${probably} names two ${apart < APART ? "places" : "points"}: ${where} about ${smallLengthText(apart, notation)} from the other.`,
        remarks: apart < APART ? ["The mark may have moved, or a tripod may have stood off it."] : [],
        correction: () =>
          fixOf(
            `Call this one ${twin.id}`,
            renaming(varied(network, { points: twin.points }), lines, point, twin.index),
          ),
      };
    },
  };
}

/** One name for two points: in one set-up, or in all from one on. The first mention keeps it, unless it is a fixed point's. */
export const sharedNames: Family = (inquiry) => {
  const { view } = inquiry;
  const { network } = view;
  const { observations } = network;
  return pointsAround(inquiry).flatMap((point) => {
    const mentions = readingsAt(network, point).filter((i) => KINDS[observations[i].kind].spans !== "mark");
    const visits = groupedBy(mentions, (i) => `${observations[i].from} ${observations[i].setup}`);
    if (visits.length < 2) return [];
    const worstIn = (k: number) => visits[k].reduce((most, i) => Math.max(most, view.gainOf(i)), Number.MIN_VALUE);
    const fixed = isFixed(network, 3 * point);
    const groups = largest(visits.keys(), worstIn, MOST_PARTINGS).flatMap((k) => [
      ...(k > 0 || fixed ? [visits[k]] : []),
      ...(k > 0 ? [visits.slice(k).flat()] : []),
      ...(k > 0 && fixed ? [visits.slice(0, k).flat()] : []),
    ]);
    // A part must have more readings than the coordinates that it gains, or a sight that gives them all.
    const telling = onceEach(groups, (group) => group.join()).filter(
      (group) => group.length >= Math.max(2, axesOf(network, group).length),
    );
    return telling.map((group) =>
      parted(network, point, group, (CHANCE.sharedName * perPoint(network)) / (visits.length - 1)),
    );
  });
};
