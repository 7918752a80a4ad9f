import { NONE, type InstrumentError } from "../../network/network";
import { positiveAngle } from "../../network/notation";
import type { Fit } from "../fit";
import { BLOCKS } from "../parameters";
import type { ParameterBlock } from "../parameters/block";
import { INSTRUMENT_BLOCKS } from "../parameters/instrument";
import { ORIENTATION } from "../parameters/orientation";
import { SCALE } from "../parameters/scale";
import type { Solution } from "../solution";
import { columnOf } from "../unknowns";

/** What is reported of the parameters. `sigmaOf` gives a column's standard deviation. */
export function parameterResults(
  { job, design: { unknowns }, run }: Fit,
  sigmaOf: (column: number) => number,
): Pick<Solution, "orientations" | "scale" | "parameters" | "model"> {
  const { rounds, instruments, reductions } = job.network;
  const { parameters } = run.estimate;
  const resultOf = (block: ParameterBlock, index: number) => {
    const column = columnOf(unknowns, block, index);
    if (column === NONE) return undefined;
    return { value: job.planned ? NaN : parameters[BLOCKS.indexOf(block)][index], column };
  };
  const logarithm = resultOf(SCALE, 0);
  const factor = Math.exp(logarithm?.value || 0);
  const errors = Object.entries(INSTRUMENT_BLOCKS) as [InstrumentError, ParameterBlock][];
  return {
    orientations: Float64Array.from(rounds, (_, round) => positiveAngle(resultOf(ORIENTATION, round)?.value ?? NaN)),
    scale: logarithm && { factor, sigma: factor * sigmaOf(logarithm.column) },
    parameters: instruments.flatMap((_, instrument) =>
      errors.flatMap(([kind, block]) => {
        const result = resultOf(block, instrument);
        const start = kind === "refraction" ? (reductions.curvature?.refraction ?? 0) : 0;
        return result ? { kind, instrument, value: start + result.value, sigma: sigmaOf(result.column) } : [];
      }),
    ),
    model: { parameters, lowered: [...job.lowered.keys()].sort((a, b) => a - b) },
  };
}
