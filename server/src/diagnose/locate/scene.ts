import { flatReading } from "../../adjust/earth/plane";
import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";
import { KINDS } from "../../network/kinds";
import type { Network, Observation } from "../../network/network";
import { signedAngle } from "../../network/notation";
import type { Outcome } from "../hypotheses/hypothesis";
import type { Scene } from "../slips/slip";

/** Computed minus observed in a fit's equations, for an observation with a change that no reduction notices. */
export function misclosureWith(
  { job, design }: Fit,
  estimate: Estimate,
  i: number,
  change?: Partial<Observation>,
): number {
  const own = design.misclosures.of(i, estimate);
  if (!change) return own;
  const observation = job.network.observations[i];
  const plain = (each: Observation) => flatReading(each, estimate.xyz) - each.value;
  const misclosure = own + plain({ ...observation, ...change }) - plain(observation);
  return KINDS[observation.kind].angular ? signedAngle(misclosure) : misclosure;
}

export const sceneOf = (network: Network, { fit, estimate, rank, size, amounts, sigmas }: Outcome): Scene => ({
  ...{ network, estimate, rank, size, amounts, sigmas },
  misclosure: (i, change) => misclosureWith(fit, estimate, i, change),
});
