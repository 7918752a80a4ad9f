import type { Adjustment } from "../../adjust/adjustment";
import type { Diagnostic } from "../../network/diagnostic";
import { listOf, plural, smallLengthText } from "../../network/figures";
import { NONE } from "../../network/network";

/** Metres: a step longer than the earth is wide. */
const RUNAWAY = 1e7;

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
  const how =
    size < RUNAWAY
      ? `still ${one ? "moves" : "move"} by up to ${smallLengthText(size, network.notation)} a step`
      : `${one ? "runs" : "run"} off without end, as where sights do not meet`;
  const message =
    `No convergence after ${plural(run.iterations, "iteration")}: ${listOf(names)} ${how}. ` +
    "Do not use these coordinates; look for a gross mistake there.";
  return [{ span: network.points[worst].span, severity: "error", code: "not-converged", message }];
}
