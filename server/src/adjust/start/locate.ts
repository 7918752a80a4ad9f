import type { Place } from "../../network/network";
import { distanceBetween, evidenceFor, misfitAt, type Candidate, type Misfit } from "./evidence";
import type { Frame } from "./frame";
import { freeStations } from "./free-station";
import { intersections } from "./intersection";
import { polars } from "./polar";
import { resections } from "./three-point";

export interface Located {
  readonly best: Candidate;
  readonly misfit: Misfit;
  /** A mirror image that fits the evidence as well. */
  readonly rival: Place | undefined;
}

/** A score lower by this is a better fit. */
export const CLEARLY = 2;

/** The first method whose answer all the evidence bears out; failing that, the answer that most of it does. */
export function locate(frame: Frame, point: number): Located | undefined {
  const evidence = evidenceFor(frame, point);
  if (evidence.azimuths.length + evidence.distances.length < 2 && evidence.fans.length === 0) return undefined;
  let found: { best: Candidate; misfit: Misfit } | undefined;
  search: for (const method of [polars, freeStations, resections, intersections])
    for (const best of method(evidence)) {
      const misfit = misfitAt(evidence, best);
      if (misfit.score < (found?.misfit.score ?? Infinity)) found = { best, misfit };
      if (misfit.against > 0 || best.weak || best.twin) continue;
      found = { best, misfit };
      break search;
    }
  if (!found) return undefined;
  const { best, misfit } = found;
  const { twin } = best;
  const apart = twin && distanceBetween(twin, best) > 1e-3;
  return { best, misfit, rival: apart && misfitAt(evidence, twin).score < misfit.score + CLEARLY ? twin : undefined };
}
