import type { Adjustment } from "../adjust/adjustment";
import type { Diagnostic } from "../network/diagnostic";
import { misreadBaselines } from "./failure/baselines-misread";
import { geocentricVectors } from "./failure/geocentric-vectors";
import { missingGeoid } from "./failure/geoid-missing";
import { gridTrouble } from "./failure/grid";
import { isFarOff } from "./failure/grid-area";
import { misreadGrid } from "./failure/grid-misread";
import { fits } from "./locate/odds";

export interface EarthFindings {
  readonly diagnostics: Diagnostic[];
  /** A fault in how the job is put on the Earth, which would have good lines blamed for its misfit. */
  readonly culprit: Diagnostic | undefined;
}

/** What is wrong with the grid, the geoid or the frame of the vectors. `problems` are the reader's. */
export function earthFindings(adjustment: Adjustment, problems: readonly Diagnostic[]): EarthFindings {
  const { network, present } = adjustment.job;
  const [misread, vectors] = [misreadGrid(network), geocentricVectors(adjustment)];
  const placing = misread?.code === "other-foot" ? undefined : misread;
  const trouble = vectors ? [] : gridTrouble(adjustment, placing !== undefined);
  // Sights hardly notice where on the Earth they are, and baselines do.
  const baselines = present.some(({ geocentric }) => geocentric);
  const { grid } = network.reductions;
  const astray =
    misread?.fixes !== undefined || (grid && misread && network.points.some((point) => isFarOff(grid, point)));
  const bends = misread?.severity === "error" || (baselines && astray);
  const ofHeights = ["geoid-missing", "outside-geoid", "off-the-ground", ...(baselines ? ["grid-height"] : [])];
  const named = vectors ?? (bends ? misread : [...problems, ...trouble].find(({ code }) => ofHeights.includes(code)));
  const turned = vectors || bends ? undefined : misreadBaselines(adjustment);
  if (turned) return { diagnostics: [misread ?? [], turned].flat(), culprit: turned };
  const geoid = named || misread ? undefined : missingGeoid(adjustment);
  const diagnostics = [misread ?? [], vectors ?? [], trouble, geoid?.diagnostic ?? []].flat();
  if (geoid?.explains) return { diagnostics, culprit: geoid.diagnostic };
  return {
    diagnostics,
    culprit: named && (named.severity === "error" || !fits(adjustment.solution)) ? named : undefined,
  };
}
