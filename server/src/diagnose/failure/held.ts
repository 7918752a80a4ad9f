import type { Adjustment } from "../../adjust/adjustment";
import { observationName } from "../../network/describe";
import { spanOf, type Diagnostic } from "../../network/diagnostic";
import { ARCSECOND } from "../../network/notation";
import { sizeText } from "../words/closures";

/** What the rounding of a deed's or a plan's figures leaves: a second of arc, and half a millimetre. */
const [SAME_ANGLE, SAME_LENGTH] = [ARCSECOND, 5e-4];

/** A held value that fixed points and other held values settle already is either idle or impossible. */
export const surplusHeldValues = ({ job, surplus, solution }: Adjustment): Diagnostic[] =>
  surplus.map((i) => {
    const observation = job.network.observations[i];
    const { angular } = job.kinds[i];
    const off = Math.abs(solution.observations.residual[i]) || 0;
    const name = `The ${observationName(job.network, observation)}`;
    const span = spanOf(observation);
    if (off <= (angular ? SAME_ANGLE : SAME_LENGTH)) {
      const message = `${name} is set aside: it follows from the fixed points and the other held values, which agree with it.`;
      return { span, severity: "info", code: "set-aside", message };
    }
    const message =
      `${name} can't be held: the fixed points and the other held values settle it already, and differ from it by ` +
      `${sizeText(observation, off, angular)}. Let one of them go.`;
    return { span, severity: "error", code: "held-conflict", message };
  });
