import { DEGREE } from "../ellipsoid";
import type { GeoidModel } from "../contract";
import { refuseWith } from "../refusal";

/** Heights at even steps, in degrees, from the node in the south-west. */
export interface HeightLattice {
  readonly south: number;
  readonly west: number;
  readonly rowStep: number;
  readonly columnStep: number;
  readonly rows: number;
  readonly columns: number;
  /** Metres, or NaN. Rows count from the south. */
  at(row: number, column: number): number;
}

/** Of a cell. A point on a node or an edge may come out beside it by rounding. */
const ROUNDING = 1e-9;
/** Of a cell. A file may give the step of a grid that goes round the Earth to few digits. */
const SEAM = 1e-3;
/** Metres. No geoid lies this far from an ellipsoid, so it is a mark for no data that the file does not declare. */
const HIGHEST = 1000;

export function isPlausibleLattice(lattice: Omit<HeightLattice, "at">): boolean {
  const { south, west, rowStep, columnStep, rows, columns } = lattice;
  const steps = rows >= 2 && columns >= 2 && rowStep > 0 && columnStep > 0;
  // A grid of cells may overhang a pole, or repeat a meridian.
  const latitudes = south >= -90 - rowStep && south + (rows - 2) * rowStep <= 90;
  return steps && latitudes && Math.abs(west) <= 360 + columnStep && (columns - 3) * columnStep <= 360;
}

const snapped = (place: number) => (Math.abs(place - Math.round(place)) < ROUNDING ? Math.round(place) : place);

/** Undefined outside the lattice. */
function interpolate(lattice: HeightLattice, latitude: number, longitude: number): number | undefined {
  const { south, west, rowStep, columnStep, rows, columns } = lattice;
  const round = 360 / columnStep;
  const y = snapped((latitude - south) / rowStep);
  const unwrapped = (longitude - west) / columnStep;
  const x = snapped(unwrapped - round * Math.floor((unwrapped + ROUNDING) / round));
  const closed = Math.abs(columns - round) < SEAM;
  if (!(y >= 0 && y <= rows - 1 && (x <= columns - 1 || (closed && x >= 0)))) return undefined;

  const [row, column] = [Math.floor(y), Math.floor(x)];
  const [up, right] = [y - row, x - column];
  const share = (weight: number, rise: number, run: number) => {
    if (weight === 0) return 0;
    const height = lattice.at(row + rise, (column + run) % columns);
    return Math.abs(height) < HIGHEST ? weight * height : NaN;
  };
  return (
    share((1 - up) * (1 - right), 0, 0) +
    share((1 - up) * right, 0, 1) +
    share(up * (1 - right), 1, 0) +
    share(up * right, 1, 1)
  );
}

/** Bilinear, in the finest lattice that holds the point. */
export function geoidOfLattices(lattices: readonly HeightLattice[]): GeoidModel {
  if (lattices.length === 0 || !lattices.every(isPlausibleLattice))
    refuseWith("This file holds no grid of latitudes and longitudes, so it is no geoid.");
  const finestFirst = [...lattices].sort((p, q) => p.rowStep * p.columnStep - q.rowStep * q.columnStep);
  return {
    spacing: finestFirst[0].rowStep * DEGREE,
    heightAt(latitude, longitude) {
      for (const lattice of finestFirst) {
        const height = interpolate(lattice, latitude / DEGREE, longitude / DEGREE);
        if (height !== undefined) return height;
      }
      return NaN;
    },
  };
}
