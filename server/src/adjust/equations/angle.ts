import { azimuth } from "./azimuth";
import { BACK, difference, EAST, FROM, NORTH, type Model } from "./equation";

/** φ′ − φ, from the backsight to the foresight. */
export const angle: Model = (observation, xyz, k, d) => {
  const foresight = azimuth(observation, xyz, k, d);
  const east = difference(xyz, observation.from, observation.back, EAST);
  const north = difference(xyz, observation.from, observation.back, NORTH);
  const squared = east * east + north * north || Infinity;
  d[BACK] = -north / squared;
  d[BACK + NORTH] = east / squared;
  d[FROM] -= d[BACK];
  d[FROM + NORTH] -= d[BACK + NORTH];
  return foresight - Math.atan2(east, north);
};
