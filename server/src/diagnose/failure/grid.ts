import type { Adjustment } from "../../adjust/adjustment";
import { localFrame } from "../../adjust/datum/describe";
import type { Diagnostic, Severity } from "../../network/diagnostic";
import { decimal, listOf } from "../../network/figures";

/** A scale factor farther from 1 than this is well outside a UTM zone, or outside any grid made for surveying. */
const [MOST_IN_UTM, MOST_IN_ANY] = [0.0025, 0.01];
const ADVICE = "Check the projection, the axes and the units.";

/** Why the reduction to a grid failed, or is in doubt. */
export function gridTrouble({ job: { network }, design, datum }: Adjustment): Diagnostic[] {
  const { grid } = network.reductions;
  const findings = design.misclosures.earth.grid;
  if (!grid || !findings) return [];
  const say = (severity: Severity, code: string, message: string) => [{ span: grid.span, severity, code, message }];
  const refuse = (why: string) => say("error", "bad-grid", `The grid cannot be applied: ${why}. ${ADVICE}`);

  if (findings.projectionUnknown)
    return say(
      "error",
      "bad-grid",
      "This is not a map projection that proj4 knows, with its ellipsoid. Nothing is reduced to the grid.",
    );
  if (localFrame(design, datum).plane) return refuse("there is no control to say where on it the job lies");
  const outside = [...findings.outside].map((point) => network.points[point].id);
  if (outside.length > 0) return refuse(`it does not reach ${listOf(outside)}, or does not keep angles there`);
  const scale = findings.farthestScale;
  if (Math.abs(scale - 1) > ("zone" in grid.projection ? MOST_IN_UTM : MOST_IN_ANY))
    return say(
      "warning",
      "far-from-grid",
      `The scale factor comes to ${decimal(scale, 5)}, so the job lies far outside this grid's area. ${ADVICE}`,
    );
  if (!findings.heightMissing) return [];
  return say(
    "warning",
    "grid-height",
    "Some sights have no height, and are reduced as if at height 0 (16 ppm for each 100 m). Add the job's height to this line.",
  );
}
