import { observationsByPoint, pointsOf } from "../../adjust/job";
import { spanOf, type Span } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import { NONE, type Network } from "../../network/network";
import { largest } from "../largest";
import { sourceLine, type SourceLine } from "../source-line";
import type { Inquiry } from "./hypothesis";

const indexes = new WeakMap<Network, number[][]>();

/** The observations that name a point, but for the ignored ones. */
export function readingsAt(network: Network, point: number): readonly number[] {
  const index = indexes.get(network) ?? observationsByPoint(network, (i) => !network.observations[i].ignored);
  indexes.set(network, index);
  return index[point];
}

export const onceEach = <T>(items: readonly T[], keyOf: (item: T) => string | number): T[] => {
  const seen = new Set<string | number>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
};

export function groupedBy<T, K>(items: readonly T[], keyOf: (item: T) => K): T[][] {
  const groups = new Map<K, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

export const pointsAround = ({ view: { network }, leads }: Inquiry): number[] => [
  ...new Set(leads.flatMap((i) => pointsOf(network.observations[i]))),
];

const isFromStation = (network: Network, i: number) => KINDS[network.observations[i].kind].spans !== "mark";

/** All that one set-up read on one target, in either face and every round, and as a backsight too. */
export interface SightLines {
  readonly station: number;
  readonly target: number;
  readonly readings: readonly number[];
}

export function sightOf(network: Network, index: number, target = network.observations[index].to): SightLines {
  const { from, setup } = network.observations[index];
  const own = (i: number) =>
    network.observations[i].from === from && network.observations[i].setup === setup && isFromStation(network, i);
  return { station: from, target, readings: readingsAt(network, target).filter(own) };
}

export function sightsAround({ view: { network }, leads }: Inquiry): SightLines[] {
  const sights = leads
    .filter((i) => isFromStation(network, i))
    .flatMap((i) => {
      const { to, back } = network.observations[i];
      return (back === NONE ? [to] : [to, back]).map((target) => sightOf(network, i, target));
    });
  return onceEach(sights, ({ target, readings }) => `${target} ${readings[0]}`);
}

/** What was observed from one standing of the instrument. */
export interface SetupLines {
  readonly station: number;
  readonly readings: readonly number[];
  /** Its `station` line, where the file is `.survey` text. */
  readonly source: SourceLine | undefined;
  /** The station's name on that line, or else the first observation. */
  readonly span: Span;
}

export function setUpsAt(network: Network, station: number): SetupLines[] {
  const { observations, setups } = network;
  const own = readingsAt(network, station).filter((i) => observations[i].from === station && isFromStation(network, i));
  return groupedBy(own, (i) => observations[i].setup).map((readings) => {
    const { setup } = observations[readings[0]];
    const source = setup === NONE ? undefined : sourceLine(network, setups[setup].span);
    const name = source?.tree.names.at(0);
    const span = name ? { ...setups[setup].span, start: name.start, end: name.end } : spanOf(observations[readings[0]]);
    return { station, readings, source, span };
  });
}

/** A monitoring station has hundreds of set-ups. Only so many of one point are tested, those that fit worst. */
const MOST_AT_ONE_POINT = 4;

/** The set-ups on the points of the leads. */
export function setUpsAround(inquiry: Inquiry): SetupLines[] {
  const { view } = inquiry;
  const worstIn = ({ readings }: SetupLines) => readings.reduce((most, i) => Math.max(most, view.gainOf(i)), 0);
  return pointsAround(inquiry).flatMap((point) => largest(setUpsAt(view.network, point), worstIn, MOST_AT_ONE_POINT));
}

/** A fault of a set-up that shows on one target alone is better told as a fault of that sight. */
export const reachesSeveral = ({ observations }: Network, members: readonly number[]): boolean =>
  members.length > 1 &&
  members.some((i) => observations[i].to !== observations[members[0]].to || observations[i].back !== NONE);

/** Whether they were read from more than one set-up. */
export const spansSetUps = ({ observations }: Network, members: readonly number[]): boolean =>
  members.some(
    (i) =>
      observations[i].setup !== observations[members[0]].setup ||
      observations[i].from !== observations[members[0]].from,
  );

/** The share of a chance that falls to one line, some readings, one set-up and one point. */
export const perLine = ({ observations }: Network): number => 1 / observations.length;
export const perReadings = (network: Network, readings: readonly number[]): number =>
  readings.length * perLine(network);
export const perSetUp = ({ setups }: Network): number => 1 / Math.max(1, setups.length);
export const perPoint = ({ points }: Network): number => 1 / points.length;
