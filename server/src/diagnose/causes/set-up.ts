import { spanOf, type Span } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import { NONE, type Network } from "../../network/network";
import { linesOf, sourceLine, type SourceLine } from "../source-line";

/** What was observed from one standing of the instrument. */
export interface SetupLines {
  readonly station: number;
  readonly observations: readonly number[];
  /** Its `station` line, where the file is `.survey` text. */
  readonly source: SourceLine | undefined;
  /** The station's name on that line, or else the first observation. */
  readonly span: Span;
}

const STATION = /^\s*station\s/i;

/** The set-up of an observation; none for weighted control or a level book. */
export function setUpOf(network: Network, index: number): SetupLines | undefined {
  const { observations, files } = network;
  const { from, file, line, kind } = observations[index];
  if (KINDS[kind].spans === "mark") return undefined;
  const lines = files[file].format === "survey" ? linesOf(files[file]) : [];
  let [top, bottom] = [line, line];
  while (top > 0 && !STATION.test(lines[top - 1] ?? "")) top--;
  while (bottom < lines.length && !STATION.test(lines[bottom])) bottom++;
  const belongs = (i: number) => {
    const each = observations[i];
    if (each?.from !== from || each.file !== file || KINDS[each.kind].spans === "mark") return false;
    return top === 0 || (top < each.line && each.line <= bottom);
  };
  let [first, last] = [index, index];
  while (belongs(first - 1)) first--;
  while (belongs(last + 1)) last++;

  const source = top > 0 ? sourceLine(network, { file, line: top }) : undefined;
  const name = source?.tree.names.at(0);
  return {
    station: from,
    observations: Array.from({ length: last - first + 1 }, (_, k) => first + k),
    source,
    span: name ? { file, line: top, start: name.start, end: name.end } : spanOf(observations[first]),
  };
}

/** A fault of a set-up that shows on one target alone is better told as a fault of that sight. */
export const reachesSeveral = ({ observations }: Network, members: readonly number[]): boolean =>
  members.length > 1 &&
  members.some((i) => observations[i].to !== observations[members[0]].to || observations[i].back !== NONE);
