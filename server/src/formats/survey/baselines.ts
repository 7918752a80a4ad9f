import { optionOf, type Line } from "../../../../grammar/src";
import { along, isOnGround, triadAt } from "../../geodesy/ellipsoid";
import type { Tangent } from "../../geodesy/tangent";
import { componentsOf } from "../../network/baseline";
import { hasErrors, spanOf } from "../../network/diagnostic";
import { KINDS } from "../../network/kinds";
import { UP } from "../../network/kinds/sight";
import {
  newObservation,
  type CovarianceBlock,
  type Network,
  type Observation,
  type Weighting,
} from "../../network/network";
import { diagonalBlock, turnCovariance, weighByBlock } from "../turning";
import { Cursor } from "./cursor";
import type { Draft } from "./draft";
import { RoughPlaces } from "./rough-places";
import type { Factors } from "./scope";

/** What multiplies the sigmas of a baseline in the plane, and in height. */
export function factorsOn(cursor: Cursor, line: Line): Factors | undefined {
  const [plane, height = plane] =
    optionOf(line, "factor")?.values.map((field) => {
      const factor = cursor.number(field);
      return factor < 1e-3 || factor > 1e6
        ? cursor.fail(field, "out-of-range", "A factor on sigmas is above zero, and usually 1 to 20.")
        : factor;
    }) ?? [];
  return plane === undefined ? undefined : [plane, height];
}

/** Keeps what the weights of the baseline that comes next will need, once its tangent is known. */
export function noteBaseline(cursor: Cursor, line: Line): void {
  const { draft, settings, block } = cursor;
  const own = optionOf(line, "sigma")?.values.filter(({ text }) => !/ppm$/i.test(text));
  const each = own ? own.length === 3 : (settings.sigmas.baseline ?? settings.sigmas.vector)?.y !== undefined;
  const factors = factorsOn(cursor, line) ?? settings.factors;
  draft.uses.earth = true;
  draft.baselines.set(draft.network.observations.length, { factors, asTyped: each || block !== undefined });
}

const scaled = (weighting: Weighting, factor: number): Weighting =>
  factor === 1 ? weighting : { ...weighting, constant: factor * weighting.constant, ppm: factor * weighting.ppm };

/** For sigmas that are given along X, Y and Z. */
function ownBlock(network: Network, first: number): CovarianceBlock {
  const length = Math.hypot(...componentsOf(network, first)) || 0;
  const members = network.observations.slice(first, first + 3);
  const sigmas = members.map(
    ({ weighting: { constant, ppm, repeat } }) => (constant + 1e-6 * ppm * length) / Math.sqrt(repeat),
  );
  return diagonalBlock(first, sigmas, spanOf(members[0]));
}

function addCentering({ observations }: Network, { observations: members, covariance }: CovarianceBlock): void {
  const legs = { fore: NaN, back: NaN, between: NaN, rise: NaN };
  members.forEach((i, k) => {
    const { kind, weighting } = observations[i];
    covariance[k * (members.length + 1)] += KINDS[kind].centering?.(weighting.centering, legs) ?? 0;
  });
}

/** Turns a baseline from X, Y and Z to east, north and up, with its weights. `member` is its place in a block. */
function turnBaseline(draft: Draft, first: number, tangent: Tangent, member?: [CovarianceBlock, number]): void {
  const { network } = draft;
  const { observations } = network;
  const { factors = [1, 1], asTyped = false } = draft.baselines.get(first) ?? {};
  const { ignored, weighting } = observations[first];
  const triad = triadAt(tangent);
  const factorOf = (axis: number) => factors[Number(axis === UP)];
  const own = asTyped && !member && !weighting.held ? ownBlock(network, first) : undefined;
  const [block, place] = member ?? [own, 0];
  along(triad, componentsOf(network, first)).forEach((value, axis) => {
    const typed = observations[first + axis];
    observations[first + axis] = newObservation({
      ...typed,
      value,
      tangent,
      weighting: scaled(typed.weighting, factorOf(axis)),
    });
  });
  if (!block) return;
  turnCovariance(
    block,
    place,
    triad.map((row, axis) => row.map((entry) => entry * factorOf(axis))),
  );
  if (!own) return;
  addCentering(network, own);
  weighByBlock(network, own);
  if (!ignored) network.blocks.push(own);
}

function refuseUnplaced(draft: Draft, observation: Observation): void {
  const { points, reductions } = draft.network;
  const what = KINDS[observation.kind].geocentric
    ? "A baseline"
    : `${KINDS[observation.kind].north === "geodetic" ? "A geodetic" : "An astronomic"} azimuth`;
  const bare = points.find(({ east, north, up }) => isOnGround([east, north, up]));
  const lack =
    draft.uses.geographic && hasErrors(draft.diagnostics)
      ? "no point has a position that could be read. Mend the other errors first."
      : reductions.grid
        ? "no point has a position that the grid reaches. Check the grid, the axes and the units."
        : bare
          ? `the coordinates of ${bare.id} look geocentric. If so, write “geocentric” before them on each line.`
          : "the job has no “grid”. Add one, or give the control as “lat A lon A h H” or “geocentric X Y Z”.";
  const message = `${what} needs to know where on the Earth it lies, and ${lack}`;
  draft.report({ span: spanOf(observation), severity: "error", code: "no-grid", message });
  draft.solvable = false;
}

/** Gives each baseline and each true azimuth its tangent. */
export function placeOnEarth(draft: Draft): void {
  const { network } = draft;
  const { observations, blocks, reductions } = network;
  const needing = [...observations.keys()].filter(
    (i) => observations[i].kind === "baselineEast" || KINDS[observations[i].kind].north,
  );
  if (needing.length === 0 || !draft.solvable) return;
  const places = reductions.grid && new RoughPlaces(network, reductions.grid);
  if (!places?.somewhere) return refuseUnplaced(draft, observations[needing[0]]);
  const members = new Map<number, [CovarianceBlock, number]>();
  for (const block of blocks)
    block.observations.forEach((i, place) => observations[i].kind === "baselineEast" && members.set(i, [block, place]));
  for (const i of needing) {
    const tangent = places.tangentOf(i) ?? places.somewhere;
    if (KINDS[observations[i].kind].north) observations[i] = newObservation({ ...observations[i], tangent });
    else turnBaseline(draft, i, tangent, members.get(i));
  }
  for (const block of new Set([...members.values()].map(([block]) => block))) weighByBlock(network, block);
}
