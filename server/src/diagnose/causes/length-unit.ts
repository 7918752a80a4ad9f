import { spanOf } from "../../network/diagnostic";
import { isControl, KINDS } from "../../network/kinds";
import type { Network } from "../../network/network";
import { METRES_PER, type LengthUnit } from "../../network/notation";
import { insertedBefore, statements } from "../statements";
import { changing } from "../variation";
import type { FileSlip } from "./setting";

const NAMES: Partial<Record<LengthUnit, string>> = { m: "metres", ft: "feet", "us-ft": "US survey feet" };

/** Observations in feet against control in metres, or the other way round. */
export function lengthUnit(network: Network): FileSlip[] {
  const { observations } = network;
  const measured = [...observations.keys()].filter(
    (i) => !isControl(observations[i].kind) && !KINDS[observations[i].kind].setup,
  );
  const first = observations[measured.find((i) => !KINDS[observations[i].kind].angular) ?? -1];
  if (!first) return [];
  const { angle, length } = first.notation;
  // A second `units` line mends it where all the coordinates stand above the observations.
  const found = statements(network, "station", "units", "fixed", "control", "point", "include", "covariance") ?? [];
  const station = found.findIndex(({ source }) => source.tree.keyword === "station");
  const mendable = station >= 0 && found.slice(station).every(({ source }) => source.tree.keyword === "station");

  return (length === "m" ? (["ft", "us-ft"] as const) : (["m"] as const)).map((meant) => {
    const factor = METRES_PER[meant] / METRES_PER[length];
    return {
      cause: "length-unit",
      name: "a wrong unit of length",
      story: `The observed lengths are probably in ${NAMES[meant]}, and only the coordinates in ${NAMES[length] ?? length}: read so, the data fit.`,
      chance: meant === "us-ft" ? 0.04 : 0.06,
      estimated: false,
      variation: changing(measured, (i) => {
        const { kind, value, hi, ht } = observations[i];
        return { value: KINDS[kind].angular ? value : factor * value, hi: factor * hi, ht: factor * ht };
      }),
      title: `Read the observations in ${NAMES[meant]}`,
      span: spanOf(first),
      edits: mendable ? insertedBefore(network, found[station].line, `units ${angle} ${meant}`) : [],
    };
  });
}
