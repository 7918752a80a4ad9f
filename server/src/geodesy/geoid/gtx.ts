// NOAA's GTX: four doubles and two integers, then rows of floats from the south-west, all big-endian.
import { refuseWith } from "../refusal";
import { isPlausibleLattice, type HeightLattice } from "./lattice";

const HEADER = 40;
const NO_DATA = Math.fround(-88.8888);
/** Degrees, about a centimetre. Text and other formats, read as doubles, give steps far below it or far too large. */
const FINEST_STEP = 1e-7;
const NEITHER = "This is neither a GTX nor a GeoTIFF file.";

export function gtxLattice(bytes: Uint8Array): HeightLattice {
  if (bytes.length < HEADER) refuseWith(NEITHER);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [south, west, rowStep, columnStep] = [0, 8, 16, 24].map((at) => view.getFloat64(at));
  const [rows, columns] = [view.getInt32(32), view.getInt32(36)];
  const shape = { south, west, rowStep, columnStep, rows, columns };
  // The format has no signature, so it is told by a header that makes sense.
  if (!isPlausibleLattice(shape) || Math.min(rowStep, columnStep) < FINEST_STEP) refuseWith(NEITHER);
  const size = HEADER + 4 * rows * columns;
  if (bytes.length !== size) refuseWith(`This GTX file has ${bytes.length} bytes, but its header calls for ${size}.`);
  return {
    ...shape,
    at(row, column) {
      const height = view.getFloat32(HEADER + 4 * (row * columns + column));
      return height === NO_DATA ? NaN : height;
    },
  };
}
