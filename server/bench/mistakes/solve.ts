// Least squares without the search, so that no judgement rests on what is being judged.
import { adjustment } from "../../src/adjust/adjustment";
import type { PointResult } from "../../src/adjust/solution";
import { read } from "../../src/formats/read";
import { hasErrors } from "../../src/network/diagnostic";

export interface Solved {
  /** By name, and empty if a line is unreadable or the adjustment did not converge. */
  readonly points: ReadonlyMap<string, PointResult>;
  /** What the standard deviations of `points` were multiplied by. */
  readonly scaling: number;
  readonly passes: boolean;
  readonly failsTests: boolean;
  readonly squares: number;
  readonly dof: number;
}

export function solved(content: string): Solved {
  const { network, diagnostics, solvable } = read({ name: "job.survey", content });
  const { solution } = adjustment(network, { without: solvable ? [] : [...network.observations.keys()] });
  const { test, observations, criticalW, squares, dof } = solution;
  const whole = solution.solved && solution.converged && !hasErrors(diagnostics);
  const failsTests = test.verdict === "high" || observations.w.some((w) => Math.abs(w) > criticalW);
  const named = network.points.flatMap(({ id, aliases = [] }, p) =>
    [id, ...aliases].map((name) => [name, solution.points[p]] as const),
  );
  const points = new Map(whole ? named : []);
  return { points, scaling: solution.scaling.factor, passes: whole && !failsTests, failsTests, squares, dof };
}

/** With fewer degrees of freedom than this for each mistake, other lines can take the blame as well. */
const DOF_PER_MISTAKE = 5;

export const isTooLean = (sound: string, mistakes: number): boolean => solved(sound).dof < DOF_PER_MISTAKE * mistakes;
