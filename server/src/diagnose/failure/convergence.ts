import type { Adjustment } from "../../adjust/adjustment";
import type { Diagnostic } from "../../network/diagnostic";
import { listOf, plural, smallLengthText } from "../../network/figures";
import { NONE } from "../../network/network";

/** Metres: a step that damping has shrunk to nothing, and one longer than the earth is wide. */
const [STUCK, RUNAWAY] = [1e-4, 1e7];

/** Names the points that the last step still moved most. */
export function noConvergence({ job: { network }, design, run, solution }: Adjustment): Diagnostic[] {
  if (run.converged || !solution.solved) return [];
  const moves = new Map<number, number>();
  design.unknowns.coordinate.forEach((c, j) => {
    const point = Math.floor(c / 3);
    if (c !== NONE) moves.set(point, Math.hypot(moves.get(point) ?? 0, run.lastStep[j]));
  });
  const ranked = [...moves].sort((a, b) => b[1] - a[1]);
  const [worst, size] = ranked.at(0) ?? [0, 0];
  const names = ranked.filter(([, move]) => move >= 0.3 * size).map(([point]) => network.points[point].id);
  const one = names.length === 1;
  const [verb, runs, is] = one ? ["moves", "runs", "is"] : ["move", "run", "are"];
  const how =
    size < STUCK
      ? `${is} stuck where the observations do not fit`
      : size < RUNAWAY
        ? `still ${verb} by up to ${smallLengthText(size, network.notation)} a step`
        : `${runs} off without end, as where sights do not meet`;
  const message =
    `No convergence after ${plural(run.iterations, "iteration")}: ${listOf(names)} ${how}. ` +
    "Do not use these coordinates; look for a gross mistake there.";
  return [{ span: network.points[worst].span, severity: "error", code: "not-converged", message }];
}
