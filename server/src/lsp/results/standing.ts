import type { Analysis } from "../../analysis";
import { decimal, plural } from "../../network/figures";
import { marksOf, verdictOf } from "../../report/verdict";
import type { Standing } from "../protocol";

const TESTS = { passed: "test passed", high: "test failed", low: "below its range", none: "" };

export function standingOf(analysis: Analysis): Standing {
  const { sigma0, test, converged } = analysis.solution;
  const marks = marksOf(analysis).map(({ label }) => label.toLowerCase());
  // The global test may pass while one observation fails its own.
  const tested = analysis.testFailed ? [] : [TESTS[test.verdict]];
  const figures = converged && Number.isFinite(sigma0) ? [`σ₀ ${decimal(sigma0, 3)}`, ...tested] : [];
  const unchecked = analysis.solution.points.filter((point) => point.unchecked).length;
  if (unchecked > 0 && !marks.includes("unchecked")) marks.push(`${plural(unchecked, "point")} unchecked`);
  return { ...verdictOf(analysis), label: [...figures, ...marks].filter(Boolean).join(" · ") };
}
