import { inFull, type Line } from "../../../../grammar/src";
import { spanOf } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import { newObservation, NONE } from "../../network/network";
import { Cursor } from "./cursor";
import { Draft } from "./draft";
import { addObservation } from "./observations";
import { readCode } from "./points";
import { occupationFor, startLevelling } from "./setups";
import { metresOf } from "./values";
import { weightingOf } from "./weighting";

export function readStaffReading(cursor: Cursor, line: Line): void {
  const kind = inFull(line.keyword) as "backsight" | "sight" | "foresight";
  const [field] = line.values;
  const value = field.text === "?" ? NaN : cursor.accept(field, metresOf(field.text, cursor.settings.notation));
  const occupation = kind === "backsight" ? startLevelling(cursor, line) : occupationFor(cursor, line, true);
  if (!occupation) return;
  const weighting = weightingOf(cursor, line, "staff");
  if (cursor.failed) return;

  cursor.draft.uses.levelBook = true;
  const to = cursor.point(line.names[0]);
  readCode(cursor, line, to);
  const ignored = line.ignore !== undefined;
  if (occupation.station === NONE && !ignored) occupation.station = to;
  const from = occupation.station === NONE ? to : occupation.station;
  const { notation, instrument } = cursor.settings;
  const fields = { kind, from, to, setup: occupation.setup, instrument, value, weighting, ignored, notation };
  addObservation(cursor, newObservation({ ...fields, ...cursor.span(field) }));
}

/** One reading alone tells nothing. Mostly it is the last of a BFFB, which has begun a set-up of its own. */
export function checkLevelBook(draft: Draft): void {
  const { observations } = draft.network;
  const readings = new Map<number, number>();
  for (const { kind, setup } of observations)
    if (KINDS[kind].staff) readings.set(setup, (readings.get(setup) ?? 0) + 1);
  const message =
    "No reading follows this backsight, so it gives no height. A second reading from the same set-up is a “sight”.";
  for (const each of observations)
    if (each.kind === "backsight" && !each.ignored && readings.get(each.setup) === 1)
      draft.report({ span: spanOf(each), severity: "warning", code: "lone-backsight", message });
}
