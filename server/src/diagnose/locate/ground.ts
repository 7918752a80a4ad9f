import { planeDistance, type Coordinates } from "../../adjust/coordinates";
import type { Estimate } from "../../adjust/estimate";
import { fit, type Fit } from "../../adjust/fit";
import { iterate } from "../../adjust/iterate";
import { Use } from "../../adjust/solution";
import type { Residuals } from "../../adjust/statistics/residuals";
import { NONE, type Network } from "../../network/network";
import { pointingOf } from "../../network/pointing";
import { onceEach } from "../hypotheses/around";
import { Basis } from "./basis";
import { robustEstimate } from "./robust";
import type { Trial } from "./trials";
import { LinearView } from "./view";

/** A job whose misfit is to be explained: its adjustment, and the view in which hypotheses are tested. */
export interface Ground {
  readonly trial: Trial;
  readonly view: LinearView;
  /** The adjustment is bent or broken, so the view stands on a robust estimate instead. */
  readonly gross: boolean;
  /** The observations that the robust estimate has given up on, wildest first. */
  readonly wild: readonly number[];
}

/** Sigmas: a misclosure that a robust estimate has given up on. */
const WILD = 8;
/** A residual of more than this many sigmas and this share of its sight bends the figure beyond the linear theory. */
const BENT = { sigmas: 3, share: 1e-3 };

function isBentOrBroken({ job, design, run, lost }: Fit, small: boolean): boolean {
  if (!run.converged || (small ? job.use.includes(Use.setAside) : lost.size > 0)) return true;
  return design.rows.some((i, row) => {
    if (!(Math.abs(run.f[row]) > BENT.sigmas) || (job.kinds[i].linear && !job.kinds[i].geocentric)) return false;
    const { from, to } = job.network.observations[i];
    const sight = job.kinds[i].angular ? 1 : planeDistance(run.estimate.xyz, from, to);
    return Math.abs(run.f[row] * design.misclosures.sigmaOf(i, run.estimate)) > BENT.share * sight;
  });
}

const standing = (network: Network, from: Coordinates): Fit => fit(network, { from, iterations: 0, searching: false });

function solvedAt(stood: Fit, estimate: Estimate, { fitted }: Trial): LinearView {
  const run = iterate(stood.design, estimate, stood.datum, 0);
  return LinearView.solving(new Basis({ ...stood, run }), Math.max(0, stood.dof - fitted));
}

/** The view of a trial's network from other coordinates than its own solution. */
export function viewFrom(trial: Trial, xyz: Coordinates): LinearView {
  const stood = standing(trial.fit.job.network, xyz);
  return solvedAt(stood, stood.run.estimate, trial);
}

/** From the starting values or, where the mistake has spoilt those, from where the iteration ended. */
function robustGround(trial: Trial, small: boolean): Ground {
  const { job, start, run, lost } = trial.fit;
  // A large job can't afford a second factor, so it lends its own wherever that has all the rows.
  const stood = !small && lost.size === 0 ? trial.fit : standing(job.network, start.xyz);
  const { design } = stood;
  const estimateFrom = (from: Coordinates) => {
    const { estimate, f } = robustEstimate(
      stood,
      design.estimateAt(from.map((value, c) => (Number.isNaN(value) ? stood.run.estimate.xyz[c] : value))),
    );
    const off = (i: number) => Math.abs(f[design.rowOf[i]]);
    const wild = [...design.rows.filter((i) => off(i) > WILD)].sort((a, b) => off(b) - off(a));
    return { estimate, wild };
  };
  const first = estimateFrom(start.xyz);
  const second = small || run.converged || first.wild.length <= 1 ? first : estimateFrom(run.estimate.xyz);
  const { estimate, wild } = second.wild.length < first.wild.length ? second : first;
  return { trial, view: solvedAt(stood, estimate, trial), gross: true, wild };
}

/** It may take over the storage of the trial's factor. */
export function groundOf(trial: Trial, small: boolean, residuals?: Residuals): Ground {
  if (isBentOrBroken(trial.fit, small)) return robustGround(trial, small);
  return { trial, view: new LinearView(new Basis(trial.fit, residuals), trial.dof), gross: false, wild: [] };
}

/** This many wild readings at one point are more than one pointing can explain. */
const TANGLE = 5;

/** Whether the wild readings hang together, so that the view is wrong there too and only trials can tell. */
export function isTangled({ trial, view, wild }: Ground): boolean {
  const counts = new Map<number, number>();
  for (const i of wild) {
    const { from, to, back } = view.network.observations[i];
    for (const point of new Set([from, to, back])) if (point !== NONE) counts.set(point, (counts.get(point) ?? 0) + 1);
  }
  return trial.fit.lost.size > 0 || [...counts.values()].some((count) => count >= TANGLE);
}

/** Whether each wild pointing lies apart from the others, so that no set-up, name or start can be at fault. */
export function isScattered({ trial, view, wild }: Ground): boolean {
  const lines = onceEach(wild, (i) => pointingOf(view.network, i)[0]);
  const stations = new Set(lines.map((i) => view.network.observations[i].from));
  const targets = new Set(lines.map((i) => view.network.observations[i].to));
  return trial.fit.run.converged && lines.length > 1 && stations.size + targets.size === 2 * lines.length;
}
