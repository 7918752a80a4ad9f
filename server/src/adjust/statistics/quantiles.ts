import chiSquareQuantile from "@stdlib/stats-base-dists-chisquare-quantile";
import type { GlobalTest } from "../solution";

/** The search for a mistake asks for the same few quantiles again and again. */
const known = new Map<string, number>();
const MOST_KNOWN = 1000;

/** The χ² that chance exceeds with this probability. */
export function chiSquareAbove(probability: number, dof: number): number {
  const key = `${probability} ${dof}`;
  const quantile = known.get(key) ?? chiSquareQuantile(1 - probability, dof);
  if (known.size === MOST_KNOWN) known.clear();
  known.set(key, quantile);
  return quantile;
}

/** The normal deviate that chance exceeds, either way, with this probability. */
export const normalBeyond = (probability: number): number => Math.sqrt(chiSquareAbove(probability, 1));

export function globalTest(sigma0: number, dof: number, confidence: number): GlobalTest {
  if (dof === 0) return { verdict: "none", lower: NaN, upper: NaN };
  const tail = (1 - confidence) / 2;
  const [lower, upper] = [1 - tail, tail].map((above) => Math.sqrt(chiSquareAbove(above, dof) / dof));
  const verdict = Number.isNaN(sigma0) ? "none" : sigma0 > upper ? "high" : sigma0 < lower ? "low" : "passed";
  return { verdict, lower, upper };
}

/** Bonferroni's bound: a clean file fails any one of its tests no more often than the confidence allows. */
export const criticalW = (tests: number, confidence: number): number =>
  normalBeyond((1 - confidence) / Math.max(1, tests));

/** Baarda's δ₀: the shift of w that its test finds four times in five. */
export const detectableShift = (critical: number): number => critical + normalBeyond(2 * (1 - 0.8));

/** √χ²(2) for known sigmas, √(2 F(2, dof)) for estimated ones; with two dimensions both have closed forms. */
export const ellipseFactor = (confidence: number, dof = Infinity): number =>
  Math.sqrt(dof === Infinity ? -2 * Math.log(1 - confidence) : dof * ((1 - confidence) ** (-2 / dof) - 1));
