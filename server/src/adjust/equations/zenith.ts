import { FULL_TURN } from "../../network/notation";
import { difference, EAST, NORTH, rise, setDerivatives, type Model } from "./equation";

/** z = atan2(level distance, rise); in face II the circle reads a full turn less z. */
export const zenith: Model = (observation, xyz, k, d) => {
  const east = difference(xyz, observation.from, observation.to, EAST) / k;
  const north = difference(xyz, observation.from, observation.to, NORTH) / k;
  const up = rise(observation, xyz);
  const level = Math.sqrt(east * east + north * north);
  const face = observation.value > Math.PI ? -1 : 1;
  const squared = face * (level * level + up * up || Infinity);
  const byLevel = up / squared / (level * k || Infinity);
  setDerivatives(d, east * byLevel, north * byLevel, -level / squared);
  const z = Math.atan2(level, up);
  return face > 0 ? z : FULL_TURN - z;
};
