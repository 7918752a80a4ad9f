import { componentName, kindName } from "../../network/describe";
import { capital, smallLengthText } from "../../network/figures";
import { fileSign, KINDS } from "../../network/kinds";
import type { Observation } from "../../network/network";
import type { Account } from "../hypotheses/hypothesis";
import { readingsIn, type ExtraColumn } from "../locate/column";
import { ignoring, letting } from "../remedies";
import type { Scene } from "../slips/slip";
import { sizeText } from "./closures";

/** Sigmas from which an error in one of several values is worth a word. */
const SHOWS = 3;

/** Such as "about 3.457 m too large". */
export function errorText(observation: Observation, error: number): string {
  const size = sizeText(observation, Math.abs(error), KINDS[observation.kind].angular);
  return `about ${size} too ${fileSign(observation) * error > 0 ? "large" : "small"}`;
}

export function accountOfReadings(
  name: string,
  columns: readonly ExtraColumn[],
  { network, amounts, sigmas }: Scene,
): Account {
  const members = readingsIn(columns);
  const first = network.observations[members[0]];
  const remedies = () => [...letting(network, members), ...ignoring(network, members)];
  const told = (headline: Account["headline"], remarks: string[] = []) => ({
    cause: "wrong-observation",
    headline,
    remarks,
    remedies,
  });
  if (KINDS[first.kind].setup) {
    const off = smallLengthText(Math.hypot(...amounts), first.notation);
    return told(
      ({ sure }) =>
        `The instrument ${sure ? "stood" : "may have stood"} about ${off} off ${network.points[first.to].id}, more than “sigma setup” allows.`,
    );
  }
  if (columns.length === 1 && !Number.isNaN(amounts[0])) {
    const error = errorText(first, amounts[0] * columns[0].effects[0]);
    return told(
      ({ is }) => `${capital(name)} ${is} ${error}.`,
      members.length > 1 ? [`Its ${members.length} readings share that error.`] : [],
    );
  }
  const errors = columns.flatMap(({ readings: [i], effects }, k) => {
    const observation = network.observations[i];
    const part =
      KINDS[observation.kind].component === undefined
        ? `Its ${kindName(observation)}`
        : `Its ${componentName(observation)}`;
    return Math.abs(amounts[k]) > SHOWS * sigmas[k]
      ? `${part} is ${errorText(observation, amounts[k] * effects[0])}.`
      : [];
  });
  const linear = members.every((i) => KINDS[network.observations[i].kind].spans !== "sight");
  const size = linear
    ? ` by about ${smallLengthText(Math.hypot(...amounts), first.notation)}`
    : errors.length > 1
      ? ` in ${errors.length} of its values`
      : "";
  return told(({ is }) => `${capital(name)} ${is} wrong${size}.`, errors);
}
