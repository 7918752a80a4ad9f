import { quoteName } from "../../../../../grammar/src";
import { coordinateWords } from "../../write-survey/points";
import type { SettledCoordinates } from "../control";
import { hasLevel, hasPlace, type BookedPoint, type Given } from "../entries";
import type { Page } from "./page";

/** Metres: those of RTK, for a position whose file gives none. */
const POSITION_SIGMAS = { plane: 0.015, height: 0.03 };

const HEADINGS = {
  control: "# Control",
  approximate: "# Approximate: the instrument's own coordinates",
  unused: "# Stored in the file, and named by no reading",
};

function lineOf(
  page: Page,
  keyword: string,
  position?: BookedPoint,
  level?: BookedPoint,
  ...options: string[]
): string {
  const mark = (position ?? level) as BookedPoint;
  const values = [position?.east, position?.north, level?.up].map((value) => value && page.spell(value));
  // A height on the Earth can't be had without its position.
  const onEarth = position?.onEarth;
  const coordinates = onEarth
    ? [level === position ? onEarth : onEarth.replace(/ [hz] \S+$/, "")]
    : coordinateWords(values);
  const geoid = mark.geoid ? ["geoid", page.spell(mark.geoid)] : [];
  return page.described([keyword, quoteName(mark.name), ...coordinates, ...geoid, ...options], mark.name, mark);
}

/** A point that nothing observes is listed as the file has it, which bears on nothing. */
export function printPoints(
  page: Page,
  { plane, height, used }: SettledCoordinates,
  sort: keyof typeof HEADINGS,
): void {
  const heading = ["", HEADINGS[sort]];
  // Held, they would keep a job that has no coordinates of its own from solving in a local frame.
  const adrift = plane.size > 0 && used.size > 0 && ![...used].some((name) => plane.has(name) || height.has(name));
  const sortOf = ({ mark, fixed }: Given) => {
    if (mark.origin === "observed" || (!fixed && page.nameOf(mark.name) !== mark.name)) return undefined;
    return fixed ? "control" : used.has(mark.name) ? "approximate" : "unused";
  };
  for (const name of new Set([...plane.keys(), ...height.keys()])) {
    const [position, level] = [plane.get(name), height.get(name)].map((given) =>
      given && sortOf(given) === sort ? given.mark : undefined,
    );
    const mark = position ?? (level?.up && level);
    if (mark)
      page.add(
        mark.line,
        ...heading.splice(0),
        (adrift ? "# " : "") + lineOf(page, sort === "approximate" ? "point" : "fixed", position, level),
      );
  }
}

export function printObservedPosition(page: Page, mark: BookedPoint): void {
  const { plane, height } = mark.sigmas ?? POSITION_SIGMAS;
  const sigmas = [...(hasPlace(mark) ? [plane] : []), ...(hasLevel(mark) ? [height] : [])];
  const texts = sigmas.map((sigma) => `${Number(Math.max(0.1, 1000 * sigma).toFixed(1))}mm`);
  page.add(mark.line, lineOf(page, "control", hasPlace(mark) ? mark : undefined, mark, "sigma", ...texts));
}
