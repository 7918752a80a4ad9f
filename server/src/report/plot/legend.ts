import type { PlotModel } from "./model";
import type { Path, Style } from "./pen";
import { DANGER_CIRCLE, ELLIPSE, entriesOf, MARKER_SIZE, MARKERS, SIGHTS, SUSPECT_RING } from "./symbols";

export interface Key {
  readonly name: string;
  readonly style: Style;
  readonly width: number;
  /** About its middle. */
  readonly trace: (path: Path, x: number, y: number) => void;
}

const lineKey = (name: string, style: Style): Key => {
  return { name, style, width: 26, trace: (path, x, y) => path.line([x - 13, y, x + 13, y]) };
};

const ovalKey = (name: string, style: Style, a: number, b: number): Key => {
  return { name, style, width: 2 * a, trace: (path, x, y) => path.ellipse(x, y, a, b, 0) };
};

export const exaggerationText = (exaggeration: number): string =>
  exaggeration > 1 ? `enlarged ${String(exaggeration).replace(/(?<=\d)(?=(\d{3})+$)/g, ",")} times` : "at true size";

/** The symbols that this plot uses. */
export function legendOf({ points, sights, circles, confidence }: PlotModel, exaggeration: number): Key[] {
  const keys: Key[] = [];
  for (const [role, { name, style, trace }] of entriesOf(MARKERS).reverse())
    if (points.some((point) => point.role === role))
      keys.push({ name, style, width: 12, trace: (path, x, y) => trace(path, x, y, MARKER_SIZE) });
  if (points.some(({ suspect }) => suspect)) keys.push(ovalKey("suspect point", SUSPECT_RING, 6, 6));
  for (const [state, { name, style }] of entriesOf(SIGHTS))
    if (sights.some((sight) => sight.state === state)) keys.push(lineKey(name, style));
  if (circles.length > 0) keys.push(lineKey("danger circle", DANGER_CIRCLE));
  if (points.some(({ ellipse }) => ellipse))
    keys.push(ovalKey(`${confidence} ellipse, ${exaggerationText(exaggeration)}`, ELLIPSE, 10, 5));
  return keys;
}
