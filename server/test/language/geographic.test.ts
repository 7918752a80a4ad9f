import { expect, test } from "vitest";
import { formatLines } from "../../../grammar/src";
import { solve } from "../adjust/solve";
import { DEGREE, problemsOf, readJob } from "./reading";

const SOUTH = -(37 + 48 / 60 + 13.7 / 3600);

test.each([
  "-37.80380555555556",
  "-37,80380555555556",
  "37.80380555555556S",
  "37.80380555555556 S",
  "37.80380555555556°S",
  "S37.80380555555556",
  "-37-48-13.7",
  "37-48-13.7S",
  "37 48 13.7 S",
  "S 37 48 13.7",
  `37°48'13.7"S`,
  "37° 48′ 13.7″ S",
  "-37d48m13.7s",
  "37°48.228333333333'S",
])("the latitude %s is in degrees, whatever the units", (latitude) => {
  const line = `fixed A lat ${latitude} lon 144 57 29 E h 30`;
  for (const text of [line, formatLines([line])[0]]) {
    const { whereabouts } = solve(`units gon ft\ngrid utm 55 south\n${text}`).point("A");
    expect(whereabouts.latitude / DEGREE).toBeCloseTo(SOUTH, 11);
    expect(whereabouts.longitude / DEGREE).toBeCloseTo(144 + 57 / 60 + 29 / 3600, 11);
    expect(whereabouts.h).toBeCloseTo(30 * 0.3048, 8);
  }
});

test.each([
  ["fixed A lat 37 48 13.7s lon 9", "ambiguous-angle"],
  ["fixed A lat 37d48m13.7S lon 9", "ambiguous-angle"],
  ["fixed A lat -37.5S lon 9", "bad-value"],
  ["fixed A lat 47.5E lon 9", "bad-value"],
  ["fixed A lat 47.5 5 lon 9", "bad-value"],
  ["fixed A lat 47-61-00 lon 9", "bad-sexagesimal"],
  ["fixed A lat 147.5 lon 9", "out-of-range"],
  ["fixed A lat lon 9", "incomplete-statement"],
  ["fixed A lat 47 lon 9 h 5 z 5", "repeated-option"],
  ["fixed A 500000 5400000 lat 47 lon 9", "repeated-option"],
  ["fixed A geocentric 4e6 7e5 4.8e6 h 5", "repeated-option"],
  ["fixed A geocentric 4e6 7e5", "incomplete-statement"],
  ["fixed A geocentric 4e5 7e5 4.8e6", "out-of-range"],
  ["fixed A lat 0 lon 99", "outside-grid"],
  ["fixed A lon 9", "incomplete-statement"],
  ["point A lat 47", "incomplete-statement"],
  ["point A deflection 5", "incomplete-statement"],
  ["point A deflection 5mm 3", "wrong-unit"],
  ["point A deflection 5° 3", "out-of-range"],
  ["point A geoid 4800", "out-of-range"],
  ["sigma baseline factor 0", "out-of-range"],
  ["sigma slope 2mm factor 2", "unexpected-text"],
  ['grid utm 32N geoid "missing.gtx"', "include-failed"],
  ['grid "missing.prj"', "include-failed"],
  ['grid utm 32N geoid "job.survey"', "bad-geoid"],
  ['grid "a.prj"', "bad-grid"],
  ["grid EPSG:99999", "bad-grid"],
])("%s is refused on its line", (line, code) => {
  expect(problemsOf(readJob(`grid utm 32N\n${line}`, { "a.prj": "Projection UTM" }))).toEqual([`2 ${code}`]);
});

test("a point's own geoid holds for the lines above it, and under its other names", () => {
  const { network } = readJob("fixed B lat 47 lon 9 h 500\npoint A geoid 46.5\nsame A B\ngrid utm 32N geoid 40");
  expect(network.points.map(({ id, up }) => [id, up])).toEqual([["A", 453.5]]);
});

test("the words of the new options are still names", () => {
  const { network } = readJob("fixed lat 1 2\nfixed h 3 4 code geoid\nstation baseline\nazimuth geodetic 10");
  expect(network.points.map(({ id }) => id)).toEqual(["lat", "h", "baseline", "geodetic"]);
});
