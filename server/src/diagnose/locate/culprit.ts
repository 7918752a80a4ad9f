import type { Job } from "../../adjust/job";
import { isControl } from "../../network/kinds";
import { NONE } from "../../network/network";
import { pointingOf } from "../../network/pointing";

/** What may be wrong: some observations, or a fixed point's position or height, or (neither) the whole file. */
export interface Culprit {
  readonly observations: readonly number[];
  readonly point: number;
  readonly vertical: boolean;
}

export const WHOLE_FILE: Culprit = { observations: [], point: NONE, vertical: false };

export const observationCulprit = (...observations: number[]): Culprit => ({ ...WHOLE_FILE, observations });

export const pointCulprit = (point: number, vertical: boolean): Culprit => ({ observations: [], point, vertical });

export const keyOf = ({ observations, point, vertical }: Culprit): string =>
  `${observations.join()} ${point} ${vertical}`;

export const sightCulprit = (job: Job, index: number): Culprit =>
  observationCulprit(...pointingOf(job.network, index).filter((i) => !job.network.observations[i].ignored));

/** The fixed positions and heights on which the observations depend, each with those observations. */
export function fixedCulprits(job: Job, wanted: (i: number) => boolean): { culprit: Culprit; seenBy: number[] }[] {
  const { observations, points } = job.network;
  const found = new Map<number, { culprit: Culprit; seenBy: number[] }>();
  const note = (point: number, vertical: boolean, i: number) => {
    const key = 2 * point + Number(vertical);
    if (!found.get(key)?.seenBy.push(i)) found.set(key, { culprit: pointCulprit(point, vertical), seenBy: [i] });
  };
  const visit = (point: number, i: number) => {
    if (job.kinds[i].plane && (points[point].fixedEast || points[point].fixedNorth)) note(point, false, i);
    if (job.kinds[i].height && points[point].fixedUp) note(point, true, i);
  };
  for (let i = 0; i < observations.length; i++) {
    if (!wanted(i)) continue;
    const { from, to, back } = observations[i];
    visit(to, i);
    if (from !== to) visit(from, i);
    if (back !== NONE) visit(back, i);
  }
  // The only known point of a network cannot be wrong: it is what places the rest.
  const all = [...found.values()];
  const weighted = observations.some(({ kind }) => isControl(kind));
  const count = (vertical: boolean) => all.filter(({ culprit }) => culprit.vertical === vertical).length;
  const alone = [false, true].map((vertical) => count(vertical) < 2 && !weighted);
  return all.filter(({ culprit }) => !alone[Number(culprit.vertical)]);
}

/** The observations whose equations the culprit enters. */
export function touchedBy({ observations, point, vertical }: Culprit, job: Job): readonly number[] {
  if (point === NONE) return observations;
  const touched: number[] = [];
  job.network.observations.forEach(({ from, to, back, ignored }, i) => {
    const bears = vertical ? job.kinds[i].height : job.kinds[i].plane;
    if (bears && !ignored && (from === point || to === point || back === point)) touched.push(i);
  });
  return touched;
}
