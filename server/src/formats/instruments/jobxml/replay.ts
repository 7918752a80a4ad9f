import { FieldBook } from "../book";
import { lengthRead, type BookedSetup, type BookedSight } from "../entries";
import { compareStoredPoints } from "../stored";
import { measured } from "../value";
import type { TrimbleJob } from "./job";
import type { JobSystem } from "./system";
import type { JobNode } from "./tree";

/** A sight as it is booked, and the coordinates that the controller made of it. */
export interface StoredSight {
  readonly setup: BookedSetup;
  readonly sight: BookedSight;
  /** Sights with the same one share an orientation. The controller orients each face by its own backsight reading. */
  readonly circle: string;
  readonly stationScale: number;
  readonly grid: JobNode;
}

const placeIn = (grid: JobNode | undefined): number[] =>
  ["East", "North", "Elevation"].map((axis) => Number(grid?.text(axis) || NaN));

/**
 * Checks the corrections against every ComputedGrid. Those are computed at export, from the station's best coordinates
 * and not from the ones that precede the sight, so they are compared in a book of their own, with each station at zero.
 */
export function replayStoredSights(
  job: TrimbleJob,
  system: JobSystem,
  stored: readonly StoredSight[],
  geoid = 0,
): void {
  const replay = new FieldBook("");
  const curvature = job.book.reductions.get("curvature");
  if (curvature) replay.reductions.set("curvature", curvature);
  const metres = (size: number) => (Number.isFinite(size) ? measured(size, "m") : undefined);
  const circles = new Map<string, StoredSight[]>();
  for (const each of stored) if (!circles.get(each.circle)?.push(each)) circles.set(each.circle, [each]);
  const lines = [1];
  const next = (line: number) => (replay.line = lines.push(line) - 1);
  for (const own of circles.values()) {
    const [{ setup, stationScale }] = own;
    const station = placeIn(job.best.get(setup.station)?.child("Grid"));
    const h = (Number.isNaN(station[2]) ? system.height : station[2]) + geoid;
    if (!Number.isFinite(station[0] + station[1])) continue;
    next(setup.line);
    replay.mark({ name: setup.station, east: metres(0), north: metres(0), up: metres(0), origin: "keyed" });
    const copy = replay.occupy(setup.station, setup.hi);
    for (const { sight, grid } of own.filter(({ sight }) => lengthRead(sight) && !sight.ignored)) {
      const place = placeIn(grid);
      if (!Number.isFinite(place[0] + place[1])) continue;
      const [east, north] = system.stepOnGround(station, place, h).map((part) => metres(part / stationScale));
      const up = metres(place[2] - station[2]);
      if (!east || !north) continue;
      replay.observe(copy, { ...sight, line: next(sight.line) });
      replay.marks.push({ line: replay.line, name: sight.target, east, north, up, origin: "computed" });
    }
  }
  compareStoredPoints(replay);
  for (const { severity, code, message, span } of replay.diagnostics)
    job.book.report(severity, code, message, lines[span.line]);
}
