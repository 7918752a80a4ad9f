export const EAST = 0;
export const NORTH = 1;
export const UP = 2;

/**
 * The line from the instrument to a target, in the station's own frame and in metres on the ground. An equation reads
 * it, and leaves its derivatives in it. One object serves line after line.
 */
export class Sight {
  east = NaN;
  north = NaN;
  up = NaN;
  /** What a horizontal angle reads more than these components give. */
  turn = NaN;
  /** Radians for each metre of level length by which the Earth falls away: 1 / 2R, or 0 without `curvature`. */
  sag = NaN;
  /** What a zenith reads more than these components give, for each metre of level length. */
  bend = NaN;
  byEast = NaN;
  byNorth = NaN;
  byUp = NaN;

  get level(): number {
    return Math.sqrt(this.east * this.east + this.north * this.north);
  }

  along(axis: number): number {
    return axis === EAST ? this.east : axis === NORTH ? this.north : this.up;
  }

  by(axis: number): number {
    return axis === EAST ? this.byEast : axis === NORTH ? this.byNorth : this.byUp;
  }

  /** For a reading that depends on one component alone. */
  dependOn(axis: number, derivative: number): void {
    this.byEast = axis === EAST ? derivative : 0;
    this.byNorth = axis === NORTH ? derivative : 0;
    this.byUp = axis === UP ? derivative : 0;
  }
}
