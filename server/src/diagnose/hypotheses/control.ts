import { isFixed, planeDistance, type Coordinates } from "../../adjust/coordinates";
import type { Fit } from "../../adjust/fit";
import { pointsOf } from "../../adjust/job";
import { isControl, KINDS } from "../../network/kinds";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { newObservation, weightingBy, type Network, type Point } from "../../network/network";
import { columnOfMove, type ExtraColumn } from "../locate/column";
import { fits } from "../locate/odds";
import { isSmall } from "../locate/trials";
import type { Slack } from "../remedies";
import { COORDINATES } from "../slips/coordinates";
import type { Variation } from "../variation";
import { readingsAt } from "./around";
import type { Inquiry } from "./hypothesis";

/** What of a fixed point may be wrong. */
export interface Extent {
  readonly axes: readonly number[];
  readonly word: "position" | "height" | "place";
}

export const POSITION: Extent = { axes: [EAST, NORTH], word: "position" };
export const HEIGHT: Extent = { axes: [UP], word: "height" };
export const EXTENTS: readonly Extent[] = [POSITION, HEIGHT, { axes: [EAST, NORTH, UP], word: "place" }];

export const hasPosition = ({ axes }: Extent): boolean => axes.includes(EAST);
export const hasHeight = ({ axes }: Extent): boolean => axes.includes(UP);

/** The observations whose equations these coordinates of a point enter. */
export const readingsOn = (network: Network, point: number, { axes }: Extent): number[] =>
  readingsAt(network, point).filter((i) =>
    KINDS[network.observations[i].kind].axes.some((axis) => axes.includes(axis)),
  );

function isHeldIn(network: Network, point: number, extent: Extent): boolean {
  const holds = (part: Extent) =>
    part.axes.some((axis) => isFixed(network, 3 * point + axis)) && readingsOn(network, point, part).length > 0;
  return (!hasPosition(extent) || holds(POSITION)) && (!hasHeight(extent) || holds(HEIGHT));
}

const held = new WeakMap<Network, Map<Extent, number[]>>();

/** The observed points that are fixed in all of an extent. The only known point can't be wrong: it places the rest. */
export function suspectControl(network: Network, extent: Extent): readonly number[] {
  const byExtent = held.get(network) ?? new Map<Extent, number[]>();
  held.set(network, byExtent);
  let found = byExtent.get(extent);
  if (found) return found;
  found = [...network.points.keys()].filter((point) => isHeldIn(network, point, extent));
  if (found.length < 2 && !network.observations.some(({ kind }) => isControl(kind))) found = [];
  byExtent.set(extent, found);
  return found;
}

export const columnsOfPoint = (fit: Fit, point: number, extent: Extent): ExtraColumn[] =>
  extent.axes.map((axis) => columnOfMove(fit, point, axis, readingsOn(fit.job.network, point, extent)));

/** The line that gives this much of a point. */
export function spanOfControl({ points }: Network, point: number, extent: Extent) {
  const { span, heightSpan } = points[point];
  return hasPosition(extent) ? span : (heightSpan ?? span);
}

/** No longer fixed, and at these coordinates; NaN for none. */
export function unfixed({ axes }: Extent, valueOf: (axis: number) => number): Partial<Point> {
  const flags = ["fixedEast", "fixedNorth", "fixedUp"] as const;
  return Object.fromEntries(
    axes.flatMap((axis) => [
      [flags[axis], false],
      [COORDINATES[axis], valueOf(axis)],
    ]),
  );
}

/** Metres: the sigma of a loose hold, unless the point's sights are longer. */
const LOOSE = 50;

/** Frees points. A very loose hold keeps one that is seen along one line in the adjustment, and with it its closures. */
export function releasing(
  network: Network,
  points: readonly number[],
  extent: Extent,
  xyz: Coordinates,
  rank: number,
): Variation {
  const holdsOf = (point: number) => {
    const sights = readingsOn(network, point, extent).map((i) =>
      planeDistance(xyz, network.observations[i].from, network.observations[i].to),
    );
    const weighting = weightingBy(sights.reduce((most, sight) => (sight > most ? sight : most), LOOSE));
    const { span, notation } = network.points[point];
    return extent.axes.map((axis) =>
      newObservation({
        ...span,
        kind: COORDINATES[axis],
        from: point,
        to: point,
        value: xyz[3 * point + axis],
        weighting,
        notation,
      }),
    );
  };
  return {
    points: new Map(points.map((point) => [point, unfixed(extent, (axis) => xyz[3 * point + axis])])),
    added: points.flatMap(holdsOf),
    fitted: rank,
  };
}

/** From where the file has a point to where an adjustment does. */
export const movesOf = ({ points }: Network, point: number, { axes }: Extent, xyz: Coordinates): number[] =>
  axes.map((axis) => xyz[3 * point + axis] - points[point][COORDINATES[axis]] || 0);

export const slackOf = (extent: Extent, moves: readonly number[]): Slack => ({
  plane: hasPosition(extent) ? Math.hypot(moves[0], moves[1]) : 0,
  height: hasHeight(extent) ? Math.abs(moves[extent.axes.length - 1]) : 0,
});

/** More fixed points than this are not all released at once, nor so many that columns² × rows passes this work. */
const MOST_RELEASED = { points: 40, work: 4e7 };

/** The control of an extent, where all of it can be tested together. */
export function releasable({ view, leads }: Inquiry, extent: Extent): readonly number[] {
  const { network } = view;
  const control = suspectControl(network, extent);
  // Its many solves are not spent on a job that failed one test by chance.
  if (!isSmall(view.fit.job) && fits(view)) return [];
  // Control strains a large network most at its own points.
  if (view.isDear && !leads.some((i) => pointsOf(network.observations[i]).some((point) => control.includes(point))))
    return [];
  const work = (control.length * extent.axes.length) ** 2 * network.observations.length;
  return control.length <= MOST_RELEASED.points && work <= MOST_RELEASED.work ? control : [];
}
