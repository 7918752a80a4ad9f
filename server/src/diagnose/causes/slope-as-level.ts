import { sourceLine } from "../source-line";
import { changing } from "../variation";
import type { Cause } from "./slip";

/** A slope distance entered as a horizontal one, or the other way round. It shows only where the heights are known. */
export const slopeAsLevel: Cause = (scene) => {
  const { network, culprit } = scene;
  const [index] = culprit.observations;
  const observation = culprit.observations.length === 1 ? network.observations[index] : undefined;
  if (observation?.kind !== "distance" && observation?.kind !== "slope") return [];
  const kind = observation.kind === "distance" ? "slope" : "distance";
  const line = sourceLine(network, observation);
  if (line?.tree.keyword === "shot" || Number.isNaN(scene.misclosure(index, { kind }))) return [];
  const [was, is] = kind === "slope" ? ["horizontal", "slope"] : ["slope", "horizontal"];
  return [
    {
      cause: `${is}-as-${was}`,
      story: `It is probably a ${is} distance, entered as a ${was} one.`,
      chance: 0.1,
      variation: changing([index], () => ({ kind })),
      title: `Change to ${kind}`,
      edits: line?.tree.head ? [line.with([line.tree.head, kind])] : [],
    },
  ];
};
