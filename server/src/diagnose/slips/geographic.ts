import { optionOf } from "../../../../grammar/src";
import { graticuleAngleOf } from "../../formats/survey/degrees";
import { readValue } from "../../formats/survey/values";
import { geographicOf } from "../../geodesy/ellipsoid";
import type { Span } from "../../network/diagnostic";
import { georeferenceOf } from "../../network/georeference";
import type { Network } from "../../network/network";
import { sourceLine } from "../source-line";
import type { GivenPlace, Misplacing } from "./coordinates";
import { mistypings } from "./digits";

const NAMES = { lat: ["latitude"], lon: ["longitude"], h: ["h"], geocentric: ["X", "Y", "Z"] };

/** Wrong digits in a point's line of `lat`, `lon`, `h` or `geocentric`, where those bear on just these axes. */
export function mistypedOnEarth(network: Network, index: number, span: Span, axes: readonly number[]): Misplacing[] {
  const { grid } = network.reductions;
  const line = sourceLine(network, span);
  if (!grid || !line) return [];
  const point = network.points[index];
  const georeference = georeferenceOf(grid);
  const keys =
    axes.length === 3 ? (["geocentric"] as const) : axes.length === 2 ? (["lat", "lon"] as const) : (["h"] as const);
  const typed = keys.flatMap((key) =>
    (optionOf(line.tree, key)?.values ?? []).map((field, k) => ({ key, field, name: NAMES[key][k] })),
  );
  if (typed.length !== axes.length) return [];

  const numberOf = (k: number, text: string) => {
    const { key, field } = typed[k];
    const number =
      key === "lat" || key === "lon" ? graticuleAngleOf(text, key) : readValue({ ...field, text }, point.notation);
    return typeof number === "number" ? number : NaN;
  };
  const numbers = typed.map(({ field }, k) => numberOf(k, field.text));
  const placingOf = ([first, second, third]: readonly number[]): GivenPlace => {
    if (axes.length === 1) return { up: point.up + first - numbers[0] };
    const place =
      axes.length === 2
        ? { latitude: first, longitude: second, h: NaN }
        : geographicOf(georeference.projection, [first, second, third]);
    const [east, north] = georeference.projection.forward(place.latitude, place.longitude);
    return axes.length === 2 ? { east, north } : { east, north, up: place.h - georeference.geoidAt(point, place) };
  };
  return typed.flatMap(({ field, name }, k) =>
    mistypings(field.text, true).flatMap(({ text, cause, what, chance }): Misplacing | [] => {
      const placing = placingOf(numbers.with(k, numberOf(k, text)));
      if (!Object.values(placing).every(Number.isFinite)) return [];
      return {
        cause,
        story: (hedge) => `${what(hedge)} in the ${name} of ${point.id}: ${text} fits, not ${field.text}.`,
        title: `Change ${name} to ${text}`,
        chance: chance / typed.length,
        placing,
        edits: () => [line.with([field, text])],
      };
    }),
  );
}
