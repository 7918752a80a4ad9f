import { ESTIMABLES } from "../../../../grammar/src";
import type { Adjustment } from "../../adjust/adjustment";
import { BLOCKS } from "../../adjust/parameters";
import { INSTRUMENT_BLOCKS } from "../../adjust/parameters/instrument";
import { columnOf } from "../../adjust/unknowns";
import { TOP_OF_FILE, type Diagnostic } from "../../network/diagnostic";
import { NONE, type InstrumentError } from "../../network/network";

const NEEDS: Readonly<Record<InstrumentError, string>> = {
  collimation: "directions in both faces within one round",
  index: "zeniths in both faces, or from both ends of a line, with heights in the adjustment",
  constant: "distances between known points, or along a line in parts and as a whole",
  refraction: "long zeniths from both ends of a line, or between known heights",
  "azimuth-offset": "an azimuth whose line something else orients, such as two known points",
  "baseline-scale": "baselines between two known points, or distances beside them",
  "baseline-rotation": "baselines between two known points, or an azimuth beside them",
  "baseline-tilt-north": "baselines between known or levelled heights that lie apart to the north",
  "baseline-tilt-east": "baselines between known or levelled heights that lie apart to the east",
};

/** Names each error that `estimate` asks for and the data can't give. */
export function droppedEstimates({ job, design, solution }: Adjustment): Diagnostic[] {
  const { instruments, reductions } = job.network;
  if (!solution.solved) return [];
  return ESTIMABLES.flatMap((kind) => {
    const block = INSTRUMENT_BLOCKS[kind];
    const reads = design.misclosures.blocks.find((bound) => BLOCKS[bound.block] === block)?.reads;
    const asking = [...instruments.keys()].filter((index) => instruments[index].estimates[kind]);
    const spanOf = (index: number) => instruments[index].estimates[kind] ?? TOP_OF_FILE;
    return asking.flatMap((index): Diagnostic | [] => {
      if (columnOf(design.unknowns, block, index) !== NONE) return [];
      // One line above all the instruments asks it of each, also of those that take no such readings.
      const together = asking.filter((other) => spanOf(other) === spanOf(index));
      const meant = together.filter((other) => reads?.includes(other));
      if (!(meant.length > 0 ? meant : together.slice(0, 1)).includes(index)) return [];
      const { name } = instruments[index];
      const taken = kind === "refraction" ? reductions.curvature?.refraction : 0;
      const message =
        `The ${block.name}${name === undefined ? "" : ` of ${name}`} can't be estimated from these observations, ` +
        `and is taken as ${taken}. That needs ${NEEDS[kind]}.`;
      return { span: spanOf(index), severity: "warning", code: "not-estimable", message };
    });
  });
}
