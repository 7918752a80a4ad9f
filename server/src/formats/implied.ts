import { KINDS } from "../network/kinds";
import { UP } from "../network/kinds/sight";
import { newObservation, weightingBy, type Network, type Observation } from "../network/network";

// Observations that a file implies, with no number of their own. They come after those that it states.

/** A sine that is zero but for the rounding of π. */
const PLUMB = 1e-12;

/** A zenith of 0 or half a turn becomes the two leans of its plumb line. One in a covariance block keeps its row. */
export function implyPlumbLines({ observations, blocks }: Network): void {
  let correlated: Set<number> | undefined;
  for (let i = 0, count = observations.length; i < count; i++) {
    const observation = observations[i];
    const { kind, value, offset } = observation;
    if (!KINDS[kind].zenith || !(Math.abs(Math.sin(value)) < PLUMB) || offset?.along || offset?.across) continue;
    if ((correlated ??= new Set(blocks.flatMap((block) => block.observations))).has(i)) continue;
    observations[i] = newObservation({ ...observation, kind: "plumbEast" });
    observations.push(newObservation({ ...observation, kind: "plumbNorth" }));
  }
}

const SETUP_KINDS = ["setupEast", "setupNorth", "setupUp"] as const;

/** That a set-up stood over its mark, along each axis that its readings bear on, within its sigmas for plane and height. */
export function implySetups(
  network: Network,
  sigmasOf: (setup: number) => readonly [number, number] | undefined,
): void {
  const { observations, setups, planeOnly } = network;
  const implied = new Map<number, Observation>();
  for (const { kind, from, setup, instrument, ignored, weighting, notation } of observations) {
    const sigmas = sigmasOf(setup);
    if (!sigmas || ignored || weighting.held || !KINDS[kind].centering) continue;
    for (const axis of KINDS[kind].axes) {
      const sigma = axis !== UP ? sigmas[0] : planeOnly ? 0 : sigmas[1];
      if (sigma === 0 || implied.has(3 * setup + axis)) continue;
      const fields = { kind: SETUP_KINDS[axis], from, to: from, setup, instrument, value: 0, notation };
      implied.set(
        3 * setup + axis,
        newObservation({ ...fields, ...setups[setup].span, weighting: weightingBy(sigma) }),
      );
    }
  }
  for (const observation of implied.values()) observations.push(observation);
}

/** The network with only what its lines state, for writing it out. */
export function asStated(network: Network): Network {
  const observations = network.observations.flatMap((observation) => {
    if (observation.kind === "plumbEast") return newObservation({ ...observation, kind: "zenith" });
    return KINDS[observation.kind].implied ? [] : observation;
  });
  return { ...network, observations };
}
