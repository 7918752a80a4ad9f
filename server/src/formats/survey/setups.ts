import { rangeOf, type Line } from "../../../../grammar/src";
import type { Span } from "../../network/diagnostic";
import { NONE } from "../../network/network";
import { Cursor } from "./cursor";
import { readCode } from "./points";
import type { Occupation } from "./scope";

const NO_STATION = "This needs a “station” line above it, to say where the instrument stood.";
const AFTER_LEVEL = "The “backsight” above began a set-up of a level, so this needs a “station” line again.";
const NO_BACKSIGHT = "This needs a “backsight” above it, to say how high the level stood.";

function occupy(cursor: Cursor, span: Span, levelling: boolean, station: number, hi: number): Occupation {
  cursor.doubtfulInstrument = undefined;
  const setup = cursor.draft.network.setups.push({ span }) - 1;
  return (cursor.occupation = { setup, levelling, station, hi, span, round: NONE, circle: NONE });
}

export function readStation(cursor: Cursor, line: Line): void {
  const hi = cursor.shortLength(line, "hi", 0);
  if (cursor.failed) return;
  const station = cursor.point(line.names[0]);
  occupy(cursor, cursor.span(rangeOf(line)), false, station, hi);
  readCode(cursor, line, station);
}

export function readSet(cursor: Cursor, line: Line): void {
  const { occupation } = cursor;
  if (occupation && !occupation.levelling)
    cursor.occupation = { ...occupation, span: cursor.span(rangeOf(line)), round: NONE };
  else cursor.fail(rangeOf(line), "no-station", occupation ? AFTER_LEVEL : NO_STATION);
}

/** Whether the station in force made the newest point, of which nothing else has been said. */
function isLabel({ occupation, draft, file }: Cursor): boolean {
  const { points } = draft.network;
  if (!occupation || occupation.levelling || occupation.station === NONE) return false;
  const { span, declared, datumPlane, datumUp } = points[occupation.station];
  const madeThere =
    occupation.station === points.length - 1 && span.file === file && span.line === occupation.span.line;
  return madeThere && draft.lastSetup !== occupation.setup && !declared && !datumPlane && !datumUp;
}

/** A level stands over no mark, so a `station` line just above its backsight is a label, and makes no point. */
export function startLevelling(cursor: Cursor, line: Line): Occupation {
  if (isLabel(cursor)) cursor.draft.forgetLastPoint();
  return occupy(cursor, cursor.span(rangeOf(line)), true, NONE, 0);
}

/** After a bad `station` or `backsight` line, what follows must not fall to the set-up before it. */
export function loseSetup(cursor: Cursor, line: Line, levelling: boolean): void {
  cursor.occupation = {
    setup: NONE,
    levelling,
    station: NONE,
    hi: 0,
    span: cursor.span(rangeOf(line)),
    round: NONE,
    circle: NONE,
  };
  const { diagnostics, stopped } = cursor.draft;
  const error = stopped ? undefined : diagnostics.pop();
  if (error) diagnostics.push({ ...error, message: `${error.message} The observations of this set-up are left out.` });
}

/** The set-up from which an observation is made, if that is known. */
export function occupationFor(cursor: Cursor, line: Line, levelling: boolean): Occupation | undefined {
  const { occupation, block, doubtfulInstrument: span } = cursor;
  if (span) {
    const message =
      "This is also the name of a point, but the sights below are still from the station above. To set up on it, write “station”.";
    cursor.draft.report({ span, severity: "warning", code: "instrument-is-point", message });
    cursor.doubtfulInstrument = undefined;
  }
  if (occupation?.levelling === levelling) {
    if (occupation.setup !== NONE) return occupation;
  } else if (levelling) cursor.fail(rangeOf(line), "no-backsight", NO_BACKSIGHT);
  else cursor.fail(rangeOf(line), "no-station", occupation ? AFTER_LEVEL : NO_STATION);
  if (block) block.spoilt = true;
  return undefined;
}

/** Two instruments share no circle, so a direction by another one begins a round. */
export function roundOf({ draft, settings }: Cursor, occupation: Occupation): number {
  const { station, span } = occupation;
  if (occupation.round === NONE || occupation.circle !== settings.instrument)
    occupation.round = draft.network.rounds.push({ station, span }) - 1;
  occupation.circle = settings.instrument;
  return occupation.round;
}
