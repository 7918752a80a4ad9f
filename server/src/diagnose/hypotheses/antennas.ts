import { spanOf } from "../../network/diagnostic";
import { signed, smallLengthText } from "../../network/figures";
import type { Network } from "../../network/network";
import { columnOver } from "../locate/column";
import { fixOf } from "../remedies";
import { rewriting } from "../slips/slip";
import { changing } from "../variation";
import { perPoint, perSetUp, pointsAround, readingsAt, setUpsAround } from "./around";
import { byAmounts } from "./attempts";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";
import { HEIGHT_SIZES } from "./wrong-height";

function antenna(
  network: Network,
  rises: readonly number[],
  point: number,
  way: "from" | "to",
  chance: number,
): Hypothesis[] {
  if (rises.length < 2) return [];
  const { observations, points } = network;
  const [{ id }, { notation }] = [points[point], observations[rises[0]]];
  const columns = () => [columnOver(rises)];
  const lowered = ([by]: readonly number[]) => changing(rises, (i) => ({ value: observations[i].value - by }));
  return [
    {
      key: `antenna ${rises.join()}`,
      name: `the antenna height at ${id} in the vectors ${way} it`,
      span: spanOf(observations[rises[0]]),
      chance,
      sizeCost: HEIGHT_SIZES,
      readings: rises,
      observation: rises[0],
      columns,
      attempt: byAmounts(columns, lowered),
      account: ({ amounts: [excess] }) => ({
        cause: "antenna-height",
        headline: ({ probably }) =>
          `The antenna height at ${id} is ${probably} wrong: dz is about ${smallLengthText(Math.abs(excess), notation)} too ${excess > 0 ? "large" : "small"} in the ${rises.length} vectors ${way} it.`,
        correction: () =>
          fixOf(
            `Correct dz by ${smallLengthText(-excess, notation, signed)} in the vectors ${way} ${id}`,
            rewriting(network, lowered([excess])),
          ),
      }),
    },
  ];
}

/** A vector runs from mark to mark, so a wrong antenna height is in the dz of all that one set-up gave. */
export const antennas: Family = (inquiry) => {
  const { network } = inquiry.view;
  const risesIn = (readings: readonly number[]) => readings.filter((i) => network.observations[i].kind === "dUp");
  return [
    ...setUpsAround(inquiry).flatMap(({ station, readings }) =>
      antenna(network, risesIn(readings), station, "from", CHANCE.antenna.setUp * perSetUp(network)),
    ),
    ...pointsAround(inquiry).flatMap((point) => {
      const rises = risesIn(readingsAt(network, point)).filter((i) => network.observations[i].to === point);
      return antenna(network, rises, point, "to", CHANCE.antenna.target * perPoint(network));
    }),
  ];
};
