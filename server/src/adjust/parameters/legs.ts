import { KINDS } from "../../network/kinds";
import type { Kind } from "../../network/kinds/kind";
import { NONE, type Observation } from "../../network/network";
import { readsOf, type Binding, type ParameterBlock } from "./block";

/** A leg that the coordinates don't give: see ../lowering.ts. `lengthBy` starts it from its zenith and a length. */
function legBlock(
  name: string,
  lacks: (kind: Kind) => boolean,
  lengthBy: (zenith: Observation, length: Observation) => number,
  sighting: Pick<Binding, "reshape" | "derivative">,
): ParameterBlock {
  return {
    name,
    shared: false,
    reach: 1,
    bind(job) {
      const { lowered, kinds, network } = job;
      if (lowered.size === 0) return undefined;
      const reads = readsOf(job, (_, i) => (lacks(kinds[i]) ? (lowered.get(i)?.zenith ?? NONE) : NONE));
      const start = (values: Float64Array) => {
        for (const [i, { zenith, length }] of lowered)
          if (lacks(kinds[i])) values[zenith] = lengthBy(network.observations[zenith], network.observations[length]);
      };
      return reads && { reads, start, ...sighting };
    },
  };
}

/** The level length between two points that have heights and no positions. The sight is taken to run north. */
export const LEVEL_LENGTH = legBlock(
  "level length",
  ({ plane }) => !plane,
  (zenith, { kind, value, offset }) => {
    const level = KINDS[kind].height ? value * Math.abs(Math.sin(zenith.value)) : value;
    return Math.hypot(level + (offset?.along ?? 0), offset?.across ?? 0);
  },
  {
    reshape(sight, value) {
      sight.east = 0;
      sight.north = value;
    },
    derivative(_, sight) {
      const { byNorth } = sight;
      sight.byEast = sight.byNorth = 0;
      return byNorth;
    },
  },
);

/** The rise of one pointing, under `adjust plane`. A planned sight is taken as level. */
export const RISE = legBlock(
  "rise",
  ({ height }) => !height,
  (zenith, { value, offset }) => (value * Math.cos(zenith.value) || 0) + (offset?.up ?? 0),
  {
    reshape(sight, value) {
      sight.up = value;
    },
    derivative(_, sight) {
      const { byUp } = sight;
      sight.byUp = 0;
      return byUp;
    },
  },
);
