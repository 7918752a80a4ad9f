import { NONE } from "../network/network";
import { FreeDatum } from "./datum/free-datum";
import { Design } from "./design";
import { looseParameter } from "./dropping";
import type { Estimate } from "./estimate";
import { iterateHolding } from "./held";
import { iterate, type Iteration } from "./iterate";
import { looseColumns } from "./loose";

/**
 * What is loose on a plane is held by the Earth's curve alone, far too weakly to mean anything and yet enough to hide
 * from the factor. So a job on the ellipsoid is first factored on a plane. If nothing is loose there, that factor
 * serves for the first step; if something is, the run on the plane is given, to show what.
 */
export function iterateOnEarth(design: Design, start: Estimate, datum: FreeDatum, limit?: number): Iteration {
  const { misclosures, unknowns } = design;
  if (!misclosures.earth.curved) return iterateHolding(design, start, datum, limit);
  const { factor } = misclosures.onPlane(() => iterate(design, start, datum, 0));
  if (factor.dependent.length === 0) return iterateHolding(design, start, datum, limit, factor);
  const flat = misclosures.onPlane(() => iterate(design, start, datum, limit));
  const loose = flat.factor.dependent.length > 0 ? looseColumns(design, flat, datum) : [];
  const telling = loose.some((j) => unknowns.coordinate[j] !== NONE) || looseParameter(design, loose);
  return telling ? flat : iterateHolding(design, start, datum, limit);
}
