// What EPSG, OGC and Esri call the projections and their parameters, in PROJ's terms.

const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, "");

const lookUpIn = (table: Record<string, string>) => {
  const terms = new Map(
    Object.entries(table).flatMap(([term, names]) => names.split(",").map((name) => [plain(name), term] as const)),
  );
  return (name: string): string | undefined => terms.get(plain(name));
};

/** `polar` and `south` are not PROJ's: they become `stere` and `tmerc` once their parameters are known. */
export const projMethodNamed = lookUpIn({
  tmerc: "Transverse Mercator, Gauss Kruger, Transverse Mercator 3D",
  south: "Transverse Mercator (South Orientated)",
  lcc: `Lambert Conformal Conic, Lambert Conformal Conic 1SP, Lambert Conformal Conic 2SP,
    Lambert Conic Conformal (1SP), Lambert Conic Conformal (2SP), Lambert Conic Conformal (2SP Michigan)`,
  merc: "Mercator, Mercator 1SP, Mercator 2SP, Mercator (variant A), Mercator (variant B)",
  webmerc: "Mercator Auxiliary Sphere, Popular Visualisation Pseudo Mercator",
  omerc: `Hotine Oblique Mercator (variant B), Hotine Oblique Mercator Azimuth Center, Oblique Mercator,
    Rectified Skew Orthomorphic Center`,
  "omerc +no_uoff": `Hotine Oblique Mercator (variant A), Hotine Oblique Mercator,
    Hotine Oblique Mercator Azimuth Natural Origin, Rectified Skew Orthomorphic Natural Origin`,
  somerc: "Swiss Oblique Cylindrical, Swiss Oblique Mercator",
  sterea: "Oblique Stereographic, Double Stereographic",
  stere: "Stereographic",
  polar: `Polar Stereographic, Polar Stereographic (variant A), Polar Stereographic (variant B),
    Stereographic North Pole, Stereographic South Pole`,
  krovak: "Krovak, Krovak (North Orientated)",
  nzmg: "New Zealand Map Grid",
  labrd: "Laborde Oblique Mercator",
  cass: "Cassini, Cassini-Soldner",
  "cass +hyperbolic": "Hyperbolic Cassini-Soldner",
  col_urban: "Colombia Urban, IGAC Plano Cartesiano",
  poly: "Polyconic, American Polyconic",
  aea: "Albers, Albers Equal Area, Albers Conic Equal Area",
  eqdc: "Equidistant Conic",
  aeqd: "Azimuthal Equidistant",
  "aeqd +guam": "Guam Projection",
  laea: "Lambert Azimuthal Equal Area",
  cea: "Cylindrical Equal Area, Lambert Cylindrical Equal Area, Behrmann",
  eqearth: "Equal Earth",
});

export const projParameterNamed = lookUpIn({
  lat_0: `Latitude of origin, Latitude of center, Latitude of natural origin, Latitude of false origin,
    Latitude of projection centre`,
  lon_0: `Central meridian, Longitude of origin, Longitude of center, Longitude of natural origin,
    Longitude of false origin, Longitude of projection centre`,
  lat_1: "Standard parallel 1, Latitude of 1st standard parallel, Latitude of standard parallel",
  lat_2: "Standard parallel 2, Latitude of 2nd standard parallel",
  lat_ts: "Pseudo standard parallel 1, Latitude of pseudo standard parallel",
  alpha: "Azimuth, Azimuth of initial line, Azimuth at projection centre, Co-latitude of cone axis",
  gamma: "Rectified grid angle, Angle from Rectified to Skew Grid, XY Plane Rotation",
  k: `Scale factor, Scale factor at natural origin, Scale factor on initial line, Scale factor at projection centre,
    Scale factor on pseudo standard parallel, Ellipsoid scaling factor`,
  x_0: "False easting, Easting at false origin, Easting at projection centre",
  y_0: "False northing, Northing at false origin, Northing at projection centre",
  h_0: "Height, Projection plane origin height",
  x_scale: "X Scale",
  y_scale: "Y Scale",
});
