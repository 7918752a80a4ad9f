import { spanOf } from "../../network/diagnostic";
import { signed, smallLengthText } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import type { Network } from "../../network/network";
import { columnOver } from "../locate/column";
import { about } from "../locate/odds";
import { fixOf } from "../remedies";
import { rewriting } from "../slips/slip";
import { changing } from "../variation";
import {
  perPoint,
  perReadings,
  perSetUp,
  pointsAround,
  reachesSeveral,
  readingsAt,
  setUpsAround,
  sightsAround,
  spansSetUps,
} from "./around";
import { byAmounts } from "./attempts";
import { CHANCE } from "./chances";
import type { Account, Family, Hypothesis } from "./hypothesis";

/** Metres. Prisms differ by 10 to 40 mm, and no constant is larger than this. */
export const PRISM_SIZES = about(0.025, 0.2);

/** More lines than this are not rewritten by a quick fix. */
const MOST_REWRITTEN = 2000;

const shortened = ({ observations }: Network, lengths: readonly number[], by: number) =>
  changing(lengths, (i) => ({ value: observations[i].value - by }));

/** For lengths that all read `excess` too long. `which` is such as "to B". */
export function prismAccount(network: Network, lengths: readonly number[], which: string, excess: number): Account {
  const { notation } = network.observations[lengths[0]];
  const size = `${smallLengthText(Math.abs(excess), notation)} too ${excess > 0 ? "long" : "short"}`;
  const title = `Correct every distance ${which} by ${smallLengthText(-excess, notation, signed)}`.replace("  ", " ");
  return {
    cause: "prism-constant",
    headline: ({ probably }) =>
      `The prism constant is ${probably} wrong: ${lengths.length === 2 ? "both" : `all ${lengths.length}`} distances ${which && `${which} `}are about ${size}.`,
    remarks: [`With ${smallLengthText(-excess, notation, signed)} on each, the data fit.`],
    correction: () =>
      lengths.length > MOST_REWRITTEN ? [] : fixOf(title, rewriting(network, shortened(network, lengths, excess))),
  };
}

export const isRange = ({ observations }: Network, i: number): boolean =>
  KINDS[observations[i].kind].ranged && !observations[i].weighting.held && !observations[i].ignored;

function prism(network: Network, lengths: readonly number[], which: string, chance: number): Hypothesis {
  const columns = () => [columnOver(lengths)];
  return {
    key: `prism ${lengths.join()}`,
    name: `a wrong prism constant in the distances ${which}`,
    span: spanOf(network.observations[lengths[0]]),
    chance,
    sizeCost: PRISM_SIZES,
    readings: lengths,
    observation: lengths[0],
    columns,
    attempt: byAmounts(columns, ([excess]) => shortened(network, lengths, excess)),
    account: ({ amounts: [excess] }) => prismAccount(network, lengths, which, excess),
  };
}

/** The wrong constant for one target as one set-up saw it, for one target throughout, or for one set-up. */
export const prisms: Family = (inquiry) => {
  const { network } = inquiry.view;
  const idOf = (point: number) => network.points[point].id;
  const lengthsIn = (readings: readonly number[]) => readings.filter((i) => isRange(network, i));
  const ofSights = sightsAround(inquiry).flatMap(({ station, target, readings }) => {
    const lengths = lengthsIn(readings);
    const chance = CHANCE.prism.sight * perReadings(network, readings);
    return lengths.length > 1 ? prism(network, lengths, `from ${idOf(station)} to ${idOf(target)}`, chance) : [];
  });
  const ofTargets = pointsAround(inquiry).flatMap((point) => {
    const lengths = lengthsIn(readingsAt(network, point)).filter((i) => network.observations[i].to === point);
    return spansSetUps(network, lengths)
      ? prism(network, lengths, `to ${idOf(point)}`, CHANCE.prism.target * perPoint(network))
      : [];
  });
  const ofSetUps = setUpsAround(inquiry).flatMap(({ station, readings }) => {
    const lengths = lengthsIn(readings);
    const chance = CHANCE.prism.setUp * perSetUp(network);
    return network.setups.length !== 1 && reachesSeveral(network, lengths)
      ? prism(network, lengths, `from ${idOf(station)}`, chance)
      : [];
  });
  return [...ofSights, ...ofTargets, ...ofSetUps];
};
