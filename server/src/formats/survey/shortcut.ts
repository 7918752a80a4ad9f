import { plainNumber } from "../../../../grammar/src";
import { LIMITS } from "../../network/limits";
import { newObservation, NONE } from "../../network/network";
import { FULL_TURN, METRES_PER, RADIANS_PER, senseOf } from "../../network/notation";
import type { Cursor } from "./cursor";
import { roundOf } from "./setups";

const SPACE = 32;

/** Sticky, and only tested: it then allocates nothing, and runs as native code from the first line on. */
const BARE_SIGHT = / {0,99}(?:direction|distance) {1,99}[\w.-]{1,99} {1,99}[\d.]{1,15}\n/y;

/**
 * Reads a run of lines such as `direction P7 12.3456` and `distance P7 200.123` straight from the text, with no tree,
 * and gives the offset of the first line that it leaves. It takes only lines that have no diagnostic and add no point
 * or weighting. A property test holds it equal to the full reader.
 */
export function readBareSights(cursor: Cursor, text: string, from: number): number {
  const { draft, setup, settings, file } = cursor;
  if (!setup || setup.station === NONE || cursor.block) return from;
  const { notation, weightings } = settings;
  const { observations } = draft.network;
  const radians = notation.angle === "gon" || notation.angle === "deg" ? RADIANS_PER[notation.angle] : NaN;
  const metres = METRES_PER[notation.length];
  const directions = weightings.get("direction");
  const distances = weightings.get("distance");

  let start = from;
  for (BARE_SIGHT.lastIndex = from; BARE_SIGHT.test(text); start = BARE_SIGHT.lastIndex) {
    const end = BARE_SIGHT.lastIndex - 1;
    let head = start;
    while (text.charCodeAt(head) === SPACE) head++;
    const isDirection = text.charCodeAt(head + 8) !== SPACE;
    let name = head + 9;
    while (text.charCodeAt(name) === SPACE) name++;
    const nameEnd = text.indexOf(" ", name);
    let figure = nameEnd;
    while (text.charCodeAt(figure) === SPACE) figure++;

    const to = draft.indexOf(text.slice(name, nameEnd));
    const weighting = isDirection ? directions : distances;
    const size = plainNumber(text, figure, end) * (isDirection ? radians : metres);
    const usual = isDirection ? size <= FULL_TURN : size > 0 && size < 1e6;
    if (to === undefined || to === setup.station || !weighting || !usual) break;
    if (observations.length >= LIMITS.observations) break;
    draft.mentions++;
    observations.push(
      newObservation({
        kind: isDirection ? "direction" : "distance",
        from: setup.station,
        to,
        back: NONE,
        round: isDirection ? roundOf(cursor, setup) : NONE,
        value: isDirection ? senseOf(notation) * size + 0 : size,
        face: 0,
        weighting,
        hi: setup.hi,
        ht: 0,
        ignored: false,
        notation,
        file,
        line: ++cursor.line,
        start: figure - start,
        end: end - start,
      }),
    );
  }
  return start;
}
