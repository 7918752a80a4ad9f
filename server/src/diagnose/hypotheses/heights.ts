import { optionOf } from "../../../../grammar/src";
import { KINDS } from "../../network/kinds";
import { isSloping } from "../../network/kinds/kind";
import type { Network } from "../../network/network";
import { pointingOf } from "../../network/pointing";
import { sourceLine } from "../source-line";
import {
  groupedBy,
  onceEach,
  perLine,
  perPoint,
  perSetUp,
  pointsAround,
  reachesSeveral,
  readingsAt,
  setUpsAround,
  sightsAround,
  spansSetUps,
} from "./around";
import { CHANCE } from "./chances";
import type { Family } from "./hypothesis";
import { heightWord, wrongHeight, type SharedHeight } from "./wrong-height";

const slopingIn = (network: Network, readings: readonly number[]): number[] =>
  readings.filter((i) => {
    const { kind, ignored, weighting } = network.observations[i];
    return isSloping(KINDS[kind]) && !ignored && !weighting.held;
  });

/** Those that have one target height, for each such height. An antenna is not on the prism's pole. */
const byPole = (network: Network, readings: readonly number[]): number[][] =>
  groupedBy(
    slopingIn(network, readings),
    (i) => `${network.observations[i].ht} ${KINDS[network.observations[i].kind].geocentric}`,
  );

/** A wrong `hi` at one set-up, or a wrong `ht`: on one pointing, one sight, one target throughout, or one set-up's pole. */
export const heights: Family = (inquiry) => {
  const { view, leads } = inquiry;
  const { network } = view;
  if (network.planeOnly || !view.fit.job.present.some(isSloping)) return [];
  const { observations, points } = network;
  const onTarget = (members: readonly number[]) =>
    `the ${heightWord(network, members, "ht")} on ${points[observations[members[0]].to].id}`;
  const onSight = (members: readonly number[]) =>
    `${onTarget(members)} from ${points[observations[members[0]].from].id}`;
  const poles = (groups: number[][], nameOf: (members: number[]) => string, chance: number) =>
    groups.map((members): SharedHeight => ({ option: "ht", members, name: nameOf(members), chance }));
  const setUps = setUpsAround(inquiry);
  const standings = setUps.flatMap((setUp): SharedHeight[] => {
    const ownHeight = (i: number) => {
      const line = sourceLine(network, observations[i]);
      return line && optionOf(line.tree, "hi");
    };
    const [members = []] = groupedBy(
      slopingIn(network, setUp.readings).filter((i) => !ownHeight(i)),
      (i) => observations[i].hi,
    );
    const name = `the ${heightWord(network, members, "hi")} at ${points[setUp.station].id}`;
    const twin = "The opposite error in all its target heights would look the same.";
    return reachesSeveral(network, members)
      ? [{ option: "hi", members, name, chance: CHANCE.height.setUp * perSetUp(network), setUp, twin }]
      : [];
  });
  const shared = [
    ...standings,
    ...poles(
      leads.flatMap((i) => byPole(network, pointingOf(network, i))),
      onSight,
      CHANCE.height.sight * perLine(network),
    ),
    ...poles(
      sightsAround(inquiry).flatMap(({ readings }) => byPole(network, readings)),
      onSight,
      CHANCE.height.sight * perLine(network),
    ),
    ...pointsAround(inquiry).flatMap((point) => {
      const onIt = readingsAt(network, point).filter((i) => observations[i].to === point);
      const groups = [...byPole(network, onIt), slopingIn(network, onIt)].filter((members) =>
        spansSetUps(network, members),
      );
      return poles(groups, onTarget, CHANCE.height.target * perPoint(network));
    }),
    ...setUps.flatMap(({ station, readings }) => {
      const groups = byPole(network, readings).filter((members) => reachesSeveral(network, members));
      return poles(groups, () => `the pole's height from ${points[station].id}`, CHANCE.height.run * perSetUp(network));
    }),
  ];
  return onceEach(shared, ({ members }) => members.join()).map((each) => wrongHeight(network, each));
};

/** More heights than this are not each one pole's. */
const MOST_POLES = 6;

/** Every target height of the job is wrong alike, or every one that has one value. */
export const commonHeights: Family = ({ view: { network, fit } }) => {
  if (network.planeOnly || !fit.job.present.some(isSloping)) return [];
  const all = slopingIn(network, [...network.observations.keys()]);
  const poles = byPole(network, all);
  const twin = "The opposite error in every instrument height would look the same.";
  const shared: SharedHeight[] = [
    { option: "ht", members: all, name: `every ${heightWord(network, all, "ht")}`, chance: CHANCE.height.job, twin },
    ...(poles.length > 1 && poles.length <= MOST_POLES ? poles : []).map((members): SharedHeight => ({
      option: "ht",
      members,
      name: "one pole's height throughout",
      chance: CHANCE.height.job / poles.length,
    })),
  ];
  return shared
    .filter(({ members }) => spansSetUps(network, members) && reachesSeveral(network, members))
    .map((each) => wrongHeight(network, each));
};
