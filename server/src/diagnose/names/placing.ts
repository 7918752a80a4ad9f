import type { Adjustment } from "../../adjust/adjustment";
import { excerptOf } from "../../adjust/excerpt";
import { fit } from "../../adjust/fit";
import { inUse, observationsByPoint, pointsOf } from "../../adjust/job";
import { Use } from "../../adjust/solution";
import { chiSquareAbove, normalBeyond } from "../../adjust/statistics/quantiles";
import { residualsOf } from "../../adjust/statistics/residuals";
import { KINDS } from "../../network/kinds";
import { newObservation, NONE, weightingBy, type Network } from "../../network/network";
import { noiseFactor, RISK } from "./coincidence";

/** What a point's observations say to its being at another's place. */
export type Agreement = "confirmed" | "untested" | "contradicted";

/** A trial takes so many observations of the unplaced points around, and so many other readings of each round. */
const [MOST_OBSERVATIONS, MOST_MATES] = [300, 6];
/** Metres: how well a fixed point is taken to be known, so that its row has a residual to test. */
const LEAST_SIGMA = 1e-3;

const COORDINATES = [
  ["east", "sigmaEast", "fixedEast"],
  ["north", "sigmaNorth", "fixedNorth"],
  ["up", "sigmaUp", "fixedUp"],
] as const;

/** Tries a point that has no position at the place of another, on its surroundings alone, whatever the size of the job. */
export class Placing {
  readonly byPoint: readonly number[][];

  constructor(private readonly adjustment: Adjustment) {
    const { job } = adjustment;
    this.byPoint = observationsByPoint(job.network, (i) => job.use[i] !== Use.ignored && !job.kinds[i].setup);
  }

  agreement(point: number, other: number): Agreement {
    const { job, solution } = this.adjustment;
    const whole = job.network.observations;
    if (this.byPoint[point].some((i) => pointsOf(whole[i]).includes(other))) return "contradicted";
    const { network, points, observations } = excerptOf(job.network, this.surroundings(point));
    observations.forEach((i, k) => {
      if (whole[i].round !== NONE)
        network.observations[k] = newObservation({ ...network.observations[k], face: this.faceOf(i, point, other) });
    });
    if (solution.scale) network.reductions.scale = { factor: solution.scale.factor, span: network.points[0].span };
    const claims = points.flatMap((each, place) => {
      const rows = this.control(network, place, each === point ? other : each);
      return each === point ? rows : [];
    });

    const trial = fit(network, { iterations: 10, searching: false });
    const noise = noiseFactor(this.adjustment);
    const used = observations.some((i, k) => inUse(trial.job, k) && pointsOf(whole[i]).includes(point));
    if (!used || !trial.run.converged || trial.coincident.length > 0) return "contradicted";
    if (trial.dof > 0 && trial.run.squares > noise ** 2 * chiSquareAbove(RISK, trial.dof)) return "contradicted";
    const { w } = residualsOf(trial, trial.run.factor.invert());
    if (claims.some((k) => Math.abs(w[k]) > noise * normalBeyond(RISK))) return "contradicted";
    return claims.some((k) => !Number.isNaN(w[k])) ? "confirmed" : "untested";
  }

  /** The point's observations, those of the unplaced points that hang with it, and what orients their rounds. */
  private surroundings(point: number): number[] {
    const { job, solution } = this.adjustment;
    const { observations } = job.network;
    const taken = new Set<number>();
    const reached = new Set([point]);
    for (const each of reached)
      for (const i of this.byPoint[each]) {
        if (taken.size === MOST_OBSERVATIONS) break;
        taken.add(i);
        for (const end of pointsOf(observations[i]))
          if (solution.points[end].status === "undetermined") reached.add(end);
      }
    const seen = new Set<string>();
    for (const i of [...taken]) {
      const { from, round, setup } = observations[i];
      const { staff } = job.kinds[i];
      if ((round === NONE && !staff) || seen.has(`${round} ${setup}`)) continue;
      seen.add(`${round} ${setup}`);
      const mates = this.byPoint[from].filter(
        (k) => inUse(job, k) && observations[k].round === round && (!staff || observations[k].setup === setup),
      );
      for (const mate of mates.slice(0, MOST_MATES)) taken.add(mate);
    }
    return [...taken].sort((a, b) => a - b);
  }

  /** Only in a round that has two faces may a reading opposite the other point's be that point again. */
  private faceOf(i: number, point: number, other: number): 1 | 2 {
    const { network, faces } = this.adjustment.job;
    const { from, to, round, face, value } = network.observations[i];
    const own = faces.second[i] ? 2 : 1;
    if (to !== point || face !== 0) return own;
    const readings = this.byPoint[from].filter((k) => network.observations[k].round === round);
    const twin = readings.find((k) => network.observations[k].to === other);
    if (twin === undefined || !readings.some((k) => faces.second[k])) return own;
    return faces.second[twin] ^ Number(Math.cos(value - network.observations[twin].value) < 0) ? 2 : 1;
  }

  /** Makes a point of the excerpt weighted control, at the adjusted place of one of the job. Returns the new rows. */
  private control(network: Network, place: number, source: number): number[] {
    const { solution } = this.adjustment;
    const point = network.points[place];
    const { span, notation } = point;
    point.datumPlane = point.datumUp = false;
    return COORDINATES.flatMap(([kind, deviation, fixed]) => {
      const value = solution.points[source][kind];
      if (Number.isNaN(value) || (network.planeOnly && KINDS[kind].height)) return [];
      [point[kind], point[fixed]] = [value, false];
      const weighting = weightingBy(
        Math.max(LEAST_SIGMA, solution.points[source][deviation] / solution.scaling.factor || 0),
      );
      const observation = newObservation({ ...span, kind, from: place, to: place, value, weighting, notation });
      return network.observations.push(observation) - 1;
    });
  }
}
