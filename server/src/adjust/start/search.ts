import { Clusters } from "../../network/clusters";
import { UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import { isFixed, positionOf, type Coordinates } from "../coordinates";
import { FreeDatum } from "../datum/free-datum";
import { Design } from "../design";
import { excerptOf } from "../excerpt";
import { iterate, type Iteration } from "../iterate";
import { pointsOf, type Job } from "../job";
import { jobLike } from "../lowering";
import { seededRandom } from "../random";
import { Use, type Position } from "../solution";

const MOST_POINTS = 8;
const MOST_CLUSTERS = 100;
/** Two minima of vᵀPv closer than this (χ² at 99.9%) fit equally. */
const EQUAL_FIT = 11;

export type Mirrors = Map<number, readonly [Position, Position]>;

/**
 * The last resort, for small figures that no direct method reaches (slope distances in space, for one): adjust from many
 * seeded starts, and keep the coordinates on which all the best fits agree. Returns whether any were gained.
 */
export function search(job: Job, xyz: Coordinates, mirrors: Mirrors): boolean {
  const { observations } = job.network;
  const lacking = (i: number) =>
    pointsOf(observations[i]).filter((point) => job.kinds[i].axes.some((axis) => Number.isNaN(xyz[3 * point + axis])));
  const used = [...observations.keys()].filter((i) => job.use[i] === Use.adjusted);
  const open = used.map((i) => ({ i, points: lacking(i) })).filter(({ points }) => points.length > 0);
  const clusters = new Clusters(job.network.points.length);
  for (const { points } of open) for (const point of points) clusters.join(points[0], point);
  const figures = new Map<number, typeof open>();
  for (const each of open) {
    const root = clusters.rootOf(each.points[0]);
    if (!figures.get(root)?.push(each)) figures.set(root, [each]);
  }
  // Directions between placed points orient the rounds that the figures use.
  const orienting = new Map<number, number[]>();
  for (const i of used) {
    const { round } = observations[i];
    if (round !== NONE && lacking(i).length === 0 && !orienting.get(round)?.push(i)) orienting.set(round, [i]);
  }

  let gained = false;
  const small = [...figures.values()].filter((figure) => {
    const size = new Set(figure.flatMap(({ points }) => points)).size;
    return size <= MOST_POINTS && figure.length >= 2 * size - 1;
  });
  for (const figure of small.slice(0, MOST_CLUSTERS)) {
    const rounds = new Set(figure.map(({ i }) => observations[i].round));
    const members = [...figure.map(({ i }) => i), ...[...rounds].flatMap((round) => orienting.get(round) ?? [])];
    members.sort((a, b) => a - b);
    gained = searchFigure(job, members, xyz, mirrors) || gained;
  }
  return gained;
}

function searchFigure(whole: Job, members: readonly number[], xyz: Coordinates, mirrors: Mirrors): boolean {
  const { network, points } = excerptOf(whole.network, members);
  const known = Float64Array.from(points.flatMap((point) => [...xyz.subarray(3 * point, 3 * point + 3)]));
  network.points.forEach((point, p) => {
    [point.fixedEast, point.fixedNorth, point.fixedUp] = [0, 1, 2].map((axis) => !Number.isNaN(known[3 * p + axis]));
    point.datumPlane = point.datumUp = false;
  });
  const job = jobLike(network, []);
  const design = new Design(job);
  const unknown = [...design.unknowns.coordinate].filter((c) => c !== NONE && !isFixed(network, c));
  const knownAlong = [0, 1, 2].map((axis) => known.filter((value, c) => c % 3 === axis && !Number.isNaN(value)));
  if (design.rows.length < design.unknowns.count || unknown.some((c) => knownAlong[c % 3].length === 0)) return false;

  const lengths = network.observations.filter((_, i) => job.kinds[i].ranged);
  const extents = knownAlong.map((values) => Math.max(...values) - Math.min(...values));
  const reach = Math.max(1, ...extents, ...lengths.map(({ value }) => value));
  const random = seededRandom(members.length);
  const runs: Iteration[] = [];
  for (let trial = 0; trial < 16 + 6 * unknown.length; trial++) {
    const start = known.slice();
    for (const c of unknown) {
      const values = knownAlong[c % 3];
      start[c] = values[Math.floor(random() * values.length)] + reach * (2 * random() - 1);
    }
    const datum = new FreeDatum(design, start);
    const run = iterate(design, design.estimateAt(start), datum, 40);
    if (run.converged) runs.push({ ...run, factor: { ...run.factor, dependent: [...run.factor.dependent] } });
  }
  runs.sort((a, b) => a.squares - b.squares);
  const best = runs.filter(({ squares }) => squares < 1.5 * runs[0].squares + EQUAL_FIT);
  if (best.length === 0 || best.some(({ factor }) => factor.dependent.length > 0)) return false;

  let gained = false;
  for (const p of new Set(unknown.map((c) => Math.floor(c / 3)))) {
    const own = unknown.filter((c) => Math.floor(c / 3) === p);
    const [first, ...others] = best.map(({ estimate }) => estimate.xyz);
    const rivalIn = (c: number) => others.find((other) => Math.abs(other[c] - first[c]) > 1e-3 * reach);
    const rival = own.map(rivalIn).find(Boolean);
    if (rival) mirrors.set(points[p], [positionOf(first, p), positionOf(rival, p)]);
    // A position can be sure while its height has two answers.
    const plane = own.filter((c) => c % 3 !== UP);
    for (const c of !rival ? own : plane.some(rivalIn) ? [] : plane) {
      xyz[3 * points[p] + (c % 3)] = first[c];
      gained = true;
    }
  }
  return gained;
}
