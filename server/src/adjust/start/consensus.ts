import { signedAngle } from "../../network/notation";

/** Evidence agrees within this: radians, or a share of the sight. Smaller mistakes do a start no harm. */
export const AGREES = 0.01;

const MOST_TRIED = 12;

/** The weighted mean of the angles that agree with their weighted median. */
export function consensusAngle(angles: readonly number[], weights?: readonly number[]): number {
  let [median, least] = [NaN, Infinity];
  for (let i = 0; i < Math.min(angles.length, MOST_TRIED); i++) {
    let sum = 0;
    for (let j = 0; j < angles.length; j++) sum += (weights?.[j] ?? 1) * Math.abs(signedAngle(angles[j] - angles[i]));
    if (sum < least) {
      median = angles[i];
      least = sum;
    }
  }
  let [sum, total] = [0, 0];
  for (let j = 0; j < angles.length; j++) {
    const off = signedAngle(angles[j] - median);
    if (Math.abs(off) > AGREES) continue;
    sum += (weights?.[j] ?? 1) * off;
    total += weights?.[j] ?? 1;
  }
  return median + sum / total;
}
