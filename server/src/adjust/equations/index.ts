import type { ObservationKind } from "../../network/network";
import { angle } from "./angle";
import { azimuth } from "./azimuth";
import { coordinateAlong, differenceAlong } from "./coordinate";
import { distance } from "./distance";
import { EAST, NORTH, UP, type Model } from "./equation";
import { slope } from "./slope";
import { zenith } from "./zenith";

export interface Kind {
  readonly model: Model;
  /** The coordinates of its points on which it depends. */
  readonly axes: readonly number[];
  readonly plane: boolean;
  readonly height: boolean;
  readonly angular: boolean;
  /** Measured on the ground, so that the scale to the grid enters. */
  readonly scaled: boolean;
  /** Linear in the coordinates, so that the shape of the network does not matter to it. */
  readonly linear: boolean;
}

function kind(model: Model, axes: number[], traits: Partial<Kind>): Kind {
  const [plane, height] = [axes[0] !== UP, axes.includes(UP)];
  return { model, axes, plane, height, angular: false, scaled: false, linear: false, ...traits };
}

const horizontal = kind(azimuth, [EAST, NORTH], { angular: true });
const vertical = kind(differenceAlong(UP), [UP], { linear: true });

export const KINDS: Readonly<Record<ObservationKind, Kind>> = {
  direction: horizontal,
  azimuth: horizontal,
  angle: kind(angle, [EAST, NORTH], { angular: true }),
  distance: kind(distance, [EAST, NORTH], { scaled: true }),
  slope: kind(slope, [EAST, NORTH, UP], { scaled: true }),
  zenith: kind(zenith, [EAST, NORTH, UP], { angular: true, scaled: true }),
  dh: vertical,
  dUp: vertical,
  dEast: kind(differenceAlong(EAST), [EAST], { linear: true }),
  dNorth: kind(differenceAlong(NORTH), [NORTH], { linear: true }),
  east: kind(coordinateAlong(EAST), [EAST], { linear: true }),
  north: kind(coordinateAlong(NORTH), [NORTH], { linear: true }),
  up: kind(coordinateAlong(UP), [UP], { linear: true }),
};
