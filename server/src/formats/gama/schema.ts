import { KINDS } from "../../network/kinds";
import type { ObservationKind } from "../../network/network";

export interface Rule {
  readonly children: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
}

const words = (list: string) => new Set(list.split(" "));
const rule = (attributes: string, children = ""): Rule => ({
  attributes: words(attributes),
  children: words(children),
});

const SIGHT = "from to val stdev from_dh to_dh extern";

/** The elements of gama-local. Attributes that only steer Gama's own solver or listing are allowed, and have no effect. */
export const RULES: Readonly<Record<string, Rule>> = {
  "": rule("", "gama-local"),
  "gama-local": rule("version", "network"),
  network: rule("axes-xy angles epoch", "description parameters points-observations"),
  description: rule(""),
  parameters: rule(
    "sigma-apr conf-pr sigma-act angular angles latitude ellipsoid " +
      "tol-abs algorithm cov-band language encoding update-constrained-coordinates",
  ),
  "points-observations": rule(
    "distance-stdev direction-stdev angle-stdev zenith-angle-stdev azimuth-stdev",
    "point obs height-differences coordinates vectors",
  ),
  point: rule("id x y z fix adj extern"),
  obs: rule("from from_dh orientation extern", "direction distance angle s-distance z-angle azimuth dh cov-mat"),
  direction: rule(SIGHT),
  distance: rule(SIGHT),
  "s-distance": rule(SIGHT),
  "z-angle": rule(SIGHT),
  azimuth: rule(SIGHT),
  angle: rule("from bs fs to rs val stdev from_dh bs_dh fs_dh extern"),
  "height-differences": rule("extern", "dh cov-mat"),
  dh: rule("from to val stdev dist extern"),
  coordinates: rule("extern", "point cov-mat"),
  vectors: rule("extern", "vec cov-mat"),
  vec: rule("from to dx dy dz from_dh to_dh extern"),
  "cov-mat": rule("dim band"),
};

/** The element that holds each kind of observation with a value of its own. */
export const ELEMENT_OF = {
  direction: "direction",
  angle: "angle",
  azimuth: "azimuth",
  zenith: "z-angle",
  distance: "distance",
  slope: "s-distance",
  dh: "dh",
} as const;

export type SightKind = keyof typeof ELEMENT_OF;

/** The two parts of a point that `fix` and `adj` name, as bits. */
export const [PLANE, HEIGHT] = [1, 2];

export function needs(kind: ObservationKind): number {
  return (KINDS[kind].plane ? PLANE : 0) | (KINDS[kind].height ? HEIGHT : 0);
}
