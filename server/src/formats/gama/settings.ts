import type { Compass } from "../../network/notation";
import type { SightKind } from "./schema";
import { numberIn, type State } from "./state";
import type { Element } from "./xml";

const AXES = ["ne", "sw", "es", "wn", "en", "nw", "se", "ws"];
const COMPASS: Readonly<Record<string, Compass>> = { n: "north", e: "east", s: "south", w: "west" };

const DEFAULTED: readonly [attribute: string, kind: SightKind][] = [
  ["direction-stdev", "direction"],
  ["angle-stdev", "angle"],
  ["zenith-angle-stdev", "zenith"],
  ["azimuth-stdev", "azimuth"],
];

/** Azimuths run from north in the sense of the angles, whatever the axes. */
export function readNetwork(state: State, element: Element): void {
  const axes = state.choice(element, "axes-xy", AXES) ?? "ne";
  const clockwise = state.choice(element, "angles", ["left-handed", "right-handed"]) !== "right-handed";
  state.gon = { ...state.gon, axes: [COMPASS[axes[0]], COMPASS[axes[1]]], clockwise };
  state.dms = { ...state.gon, angle: "dms" };
}

export function readParameters(state: State, element: Element): void {
  const { network } = state;
  const sigmaApr = state.number(element, "sigma-apr", state.sigmaApr);
  if (sigmaApr <= 0) state.wrong(element, "sigma-apr", "greater than zero");
  else if (sigmaApr !== state.sigmaApr && network.observations.some(({ kind }) => kind === "dh")) {
    const message = `As in Gama, “sigma-apr” weights only the levelling below it. Above, it is ${state.sigmaApr}.`;
    state.warn(element.span("sigma-apr"), "late-parameters", message);
  }
  if (sigmaApr > 0) state.sigmaApr = sigmaApr;

  const confidence = state.number(element, "conf-pr", network.confidence);
  if (confidence >= 0.1 && confidence <= 0.9999999) network.confidence = confidence;
  else state.wrong(element, "conf-pr", "a probability such as 0.95");
  network.precision = state.choice(element, "sigma-act", ["apriori", "aposteriori"]) ?? network.precision;

  const turn = state.choice(element, "angular", ["400", "360"]) ?? state.choice(element, "angles", ["400", "360"]);
  if (turn) state.angular = turn === "400" ? "gon" : "dms";
  const reduction = ["latitude", "ellipsoid"].find((attribute) => element.attributes[attribute]);
  if (reduction) state.ellipsoid = element.span(reduction);
}

/** The defaults of one <points-observations> do not reach the next. */
export function readDefaults(state: State, element: Element): void {
  state.defaults = {};
  for (const [attribute, kind] of DEFAULTED)
    if (element.attributes[attribute]) state.defaults[kind] = [state.number(element, attribute)];
  const terms = element.attributes["distance-stdev"]?.match(/\S+/g)?.map(numberIn);
  if (!terms) return;
  const [a, b = 0, c = 1] = terms;
  if (terms.length > 3 || !(a >= 0 && b >= 0 && a + b + Math.abs(c) < 1e9))
    state.wrong(element, "distance-stdev", "up to three numbers “a b c”, for a + b·km^c millimetres");
  else state.defaults.distance = state.defaults.slope = [a, b, c];
}

/** Gama then tilts each station's vertical, which bears on zenith angles, and far less on steep horizontal ones. */
export function checkEllipsoid({ ellipsoid: span, network, draft }: State): void {
  if (!span) return;
  const kinds = new Set(network.observations.map(({ kind }) => kind));
  const message = "The reduction that “latitude” and “ellipsoid” ask for is not supported";
  const code = "unsupported-attribute";
  if (kinds.has("zenith"))
    draft.report({
      span,
      severity: "error",
      code,
      message: `${message}. Remove them, or convert and add “curvature”.`,
    });
  else if (kinds.has("direction") || kinds.has("angle") || kinds.has("azimuth"))
    draft.report({ span, severity: "warning", code, message: `${message}, so the angles are used as they are.` });
}
