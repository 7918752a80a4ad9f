import { planeDistance } from "../../adjust/coordinates";
import type { Fit } from "../../adjust/fit";
import { inUse, pointsOf } from "../../adjust/job";
import { Use } from "../../adjust/solution";
import { median } from "../../adjust/start/consensus";
import { largest } from "../largest";
import { fixedCulprits, observationCulprit, sightCulprit, type Culprit } from "./culprit";
import { reliefIn, type LinearTests } from "./linear-tests";
import { noiseIn } from "./trials";

/** A culprit that explains this much less than the best, in variances, is out of the running. */
const BEHIND = 16;
const MOST_POINTS = 12;
/** Sigmas: a misclosure that a robust estimate has given up on. */
export const WILD = 8;
/** No judgement costs less than this, beyond the 2 ln n for picking one of n lines. */
const LEAST_PRICE = 9;
/** A fixed point's gain is seldom more than this many times its rough gain. */
const ROUGH_SLACK = 4;

const medianVariance = (w: Float64Array): number => (median(w.filter(Number.isFinite).map(Math.abs)) / 0.6745) ** 2;

/**
 * The noise among the observations of this one's kind, whose sigma alone may be too small. Its own error swells their
 * median, and a second mistake their squares, so both must show it.
 */
function varianceOfKind(tests: LinearTests, observation: number): number {
  const { job, design } = tests.fit;
  const { w, redundancy } = tests.residuals;
  const alike = design.rows.filter((i) => job.kinds[i] === job.kinds[observation] && redundancy[i] > 0);
  const checks = alike.reduce((sum, i) => sum + redundancy[i], 0);
  const squares = alike.reduce((sum, i) => sum + w[i] * w[i] * redundancy[i], 0);
  if (checks < 10) return 1;
  return Math.min(
    (squares - tests.gainOf(observation)) / (checks - 1),
    medianVariance(Float64Array.from(alike, (i) => w[i])),
  );
}

/** The culprits that the linear tests cannot rule out, best first; none if no test stands out from the noise. */
export function linearShortlist(tests: LinearTests, small: boolean): Culprit[] {
  const { job, design, run, dof } = tests.fit;
  const singles = largest(design.rows, (i) => tests.gainOf(i), small ? 12 : 6);
  const fixed = fixedCulprits(job, (i) => inUse(job, i)).map(({ culprit, seenBy }) => {
    return { culprit, effects: tests.effectsOf(culprit, seenBy) };
  });
  const single = singles.length > 0 ? tests.gainOf(singles[0]) : 0;
  // A small network may try one that can't pay its price alone, since two mistakes can hide each other.
  const price = 2 * Math.log(design.rows.length) + (small ? 3 : LEAST_PRICE);
  const mayPay = (roughGain: number) => small || roughGain > price;
  const sights = singles
    .slice(0, 3)
    .map((i) => sightCulprit(job, i))
    .filter(({ observations }) => observations.length > 1)
    .filter(({ observations }) => mayPay(observations.reduce((sum, i) => sum + tests.gainOf(i), 0)));
  const points = largest(fixed, ({ effects }) => tests.roughGain(effects), small ? MOST_POINTS : 4);
  const wider = [
    ...points.filter(({ effects }) => mayPay(ROUGH_SLACK * tests.roughGain(effects))),
    ...sights.map((culprit) => ({ culprit, effects: tests.effectsOf(culprit) })),
  ].map(({ culprit, effects }) => ({ culprit, ...reliefIn(tests.fit, effects) }));
  const all = [...singles.map((i) => ({ culprit: observationCulprit(i), gain: tests.gainOf(i), rank: 1 })), ...wider];
  const best = Math.max(0, ...all.map(({ gain }) => gain));
  if (best < price) return [];

  // With many observations their median tells the real noise, whatever the sigmas say.
  const typical = dof < 30 ? 1 : medianVariance(tests.residuals.w);
  if (best < typical * price || (best < 1.5 * single && best < varianceOfKind(tests, singles[0]) * price)) return [];
  const noise = noiseIn({ squares: run.squares - best, dof: dof - 1 });
  return (
    all
      .filter(({ gain }) => gain > 0 && best - gain < BEHIND * noise)
      // Two unknowns must explain more than one does, though a point's slip of the pen may tell for it.
      .filter(({ culprit, gain, rank }) => rank < 2 || gain > single + 6 * noise || (small && culprit.point >= 0))
      .sort((a, b) => b.gain - 6 * b.rank - (a.gain - 6 * a.rank))
      .map(({ culprit }) => culprit)
  );
}

/** Where the mistake is too gross for linear tests: the misclosures `f` of a robust estimate, most telling first. */
export function grossShortlist({ job, design }: Fit, f: Float64Array): Culprit[] {
  const off = (i: number) => Math.abs(f[design.rowOf[i]]);
  const worst = largest(design.rows, (i) => off(i) - WILD, 5);
  const isWild = (i: number) => off(i) > WILD;
  const wildShare = ({ seenBy }: { seenBy: number[] }) => seenBy.filter(isWild).length ** 2 / seenBy.length;
  const points = largest(
    fixedCulprits(job, (i) => inUse(job, i)),
    wildShare,
    3,
  );
  const [likely, unlikely] = [true, false].map((wanted) =>
    points.filter((point) => wildShare(point) >= 1.5 === wanted),
  );
  const lines = worst.flatMap((i) => {
    const sight = sightCulprit(job, i);
    return sight.observations.filter(isWild).length > 1 ? [sight, observationCulprit(i)] : [observationCulprit(i)];
  });
  return [...likely.map(({ culprit }) => culprit), ...lines, ...unlikely.map(({ culprit }) => culprit)];
}

/** The last resort: every fixed point and observation, those near the given suspects first. */
export function everyCulprit({ job }: Fit, near: readonly Culprit[]): Culprit[] {
  const { observations } = job.network;
  const wanted = (i: number) => job.use[i] !== Use.ignored;
  const around = new Set(near.flatMap((culprit) => culprit.observations.flatMap((i) => pointsOf(observations[i]))));
  const closeness = (i: number) => pointsOf(observations[i]).filter((point) => around.has(point)).length;
  const lines = [...observations.keys()].filter(wanted).sort((a, b) => closeness(b) - closeness(a));
  return [
    ...fixedCulprits(job, wanted)
      .map(({ culprit }) => culprit)
      .slice(0, MOST_POINTS),
    ...lines.flatMap((i) => [observationCulprit(i), sightCulprit(job, i)]),
  ];
}

/** Whether the solution is so bent or broken that its linearisation says little. */
export function isGross(
  { fit: { job, design, run, lost }, residuals: { pv, pqp } }: LinearTests,
  small: boolean,
): boolean {
  if (!run.converged || (small ? job.use.includes(Use.setAside) : lost.size > 0)) return true;
  for (const i of design.rows) {
    if (!(pv[i] * pv[i] > 25 * pqp[i] && pqp[i] > 0) || job.kinds[i].linear) continue;
    const { from, to } = job.network.observations[i];
    const bent = Math.abs(run.f[design.rowOf[i]] * design.divisor[design.rowOf[i]]);
    if (bent > 1e-3 * (job.kinds[i].angular ? 1 : planeDistance(run.estimate.xyz, from, to))) return true;
  }
  return false;
}
