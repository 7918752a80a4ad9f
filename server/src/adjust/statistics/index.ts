import { NONE } from "../../network/network";
import { describeDatum } from "../datum/describe";
import type { Fit } from "../fit";
import { Use, type Solution } from "../solution";
import { isPlaced } from "../job";
import { checksOf, type Checks } from "./checks";
import { relativeEllipses, weakPoints, type Covariance } from "./ellipses";
import { parameterResults } from "./parameters";
import { determinedCoordinates, pointResults } from "./points";
import { criticalW, detectableShift, ellipseFactor, globalTest } from "./quantiles";
import { undetectedShifts } from "./reliability";
import { residualsOf, type Residuals } from "./residuals";
import { varianceFactors } from "./variance-factors";

export interface Statistics {
  readonly solution: Solution;
  readonly residuals: Residuals;
  readonly checks: Checks;
  readonly weak: ReadonlySet<number>;
}

export function statisticsOf(fit: Fit): Statistics {
  const { job, design, run, datum, dof } = fit;
  const { network } = job;
  const { ofCoordinate } = design.unknowns;
  const cofactors = run.factor.invert();
  const inDatum = datum.transform(run.factor, cofactors);
  const covariance: Covariance = (c, d) =>
    ofCoordinate[c] === NONE || ofCoordinate[d] === NONE ? 0 : inDatum(ofCoordinate[c], ofCoordinate[d]);

  const sigma0 = dof > 0 && !job.planned ? Math.sqrt(run.squares / dof) : NaN;
  const test = globalTest(sigma0, dof, network.confidence);
  const estimated =
    network.precision === "auto" ? test.verdict === "high" : network.precision === "aposteriori" && sigma0 >= 0;
  const factor = estimated ? sigma0 : 1;

  const residuals = residualsOf(fit, cofactors);
  forgetComparisonsWithGuesses(fit, residuals.residual);
  const { sigma, residual, redundancy, w, pqp } = residuals;
  const critical = criticalW(
    pqp.reduce((tests, weight) => tests + Number(weight > 0), 0),
    network.confidence,
  );
  const shift = detectableShift(critical);
  const detectable = pqp.map((weight) => (weight > 0 ? shift / Math.sqrt(weight) : NaN));
  const relative = relativeEllipses(fit, covariance, factor);
  const checks = checksOf(fit, residuals);
  const undetected = undetectedShifts(fit, cofactors, covariance, detectable, checks.unchecked);
  const points = pointResults(fit, covariance, undetected, factor);
  const solved =
    design.rows.length > 0 && (points.some(({ status }) => status === "adjusted") || !job.use.includes(Use.setAside));

  const stated = design.heldRows.length > 0 ? sigma.slice() : sigma;
  for (const row of design.heldRows) stated[design.rows[row]] = 0;

  const solution: Solution = {
    solved,
    converged: solved && run.converged,
    iterations: run.iterations,
    planned: job.planned,
    unknowns: design.unknowns.count,
    dof,
    squares: run.squares,
    sigma0,
    test,
    criticalW: critical,
    scaling: { basis: estimated ? "a posteriori" : "a priori", factor },
    confidenceFactor: ellipseFactor(network.confidence, estimated ? dof : Infinity),
    datum: describeDatum(design, datum),
    points,
    undetectedExact: undetected.exact,
    observations: { use: job.use, sigma: stated, residual, redundancy, w, detectable },
    ...parameterResults(fit, (column) => factor * Math.sqrt(inDatum(column, column))),
    relative,
    varianceFactors: varianceFactors(fit, residuals),
  };
  return { solution, residuals, checks, weak: weakPoints(fit, relative, covariance, factor) };
}

/** An ignored observation is compared with the solution only, not with an approximate position. */
function forgetComparisonsWithGuesses(fit: Fit, residual: Float64Array): void {
  const { job } = fit;
  if (!job.use.includes(Use.ignored)) return;
  const xyz = determinedCoordinates(fit);
  job.use.forEach((use, i) => {
    if (use === Use.ignored && !isPlaced(job, i, xyz)) residual[i] = NaN;
  });
}
