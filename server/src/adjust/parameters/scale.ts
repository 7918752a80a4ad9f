import { NONE } from "../../network/network";
import { readsOf, type ParameterBlock } from "./block";

/** ln k for `scale unknown`, where k is grid over ground. */
export const SCALE: ParameterBlock = {
  name: "estimated scale",
  shared: true,
  follows: "stretch",
  reach: 1000,
  vaguest: () => Infinity,
  bind(job) {
    const reads = job.network.reductions.unknownScale && readsOf(job, (_, i) => (job.kinds[i].scaled ? 0 : NONE));
    return (
      reads && {
        reads,
        reshape(_, sight, value) {
          sight.east /= Math.exp(value);
          sight.north /= Math.exp(value);
        },
        derivative(_, sight, value) {
          const derivative = -sight.byEast * sight.east - sight.byNorth * sight.north;
          sight.byEast /= Math.exp(value);
          sight.byNorth /= Math.exp(value);
          return derivative;
        },
      }
    );
  },
};
