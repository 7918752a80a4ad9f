import { NONE, type Network } from "../network/network";
import { coordinatesOf, positionOf, type Coordinates } from "./coordinates";
import { BACK, FROM, TO } from "./earth/earth";
import { inUse, isPlaced, observationsByPoint, pointsOf } from "./job";
import { jobLike } from "./lowering";
import { Misclosures } from "./misclosure";
import { BLOCKS, estimateAt } from "./parameters";
import { ORIENTATION } from "./parameters/orientation";
import { apart, circleThrough, fanAt, pureResections } from "./resection";
import type { Circle, DirectSolution, Equation, Solution } from "./solution";
import { givenCoordinates } from "./start";
import { directSolutions } from "./start/three-point";

/** A report asks about every observation and station in turn, so what they share is worked out once. */
function remembered<Value>(make: (network: Network, solution: Solution) => Value) {
  const made = new WeakMap<Solution, Value>();
  return (network: Network, solution: Solution): Value => {
    const value = made.get(solution) ?? make(network, solution);
    made.set(solution, value);
    return value;
  };
}

const jobOf = remembered((network, { model }) => jobLike(network, model.lowered));

function standpoint(network: Network, solution: Solution, xyz: Coordinates) {
  const misclosures = new Misclosures(jobOf(network, solution));
  misclosures.earth.settleAt(xyz);
  return { estimate: { xyz, parameters: solution.model.parameters }, misclosures };
}

const STANDPOINTS = {
  /** Only the orientations and the scale begin afresh, so that a step by hand leads where the adjustment went. */
  start: remembered((network, solution) => {
    const xyz = coordinatesOf(solution.points.map(({ start }) => start));
    const { misclosures } = standpoint(network, solution, xyz);
    const fresh = estimateAt(misclosures.blocks, xyz).parameters;
    const parameters = solution.model.parameters.map((values, block) =>
      BLOCKS[block].follows ? fresh[block] : values,
    );
    return { misclosures, estimate: { xyz, parameters } };
  }),
  adjusted: remembered((network, solution) => {
    // A height that is not reported still served to reduce its slopes.
    const positions = solution.points.map((point) =>
      Number.isNaN(point.up) ? { ...point, up: point.start.up } : point,
    );
    return standpoint(network, solution, coordinatesOf(positions));
  }),
};

/** What the instrument's estimated errors add to an observed value. */
export function instrumentCorrection(network: Network, solution: Solution, index: number): number {
  if (solution.parameters.length === 0) return 0;
  const { estimate, misclosures } = STANDPOINTS.adjusted(network, solution);
  return misclosures.instrumentCorrection(index, estimate);
}

/** Undefined where one of its points has no position. The constant of a planned observation is NaN. */
export function equationAt(
  network: Network,
  solution: Solution,
  index: number,
  at: "start" | "adjusted",
): Equation | undefined {
  const { estimate, misclosures } = STANDPOINTS[at](network, solution);
  const observation = network.observations[index];
  const job = jobOf(network, solution);
  const points = pointsOf(observation);
  if (!isPlaced(job, index, estimate.xyz)) return undefined;

  const constant = misclosures.of(index, estimate);
  const ends = points.length === 1 ? [TO] : [FROM, TO, BACK];
  const terms = points.map((point, end) => ({ point, ...positionOf(misclosures.d, ends[end] / 3) }));

  const reductions = [
    ...(job.kinds[index].linear ? [] : misclosures.earth.correctionsOf(index, observation, estimate.xyz)),
    ...misclosures.correctionsOf(index, estimate, ({ shared }) => shared),
  ];
  const read = misclosures.blocks.filter(({ reads }) => reads[index] !== NONE).map(({ block }) => BLOCKS[block]);
  const parameters = [...new Set(read.filter((block) => block !== ORIENTATION).map(({ name }) => name))];
  return { constant, terms, parameters, reductions: reductions.filter(({ amount }) => Math.abs(amount) > 0) };
}

const stationsOf = remembered((network, solution) => {
  const job = jobOf(network, solution);
  const observations = observationsByPoint(network, (i) => inUse(job, i));
  return { job, observations, known: givenCoordinates(job, false), pure: pureResections(job) };
});

/** The direct solution from a station's best triple of known targets, and the danger circle where it has only three. */
export function resectionOf(
  network: Network,
  solution: Solution,
  point: number,
): { direct?: DirectSolution; circle?: Circle } {
  const { job, observations, known, pure } = stationsOf(network, solution);
  if (!Number.isNaN(known[3 * point])) return {};
  const own = observations[point].filter((i) => network.observations[i].from === point);
  const [a, b, c, ...more] = apart(pure.get(point) ?? []);
  return {
    direct: directSolutions(fanAt(job, known, own)).at(0)?.direct,
    circle: c && more.length === 0 ? circleThrough(a, b, c) : undefined,
  };
}
