import {
  ANGLE_SUFFIXES,
  cited,
  isFault,
  isOneOf,
  optionOf,
  problemAt,
  rangeOf,
  readMeasure,
  type Field,
  type Line,
} from "../../../../grammar/src";
import type { Span } from "../../network/diagnostic";
import { listOf } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import type { Point } from "../../network/network";
import { ARCSECOND } from "../../network/notation";
import { Cursor } from "./cursor";
import { Draft } from "./draft";
import { SIZE_OF } from "./values";

/** No geoid lies farther than 110 m from WGS 84's ellipsoid, or 500 m from an old one; no plumb line leans by 5′. */
const MOST = { geoid: 1000, deflection: 300 * ARCSECOND };

function leanOf(cursor: Cursor, field: Field): number {
  const measure = readMeasure(field.text);
  if (isFault(measure)) return cursor.accept(field, measure);
  const { amount, unit = "arcsec" } = measure;
  if (!isOneOf(ANGLE_SUFFIXES, unit))
    return cursor.fail(field, "wrong-unit", `A deflection is an angle, and ${cited(field.text)} is in ${unit}.`);
  if (Math.abs(amount * SIZE_OF[unit]) <= MOST.deflection) return amount * SIZE_OF[unit];
  return cursor.fail(field, "out-of-range", "A deflection of the vertical is some arcseconds, and never five minutes.");
}

export type Vertical = Pick<Point, "geoid" | "deflection">;

/** The `geoid` and the `deflection` on a point's line. */
export function verticalOn(cursor: Cursor, line: Line): Vertical {
  const geoid = cursor.shortLength(line, "geoid", NaN);
  if (Math.abs(geoid) > MOST.geoid)
    cursor.fail(
      optionOf(line, "geoid")?.values[0] ?? rangeOf(line),
      "out-of-range",
      "The geoid lies within about 110 m of the ellipsoid.",
    );
  const option = optionOf(line, "deflection");
  if (option?.values.length === 1)
    cursor.fail(
      option.head,
      "incomplete-statement",
      "“deflection” needs two angles: ξ to the north, and η to the east.",
    );
  const [xi, eta] = option?.values.map((field) => leanOf(cursor, field)) ?? [];
  return { geoid, deflection: option && [xi, eta] };
}

/** The first that a point is given stands. */
export function giveVertical(cursor: Cursor, line: Line, index: number, { geoid, deflection }: Vertical): void {
  const { network, heights } = cursor.draft;
  const point = network.points[index];
  const note = (key: "geoid" | "deflection", differs: boolean) => {
    const head = optionOf(line, key)?.head;
    if (head) heights[key] ??= cursor.span(head);
    if (head && differs)
      cursor.report("warning", problemAt(head, "given-twice", `${point.id} already has another ${key}, which stands.`));
  };
  if (Number.isNaN(point.geoid)) point.geoid = geoid;
  point.deflection ??= deflection;
  note("geoid", point.geoid !== geoid);
  note("deflection", point.deflection?.join() !== deflection?.join());
}

/** Says where heights of two kinds are mixed with nothing to join them, or where what would join them goes unused. */
export function checkVerticals(draft: Draft): void {
  const { points, reductions, planeOnly } = draft.network;
  const { grid, curvature } = reductions;
  const { ellipsoidal, orthometric, geoid, deflection } = draft.heights;
  const warn = (span: Span, code: string, message: string) =>
    draft.report({ span, severity: "warning", code, message });
  const unused = geoid ?? deflection;
  if (!grid && unused)
    warn(
      unused,
      "unused-geoid",
      "Geoid heights and deflections are not used: the job has no “grid”, and no latitudes.",
    );
  if (!grid) return;
  if (deflection && (!curvature || planeOnly) && draft.network.observations.some(({ kind }) => KINDS[kind].zenith))
    warn(
      deflection,
      "unused-geoid",
      `Deflections are not applied to zeniths ${planeOnly ? "under “adjust plane”" : "without “curvature”, which takes them as corrected already"}.`,
    );
  if (grid.geoidFile || !Number.isNaN(grid.geoid)) return;
  const lacking = points.filter((point) => Number.isNaN(point.geoid));
  if (geoid && lacking.length > 0) {
    const names = listOf(lacking.map(({ id }) => id));
    warn(
      lacking[0].span,
      "geoid-missing",
      `Other points have a geoid height, and ${names} ${lacking.length > 1 ? "have" : "has"} none, so it is taken as 0. Add “geoid N” here, or one for all the rest to the “grid” line.`,
    );
  } else if (!geoid && ellipsoidal && orthometric && !planeOnly)
    warn(
      ellipsoidal,
      "geoid-missing",
      "This height is above the ellipsoid, others are given as z, and no geoid joins them: it is taken as 0, and may be 100 m from that. Add “geoid” to the “grid” line.",
    );
  else if (!geoid && ellipsoidal && !orthometric) {
    reductions.grid = { ...grid, geoid: 0 };
    const message = "No geoid is given, so every z in the results is above the ellipsoid, as this h is.";
    if (!planeOnly) draft.report({ span: ellipsoidal, severity: "info", code: "ellipsoidal-heights", message });
  }
}
