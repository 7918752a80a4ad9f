import type { Adjustment } from "../../adjust/adjustment";
import { pointsOf } from "../../adjust/job";
import { Use } from "../../adjust/solution";
import { observationName } from "../../network/describe";
import { spanOf, type Diagnostic } from "../../network/diagnostic";
import { listOf } from "../../network/figures";

const MOST_LISTED = 200;

/** Says on its own line why each observation that the file wants used is not. */
export function setAsideObservations({ job, coincident, plumbed, surplus, solution }: Adjustment): Diagnostic[] {
  const { network } = job;
  const diagnostics = coincident.map((i): Diagnostic => {
    const observation = network.observations[i];
    const message = `The ${observationName(network, observation)} is set aside: its points have the same coordinates.`;
    return { span: spanOf(observation), severity: "warning", code: "coincident-points", message };
  });
  if (!job.use.includes(Use.setAside)) return diagnostics;

  for (const i of plumbed) {
    const observation = network.observations[i];
    const message = `The ${observationName(network, observation)} is set aside: a plumb line has no direction.`;
    diagnostics.push({ span: spanOf(observation), severity: "info", code: "set-aside", message });
  }
  const named = new Set([...coincident, ...plumbed, ...surplus]);
  const rest = [...job.use.keys()].filter((i) => job.use[i] === Use.setAside && !named.has(i));
  rest.slice(0, MOST_LISTED).forEach((i, count) => {
    const observation = network.observations[i];
    const lacking = (coordinate: "east" | "up") =>
      pointsOf(observation).filter((point) => Number.isNaN(solution.points[point][coordinate]));
    const inPlane = job.kinds[i].plane && lacking("east").length > 0;
    const names = listOf(lacking(inPlane ? "east" : "up").map((point) => network.points[point].id));
    const more =
      count === MOST_LISTED - 1 && rest.length > MOST_LISTED ? ` So are ${rest.length - MOST_LISTED} more.` : "";
    const why = names ? `there is no ${inPlane ? "position" : "height"} for ${names}` : "it cannot be used";
    const message = `The ${observationName(network, observation)} is set aside: ${why}.${more}`;
    diagnostics.push({ span: spanOf(observation), severity: "info", code: "set-aside", message });
  });
  return diagnostics;
}
