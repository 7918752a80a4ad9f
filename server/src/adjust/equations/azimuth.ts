import { difference, EAST, NORTH, setDerivatives, type Model } from "./equation";

/** φ = atan2(Δe, Δn). The derivatives by the station are Gauss's α and β. A direction is φ less its round's zero. */
export const azimuth: Model = ({ from, to }, xyz, _k, d) => {
  const east = difference(xyz, from, to, EAST);
  const north = difference(xyz, from, to, NORTH);
  const squared = east * east + north * north || Infinity;
  setDerivatives(d, north / squared, -east / squared, 0);
  return Math.atan2(east, north);
};
