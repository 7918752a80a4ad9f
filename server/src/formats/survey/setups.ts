import { problemAt, rangeOf, type Line } from "../../../../grammar/src";
import { NONE } from "../../network/network";
import type { Cursor } from "./cursor";
import { occupationAt, type Occupation } from "./scope";

const NO_STATION = "This needs a “station” line above it, to say where the instrument stood.";

export function readStation(cursor: Cursor, line: Line): void {
  const hi = cursor.shortLength(line, "hi", 0);
  const range =
    line.options.length === 0 && line.head ? { start: line.head.start, end: line.names[0].end } : rangeOf(line);
  if (!cursor.failed) cursor.setup = occupationAt(cursor.span(range), cursor.point(line.names[0]), hi);
}

export function readSet(cursor: Cursor, line: Line): void {
  const { setup } = cursor;
  if (setup) cursor.setup = occupationAt(cursor.span(rangeOf(line)), setup.station, setup.hi);
  else cursor.fail(rangeOf(line), "no-station", NO_STATION);
}

/** After a bad `station` line, what follows must not fall to the station before it. */
export function loseStation(cursor: Cursor, line: Line): void {
  cursor.setup = occupationAt(cursor.span(rangeOf(line)));
  const { diagnostics, stopped } = cursor.draft;
  const error = stopped ? undefined : diagnostics.pop();
  if (error) diagnostics.push({ ...error, message: `${error.message} The observations of this set-up are left out.` });
}

/** The set-up from which an observation is made, if that is known. */
export function setupFor(cursor: Cursor, line: Line): Occupation | undefined {
  const { setup, block } = cursor;
  if (!setup) cursor.report("error", problemAt(rangeOf(line), "no-station", NO_STATION));
  else if (setup.station !== NONE) return setup;
  if (block) block.spoilt = true;
  return undefined;
}

export function roundOf({ draft }: Cursor, setup: Occupation): number {
  if (setup.round === NONE) setup.round = draft.network.rounds.push({ station: setup.station, span: setup.span }) - 1;
  return setup.round;
}
