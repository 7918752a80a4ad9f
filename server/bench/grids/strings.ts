const WKT_BESSEL =
  'GEOGCS["x",DATUM["x",SPHEROID["x",6377397.155,299.1528128]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
const esri = (method: string, parameters: Record<string, number>) =>
  `PROJCS["x",${WKT_BESSEL},PROJECTION["${method}"],` +
  `${Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`)},UNIT["Meter",1]]`;

/** Spellings and projections that the catalogue has no example of, each with a latitude and longitude that it serves. */
export const OTHER_GRIDS: [text: string, latitude: number, longitude: number][] = [
  ["+proj=utm +zone=33 +ellps=WGS84", 48, 17],
  ["+proj=utm +zone=32 +ellps=GRS80 +approx", 50, 10],
  ["+proj=tmerc +lon_0=9 +R=6371000", 50, 10],
  ["+proj=etmerc +lon_0=-2 +lat_0=+49 +k_0=0.9996012717 +x_0=4e+5 +y_0=-100000 +datum=OSGB36", 55, -3],
  ["+proj=tmerc +lon_0=12 +k=1 +x_0=4500000 +datum=potsdam", 50, 11],
  ["+proj=tmerc +lon_0=-120 +datum=NAD27 +units=us-ft", 40, -119],
  ["+proj=tmerc +lon_0=12 +a=6378137 +es=0.00669438 +towgs84=100,200,300", 50, 11],
  ["+proj=tmerc +lon_0=29 +axis=wsu +ellps=WGS84", -26, 28],
  ["+proj=tmerc +lon_0=31 +pm=ferro +ellps=bessel +axis=neu", 47, 13],
  ["+proj=tmerc +lon_0=179 +ellps=WGS84", -17, -179.8],
  ["+proj=lcc +lat_1=20 +lat_2=0 +lat_0=10 +lon_0=3 +ellps=GRS80", 8, 4],
  ["+proj=lcc +lat_1=0 +lat_2=-20 +lat_0=-10 +lon_0=3 +ellps=GRS80", -8, 4],
  ["+proj=merc +lat_ts=-41 +lon_0=100 +ellps=WGS84", -40, 170],
  ["+proj=stere +lat_0=0 +lon_0=10 +k=0.9999 +x_0=1000 +y_0=2000 +ellps=WGS84", 1, 11],
  ["+proj=stere +lat_0=52 +lon_0=5 +x_0=1000 +y_0=2000 +ellps=bessel", 53, 6],
  ["+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=70 +R=6371000", -75, 60],
  [
    "+proj=somerc +lat_0=46d57'8.66\"N +lon_0=7d26'22.5\"E +a=6377397.155 +b=6356078.963 +x_0=600000 +y_0=200000",
    46,
    9,
  ],
  ["+proj=omerc +lat_0=46.95 +lonc=7.44 +alpha=90 +gamma=90 +ellps=bessel", 46, 9],
  ["+proj=omerc +lat_0=40 +lonc=-105 +alpha=0.0001 +gamma=12 +k=1.0002 +ellps=GRS80", 40, -105],
  ["+proj=omerc +lat_0=-30 +lonc=179 +alpha=-40 +ellps=GRS80", -30, -179.8],
  ["+proj=omerc +lat_0=40 +lonc=20 +alpha=89.98 +ellps=GRS80", 40, 20],
  ["+proj=omerc +lat_0=40 +lonc=20 +alpha=120 +ellps=GRS80", 40, 20],
  ["+proj=omerc +lat_0=40 +lat_1=38 +lon_1=-80 +lat_2=43 +lon_2=-72 +ellps=GRS80", 41, -75],
  ["+proj=krovak +ellps=bessel", 50, 15],
  ["+proj=krovak +lat_0=49.5 +lon_0=42.5 +alpha=30.28813972222222 +k=0.9999 +pm=ferro +ellps=bessel +czech", 49, 20],
  ["+proj=nzmg +ellps=intl", -44, 170],
  ["+proj=poly +lat_0=1 +lon_0=-54 +ellps=GRS80", 0.03, -50],
  ["+proj=cass +lat_0=52 +lon_0=13 +R=6371000", 52, 14],
  ["+proj=aeqd +lat_0=47 +lon_0=8 +x_0=1000 +ellps=WGS84", 47, 8],
  ["+proj=aeqd +lat_0=90 +lon_0=8 +ellps=WGS84", 80, 30],
  ["+proj=aeqd +guam +lat_0=13.47 +lon_0=144.75 +x_0=50000 +y_0=50000 +ellps=clrk66", 13.4, 144.7],
  ["+proj=ortho +lat_0=47 +lon_0=8 +y_0=1000 +ellps=WGS84", 47, 8],
  ["+proj=laea +lat_0=45 +lon_0=-100 +R=6370997", 40, -90],
  ["+proj=laea +lat_0=0 +lon_0=20 +ellps=WGS84", 5, 25],
  ["+proj=eqdc +lat_0=30 +lat_1=35 +lat_2=55 +lon_0=10 +ellps=intl", 45, 15],
  ["+proj=bonne +lat_1=45 +lon_0=2 +ellps=intl", 46, 4],
  ["+proj=sinu +lon_0=2 +ellps=WGS84", 6, 4],
  ["+proj=gnom +lat_0=47 +lon_0=8 +R=6371000", 47, 8],
  ["+proj=eqc +lat_ts=47 +lat_0=40 +lon_0=8 +R=6371000", 47, 8],
  [esri("Stereographic", { Central_Meridian: 5, Scale_Factor: 0.9999, Latitude_Of_Origin: 52 }), 53, 6],
  [esri("Stereographic", { Central_Meridian: 0, Scale_Factor: 0.994, Latitude_Of_Origin: 90 }), 85, 6],
];
