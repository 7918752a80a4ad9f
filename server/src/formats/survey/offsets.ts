import { KINDS } from "../../network/kinds";
import { newObservation, type Network } from "../../network/network";
import { pointingOf } from "../../network/pointing";

/** A direction on one line and a distance on the next are taken to one prism, so an offset on either serves both. */
export function shareOffsets(network: Network): void {
  const { observations } = network;
  const onLineOf = (i: number, other: number) =>
    observations[other]?.line === observations[i].line && observations[other].file === observations[i].file;
  const standsAlone = (i: number) =>
    KINDS[observations[i].kind].spans === "sight" && !onLineOf(i, i - 1) && !onLineOf(i, i + 1);
  for (let i = 0; i < observations.length; i++) {
    const { offset } = observations[i];
    if (!offset || !standsAlone(i)) continue;
    for (const other of pointingOf(network, i).filter(standsAlone))
      if (!observations[other].offset) observations[other] = newObservation({ ...observations[other], offset });
  }
}
