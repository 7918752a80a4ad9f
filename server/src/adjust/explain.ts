import type { Network } from "../network/network";
import { BACK, FROM, TO } from "./equations/equation";
import { coordinatesOf, estimateAt, positionOf, type Estimate } from "./estimate";
import { inUse, isPlaced, newJob, observationsByPoint, pointsOf } from "./job";
import { Misclosures } from "./misclosure";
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

const jobOf = remembered((network) => newJob(network));

function standpoint(network: Network, solution: Solution, estimate: Estimate) {
  const misclosures = new Misclosures(jobOf(network, solution));
  misclosures.reduceAt(estimate.xyz);
  return { estimate, misclosures };
}

const STANDPOINTS = {
  start: remembered((network, solution) => {
    const xyz = coordinatesOf(solution.points.map(({ start }) => start));
    return standpoint(network, solution, estimateAt(jobOf(network, solution), xyz));
  }),
  adjusted: remembered((network, solution) => {
    const { points, orientations: zeros, scale } = solution;
    // A height that is not reported still served to reduce its slopes.
    const xyz = coordinatesOf(
      points.map((point) => (Number.isNaN(point.up) ? { ...point, up: point.start.up } : point)),
    );
    return standpoint(network, solution, { xyz, zeros, scale: scale?.factor ?? 1 });
  }),
};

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
  const { model, linear, scaled } = job.kinds[index];
  const points = pointsOf(observation);
  if (!isPlaced(job, index, estimate.xyz)) return undefined;

  const constant = misclosures.of(index, estimate);
  const ends = points.length === 1 ? [TO] : [FROM, TO, BACK];
  const terms = points.map((point, end) => ({ point, ...positionOf(misclosures.d, ends[end] / 3) }));

  const reduction = linear ? undefined : misclosures.reducer?.of(observation, estimate.xyz);
  const factors = {
    "height reduction": reduction?.height,
    "line scale factor": reduction?.line,
    "constant scale": reduction?.constant,
    "estimated scale": estimate.scale,
  };
  const reductions = [
    { name: "arc to chord", amount: -(reduction?.arcToChord ?? 0) },
    { name: "curvature and refraction", amount: -(reduction?.curvature ?? 0) },
  ];
  const [d, all] = [new Float64Array(9), Object.entries(scaled ? factors : {})];
  let k = all.reduce((product, [, factor = 1]) => product * factor, 1);
  for (const [name, factor = 1] of all) {
    reductions.push({
      name,
      amount: model(observation, estimate.xyz, k / factor, d) - model(observation, estimate.xyz, k, d),
    });
    k /= factor;
  }
  return { constant, terms, reductions: reductions.filter(({ amount }) => amount !== 0) };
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
