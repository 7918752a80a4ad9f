import { optionOf, rangeOf } from "../../../grammar/src";
import type { Fix, Span } from "../network/diagnostic";
import { KINDS } from "../network/kinds";
import type { Network } from "../network/network";
import { METRES_PER } from "../network/notation";
import { coordinateFields, sourceLine } from "./source-line";

/** Puts `ignore` before the lines of these observations. */
export function ignoring(network: Network, observations: readonly number[]): Fix[] {
  const lines = new Map(observations.map((i) => [network.observations[i].line, network.observations[i]]));
  if (observations.some((i) => KINDS[network.observations[i].kind].setup)) return [];
  const edits = [...lines.values()].flatMap((span) => {
    const line = sourceLine(network, span);
    const start = line?.tree.head?.start;
    return line && start !== undefined ? [line.with([{ start, end: start }, "ignore "])] : [];
  });
  return edits.length > 0
    ? [{ title: edits.length > 1 ? "Ignore these observations" : "Ignore this observation", edits }]
    : [];
}

/** Takes `held` off the line, so that it is weighted like any other. */
export function letting(network: Network, [first]: readonly number[]): Fix[] {
  const line = first === undefined ? undefined : sourceLine(network, network.observations[first]);
  const held = line && optionOf(line.tree, "held")?.head;
  if (!line || !held) return [];
  const start = line.text.slice(0, held.start).trimEnd().length;
  return [{ title: "Stop holding this value", edits: [line.with([{ start, end: held.end }, ""])] }];
}

/** Turns `fixed` into `control`, with a sigma that covers how far the point is out. Its other coordinates stay tight. */
export function loosening(network: Network, point: number, span: Span, vertical: boolean, metres: number): Fix[] {
  const line = sourceLine(network, span);
  if (!line?.tree.head || line.tree.keyword !== "fixed" || !(metres > 0)) return [];
  const { id, notation } = network.points[point];
  const size = metres / METRES_PER[notation.length];
  const step = 10 ** Math.floor(Math.log10(size));
  const sigma = (Math.ceil(size / step) * step).toFixed(Math.max(0, -Math.round(Math.log10(step))));
  const [x, y, z] = coordinateFields(line);
  const sigmas = (x ?? y) && z ? (vertical ? `0.1mm ${sigma}` : `${sigma} 0.1mm`) : sigma;
  const { end } = rangeOf(line.tree);
  const edit = line.with([line.tree.head, "control"], [{ start: end, end }, ` sigma ${sigmas}`]);
  return [{ title: `Loosen ${id} to control with sigma ${sigma} ${notation.length}`, edits: [edit] }];
}
