import type { Ellipse, PointResult } from "../adjust/solution";
import type { Analysis } from "../analysis";
import { isControl } from "../network/kinds";
import type { Network, Point } from "../network/network";
import { coordinatesOut, axisOf, azimuthOut, DEGREE, METRES_PER, type Notation } from "../network/notation";

export type Xyz = [x: number, y: number, z: number];

/** Whether the file's x, y and z are held. */
export function heldAxes({ notation, fixedEast, fixedNorth, fixedUp }: Point): boolean[] {
  const flags = { east: Number(fixedEast), north: Number(fixedNorth), up: Number(fixedUp) };
  return coordinatesOut(notation, flags).map((flag) => flag !== 0);
}

export function deviationsOut({ axes, length }: Notation, { sigmaEast, sigmaNorth, sigmaUp }: PointResult): Xyz {
  const metres = METRES_PER[length];
  const eastFirst = axisOf(axes[0]).axis === "east";
  return [
    (eastFirst ? sigmaEast : sigmaNorth) / metres,
    (eastFirst ? sigmaNorth : sigmaEast) / metres,
    sigmaUp / metres,
  ];
}

/** The major axis in degrees, counted as the file counts azimuths. An axis points both ways, so it is under 180. */
export const axisAzimuth = (notation: Notation, { azimuth }: Ellipse): number =>
  (azimuthOut(notation, azimuth) / DEGREE) % 180;

/** By the names of `Use`. */
export const USES = ["adjusted", "ignored", "set-aside", "planned"] as const;

export const failsTest = ({ solution }: Analysis, observation: number): boolean =>
  Math.abs(solution.observations.w[observation]) > solution.criticalW;

/** The points that are adjusted and yet place the job: weighted control, and the datum points of a free network. */
export function anchorsOf({ network, solution }: Analysis): Map<number, "control" | "datum"> {
  const anchors = new Map<number, "control" | "datum">();
  if (solution.datum.kind === "free")
    network.points.forEach(({ datumPlane, datumUp }, point) => {
      if (solution.points[point].ellipse ? datumPlane : datumUp) anchors.set(point, "datum");
    });
  for (const { kind, to, ignored } of network.observations) if (isControl(kind) && !ignored) anchors.set(to, "control");
  return anchors;
}

/** One word for each point, for a table. */
export function standingsOf(analysis: Analysis): string[] {
  const { solution } = analysis;
  const anchors = anchorsOf(analysis);
  return solution.points.map(({ status, unchecked }, point) => {
    if (status !== "adjusted") return status;
    if (!solution.converged) return "not converged";
    return solution.planned ? "planned" : unchecked ? "unchecked" : (anchors.get(point) ?? "adjusted");
  });
}

/** A path or a URI without its folders, which are no business of a document that is handed on. */
export const baseName = (name: string): string => name.slice(name.search(/[^/\\]*$/));

export const titleOf = ({ title, files }: Network): string => title || baseName(files.at(0)?.name ?? "");
