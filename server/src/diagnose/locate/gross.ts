import { pointsOf } from "../../adjust/job";
import { Use } from "../../adjust/solution";
import { HEIGHT, POSITION } from "../hypotheses/control";
import { fixedPointsAmong } from "../hypotheses/fixed-point";
import type { Hypothesis } from "../hypotheses/hypothesis";
import { onePointing, oneReading } from "../hypotheses/readings";
import { largest } from "../largest";
import type { Ground } from "./ground";

const MOST = { lines: 5, points: 3, control: 12 };
/** wild² / all, of a point's readings, from which it is tried before the lines: two of two, or three of five. */
const TELLING = 1.5;

/** Where the mistake is too gross for linear tests: what the robust estimate points to, most telling first. */
export function wildest({ view, wild }: Ground, observed: number): Hypothesis[] {
  const { network } = view;
  const isWild = new Set(wild);
  const wildIn = ({ readings }: Hypothesis) => readings.filter((i) => isWild.has(i)).length;
  const telling = (point: Hypothesis) => wildIn(point) ** 2 / point.readings.length;
  const touched = [...new Set(wild.flatMap((i) => pointsOf(network.observations[i])))];
  const points = largest(fixedPointsAmong(network, touched, [POSITION, HEIGHT]), telling, MOST.points);
  const lines = wild
    .filter((i) => i < observed)
    .slice(0, MOST.lines)
    .flatMap((i) => [...onePointing(view, i).filter((pointing) => wildIn(pointing) > 1), oneReading(network, i)]);
  return [
    ...points.filter((point) => telling(point) >= TELLING),
    ...lines,
    ...points.filter((point) => telling(point) < TELLING),
  ];
}

/** Every fixed point and observation, those near the wild ones first. */
export function everyLine({ view, wild }: Ground, observed: number): Hypothesis[] {
  const { network, fit } = view;
  const { observations } = network;
  const near = new Set(wild.slice(0, MOST.lines).flatMap((i) => pointsOf(observations[i])));
  const closeness = (i: number) => pointsOf(observations[i]).filter((point) => near.has(point)).length;
  const lines = [...observations.keys()]
    .filter((i) => i < observed && fit.job.use[i] !== Use.ignored)
    .sort((a, b) => closeness(b) - closeness(a));
  return [
    ...fixedPointsAmong(network, [...network.points.keys()], [POSITION, HEIGHT]).slice(0, MOST.control),
    ...lines.flatMap((i) => [oneReading(network, i), ...onePointing(view, i)]),
  ];
}
