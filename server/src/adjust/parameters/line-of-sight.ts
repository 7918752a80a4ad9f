import { median } from "../../network/averages";
import { UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { inUse } from "../job";
import { readsOf, type ParameterBlock } from "./block";

/** For each set-up of a level, the height of its line of sight. */
export const LINE_OF_SIGHT: ParameterBlock = {
  name: "line of sight",
  shared: false,
  follows: "lift",
  reach: 1,
  bind(job) {
    const { kinds, network } = job;
    const reads =
      job.present.some(({ staff }) => staff) && readsOf(job, ({ setup }, i) => (kinds[i].staff ? setup : NONE));
    if (!reads) return undefined;
    return {
      reads,
      start(heights, xyz) {
        const said = new Map<number, number[]>();
        network.observations.forEach(({ to, value }, i) => {
          const height = xyz[3 * to + UP] + (value || 0);
          if (reads[i] !== NONE && inUse(job, i) && !said.get(reads[i])?.push(height)) said.set(reads[i], [height]);
        });
        heights.fill(NaN);
        for (const [setup, own] of said) heights[setup] = median(own);
      },
      derivative: () => 1,
    };
  },
};
