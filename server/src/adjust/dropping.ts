import { Design } from "./design";
import type { Iteration } from "./iterate";
import { BLOCKS, type Parameter } from "./parameters";

/** The shared parameters that the job can do without. */
const optional = ({ unknowns }: Design) => unknowns.shared.filter(({ block }) => BLOCKS[block].vaguest !== undefined);

/** Its a priori variance; in a free network, with the held coordinates as the datum. */
function varianceOf({ factor }: Iteration, count: number, column: number): number {
  const unit = new Float64Array(count);
  unit[column] = 1;
  return factor.solve(unit)[column];
}

function roughestReading({ job, rows, misclosures }: Design, { block, index }: Parameter): number {
  const reads = misclosures.blocks.find((bound) => bound.block === block)?.reads;
  const { observations } = job.network;
  return rows.reduce(
    (most, i) => (reads?.[i] === index ? Math.max(most, observations[i].weighting.constant) : most),
    0,
  );
}

/** One that is among the loose columns. No point is given up for its sake, since fewer observations would not fix it. */
export const looseParameter = (design: Design, loose: readonly number[]): Parameter | undefined =>
  optional(design).findLast(({ column }) => loose.includes(column));

/** The one whose estimate says least, if that is as good as nothing. */
export function vagueParameter(design: Design, run: Iteration): Parameter | undefined {
  const vagueness = (parameter: Parameter & { column: number }) => {
    const limit = BLOCKS[parameter.block].vaguest?.(roughestReading(design, parameter)) ?? Infinity;
    return Math.sqrt(varianceOf(run, design.unknowns.count, parameter.column)) / limit;
  };
  return optional(design)
    .map((parameter) => ({ parameter, vagueness: vagueness(parameter) }))
    .filter((each) => each.vagueness > 1)
    .sort((a, b) => b.vagueness - a.vagueness)
    .at(0)?.parameter;
}
