import { KINDS } from "../../network/kinds";
import type { Kind } from "../../network/kinds/kind";
import { NONE, type Observation } from "../../network/network";
import type { Job } from "../job";
import { levelToPoint } from "../offset";
import { readsOf, type Binding, type ParameterBlock } from "./block";

// The leg of a sight that the coordinates don't give: see ../lowering.ts. Each is kept under the index of its zenith.

/** For the lowered observations of which `lacks` holds. `legBy` starts a leg from its zenith and a length. */
function legsOf(
  job: Job,
  lacks: (kind: Kind) => boolean,
  legBy: (zenith: Observation, length: Observation) => number,
): Pick<Binding, "reads" | "start"> | undefined {
  const { lowered, kinds, network } = job;
  const reads = lowered.size > 0 && readsOf(job, (_, i) => (lacks(kinds[i]) ? (lowered.get(i)?.zenith ?? NONE) : NONE));
  if (!reads) return undefined;
  const start = (values: Float64Array) => {
    for (const [i, { zenith, length }] of lowered)
      if (lacks(kinds[i])) values[zenith] = legBy(network.observations[zenith], network.observations[length]);
  };
  return { reads, start };
}

function levelBy(zenith: Observation, { kind, value, offset }: Observation): number {
  const level = KINDS[kind].height ? value * Math.abs(Math.sin(zenith.value)) : value;
  return levelToPoint(level, offset);
}

/** The level length between two points that have heights and no positions. The sight is taken to run north. */
export const LEVEL_LENGTH: ParameterBlock = {
  name: "level length",
  shared: false,
  reach: 1,
  bind(job) {
    const legs = legsOf(job, ({ plane }) => !plane, levelBy);
    if (!legs) return undefined;
    return {
      ...legs,
      reshape(_, sight, value) {
        sight.east = 0;
        sight.north = value;
      },
      derivative(_, sight) {
        const { byNorth } = sight;
        sight.byEast = sight.byNorth = 0;
        return byNorth;
      },
    };
  },
};

/** A planned sight is taken as level. */
const riseBy = ({ value, hi, ht, offset }: Observation, slope: Observation): number =>
  (slope.value * Math.cos(value) || 0) + hi - ht + (offset?.up ?? 0);

/** Under `adjust plane`, the rise from mark to mark by one pointing, in the direction of its zenith. */
export const RISE: ParameterBlock = {
  name: "rise",
  shared: false,
  reach: 1,
  bind(job) {
    const { observations } = job.network;
    const legs = legsOf(job, ({ height }) => !height, riseBy);
    if (!legs) return undefined;
    const signOf = (i: number) => (observations[i].from === observations[legs.reads[i]].from ? 1 : -1);
    return {
      ...legs,
      reshape(i, sight, value) {
        sight.up = signOf(i) * value + observations[i].ht - observations[i].hi;
      },
      derivative(i, sight) {
        const { byUp } = sight;
        sight.byUp = 0;
        return signOf(i) * byUp;
      },
    };
  },
};
