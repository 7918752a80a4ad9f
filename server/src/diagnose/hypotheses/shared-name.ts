import { isFixed, planeDistance } from "../../adjust/coordinates";
import { flatReading } from "../../adjust/earth/plane";
import type { Fit } from "../../adjust/fit";
import { faceOneValue, pointsOf } from "../../adjust/job";
import { BLOCKS } from "../../adjust/parameters";
import { ORIENTATION } from "../../adjust/parameters/orientation";
import { determinedCoordinates } from "../../adjust/statistics/points";
import { spanOf } from "../../network/diagnostic";
import { plural, smallLengthText } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import { EAST, NORTH } from "../../network/kinds/sight";
import type { Network, Observation } from "../../network/network";
import { signedAngle } from "../../network/notation";
import { largest } from "../largest";
import { bestGroup } from "../locate/best-group";
import { columnOfMove } from "../locate/column";
import { costOf, onePlace } from "../locate/odds";
import type { LinearView } from "../locate/view";
import { fixOf } from "../remedies";
import { renaming } from "../renaming";
import { changing } from "../variation";
import { groupedBy, onceEach, perPoint, pointsAround, readingsAt, setUpsAt, spansSetUps } from "./around";
import { outcomeOf } from "./attempts";
import { CHANCE } from "./chances";
import type { Attempt, Family, Hypothesis, Leaps } from "./hypothesis";
import { axesOf, isPlacedIn, nameLike, namesakesOf } from "./new-point";

/** Metres. Nearer than this, one sight to another place is a bad sight, and a set-up there is off its mark. */
const APART = 0.5;
/** Metres by which readings tell two points apart. For a far one to fit them nearly as well would be a coincidence. */
const TELLS_APART = 0.05;
/** How much rarer it is that a mark moves between visits than that a name is used twice. */
const MOVED_MARK = 0.1;
/** A point is parted at no more than this many of its visits, and by search only if it has from 3 to this many. */
const MOST = { partings: 6, searched: 16, points: 3 };

const naming = ({ from, to }: Observation, point: number, other: number): Partial<Observation> =>
  from === point ? { from: other } : to === point ? { to: other } : { back: other };

function parted(network: Network, point: number, readings: readonly number[], chance: number): Hypothesis {
  const { observations, setups, points } = network;
  const { id, notation } = points[point];
  const axes = axesOf(network, readings);
  const stood = readings.filter((i) => observations[i].from === point);
  const oneSight = stood.length === 0 && !spansSetUps(network, readings);
  const other = points.length;
  return {
    key: `parted ${point} ${readings.join()}`,
    name: `another point called ${id}`,
    span:
      setUpsAt(network, point).find((setUp) => setUp.readings[0] === readings[0])?.span ??
      spanOf(observations[readings[0]]),
    chance,
    sizeCost({ size, ...estimated }) {
      const apart = Math.hypot(...estimated.amounts);
      const cost = onePlace({ ...estimated, size: Math.max(size, (apart / TELLS_APART) ** 2) });
      return cost + (apart > APART ? 0 : oneSight ? Infinity : costOf(MOVED_MARK));
    },
    broad: true,
    readings,
    columns: (fit: Fit) => axes.map((axis) => columnOfMove(fit, point, axis, readings)),
    attempt({ trials, base, from, gross }) {
      // Close by, the point itself is the start for its namesake.
      const start = gross || !from ? from : Float64Array.from([...from, ...from.subarray(3 * point, 3 * point + 3)]);
      const moved = changing(readings, (i) => naming(observations[i], point, other));
      const trial = trials.run(base, { ...moved, points: namesakesOf(network, point) }, start);
      const xyz = determinedCoordinates(trial.fit);
      if (!isPlacedIn(xyz, other, axes) || !isPlacedIn(xyz, point, axes)) return undefined;
      const amounts = axes.map((axis) => xyz[3 * other + axis] - xyz[3 * point + axis]);
      return outcomeOf(trial, { rank: axes.length, size: base.squares - trial.squares, amounts, sigmas: [] });
    },
    account({ amounts }) {
      const apart = Math.hypot(...amounts);
      const renamed = { ...points[point], id: nameLike(network, point) };
      const lines = [
        ...readings.map((i) => observations[i]),
        ...stood.flatMap((i) => setups[observations[i].setup]?.span ?? []),
      ];
      const where = spansSetUps(network, readings)
        ? "in this and other set-ups it lies"
        : oneSight
          ? "the one sighted here lies"
          : "this set-up stands";
      const size = smallLengthText(apart, notation);
      const session = apart < APART && readings.every((i) => KINDS[observations[i].kind].geocentric);
      const moved = session
        ? "The antenna may have stood off the mark in one session, or the mark may have moved. A processor's covariances allow for neither."
        : "The mark may have moved, or a tripod may have stood off it.";
      return {
        cause: "shared-name",
        headline: ({ probably }) =>
          session
            ? `This and ${plural(Math.ceil(readings.length / 3) - 1, "other baseline")} ${probably} share one error at ${id}: they put it about ${size} from where the rest do.`
            : `${id} ${probably} names two ${apart < APART ? "places" : "points"}: ${where} about ${size} from the other.`,
        remarks: apart < APART ? [moved] : [],
        correction: () =>
          fixOf(
            `Call this one ${renamed.id}`,
            renaming({ ...network, points: [...points, renamed] }, lines, point, other),
          ),
      };
    },
  };
}

/** A point's readings, by the set-up that made them. */
function visitsTo(network: Network, point: number): number[][] {
  const { observations } = network;
  const mentions = readingsAt(network, point).filter((i) => KINDS[observations[i].kind].spans !== "mark");
  return groupedBy(mentions, (i) => `${observations[i].from} ${observations[i].setup}`);
}

/** The hypotheses that these visits are to another point. The first keeps the name, unless it is a fixed point's. */
function partings(
  network: Network,
  point: number,
  visits: readonly number[][],
  parts: readonly (readonly number[])[],
): Hypothesis[] {
  const all = [...visits.keys()];
  const fixed = isFixed(network, 3 * point) || isFixed(network, 3 * point + 2);
  const chanceOf = (part: readonly number[]) => {
    // One visit, or all from one on, can be had in few ways. Any other part is one of many, though its visits are neighbours.
    const ways =
      part.length === 1 || part.at(-1) === part[0] + part.length - 1 ? visits.length - 1 : visits.length ** 2;
    return (CHANCE.sharedName * perPoint(network)) / ways;
  };
  const renamed = (part: readonly number[]) => {
    const [own, rest] = [true, false].map((wanted) => all.filter((k) => part.includes(k) === wanted));
    if (fixed) return own;
    // One visit against several is the stranger, wherever it stands.
    if (all.length > 2 && Math.min(own.length, rest.length) === 1) return own.length === 1 ? own : rest;
    return own.includes(0) ? rest : own;
  };
  return onceEach(parts.map(renamed), (part) => part.join()).flatMap((part) => {
    const readings = part.flatMap((k) => visits[k]);
    // It must have more readings than the coordinates that it gains, or a sight that gives them all.
    const telling = part.length < visits.length && readings.length >= Math.max(2, axesOf(network, readings).length);
    return telling ? parted(network, point, readings, chanceOf(part)) : [];
  });
}

function searchedPart(view: LinearView, point: number, visits: readonly number[][]): number[][] {
  if (visits.length < 3 || visits.length > MOST.searched || view.isDear) return [];
  const axes = axesOf(view.network, visits.flat());
  const columns = visits.flatMap((visit) => axes.map((axis) => columnOfMove(view.fit, point, axis, visit)));
  return [bestGroup(view.normalsOf(columns), axes.length)];
}

/** One name for two points: in one set-up, in all from one on, or in whichever would explain most. */
export const sharedNames: Family = (inquiry) => {
  const { view } = inquiry;
  return pointsAround(inquiry).flatMap((point, rank) => {
    const visits = visitsTo(view.network, point);
    if (visits.length < 2) return [];
    const all = [...visits.keys()];
    const worstIn = (k: number) => visits[k].reduce((most, i) => Math.max(most, view.gainOf(i)), Number.MIN_VALUE);
    const parts = largest(all, worstIn, MOST.partings).flatMap((k) => [[k], all.slice(k), all.slice(0, k)]);
    return partings(view.network, point, visits, [
      ...(rank < MOST.points ? searchedPart(view, point, visits) : []),
      ...parts,
    ]);
  });
};

/** Each visit is given a point of its own. Those that come to lie together, away from the first, are the other point. */
function farVisits({ trials, base }: Attempt, point: number, visits: readonly number[][]): number[] {
  const { network } = base.fit.job;
  const { observations, points } = network;
  const moved = visits.flatMap((visit, k) =>
    visit.map((i) => [i, naming(observations[i], point, points.length + k)] as const),
  );
  const { fit } = trials.run(base, {
    observations: new Map(moved),
    points: namesakesOf(network, point, visits.length),
  });
  const xyz = determinedCoordinates(fit);
  const placed = [...visits.keys()].filter((k) => isPlacedIn(xyz, points.length + k, [EAST, NORTH]));
  const home = isFixed(network, 3 * point) ? point : points.length + placed[0];
  const [away] = largest(placed, (k) => planeDistance(xyz, home, points.length + k), 1).map((k) => points.length + k);
  if (away === undefined) return [];
  // A visit that places nothing by itself goes where its readings are nearer to fitting.
  const misfitAt = (visit: readonly number[], at: number) =>
    visit.reduce((sum, i) => {
      const own = { ...observations[i], ...naming(observations[i], point, at) };
      const { angular } = KINDS[own.kind];
      const zero = fit.run.estimate.parameters[BLOCKS.indexOf(ORIENTATION)][own.round] ?? 0;
      const off = flatReading(own, xyz) - faceOneValue(fit.job, i) - zero;
      return sum + (Math.abs(angular ? signedAngle(off) : off / planeDistance(xyz, home, away)) || 0);
    }, 0);
  const isFar = (k: number) =>
    placed.includes(k)
      ? planeDistance(xyz, away, points.length + k) < planeDistance(xyz, home, points.length + k)
      : misfitAt(visits[k], away) < misfitAt(visits[k], home);
  return [...visits.keys()].filter(isFar);
}

/** The same where the two lie so far apart that no view holds. It looks at the points with most wild readings. */
export const farNamesakes: Leaps = function* (inquiry, attempt) {
  const { view, wild } = inquiry;
  const { network } = view;
  const mentions = groupedBy(
    wild.flatMap((i) => pointsOf(network.observations[i])),
    (point) => point,
  );
  const strain = (same: number[]) => same.length ** 2 / readingsAt(network, same[0]).length;
  for (const [point] of largest(mentions, strain, attempt.trials.small ? 2 * MOST.points : 1)) {
    const visits = visitsTo(network, point);
    if (visits.length < 2 || visits.length > MOST.searched) continue;
    const all = [...visits.keys()];
    const wildOnes = all.filter((k) => visits[k].some((i) => wild.includes(i)));
    yield* partings(network, point, visits, [farVisits(attempt, point, visits), wildOnes]);
  }
  yield* sharedNames(inquiry);
};
