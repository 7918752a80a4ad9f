import type { Place } from "../../network/network";
import { positiveAngle } from "../../network/notation";
import type { DirectSolution } from "../solution";
import { azimuthBetween, distanceBetween, distinct, type Candidate, type Clue, type Evidence } from "./evidence";

export type ThreeClues = readonly [Clue, Clue, Clue];

/** Gauss's direct solution: ρ = n sin(ε − N) = n′ sin(ε − N′). Undefined where the two circles are one. */
export function directSolution([first, ...others]: ThreeClues): DirectSolution | undefined {
  const [p, q] = others
    .map((target) => {
      const [R, E] = [distanceBetween(first, target), positiveAngle(azimuthBetween(first, target))];
      const M = positiveAngle(target.value - first.value) % Math.PI;
      return { target: target.point, R, E, M, n: R / Math.sin(M), N: positiveAngle(E - M) };
    })
    .sort((a, b) => (a.n <= b.n ? -1 : 1));
  const zeta = Math.atan2(p.n, q.n);
  const half = (q.N - p.N) / 2;
  // tan ψ = tan ½(N′ − N) / tan(45° − ζ), written so that neither tangent can be infinite.
  const above = Math.sin(half) * Math.cos(Math.PI / 4 - zeta);
  const below = Math.cos(half) * Math.sin(Math.PI / 4 - zeta);
  if (!(Math.hypot(above, below) > 1e-12 && p.R > 0 && q.R > 0 && p.n < 1e12 * p.R)) return undefined;
  let psi = Math.atan2(above, below);
  if (Math.sin(half + psi) < 0) psi += psi > 0 ? -Math.PI : Math.PI;
  const epsilon = positiveAngle(p.N + half + psi);
  const rho = p.n * Math.sin(epsilon - p.N);
  return {
    targets: [first.point, p.target, q.target],
    R: [p.R, q.R],
    E: [p.E, q.E],
    M: [p.M, q.M],
    n: [p.n, q.n],
    N: [p.N, q.N],
    zeta,
    psi,
    epsilon,
    rho,
    east: first.east + rho * Math.sin(epsilon),
    north: first.north + rho * Math.cos(epsilon),
  };
}

/**
 * The station's position error, in metres, for a radian of error in each reading. Inverted about the station, the
 * targets are their azimuth coefficients; they fall in line exactly when it is on their circle.
 */
export function dilution(station: Place, targets: readonly Place[]): number {
  const inverted = targets.map((target) => {
    const squared = distanceBetween(station, target) ** 2;
    return [(target.east - station.east) / squared, (target.north - station.north) / squared];
  });
  const mean = [0, 1].map((axis) => inverted.reduce((sum, each) => sum + each[axis], 0) / targets.length);
  const moment = (a: number, b: number) => inverted.reduce((sum, x) => sum + (x[a] - mean[a]) * (x[b] - mean[b]), 0);
  const determinant = moment(0, 0) * moment(1, 1) - moment(0, 1) ** 2;
  return determinant > 0 ? Math.sqrt((moment(0, 0) + moment(1, 1)) / determinant) : Infinity;
}

const MOST_TARGETS = 7;

/** Among a few targets spread round the horizon. */
export function triplesOf(fan: readonly Clue[]): ThreeClues[] {
  const all = distinct(fan);
  if (all.length > MOST_TARGETS) all.sort((a, b) => positiveAngle(a.value) - positiveAngle(b.value));
  const count = Math.min(all.length, MOST_TARGETS);
  const targets = Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]);
  const triples: ThreeClues[] = [];
  for (let i = 0; i < count; i++)
    for (let j = i + 1; j < count; j++)
      for (let k = j + 1; k < count; k++) triples.push([targets[i], targets[j], targets[k]]);
  return triples;
}

/** The direct solutions of a fan's triples, best conditioned first. */
export function directSolutions(fan: readonly Clue[]): { direct: DirectSolution; dilution: number }[] {
  return triplesOf(fan)
    .flatMap((triple) => {
      const direct = directSolution(triple);
      return direct ? [{ direct, dilution: dilution(direct, triple) }] : [];
    })
    .filter((solution) => Number.isFinite(solution.dilution))
    .sort((a, b) => a.dilution - b.dilution);
}

export const resections = ({ fans }: Evidence): Candidate[] =>
  fans.flatMap((fan) =>
    directSolutions(fan).map(({ direct: { east, north, rho }, dilution }): Candidate => {
      return { east, north, method: "resection", weak: dilution > 50 * rho };
    }),
  );
