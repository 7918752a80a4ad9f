import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";
import { pointsOf } from "../../adjust/job";
import { moving } from "../../adjust/start/similarity";
import { capital, smallLengthText } from "../../network/figures";
import { isHorizontalAngle, KINDS } from "../../network/kinds";
import { DISTANCE } from "../../network/kinds/lengths";
import { NORTH } from "../../network/kinds/sight";
import type { Network } from "../../network/network";
import { costOf, onePlace } from "../locate/odds";
import { loosening } from "../remedies";
import { COORDINATES, TypedPoint, type GivenPlace } from "../slips/coordinates";
import { mistypedOnEarth } from "../slips/geographic";
import type { Scene, Slip } from "../slips/slip";
import { perLine, pointsAround } from "./around";
import { outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import {
  columnsOfPoint,
  EXTENTS,
  hasHeight,
  hasPosition,
  HEIGHT,
  movesOf,
  POSITION,
  readingsOn,
  releasing,
  slackOf,
  spanOfControl,
  suspectControl,
  unfixed,
  type Extent,
} from "./control";
import type { Attempt, Family, Hypothesis, Outcome } from "./hypothesis";

/** In how many directions the observations fix a point's position: one, if it is seen along one line only. */
function directionsFixed(network: Network, point: number): number {
  const lines = readingsOn(network, point, POSITION).flatMap((i) => {
    const { from, to, kind } = network.observations[i];
    if (KINDS[kind].zenith) return [];
    return KINDS[kind].linear ? kind : `${from === point ? to : from} ${isHorizontalAngle(kind)}`;
  });
  return Math.max(1, Math.min(2, new Set(lines).size));
}

/** Swings or slides a point that the others do not fix until the first sight to it closes. */
function ontoItsSight({ job, design }: Fit, point: number, estimate: Estimate): void {
  const { xyz } = estimate;
  const place = (each: number) => ({ east: xyz[3 * each], north: xyz[3 * each + NORTH] });
  for (const i of readingsOn(job.network, point, POSITION)) {
    const observation = job.network.observations[i];
    const { kind, from, back, value } = observation;
    const misclosure = design.misclosures.of(i, estimate);
    const turned = isHorizontalAngle(kind);
    if (Number.isNaN(misclosure) || (turned ? from === point : KINDS[kind] !== DISTANCE)) continue;
    const pivot = place(pointsOf(observation).find((other) => other !== point) ?? from);
    const turn = back === point ? misclosure : -misclosure;
    const moved = moving([pivot, pivot], turned ? turn : 0, turned ? 1 : value / (value + misclosure))(place(point));
    xyz.set([moved.east, moved.north], 3 * point);
    return;
  }
}

/** A point that is grossly out is no start for itself, so it is first found from the others. */
function foundAfresh({ trials, base, from }: Attempt, point: number, extent: Extent): Float64Array {
  const start = from?.slice();
  for (const axis of extent.axes) start?.fill(NaN, 3 * point + axis, 3 * point + axis + 1);
  const { fit } = trials.run(base, { points: new Map([[point, unfixed(extent, () => NaN)]]) }, start);
  const xyz = fit.run.estimate.xyz.slice();
  const lacking = extent.axes.filter((axis) => Number.isNaN(xyz[3 * point + axis]));
  for (const axis of lacking) xyz[3 * point + axis] = base.fit.job.network.points[point][COORDINATES[axis]];
  if (lacking.includes(NORTH)) ontoItsSight(fit, point, { ...fit.run.estimate, xyz });
  return xyz;
}

function release(attempt: Attempt, point: number, extent: Extent): Outcome {
  const { trials, base, from, gross } = attempt;
  const { network } = base.fit.job;
  const start = gross ? foundAfresh(attempt, point, extent) : (from ?? base.fit.start.xyz);
  const rank = (hasPosition(extent) ? directionsFixed(network, point) : 0) + Number(hasHeight(extent));
  const trial = trials.run(base, releasing(network, [point], extent, start, rank), start);
  const { design, run } = trial.fit;
  const readings = readingsOn(network, point, extent);
  const sigmas = readings.map((i) => design.misclosures.sigmaOf(i, run.estimate) || design.divisor[design.rowOf[i]]);
  const moved = { ...run.estimate, xyz: run.estimate.xyz.slice() };
  // With every other unknown held where it is, which overstates the misfit.
  const misfitAt = (placing?: GivenPlace) => {
    const given = { ...network.points[point], ...placing };
    for (const axis of extent.axes)
      if (!Number.isNaN(given[COORDINATES[axis]])) moved.xyz[3 * point + axis] = given[COORDINATES[axis]];
    return readings.reduce((sum, i, k) => sum + ((design.misclosures.of(i, moved) / sigmas[k]) ** 2 || 0), 0);
  };
  const amounts = movesOf(network, point, extent, run.estimate.xyz);
  return outcomeOf(trial, { rank, size: misfitAt(), amounts, sigmas: [] }, ({ variation }) => ({
    misfit: misfitAt(variation.points?.get(point)),
    exact: false,
  }));
}

/** One line of sight fixes a point in one direction only, and then this is the least move that would do. */
function leastMove({ network, estimate: { xyz }, amounts }: Scene, point: number): number | undefined {
  if (directionsFixed(network, point) > 1) return undefined;
  const { from, to, kind } = network.observations[readingsOn(network, point, POSITION)[0]];
  if (KINDS[kind].linear || (kind === "angle" && from === point)) return undefined;
  const other = from === point ? to : from;
  const given = {
    e: network.points[point].east - xyz[3 * other],
    n: network.points[point].north - xyz[3 * other + NORTH],
  };
  const found = { e: given.e + amounts[0], n: given.n + amounts[1] };
  const [range, rangeFound] = [given, found].map(({ e, n }) => Math.hypot(e, n));
  if (!isHorizontalAngle(kind)) return Math.abs(range - rangeFound);
  const ahead = given.e * found.e + given.n * found.n > 0;
  return ahead ? Math.abs(given.e * found.n - given.n * found.e) / rangeFound : range;
}

function slipsOfPoint(network: Network, point: number, extent: Extent): Slip[] {
  const span = spanOfControl(network, point, extent);
  const typed = new TypedPoint(network, point, span);
  const slips =
    extent === POSITION
      ? [...typed.exchanged(), ...typed.mistyped([0, 1])]
      : extent === HEIGHT
        ? typed.mistyped([2])
        : [];
  return [...slips, ...mistypedOnEarth(network, point, span, extent.axes)].map(({ placing, ...slip }) => ({
    ...slip,
    variation: { points: new Map([[point, placing]]) },
    amounts: extent.axes.map(
      (axis) => (placing[COORDINATES[axis]] ?? NaN) - network.points[point][COORDINATES[axis]] || 0,
    ),
  }));
}

export function fixedPoint(network: Network, point: number, extent: Extent): Hypothesis {
  const { id, notation } = network.points[point];
  const name = `the ${extent === HEIGHT ? "height of" : "fixed point"} ${id}`;
  return {
    key: `${extent.word} ${point}`,
    name,
    span: spanOfControl(network, point, extent),
    chance: Math.max(CHANCE.line * perLine(network), CHANCE.fixedPoint / suspectControl(network, extent).length),
    sizeCost: (estimated) => costOf(CHANCE.noPattern) + onePlace(estimated),
    readings: readingsOn(network, point, extent),
    point,
    columns: (fit) => columnsOfPoint(fit, point, extent),
    attempt: (attempt) => release(attempt, point, extent),
    slips: () => slipsOfPoint(network, point, extent),
    account(scene) {
      const least = extent === POSITION ? leastMove(scene, point) : undefined;
      const size = smallLengthText(least ?? Math.hypot(...scene.amounts), notation);
      return {
        cause: "wrong-control",
        headline: ({ is }) =>
          `${capital(name)} ${is} ${least === undefined ? "about" : "at least"} ${size} from where the observations put it.`,
        remarks: ["It may have moved, its coordinates may be wrong, or another mark may have been used."],
        remedies: () => loosening(network, [point], slackOf(extent, least === undefined ? scene.amounts : [least, 0])),
      };
    },
  };
}

export const fixedPointsAmong = (network: Network, points: readonly number[], extents = EXTENTS): Hypothesis[] =>
  extents.flatMap((extent) => {
    const control = suspectControl(network, extent);
    return points.filter((point) => control.includes(point)).map((point) => fixedPoint(network, point, extent));
  });

/** With this little control all of it is tested, since its error may show far from it. */
const FEW = 12;

export const fixedPoints: Family = (inquiry) => {
  const { network } = inquiry.view;
  const control = [...new Set([POSITION, HEIGHT].flatMap((extent) => suspectControl(network, extent)))];
  return fixedPointsAmong(network, control.length <= FEW ? control : pointsAround(inquiry));
};
