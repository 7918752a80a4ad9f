import { planeDistance } from "../../adjust/coordinates";
import { pointsOf } from "../../adjust/job";
import { observedLength } from "../../network/baseline";
import { KINDS } from "../../network/kinds";
import { readingsAt, sightOf } from "../hypotheses/around";
import { isNameable } from "../hypotheses/new-point";
import { largest } from "../largest";
import { renaming } from "../renaming";
import { changing } from "../variation";
import type { Scene, Slip } from "./slip";

/** Of the errors of a sight. It is far less where the sight's other lines name the right point. */
const SHARES = { whole: 0.15, part: 0.01 };
/** A telescope can reach about this many points. In a larger job only those within the station's reach are tried. */
const NEIGHBOURS = 200;
/** That reach, in the longest sights that the station has. */
const REACH = 3;
/** A point is worth a trial if it misses by less than this, in radians or as a share of a length of at least 5 m. */
const [NEAR, SHORTEST] = [0.01, 5];
const MOST_TRIED = 3;

/** The points that an instrument on this one could be turned to, or that it could be mistaken for. */
export function pointsInReach(
  { network, estimate: { xyz } }: Pick<Scene, "network" | "estimate">,
  station: number,
): number[] {
  const all = [...network.points.keys()];
  if (all.length <= NEIGHBOURS) return all;
  const sighted = readingsAt(network, station).flatMap((i) => pointsOf(network.observations[i]));
  const reach = REACH * sighted.reduce((most, point) => Math.max(most, planeDistance(xyz, station, point) || 0), 0);
  // Where there are no positions, neighbours in the file will do.
  if (reach === 0) return all.slice(Math.max(0, station - NEIGHBOURS), station + NEIGHBOURS);
  return all.filter((point) => planeDistance(xyz, station, point) < reach);
}

export const perNeighbour = ({ network }: Pick<Scene, "network">): number =>
  1 / Math.min(network.points.length, NEIGHBOURS);

/** These readings were made on another point than `named`. The `checked` ones among them can say which. */
export function wrongTarget(
  scene: Scene,
  named: number,
  members: readonly number[],
  checked: readonly number[],
): Slip[] {
  const { network } = scene;
  const { observations, points } = network;
  const { from, kind } = observations[members[0]];
  if (KINDS[kind].control || KINDS[kind].setup) return [];
  const naming = (i: number, other: number) => (observations[i].to === named ? { to: other } : { back: other });
  const taken = new Set(members.flatMap((i) => pointsOf(observations[i])));
  const closeness = (other: number) => {
    if (taken.has(other)) return 0;
    const offs = checked.map((i) => {
      const lever = KINDS[observations[i].kind].angular ? 1 : Math.max(SHORTEST, observedLength(network, i));
      return Math.abs(scene.misclosure(i, naming(i, other))) / lever;
    });
    return offs.every(Number.isNaN) ? 0 : NEAR - Math.max(...offs.filter(Number.isFinite));
  };
  const whole = members.length >= sightOf(network, members[0], named).readings.length;
  return largest(pointsInReach(scene, from), closeness, MOST_TRIED)
    .filter((other) => isNameable(network, other))
    .map((other) => ({
      cause: "wrong-target",
      story: ({ probably }) =>
        `The target booked as ${points[named].id} from ${points[from].id} is ${probably} ${points[other].id}: the ${members.length > 1 ? "readings fit" : "reading fits"} that point.`,
      chance: (whole ? SHARES.whole : SHARES.part) * perNeighbour(scene),
      variation: changing(members, (i) => naming(i, other)),
      title: `Change the target to ${points[other].id}`,
      edits: () =>
        renaming(
          network,
          members.map((i) => observations[i]),
          named,
          other,
        ),
    }));
}
