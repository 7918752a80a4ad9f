import { median } from "../../network/averages";
import { NORTH, UP } from "../../network/kinds/sight";
import { NONE } from "../../network/network";
import type { Marks } from "../azimuth-marks";
import { coordinatesOf, isFixed, planeDistance, type Coordinates } from "../coordinates";
import { inUse, type Job } from "../job";
import { dropPlumbLines } from "../plumb";
import { Use, type StartMethod } from "../solution";
import { observedCoordinates } from "../unknowns";
import { HeightLinks } from "./heights";
import { planeStart, type StartNotes } from "./plane";
import { search } from "./search";

export interface Start extends StartNotes {
  /** NaN where no method reached a coordinate. */
  readonly xyz: Coordinates;
}

/** The file's own coordinates, with those of weighted control. Without `approximate`, only what is known. */
export function givenCoordinates(job: Job, approximate: boolean): Coordinates {
  const { network } = job;
  const xyz = coordinatesOf(network.points);
  if (!approximate) for (let c = 0; c < xyz.length; c++) if (!isFixed(network, c)) xyz[c] = NaN;
  if (!job.present.some(({ control }) => control)) return xyz;
  for (let i = 0; i < network.observations.length; i++) {
    const { control, component } = job.kinds[i];
    if (!control || component === undefined || !inUse(job, i)) continue;
    const { to, value } = network.observations[i];
    const c = 3 * to + component;
    if (Number.isNaN(xyz[c])) xyz[c] = value;
  }
  return xyz;
}

/** Runs the methods in turn until nothing more is gained. What `from` has is kept. */
export function startingValues(job: Job, from: Coordinates, marks: Marks, searching = true): Start {
  const xyz = from.slice();
  const given = givenCoordinates(job, true);
  const method = new Array<StartMethod>(job.network.points.length).fill("given");
  const start: Start = { xyz, method, mirrors: new Map(), chosen: new Set() };
  forgetCoincident(job, xyz, given);

  const observed = observedCoordinates(job);
  const lacks = (vertical: boolean) => {
    for (let c = 0; c < xyz.length; c++)
      if (observed[c] && Number.isNaN(xyz[c]) && (c % 3 === UP) === vertical) return true;
    return false;
  };
  const fallBackOnGiven = () => {
    let gained = false;
    for (let c = 0; c < xyz.length; c++)
      if (observed[c] && Number.isNaN(xyz[c]) && !Number.isNaN(given[c])) [xyz[c], gained] = [given[c], true];
    return gained;
  };
  const methods = [
    () => lacks(true) && new HeightLinks(job, xyz).spread(),
    () => lacks(false) && dropPlumbLines(job, xyz),
    () => lacks(false) && planeStart(job, xyz, given, marks, start),
    () => lacks(true) && new HeightLinks(job, xyz).seed((point) => given[3 * point + UP], usualHeight(job, given)),
    fallBackOnGiven,
    () => job.planned && levelPlannedBaselines(job, xyz, usualHeight(job, given)),
    () => searching && search(job, xyz, start.mirrors),
  ];
  while ((lacks(false) || lacks(true)) && methods.some((gains) => gains()));

  method.forEach((how, point) => {
    const found = (axis: number) => Number.isNaN(given[3 * point + axis]) && !Number.isNaN(xyz[3 * point + axis]);
    if (how === "given" && found(NORTH)) method[point] = "intersection";
    else if (how === "given" && found(UP) && !observed[3 * point]) method[point] = "heights";
  });
  return start;
}

/** Where heights begin that nothing ties down. Under a grid they reduce sights, so they must be about right. */
function usualHeight({ network }: Job, given: Coordinates): number {
  const { grid } = network.reductions;
  const heights = grid ? [...given].filter((value, c) => c % 3 === UP && !Number.isNaN(value)) : [];
  return !grid || heights.length === 0 ? 0 : Number.isNaN(grid.height) ? median(heights) : grid.height;
}

/** The precision of a baseline hardly depends on the heights of its ends, so a plan need not give them. */
function levelPlannedBaselines(job: Job, xyz: Coordinates, usual: number): boolean {
  const ends = job.network.observations.flatMap(({ from, to }, i) =>
    job.kinds[i].geocentric && job.kinds[i].height && job.use[i] === Use.planned ? [from, to] : [],
  );
  const lacking = ends.filter((point) => Number.isNaN(xyz[3 * point + UP]));
  for (const point of lacking) xyz[3 * point + UP] = usual;
  return lacking.length > 0;
}

/** An approximate position on top of a point that it sights, such as 0 0 for all, is no start at all. */
function forgetCoincident(job: Job, xyz: Coordinates, given: Coordinates): void {
  const { network } = job;
  const forgotten: number[] = [];
  for (let i = 0; i < network.observations.length; i++) {
    const { from, to, back } = network.observations[i];
    if (job.kinds[i].linear || job.kinds[i].height || !inUse(job, i)) continue;
    if (planeDistance(given, from, to) === 0) forgotten.push(from, to);
    if (back !== NONE && planeDistance(given, from, back) === 0) forgotten.push(from, back);
  }
  for (const point of forgotten)
    for (const c of [3 * point, 3 * point + NORTH]) if (!isFixed(network, c)) xyz[c] = given[c] = NaN;
}
