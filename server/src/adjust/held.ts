import { normalSystem } from "../linalg";
import type { Factor } from "../linalg/system";
import { FreeDatum } from "./datum/free-datum";
import { Design } from "./design";
import type { Estimate } from "./estimate";
import { iterate, type Iteration } from "./iterate";

/**
 * A held value has this share of a typical sigma. It then gives way by 10⁻⁷ of what the others would have it, and the
 * normal equations keep nine of their digits.
 */
const FIRM = 3e-4;

/** A firm row bends the way to the minimum, so held values are first weighted like the rest, and then tightened. */
export function iterateHolding(
  design: Design,
  start: Estimate,
  datum: FreeDatum,
  limit?: number,
  rough?: Factor,
): Iteration {
  const soft = iterate(design, start, datum, limit, rough);
  if (design.heldRows.length === 0 || limit === 0 || soft.factor.dependent.length > 0) return soft;
  design.heldShare = FIRM;
  const firm = iterate(design, soft.estimate, datum, limit);
  return { ...firm, iterations: soft.iterations + firm.iterations, regularStart: soft.regularStart };
}

/** The held observations that fixed points and other held ones settle already: those whose rows depend on the rest. */
export function surplusHeld(design: Design, estimate: Estimate): number[] {
  const { heldRows, rows, pattern } = design;
  if (heldRows.length === 0) return [];
  design.weighAt(estimate);
  const { values } = design.linearise(estimate);
  // Transposed, each held row is a column, and the factor names the dependent ones.
  const byUnknown = new Map<number, [held: number, value: number][]>();
  heldRows.forEach((row, held) => {
    for (let k = pattern.rowStart[row]; k < pattern.rowStart[row + 1]; k++)
      if (!byUnknown.get(pattern.column[k])?.push([held, values[k]]))
        byUnknown.set(pattern.column[k], [[held, values[k]]]);
  });
  const rowStart = [0];
  for (const { length } of byUnknown.values()) rowStart.push(rowStart[rowStart.length - 1] + length);
  const entries = [...byUnknown.values()].flat();
  const system = normalSystem({
    columns: heldRows.length,
    rowStart: Int32Array.from(rowStart),
    column: Int32Array.from(entries, ([held]) => held),
    groupStart: Int32Array.from({ length: heldRows.length + 1 }, (_, held) => held),
  });
  return system.factor(Float64Array.from(entries, ([, value]) => value)).dependent.map((held) => rows[heldRows[held]]);
}
