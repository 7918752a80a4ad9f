import { difference, EAST, NORTH, rise, setDerivatives, type Model } from "./equation";

/** √((Δe² + Δn²) / k² + rise²). */
export const slope: Model = (observation, xyz, k, d) => {
  const east = difference(xyz, observation.from, observation.to, EAST) / k;
  const north = difference(xyz, observation.from, observation.to, NORTH) / k;
  const up = rise(observation, xyz);
  const length = Math.sqrt(east * east + north * north + up * up);
  const divisor = length || Infinity;
  setDerivatives(d, east / divisor / k, north / divisor / k, up / divisor);
  return length;
};
