import { ESTIMABLES, isOneOf, normalName, rangeOf, unquote, type Line } from "../../../../grammar/src";
import { Cursor } from "./cursor";
import { UNNAMED } from "./scope";

export function readInstrumentName(cursor: Cursor, line: Line): void {
  const { settings, draft } = cursor;
  const { instruments } = draft.network;
  const name = normalName(unquote(line.words[0].text));
  const known = instruments.findIndex((each) => each.name === name);
  const instrument =
    known >= 0 ? known : instruments.push({ name, estimates: { ...instruments[UNNAMED].estimates } }) - 1;
  const point = draft.indexOf(draft.nameOf(name));
  const isTarget = point !== undefined && cursor.occupation !== undefined && point !== cursor.occupation.station;
  cursor.doubtfulInstrument = known < 0 && isTarget ? cursor.span(rangeOf(line)) : undefined;
  const own = { sigmas: settings.sigmas, centering: settings.centering, factors: settings.factors };
  const putAway = new Map(settings.putAway).set(settings.instrument, own);
  const precisions = putAway.get(instrument) ?? draft.precisions.get(instrument) ?? putAway.get(UNNAMED);
  cursor.settings = { ...settings, ...precisions, instrument, putAway, weightings: new Map() };
}

export function readEstimate(cursor: Cursor, line: Line): void {
  const { estimates } = cursor.draft.network.instruments[cursor.settings.instrument];
  for (const field of line.words) {
    const word = field.text.toLowerCase();
    if (isOneOf(ESTIMABLES, word)) estimates[word] = cursor.span(field);
  }
}
