import type { Adjustment } from "../../adjust/adjustment";
import { localFrame } from "../../adjust/datum/describe";
import { Use } from "../../adjust/solution";
import { nothingChecked } from "../../adjust/statistics/coverage";
import { spanOf, TOP_OF_FILE, type Diagnostic, type Severity, type Span } from "../../network/diagnostic";
import { plural } from "../../network/figures";
import { loneReadings } from "./lone-readings";

/** What a reader must know about the frame, the reductions and the checks before using the result. */
export function cautions(adjustment: Adjustment): Diagnostic[] {
  const { job, design, datum, solution, start } = adjustment;
  const { network } = job;
  const diagnostics: Diagnostic[] = [];
  const say = (span: Span, severity: Severity, code: string, message: string) =>
    diagnostics.push({ span, severity, code, message });
  const first = network.points.find((_, point) => solution.points[point].status === "adjusted")?.span ?? TOP_OF_FILE;

  if (network.observations.every(({ ignored }) => ignored))
    say(TOP_OF_FILE, "error", "no-observations", "There is nothing to solve: the file has no observations in use.");
  const local = localFrame(design, datum);
  if (local.plane || local.height) {
    const what = local.plane
      ? "There is no control, so this is solved"
      : "No height is known, so the heights are solved";
    say(first, "info", "local-frame", `${what} as a free network in a local frame. Only differences have meaning.`);
  }
  const placed = solution.points.some(({ ellipse }) => ellipse);
  if (placed && start.chosen.has("scale"))
    say(
      first,
      "warning",
      "missing-scale",
      "No distance is observed: the shape is adjusted, but its size is arbitrary.",
    );
  if (placed && start.chosen.has("handedness"))
    say(
      first,
      "warning",
      "mirror-solutions",
      "Distances alone fit the mirror image of this network equally. Give approximate positions for three points.",
    );
  const unchecked = solution.dof === 0 ? "no observation is redundant" : nothingChecked(network, solution);
  // A warning on the reading that is to blame says more than this one.
  const lone = loneReadings(adjustment);
  diagnostics.push(...lone);
  if (solution.solved && !solution.planned && unchecked && !lone.some(({ severity }) => severity === "warning"))
    say(first, "warning", "unchecked", `The result is unchecked: ${unchecked}, so a mistake would not show.`);
  if (solution.planned) {
    const planned = network.observations.find(({ value }) => Number.isNaN(value));
    const message = "This is a plan: the positions are approximate, and only the precision to expect is computed.";
    say(planned ? spanOf(planned) : first, "info", "planned", message);
  }

  const guessed = network.observations.find(
    (_, i) => job.faces.inferred[i] && solution.points[network.observations[i].to].unchecked,
  );
  if (guessed)
    say(
      spanOf(guessed),
      "info",
      "face-assumed",
      `Nothing checks the face of the readings to ${network.points[guessed.to].id}. It is taken from the zenith beside them, or else the first is face I.`,
    );

  if (network.planeOnly) {
    const count = job.use.filter((use, i) => use === Use.ignored && !network.observations[i].ignored).length;
    const idle = count > 0 ? `, and ${plural(count, "observation")} of height ${count > 1 ? "are" : "is"} ignored` : "";
    say(
      network.planeOnly,
      "info",
      "plane-only",
      `No heights are adjusted: slopes are reduced by their zeniths${idle}.`,
    );
  }

  const { unknownScale } = network.reductions;
  if (unknownScale && !solution.scale)
    say(
      unknownScale.span,
      "warning",
      "missing-scale",
      "The scale cannot be estimated, and is taken as 1: that needs distances between two known points.",
    );
  return diagnostics;
}
