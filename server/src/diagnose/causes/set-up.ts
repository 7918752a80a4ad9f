import { spanOf, type Span } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import { NONE, type Network } from "../../network/network";
import { sourceLine, type SourceLine } from "../source-line";

/** What was observed from one standing of the instrument. */
export interface SetupLines {
  readonly station: number;
  readonly observations: readonly number[];
  /** Its `station` line, where the file is `.survey` text. */
  readonly source: SourceLine | undefined;
  /** The station's name on that line, or else the first observation. */
  readonly span: Span;
}

/** The set-up of an observation; none for weighted control or a level book. */
export function setUpOf(network: Network, index: number): SetupLines | undefined {
  const { observations, setups } = network;
  const { from, setup, kind } = observations[index];
  if (KINDS[kind].spans === "mark") return undefined;
  const belongs = (i: number) => {
    const each = observations[i];
    return each?.from === from && each.setup === setup && KINDS[each.kind].spans !== "mark";
  };
  let [first, last] = [index, index];
  while (belongs(first - 1)) first--;
  while (belongs(last + 1)) last++;

  const source = setup === NONE ? undefined : sourceLine(network, setups[setup].span);
  const name = source?.tree.names.at(0);
  return {
    station: from,
    observations: Array.from({ length: last - first + 1 }, (_, k) => first + k),
    source,
    span: name ? { ...setups[setup].span, start: name.start, end: name.end } : spanOf(observations[first]),
  };
}

/** A fault of a set-up that shows on one target alone is better told as a fault of that sight. */
export const reachesSeveral = ({ observations }: Network, members: readonly number[]): boolean =>
  members.length > 1 &&
  members.some((i) => observations[i].to !== observations[members[0]].to || observations[i].back !== NONE);
