import { difference, EAST, NORTH, setDerivatives, type Model } from "./equation";

/** √(Δe² + Δn²) / k. */
export const distance: Model = ({ from, to }, xyz, k, d) => {
  const east = difference(xyz, from, to, EAST);
  const north = difference(xyz, from, to, NORTH);
  const length = Math.sqrt(east * east + north * north);
  const divisor = length * k || Infinity;
  setDerivatives(d, east / divisor, north / divisor, 0);
  return length / k;
};
