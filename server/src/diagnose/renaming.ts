import { quoteName } from "../../../grammar/src";
import type { LineEdit } from "../network/diagnostic";
import type { Network } from "../network/network";
import { sourceLine } from "./source-line";

/** Rewrites the name of one point as another's on the lines of these spans. */
export function renaming(
  network: Network,
  lines: readonly { file: number; line: number }[],
  point: number,
  as: number,
): LineEdit[] {
  const once = new Map(lines.map((span) => [`${span.file} ${span.line}`, span]));
  return [...once.values()].flatMap((span) => {
    const line = sourceLine(network, span);
    const name = line?.tree.names.find(
      ({ id }) => id === network.points[point].id || network.points[point].aliases?.includes(id),
    );
    return line && name ? [line.with([name, quoteName(network.points[as].id)])] : [];
  });
}
