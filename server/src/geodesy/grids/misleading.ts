// Grids that can be computed, but would give a surveyor wrong numbers. Each reason follows the grid's name.

export const WEB_MERCATOR =
  "is Web Mercator, which puts WGS 84's latitudes into the formulas of a sphere. " +
  "Its lengths are more than 6 m/km out even at the equator, so it is no grid to survey in.";

export const SPHERICAL_FORMULAS =
  "puts an ellipsoid's latitudes into the formulas of a sphere. Its lengths are metres per kilometre out, " +
  "so it is no grid to survey in.";

const BELGIAN_TURN =
  "is turned by 29.2985″ from the usual Lambert projection, which some programs apply and others don't. " +
  "EPSG:31370 is the grid without that doubt.";

/** Their PROJ strings, and some of their WKT, leave out what is the matter with them. So they go by code and name. */
const MISLEADING = [
  {
    codes: [3857, 3785, 900913, 102100, 102113],
    names: /(?:pseudo|web|google.*)[\s_-]?mercator|popular.visuali[sz]ation/i,
    reason: WEB_MERCATOR,
  },
  { codes: [2163, 9311], names: /US.National.Atlas/i, reason: SPHERICAL_FORMULAS },
  { codes: [31300], names: /Belge.Lambert.72/i, reason: BELGIAN_TURN },
];

export const whyMisleading = (code: number | undefined, name = ""): string | undefined =>
  MISLEADING.find(({ codes, names }) => codes.includes(code ?? NaN) || names.test(name))?.reason;
