import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { gridByCode, gridFromText, projectionOf } from "../../src/geodesy/library";

const DEGREE = Math.PI / 180;
const ANSWERS = readFileSync(new URL("proj-answers.tsv", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([latitude, longitude, east, north, unit, reversed, text]) => ({
    place: [Number(latitude), Number(longitude)],
    expected: [Number(east), Number(north)],
    unit: Number(unit),
    reversed: reversed === "true",
    text,
    label: text.slice(0, 70),
  }));

const answerFor = (start) => ANSWERS.find(({ text }) => text.startsWith(start));
const apart = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
const project = (text, [latitude, longitude]) =>
  projectionOf(gridFromText(text)).forward(latitude * DEGREE, longitude * DEGREE);

describe("against PROJ", () => {
  test.each(ANSWERS)("$label", ({ text, place, expected, unit, reversed }) => {
    const grid = gridFromText(text);
    expect(grid.unusable).toBeUndefined();
    expect(apart(project(text, place), expected)).toBeLessThan(1e-4);
    expect(project(grid.text, place)).toEqual(project(text, place));
    expect(grid.unit ?? 1).toBeCloseTo(unit, 12);
    expect(grid.reversed ?? false).toBe(reversed);
    const back = projectionOf(grid).inverse(...expected);
    expect(6.4e6 * apart(back, [place[0] * DEGREE, place[1] * DEGREE])).toBeLessThan(1);
  });

  test.each(ANSWERS.filter(({ text }) => text.startsWith("PROJC")))("nameless $label", ({ text, place, expected }) => {
    const nameless = text.replace(/(PROJCS|PROJCRS|GEOGCS|GEOGCRS)\["[^"]*"/g, '$1["x"').replaceAll('"EPSG"', '"x"');
    expect(gridFromText(nameless).code).toBeUndefined();
    expect(apart(project(nameless, place), expected)).toBeLessThan(1e-4);
  });

  test.each([
    // From proj and cct, since cs2cs fails on the last two, and gives the first a second parallel at the equator.
    ["+proj=lcc +lat_1=45 +lat_0=44 +lon_0=3 +ellps=GRS80", [46, 4], [77473.16289, 222752.87189]],
    ["+proj=utm +lon_0=15 +south +ellps=intl", [-20, 16], [604613.6139, 7788178.66649]],
    ["+proj=tmerc +lon_0=29 +x_0=1000 +y_0=2000 +axis=wsu +ellps=WGS84", [-26, 28], [-99120.86647, -2875217.61171]],
  ])("%s", (text, place, expected) => expect(apart(project(text, place), expected)).toBeLessThan(1e-4));

  test("the modified Krovak gives EPSG's worked example, which is to the centimetre", () => {
    const text = "+proj=mod_krovak +lat_0=49.5 +lon_0=42.5 +k=0.9999 +x_0=5000000 +y_0=5000000 +ellps=bessel";
    expect(apart(project(text, [50.20901166666667, 34.51643861111111]), [-5568990.91, -6050538.71])).toBeLessThan(0.01);
  });
});

describe("a code", () => {
  test("gives the name, area and unit", () => {
    expect(gridByCode(2056)).toMatchObject({
      code: 2056,
      name: "CH1903+ / LV95",
      unit: 1,
      area: { south: 45.82, north: 47.81, west: 5.96, east: 10.49 },
    });
    expect(gridByCode(3460).area).toMatchObject({ west: 176.81, east: -178.15 });
  });

  test("of a compound system gives its grid", () => expect(gridByCode(7405)).toEqual(gridByCode(27700)));

  test.each(["epsg:25832", " EPSG: 25832\n", "+init=epsg:25832"])("may be written %j", (text) =>
    expect(gridFromText(text).code).toBe(25832),
  );

  test.each([
    [4326, /EPSG:4326, WGS 84, is latitude and longitude/],
    [4978, /WGS 84, is a geocentric/],
    [5703, /NAVD88 height, is a system of heights/],
    [5498, /NAD83 \+ NAVD88 height, joins heights/],
    ...[3857, 3785, 900913, 102100, 102113].map((code) => [code, /Web Mercator.*6 m\/km/]),
    [9311, /formulas of a sphere/],
    [31300, /EPSG:31370/],
    [3052, /Lambert 1900, is in the projection “Lambert Conic Conformal \(West Orientated\)”/],
    [4087, /Equidistant Cylindrical, can't be used/],
    ...[1, 31491, 102067, NaN].map((code) => [code, /not in the catalogue/]),
  ])("%d is refused", (code, reason) => expect(gridByCode(code).unusable).toMatch(reason));
});

describe("a PROJ string", () => {
  const UTM = answerFor("+proj=utm +zone=33 +ellps=WGS84");

  test.each([
    "+proj=utm +zone=33",
    "+proj=utm+zone=33+datum=WGS84",
    "+title=My grid +proj=utm\n+zone=33 +north +ellps=wgs84 +units=us-ft +no_defs +type=crs",
    "+proj=utm +zone=33 +lon_0=15 +k=0.9996 +x_0=500000 +y_0=0 +lat_0=0",
    "+proj=utm +zone=33 +datum=ETRS89 +ellps=WGS84 +towgs84=100,200,300 +nadgrids=none.gsb +geoidgrids=a.gtx",
    "+proj=tmerc +lon_0=15 +k_0=0.9996 +x_0=500000 +a=6378137 +f=0.0033528106647474805",
  ])("%j is UTM 33N", (text) => expect(apart(project(text, UTM.place), UTM.expected)).toBeLessThan(1e-4));

  test("has the ellipsoid of its datum", () => {
    const { a, es } = projectionOf(gridFromText("+proj=tmerc +lon_0=9 +datum=potsdam"));
    expect([a, es]).toEqual([6377397.155, expect.closeTo(0.006674372232, 12)]);
  });

  test.each([
    ["", /neither/],
    ["utm 33", /neither/],
    ["+proj=nonsense", /“nonsense”/],
    ["+proj=constructor", /“constructor”/],
    ["+zone=33", /needs \+proj/],
    ["+proj=longlat +ellps=WGS84", /latitude and longitude/],
    ["+proj=geocent", /geocentric/],
    ["+proj=utm +zone=33 +ellps=besel", /“besel”/],
    ["+proj=utm +zone=33 +ellps=constructor", /“constructor”/],
    ["+proj=utm +zone=33 +datum=ED50", /“ED50”/],
    ["+proj=utm +zone=61", /1 to 60/],
    ["+proj=utm +zone=33S", /needs a number/],
    ["+proj=utm +zone=33 south", /needs a number/],
    ["+proj=tmerc +lon_0=9,5", /needs a number/],
    ["+proj=tmerc +lon_0=9 +lon_0=12", /twice/],
    ["+proj=tmerc +lon_0=9 +towgs84=0,0,0 k=0.9996", /missing/],
    ["+proj=tmerc +lat_0=95", /within 90°/],
    ["+proj=tmerc +k=0", /above 0/],
    ["+proj=tmerc +pm=atlantis", /“atlantis”/],
    ["+proj=tmerc +axis=nnu", /axes/],
    ["+proj=tmerc +a=20925832 +rf=294.98", /metres/],
    ["+proj=lcc +lat_1=30 +lat_2=-30", /cone/],
    ["+proj=krovak +ellps=GRS80", /bessel/],
    ["+proj=krovak +x_0=5000000", /false origin/],
    ["+proj=laea +R_A +ellps=clrk66", /sphere/],
    ["+proj=webmerc +datum=WGS84", /Web Mercator/],
    ["+proj=merc +R=6378137", /Web Mercator/],
    ["+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +k=1 +nadgrids=@null +wktext", /Web Mercator/],
  ])("%j is refused", (text, reason) => expect(gridFromText(text).unusable).toMatch(reason));

  test.each([
    ["+proj=utm +zone=33 +datum=NAD27 +ellps=GRS80", /not on the ellipsoid/],
    ["+proj=utm +zone=33 +south +north", /\+south/],
    ["+proj=utm +zone=33 +x_0=33500000", /contradicts/],
    ["+proj=tmerc +lon0=9", /\+lon0/],
    ["+proj=tmerc +lon_0=9 +south", /\+south/],
    ["+proj=tmerc +geoc", /\+geoc/],
    ["+proj=cass +k=0.9999", /\+k/],
    ["+proj=lcc +lat_1=45", /\+lat_0/],
    ["+proj=merc +lat_ts=40 +k=0.99", /contradicts/],
    ["+proj=omerc +lat_0=4 +lonc=115 +gamma=53", /\+alpha/],
    ["+proj=krovak +alpha=31", /contradicts/],
  ])("%j is used, with a doubt", (text, reason) => {
    expect(gridFromText(text).doubt).toMatch(reason);
    expect(projectionOf(gridFromText(text)).forward(0.8, 0.26).every(Number.isFinite)).toBe(true);
  });
});

describe("a .prj file", () => {
  const ESRI = answerFor('PROJCS["ETRS_1989_UTM_Zone_32N"');
  const OGC = answerFor('PROJCS["ETRS89 / UTM zone 32N"').text;
  const WKT2 = answerFor('PROJCRS["ETRS89 / UTM zone 32N"').text;
  const MERCATOR = ESRI.text.replace("ETRS_1989_UTM_Zone_32N", "x").replace("Transverse_Mercator", "Mercator");

  test.each([
    ["Esri's", ESRI.text],
    ["on several lines, after a byte order mark", `\uFEFF${OGC.replaceAll("],", "],\r\n  ")}\r\n`],
    ["in round brackets", OGC.replaceAll("[", "(").replaceAll("]", ")")],
    [
      "Esri's with heights",
      `${ESRI.text},VERTCS["DHHN92",VDATUM["DHHN92"],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]`,
    ],
    ["compound", `COMPD_CS["both",${OGC},VERT_CS["h",VERT_DATUM["h",2005],UNIT["metre",1]],AUTHORITY["EPSG","5555"]]`],
    ["compound and bound", `COMPOUNDCRS["both",BOUNDCRS[SOURCECRS[${WKT2}],TARGETCRS[GEOGCRS["x"]]],VERTCRS["h"]]`],
  ])("%s is identified", (_, text) => expect(gridFromText(text)).toEqual(gridByCode(25832)));

  test("of a state plane is identified by its datum and parameters", () => {
    expect(gridFromText(answerFor('PROJCS["NAD_1983_StatePlane_California_III').text).code).toBe(2227);
  });

  test("that was edited loses its code, and keeps its own name and area", () => {
    const text = WKT2.replace("500000", "500010");
    expect(gridFromText(text)).toMatchObject({ name: "ETRS89 / UTM zone 32N", area: { west: 6 } });
    expect(gridFromText(text).code).toBeUndefined();
    expect(project(text, ESRI.place)[0]).toBeCloseTo(ESRI.expected[0] + 10, 4);
  });

  test("with Esri's negative scale counts west and south", () => {
    const { text, place, expected } = answerFor('PROJCS["Hartebeesthoek94_Lo29"');
    const negative = text.replace("_South_Orientated", "").replace('"scale_factor",1.0', '"scale_factor",-1.0');
    expect(gridFromText(negative).reversed).toBe(true);
    expect(apart(project(negative, place), expected)).toBeLessThan(1e-4);
  });

  test("of Switzerland may count from the natural origin", () => {
    // Esri's false easting for LV95 in this form.
    const { text, place, expected } = answerFor('PROJCS["CH1903+_LV95"');
    const natural = text.replace("Azimuth_Center", "Azimuth_Natural_Origin").replace("2600000.0", "-7419820.5907");
    expect(apart(project(natural, place), expected)).toBeLessThan(1e-4);
  });

  test.each([
    [/GEOGCS.*?\]\](?=,PROJECTION)/.exec(ESRI.text)[0], /“GCS_ETRS_1989” is latitude and longitude/],
    ['GEODCRS["WGS 84",CS[Cartesian,3]]', /geocentric/],
    ['LOCAL_CS["site",UNIT["metre",1]]', /local/],
    [ESRI.text.replace("Transverse_Mercator", "Fuller"), /“Fuller”/],
    [ESRI.text.replace("Scale_Factor", "Scale_Fcator"), /“Scale_Fcator”/],
    [ESRI.text.replace("0.9996", "0,9996"), /can't be read/],
    [ESRI.text.replace("500000.0", "500 000"), /damaged/],
    [ESRI.text.replace(',UNIT["Meter",1.0]', ""), /no unit/],
    [MERCATOR.replace('"Mercator"', '"Mercator_Auxiliary_Sphere"'), /Web Mercator/],
    [MERCATOR.replace('"x"', '"WGS 84 / Pseudo-Mercator"'), /Web Mercator/],
    [MERCATOR.replace("298.257222101", "0.0"), /Web Mercator/],
    [MERCATOR.replace(/]$/, ',AUTHORITY["EPSG","3857"]]'), /Web Mercator/],
    [MERCATOR.replace(/]$/, ',EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137"]]'), /Web Mercator/],
  ])("number %# is refused", (text, reason) => expect(gridFromText(text).unusable).toMatch(reason));

  test("that is cut short anywhere is refused", () => {
    for (let length = 0; length < OGC.length; length++)
      expect(gridFromText(OGC.slice(0, length))).toHaveProperty("unusable");
  });
});

test("a projection gives NaN where it does not reach", () => {
  const nowhere = [NaN, NaN];
  for (const code of [25832, 2154, 2056, 5514, 28992, 26931, 3068, 27200]) {
    const { forward, inverse } = projectionOf(gridByCode(code));
    expect([forward(2, 0), forward(NaN, 0), inverse(NaN, 0), inverse(1e12, 1e12)]).toEqual(Array(4).fill(nowhere));
  }
  expect(project("EPSG:25832", [0, 99])).toEqual(nowhere);
  expect(project("+proj=ortho +lat_0=47", [-47, 170])).toEqual(nowhere);
  expect(projectionOf({ name: "", text: "nonsense" }).forward(0, 0)).toEqual(nowhere);
});

test("the polyconic is smooth across the equator", () => {
  const [south, on, north] = [-1e-7, 0, 1e-7].map((latitude) => project("EPSG:5880", [latitude, -50]));
  expect(apart(on, [(south[0] + north[0]) / 2, (south[1] + north[1]) / 2])).toBeLessThan(1e-8);
});
