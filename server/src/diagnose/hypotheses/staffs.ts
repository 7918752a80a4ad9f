import { spanOf } from "../../network/diagnostic";
import { smallLengthText } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import type { Network } from "../../network/network";
import { columnOver } from "../locate/column";
import { anySize } from "../locate/odds";
import { ignoring } from "../remedies";
import { changing } from "../variation";
import { readingsAt } from "./around";
import { byAmounts } from "./attempts";
import { CHANCE } from "./chances";
import type { Family, Hypothesis } from "./hypothesis";

function misplacedStaff(network: Network, readings: readonly number[]): Hypothesis {
  const { observations, points, setups } = network;
  const first = observations[readings[0]];
  const { id } = points[first.to];
  const columns = () => [columnOver(readings, () => 1)];
  return {
    key: `staff ${readings.join()}`,
    name: `the staff on ${id}`,
    span: spanOf(first),
    chance: CHANCE.staff / (2 * setups.length),
    sizeCost: anySize,
    ...{ readings, columns },
    attempt: byAmounts(columns, ([by]) => changing(readings, (i) => ({ value: observations[i].value - by }))),
    account: ({ amounts: [by] }) => ({
      cause: "staff-moved",
      headline: ({ probably }) =>
        `The staff on ${id} ${probably} stood about ${smallLengthText(Math.abs(by), first.notation)} too ${by > 0 ? "low" : "high"} in this set-up.`,
      remarks: ["Its readings agree with each other. The point may have moved, or the staff may have stood beside it."],
      remedies: () => ignoring(network, readings),
    }),
  };
}

/** A staff that is read twice, as in BFFB, is seldom misread twice alike. If a line misses, it stood elsewhere. */
export const staffs: Family = ({ view: { network }, leads }) =>
  leads.flatMap((lead) => {
    const { observations } = network;
    const { kind, setup, to } = observations[lead];
    if (!KINDS[kind].staff) return [];
    const readings = readingsAt(network, to).filter(
      (i) => KINDS[observations[i].kind].staff && observations[i].setup === setup && observations[i].to === to,
    );
    return readings.length > 1 ? misplacedStaff(network, readings) : [];
  });
