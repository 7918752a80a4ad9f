import { difference, setDerivatives, TO, type Model } from "./equation";

/** A levelled height difference, or one component of a vector. */
export const differenceAlong =
  (axis: number): Model =>
  ({ from, to }, xyz, _k, d) => {
    setDerivatives(d, Number(axis === 0), Number(axis === 1), Number(axis === 2));
    return difference(xyz, from, to, axis);
  };

/** Weighted control observes the coordinate itself. */
export const coordinateAlong =
  (axis: number): Model =>
  ({ to }, xyz, _k, d) => {
    setDerivatives(d, 0, 0, 0);
    d[TO + axis] = 1;
    return xyz[3 * to + axis];
  };
