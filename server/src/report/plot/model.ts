import type { Circle, Ellipse } from "../../adjust/solution";
import type { Notation } from "../../network/notation";
import type { Verdict } from "../verdict";

/** An index into `PlotModel.files`, and a line from 1. */
export type PlotLine = readonly [file: number, line: number];

/** "approximate" stands where the file puts it, because its plane position was not determined. */
export type Role = "fixed" | "control" | "datum" | "adjusted" | "approximate";

export type SightState = "unused" | "planned" | "unchecked" | "passed" | "failed" | "suspect";

export interface PlotPoint {
  readonly id: string;
  readonly east: number;
  readonly north: number;
  readonly up?: number;
  readonly role: Role;
  readonly suspect: boolean;
  /** At the job's confidence level. */
  readonly ellipse?: Ellipse;
  /** The lines that speak of it; a click goes to the first. */
  readonly places: PlotLine[];
}

/** All that was observed between two points, either way. It has the state and the w of its worst observation. */
export interface PlotSight {
  /** Indices into `PlotModel.points`. */
  readonly from: number;
  readonly to: number;
  state: SightState;
  w: number;
  /** The worst observation's line comes first. */
  readonly places: PlotLine[];
}

/** Plain JSON, in metres. */
export interface PlotModel {
  readonly title: string;
  readonly files: readonly string[];
  readonly notation: Notation;
  readonly tone: Verdict["tone"];
  /** The verdict, with every mark. */
  readonly verdict: string;
  /** Such as "95%". */
  readonly confidence: string;
  /** How to read the ellipses, and what is left out. */
  readonly caption: string;
  readonly points: readonly PlotPoint[];
  readonly sights: readonly PlotSight[];
  /** The danger circle of each three-point resection. */
  readonly circles: readonly Circle[];
}
