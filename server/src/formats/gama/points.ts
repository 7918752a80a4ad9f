import { plural } from "../../network/figures";
import { newObservation, NONE, type ObservationKind } from "../../network/network";
import { planeIn } from "../../network/notation";
import { HEIGHT, needs, PLANE } from "./schema";
import type { State } from "./state";
import type { Element } from "./xml";

const ROLES = ["xy", "z", "xyz", "XY", "Z", "XYZ", "xyZ", "XYz"];

/** A point may come in several elements. As in Gama a later one overrules, and within one `fix` wins over `adj`. */
export function readGamaPoint(state: State, element: Element): number {
  const { attributes } = element;
  const index = state.point(element, "id");
  const plane = Boolean(attributes.x || attributes.y);
  const [east, north] = plane ? planeIn(state.gon, state.number(element, "x"), state.number(element, "y")) : [NaN, NaN];
  const up = state.number(element, "z", NaN);
  const fix = (attributes.fix && state.choice(element, "fix", ROLES)?.toLowerCase()) ?? "";
  const adj = (attributes.adj && state.choice(element, "adj", ROLES)) ?? "";
  if (state.failed) return NONE;

  const point = state.network.points[index];
  const span = element.span("id");
  const height = !Number.isNaN(up);
  const named = (fix + adj).toLowerCase();
  const { fixedEast, fixedUp } = point;
  const moved =
    (fixedEast && (Math.abs(east - point.east) > 0 || Math.abs(north - point.north) > 0)) ||
    (fixedUp && Math.abs(up - point.up) > 0);
  if (named.includes("x")) {
    point.fixedEast = point.fixedNorth = fix.includes("x");
    point.datumPlane = !point.fixedEast && adj.includes("X");
    state.roles[index] |= PLANE;
  }
  if (named.includes("z")) {
    point.fixedUp = fix.includes("z");
    point.datumUp = !point.fixedUp && adj.includes("Z");
    state.roles[index] |= HEIGHT;
  }
  if (moved || (fixedEast && !point.fixedEast) || (fixedUp && !point.fixedUp)) {
    const change = moved ? "gives it other coordinates" : "sets it free";
    const message = `${point.id} is fixed on line ${point.span.line}, but this element ${change}. As in Gama, the later holds.`;
    state.warn(span, "point-redefined", message);
  }

  if (!point.declared || plane || (height && Number.isNaN(point.east))) {
    point.heightSpan = height || Number.isNaN(point.up) ? undefined : (point.heightSpan ?? point.span);
    point.span = span;
  } else if (height) point.heightSpan = span;
  point.declared = true;
  if (plane) {
    [point.east, point.north] = [east + 0, north + 0];
    [state.typed[3 * index], state.typed[3 * index + 1]] = [attributes.x, attributes.y];
  }
  if (height) [point.up, state.typed[3 * index + 2]] = [up, attributes.z];
  return index;
}

/** Fixed coordinates must have been given by some element. */
function checkFixed(state: State): void {
  state.network.points.forEach((point, index) => {
    const plane = point.fixedEast && Number.isNaN(point.east);
    const height = point.fixedUp && Number.isNaN(point.up);
    if (!plane && !height) return;
    const message = `${point.id} is fixed in ${plane ? "x and y, but they are" : "z, but that is"} not given.`;
    state.warn(point.span, "fixed-without-value", message);
    point.fixedEast = point.fixedNorth &&= !plane;
    point.fixedUp &&= !height;
    state.roles[index] &= (plane ? 0 : PLANE) | (height ? 0 : HEIGHT);
  });
}

/** Gama uses only coordinates that `fix` or `adj` names, and leaves out the observations that need any other. */
export function applyRoles(state: State): void {
  checkFixed(state);
  const { points, observations } = state.network;
  const lost = new Map<number, { parts: number; count: number }>();
  const lacks = (point: number, kind: ObservationKind): boolean => {
    let parts = point === NONE ? 0 : needs(kind) & ~state.roles[point];
    if (parts === PLANE && kind === "zenith" && !Number.isNaN(points[point].east)) {
      // Trigonometric levelling takes its distances from such positions.
      points[point].fixedEast = points[point].fixedNorth = true;
      parts = 0;
    }
    if (parts === 0) return false;
    const before = lost.get(point);
    lost.set(point, { parts: parts | (before?.parts ?? 0), count: (before?.count ?? 0) + 1 });
    return true;
  };
  if (points.every((_, index) => state.roles[index] === (PLANE | HEIGHT))) return;
  for (let i = 0; i < observations.length; i++) {
    const { kind, from, to, back } = observations[i];
    if (Number(lacks(to, kind)) + Number(from !== to && lacks(from, kind)) + Number(lacks(back, kind)) > 0)
      observations[i] = newObservation({ ...observations[i], ignored: true });
  }
  for (const [index, { parts, count }] of lost) {
    const { id, span } = points[index];
    const letters = ["", "xy", "z", "xyz"][parts];
    const message = `No <point> gives ${id} fix="${letters}" or adj="${letters}". As in Gama, that leaves out ${plural(count, "observation")}.`;
    state.warn(span, "neither-fixed-nor-adjusted", message);
  }
}
