/** Why a grid or a geoid can't be used, as whole sentences. */
export interface Unusable {
  readonly unusable: string;
}

/** Degrees. `west` is above `east` where the area crosses the 180th meridian. */
export interface Area {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
}

/** A map grid. Plain data. */
export interface GridDefinition {
  readonly name: string;
  /** A PROJ string or WKT on one line, from which `gridFromText` gives the same projection. */
  readonly text: string;
  readonly code?: number;
  /** Where it is meant to be used. */
  readonly area?: Area;
  /** The metres in its own unit, where it states one. */
  readonly unit?: number;
  /** Its own coordinates count west and south, as those of Krovak's and of South Africa's grids may. */
  readonly reversed?: boolean;
  /** What in its text is passed over, or may be meant otherwise. */
  readonly doubt?: string;
}

/**
 * In radians from Greenwich and in metres east and north, whatever the grid's own meridian, unit and axes. No datum is
 * shifted. Neither function throws: where the projection does not reach, it gives NaN.
 */
export interface Projection {
  /** The ellipsoid's semi-major axis, and the square of its eccentricity. */
  readonly a: number;
  readonly es: number;
  /** This defines the grid. */
  forward(latitude: number, longitude: number): [east: number, north: number];
  /** It need only come within some metres. */
  inverse(east: number, north: number): [latitude: number, longitude: number];
}

/** A model of the geoid. Radians and metres. */
export interface GeoidModel {
  /** Above the ellipsoid; NaN where the model has no value. */
  heightAt(latitude: number, longitude: number): number;
  /** Between its nodes, in latitude. */
  readonly spacing: number;
}

/** A grid of the catalogue, as a search finds it. */
export interface GridMatch {
  readonly code: number;
  readonly name: string;
  /** Its area of use, in words. */
  readonly where: string;
}

/** One place, both in radians and in metres on a grid. */
export interface PlacePair {
  readonly latitude: number;
  readonly longitude: number;
  readonly east: number;
  readonly north: number;
}

/** A grid that gives most of some places their coordinates. */
export interface GridFit {
  /** It has a code only if it is a grid of the catalogue as that stands. */
  readonly definition: GridDefinition;
  /** The catalogue's grid that it is made from, by adding these metres to its coordinates. */
  readonly moved?: { readonly code: number; readonly name: string; readonly east: number; readonly north: number };
  /** Metres, within which more than half of the places come. */
  readonly miss: number;
}
