import { capital } from "../../network/figures";
import { changing } from "../variation";
import type { Scene, Slip, TypedValue } from "./slip";

const SHARE = 0.1;

/** A slope distance entered as a horizontal one, or the other way round. It shows only where the heights are known. */
export function slopeAsLevel(value: TypedValue, scene: Scene): Slip[] {
  const { observation, line, index } = value;
  if (observation.kind !== "distance" && observation.kind !== "slope") return [];
  const kind = observation.kind === "distance" ? "slope" : "distance";
  if (line?.tree.keyword === "shot" || Number.isNaN(scene.misclosure(index, { kind }))) return [];
  const [was, is] = kind === "slope" ? ["horizontal", "slope"] : ["slope", "horizontal"];
  return [
    {
      cause: `${is}-as-${was}`,
      story: ({ probably }) => `${capital(value.name)} is ${probably} a ${is} distance, entered as a ${was} one.`,
      chance: SHARE,
      variation: changing([index], () => ({ kind })),
      title: `Change to ${kind}`,
      edits: () => (line?.tree.head ? [line.with([line.tree.head, kind])] : []),
    },
  ];
}
