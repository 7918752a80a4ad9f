import type { Estimate } from "../../adjust/estimate";
import type { Fit } from "../../adjust/fit";
import { faceOneValue, type Job } from "../../adjust/job";
import { chiSquareAbove } from "../../adjust/statistics/quantiles";
import { deviationText } from "../../network/describe";
import { angleText, listOf } from "../../network/figures";
import { KINDS } from "../../network/kinds";
import { isCircleReading, isSloping } from "../../network/kinds/kind";
import { NONE, type Observation } from "../../network/network";
import { DEGREE, signedAngle } from "../../network/notation";
import { readingsAt } from "../hypotheses/around";
import { FALSE_ALARM } from "../locate/odds";

/** A check among observations in which no coordinate has a part, so that bad control cannot fail it. */
export interface Closure {
  readonly kind: "horizon" | "loop" | "faces" | "repeated" | "reciprocal";
  readonly observations: readonly number[];
  readonly misclosure: number;
  readonly passed: boolean;
}

/** A round of more targets than this is compared by its first ones. */
const MOST_JOINS = 60;
/** Of more closures of one kind, only the worst are quoted. */
const MOST_QUOTED = 3;

type Term = readonly [observation: number, sign: number, value: number];

const isSecondFaceZenith = ({ kind, value }: Observation): boolean => KINDS[kind].zenith && value > Math.PI;

/** The closures at the stations of these observations, and with the sights back to them. */
export function closuresAround({ design }: Fit, estimate: Estimate, job: Job, about: readonly number[]): Closure[] {
  const { observations } = job.network;
  const stations = new Set(about.map((i) => observations[i].from));
  const near = [...new Set([...stations].flatMap((station) => readingsAt(job.network, station)))]
    .sort((a, b) => a - b)
    .filter((i) => {
      const { from, to, offset } = observations[i];
      // What is read on a staff, or on a prism beside the point, is not the same from one time to the next.
      const comparable = job.kinds[i].spans !== "mark" && !job.kinds[i].implied && !offset;
      return comparable && (stations.has(from) || stations.has(to));
    });
  const correctionOf = (i: number) =>
    (isSecondFaceZenith(observations[i]) ? -1 : 1) * design.misclosures.instrumentCorrection(i, estimate);
  const closure = (kind: Closure["kind"], terms: readonly Term[]): Closure => {
    const sum = terms.reduce((total, [i, sign, value]) => total + sign * (value + correctionOf(i)), 0);
    const variance = terms.reduce((total, [i]) => total + design.misclosures.sigmaOf(i, estimate) ** 2, 0);
    const misclosure = job.kinds[terms[0][0]].angular ? signedAngle(sum) : sum;
    return {
      kind,
      observations: terms.map(([i]) => i),
      misclosure,
      passed: !(misclosure ** 2 > chiSquareAbove(FALSE_ALARM, 1) * variance),
    };
  };
  const loops = [...stations].flatMap((station) =>
    loopsAt(
      job,
      near.filter((i) => observations[i].from === station),
    ),
  );
  return [...loops, ...pairsAmong(job, near)].map(([kind, terms]) => closure(kind, terms));
}

/** Angles join two targets, and directions a target to their round's zero: every loop of such joins must sum to nothing. */
function loopsAt(job: Job, atStation: readonly number[]): [Closure["kind"], Term[]][] {
  const { observations } = job.network;
  const joins = new Map<number, { node: number; term: Term }[]>();
  const pathBetween = (start: number, end: number) => {
    const paths = new Map<number, Term[]>([[start, []]]);
    for (const [node, path] of paths) {
      if (node === end) return path;
      for (const next of joins.get(node) ?? []) if (!paths.has(next.node)) paths.set(next.node, [...path, next.term]);
    }
    return undefined;
  };
  return atStation.flatMap((i): [Closure["kind"], Term[]][] => {
    const { to, back, round } = observations[i];
    if (!isCircleReading(job.kinds[i])) return [];
    const [start, value] = [back === NONE ? -1 - round : back, faceOneValue(job, i)];
    const path = joins.has(start) && joins.has(to) ? pathBetween(to, start) : undefined;
    if (!path) {
      joins.set(start, [...(joins.get(start)?.slice(0, MOST_JOINS) ?? []), { node: to, term: [i, 1, value] }]);
      joins.set(to, [...(joins.get(to) ?? []), { node: start, term: [i, -1, value] }]);
      return [];
    }
    const terms: Term[] = [[i, 1, value], ...path];
    const faces = terms.length === 2 && job.faces.second[i] !== job.faces.second[path[0][0]];
    const horizon = terms.every(([j, sign]) => sign > 0 && observations[j].back !== NONE);
    const repeated = terms.length === 2 || terms.every(([j]) => observations[j].back === NONE);
    return [[faces ? "faces" : horizon ? "horizon" : repeated ? "repeated" : "loop", terms]];
  });
}

/** Lengths, zeniths and height differences that were measured twice, from one end or from both. */
function pairsAmong(job: Job, near: readonly number[]): [Closure["kind"], Term[]][] {
  const { observations } = job.network;
  const latest = new Map<string, number>();
  const inFaceOne = ({ kind, value }: Observation) => (KINDS[kind].zenith ? Math.abs(signedAngle(value)) : value);
  return near.flatMap((i): [Closure["kind"], Term[]][] => {
    const { kind, from, to, hi, ht } = observations[i];
    if (isCircleReading(job.kinds[i])) return [];
    const heights = isSloping(KINDS[kind]) ? (ht - hi).toFixed(4) : "";
    const same = latest.get(`${kind} ${from} ${to} ${heights}`);
    const opposite = job.kinds[i].angular
      ? undefined
      : latest.get(`${kind} ${to} ${from} ${heights && (hi - ht).toFixed(4)}`);
    latest.set(`${kind} ${from} ${to} ${heights}`, i);
    const other = same ?? opposite;
    if (other === undefined) return [];
    const faces = isSecondFaceZenith(observations[i]) !== isSecondFaceZenith(observations[other]);
    const sign = same === undefined && KINDS[kind].linear ? 1 : -1;
    const terms: Term[] = [
      [i, 1, inFaceOne(observations[i])],
      [other, sign, inFaceOne(observations[other])],
    ];
    return [[faces ? "faces" : same === undefined ? "reciprocal" : "repeated", terms]];
  });
}

/** From three minutes on, seconds alone are hard to read. */
const LARGE_ANGLE = DEGREE / 20;

/** An error's size: small ones as residuals are given, large angles in full. */
export function sizeText(observation: Observation, size: number, angular: boolean): string {
  return angular && size > LARGE_ANGLE ? angleText(size, observation.notation) : deviationText(observation, size);
}

const PASSED = {
  horizon: "the horizon closes to",
  loop: "the angles add up to within",
  faces: "the two faces agree to",
  repeated: "repeated readings agree to",
  reciprocal: "reciprocal readings agree to",
};
const FAILED = {
  horizon: "the horizon misses closing by",
  loop: "the angles at its station miss adding up by",
  faces: "the two faces differ by",
  repeated: "its repeated reading differs by",
  reciprocal: "the reading from the other end differs by",
};

const misclosureText = (job: Job, { observations: [first], misclosure }: Closure) =>
  sizeText(job.network.observations[first], Math.abs(misclosure), job.kinds[first].angular);

export const failedClosureText = (job: Job, closure: Closure): string =>
  `${FAILED[closure.kind]} ${misclosureText(job, closure)}`;

/** Such as "the horizon closes to 0.80″ and 3.10″". */
export function passedClosuresText(job: Job, closures: readonly Closure[]): string {
  const kinds = new Set(closures.map(({ kind }) => kind));
  return [...kinds]
    .map((kind) => {
      const own = closures.filter((closure) => closure.kind === kind);
      const worstOf = (angular: boolean) =>
        own
          .filter(({ observations: [i] }) => job.kinds[i].angular === angular)
          .sort((a, b) => Math.abs(b.misclosure) - Math.abs(a.misclosure))
          .slice(0, 1);
      const shown = own.length <= MOST_QUOTED ? own : [...worstOf(true), ...worstOf(false)];
      return `${PASSED[kind]} ${listOf(shown.map((closure) => misclosureText(job, closure)))}`;
    })
    .join(", and ");
}
