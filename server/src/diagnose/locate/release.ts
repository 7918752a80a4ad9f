import { planeDistance, type Coordinates } from "../../adjust/coordinates";
import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";
import { pointsOf } from "../../adjust/job";
import { moving } from "../../adjust/start/similarity";
import { isHorizontalAngle, KINDS } from "../../network/kinds";
import { DISTANCE } from "../../network/kinds/lengths";
import { EAST, NORTH, UP } from "../../network/kinds/sight";
import { newObservation, NONE, weightingBy, type Point } from "../../network/network";
import { changing, type Variation } from "../variation";
import { touchedBy, type Culprit } from "./culprit";
import type { Trial, Trials } from "./trials";

const PLANE = {
  axes: [EAST, NORTH],
  loose: { fixedEast: false, fixedNorth: false },
  unknown: { east: NaN, north: NaN },
};
const HEIGHT = { axes: [UP], loose: { fixedUp: false }, unknown: { up: NaN } };
const COORDINATE = ["east", "north", "up"] as const;

/** How many unknowns the release of a culprit adds. A point that is seen along one line only has one that counts. */
export function unknownsFreed(culprit: Culprit, { job }: Fit): number {
  if (culprit.point === NONE || culprit.vertical) return Math.max(1, culprit.observations.length);
  const lines = touchedBy(culprit, job).map((i) => {
    const { from, to, kind } = job.network.observations[i];
    return job.kinds[i].linear ? kind : `${from === culprit.point ? to : from} ${isHorizontalAngle(kind)}`;
  });
  return Math.min(2, new Set(lines).size);
}

/**
 * Adjusts as if the culprit's value were not known. `gross` says that a fixed point may be so far out that it has to be
 * found afresh first.
 */
export function release(
  trials: Trials,
  base: Fit,
  culprit: Culprit,
  from: Coordinates | undefined,
  gross: boolean,
): Trial {
  const { network } = base.job;
  const { observations, point, vertical } = culprit;
  if (point === NONE)
    return trials.run(
      network,
      changing(observations, () => ({ ignored: true })),
      from,
    );

  const { axes, loose, unknown } = vertical ? HEIGHT : PLANE;
  const changed = (change: Partial<Point>): Variation => ({ points: new Map([[point, { ...loose, ...change }]]) });
  let xyz = (from ?? base.start.xyz).slice();
  if (gross) {
    const start = from?.slice();
    for (const axis of axes) start?.fill(NaN, 3 * point + axis, 3 * point + axis + 1);
    const { fit } = trials.run(network, changed(unknown), start);
    xyz = fit.run.estimate.xyz.slice();
    if (Number.isNaN(xyz[3 * point + axes[0]])) {
      for (const axis of axes) xyz[3 * point + axis] = network.points[point][COORDINATE[axis]];
      if (!vertical) ontoItsSight(fit, culprit, { ...fit.run.estimate, xyz });
    }
  }

  // A very loose hold keeps a point that is seen along one line in the adjustment, and with it its angles' closures.
  const sights = touchedBy(culprit, base.job).map((i) =>
    planeDistance(xyz, network.observations[i].from, network.observations[i].to),
  );
  const constant = sights.reduce((most, sight) => (sight > most ? sight : most), 50);
  const { span, notation } = network.points[point];
  const weighting = weightingBy(constant);
  const added = axes.map((axis) =>
    newObservation({
      ...span,
      kind: COORDINATE[axis],
      from: point,
      to: point,
      value: xyz[3 * point + axis],
      weighting,
      notation,
    }),
  );
  const there = Object.fromEntries(axes.map((axis) => [COORDINATE[axis], xyz[3 * point + axis]]));
  return trials.run(network, { ...changed(there), added }, xyz, unknownsFreed(culprit, base));
}

/** Swings or slides a point that the others do not fix until the first sight to it closes. */
function ontoItsSight({ job, design }: Fit, culprit: Culprit, estimate: Estimate): void {
  const { xyz } = estimate;
  const place = (point: number) => ({ east: xyz[3 * point], north: xyz[3 * point + NORTH] });
  for (const i of touchedBy(culprit, job)) {
    const observation = job.network.observations[i];
    const { kind, from, back, value } = observation;
    const misclosure = design.misclosures.of(i, estimate);
    const turned = isHorizontalAngle(kind);
    if (Number.isNaN(misclosure) || (turned ? from === culprit.point : KINDS[kind] !== DISTANCE)) continue;
    const pivot = place(pointsOf(observation).find((point) => point !== culprit.point) ?? from);
    const turn = back === culprit.point ? misclosure : -misclosure;
    const moved = moving(
      [pivot, pivot],
      turned ? turn : 0,
      turned ? 1 : value / (value + misclosure),
    )(place(culprit.point));
    xyz.set([moved.east, moved.north], 3 * culprit.point);
    return;
  }
}
