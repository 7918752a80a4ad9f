import { Geodesic } from "geographiclib-geodesic";
import proj4 from "proj4";
import { describe, expect, test } from "vitest";
import { JOBS } from "../../bench/mistakes/jobs";
import { equationAt } from "../../src/adjust";
import { ARCSECOND, DEGREE } from "../../src/network/notation";
import { exactField, solve } from "./solve";

const LAMBERT = "+proj=lcc +lat_0=40 +lon_0=-100 +lat_1=41 +lat_2=43 +x_0=500000 +y_0=0 +ellps=WGS84";

// The ground truth is Karney's geodesics; proj4 serves only to turn their ends into grid coordinates.
describe.each([
  ["utm 33N", "+proj=utm +zone=33 +ellps=WGS84", 48, 17.8, "m", 1],
  ["utm 56S", "+proj=utm +zone=56 +south +ellps=WGS84", -33, 150.6, "m", 1],
  [`"${LAMBERT}"`, LAMBERT, 44.5, -97, "m", 1],
  [`"${LAMBERT} +units=us-ft"`, `${LAMBERT} +units=us-ft`, 39.5, -102, "us-ft", 1200 / 3937],
])("grid %s", (grid, definition, latitude, longitude, unit, metres) => {
  const end = (azimuth, length) => {
    const { lon2, lat2 } = Geodesic.WGS84.Direct(latitude, longitude, azimuth, length);
    return proj4(definition, [lon2, lat2]);
  };
  const job = (
    statement,
    ground,
  ) => `units deg ${unit}\n${statement}\nfixed A ${end(0, 0).join(" ")}\nfixed B ${end(10, 9000).join(" ")}
    station A\ndirection B 10\ndirection P 130\ndistance P ${ground / metres}\nangle B Q 200\ndistance Q ${ground / metres}`;
  const miss = ({ x, y }, [east, north]) => Math.hypot(x - east, y - north) * metres;

  test("12 km sights land within 0.3 mm of the geodesic's end", () => {
    const { point, codes } = solve(job(`grid ${grid} height 0`, 12_000));
    expect(codes).toEqual(["unchecked"]);
    expect(miss(point("P"), end(130, 12_000))).toBeLessThan(3e-4);
    expect(miss(point("Q"), end(210, 12_000))).toBeLessThan(3e-4);
    expect(miss(solve(job("", 12_000)).point("P"), end(130, 12_000))).toBeGreaterThan(0.5);
  });

  test("a distance 1,500 m up is brought down to the ellipsoid", () => {
    const { a, f } = Geodesic.WGS84;
    const cartesian = ({ lat2, lon2 }) => {
      const [sine, cosine, e2] = [Math.sin(lat2 * DEGREE), Math.cos(lat2 * DEGREE), f * (2 - f)];
      const normal = a / Math.sqrt(1 - e2 * sine ** 2);
      return [
        (normal + 1500) * cosine * Math.cos(lon2 * DEGREE),
        (normal + 1500) * cosine * Math.sin(lon2 * DEGREE),
        (normal * (1 - e2) + 1500) * sine,
      ];
    };
    const [from, to] = [0, 2000].map((length) => cartesian(Geodesic.WGS84.Direct(latitude, longitude, 130, length)));
    const chord = Math.hypot(...from.map((x, axis) => x - to[axis]));
    const { point, network, solution } = solve(job(`grid ${grid} height 1450m geoid 50m`, chord));
    expect(miss(point("P"), end(130, 2000))).toBeLessThan(1e-4);
    const [height, line] = equationAt(network, solution, 2, "adjusted").reductions;
    expect([height.name, line.name]).toEqual(["height reduction", "line scale factor"]);
    expect(height.amount).toBeCloseTo(2000 - chord, 3);
    expect(chord + height.amount + line.amount).toBeCloseTo(miss(point("A"), end(130, 2000)), 3);
  });
});

test.each([
  '"+proj=nonsense"',
  '"+proj=longlat +ellps=WGS84"',
  '"+proj=utm +zone=33 +ellps=besel"',
  '"+proj=aea +lat_1=20 +lat_2=60 +lat_0=40 +lon_0=0 +ellps=WGS84"',
])("grid %s is an error on its line", (grid) => {
  const { problems } = solve(`grid ${grid}\nfixed A 500000 100000\nstation A\nazimuth P 0-0-0\ndistance P 100`);
  expect(problems[0]).toMatchObject({ code: "bad-grid", severity: "error", span: { line: 1 } });
});

test("a grid with no heights says what it assumed", () => {
  const { point, codes } = solve("grid utm 33N\nfixed A 500000 5000000\nstation A\nazimuth P 0-0-0\ndistance P 1000");
  expect(codes).toContain("grid-height");
  expect(point("P").north).toBeCloseTo(5_000_999.6, 5);
});

test("a constant scale shortens the level part of a sight, not its rise", () => {
  const { point } = solve(
    "units deg m\nscale 0.9996\nfixed A 0 0 0\nstation A\nazimuth P 90\nzenith P 60\nslope P 1000",
  );
  expect(point("P").east).toBeCloseTo(0.9996 * 500 * Math.sqrt(3), 6);
  expect(point("P").up).toBeCloseTo(500, 6);
});

test("an unknown scale is estimated, at the cost of one degree of freedom", () => {
  const field = exactField();
  JOBS["plane network"](field);
  const stretched = field.text.replace(
    /^(distance \S+) (.*)/gm,
    (_, start, value) => `${start} ${(value / 0.9997).toFixed(5)}`,
  );
  const { solution } = solve(`scale unknown\n${stretched}`);
  expect(solution.scale.factor).toBeCloseTo(0.9997, 6);
  expect(solution.dof).toBe(solve(field.text).solution.dof - 1);
});

test("an unknown scale that nothing determines is named", () => {
  const { codes, point } = solve("scale unknown\nfixed A 0 0\nstation A\nazimuth P 0-0-0\ndistance P 100");
  expect(codes).toContain("missing-scale");
  expect(point("P").north).toBeCloseTo(100, 6);
});

test.each([0, 0.13])(
  "curvature with refraction %d agrees with a sight drawn on the sphere, in both faces",
  (refraction) => {
    const [radius, arc, height] = [6_371_000, 3000 / 6_371_000, 120];
    const [across, up] = [(radius + height) * Math.sin(arc), (radius + height) * Math.cos(arc) - radius];
    const zenith = (Math.atan2(across, up) - (refraction * arc) / 2) / DEGREE;
    for (const reading of [zenith, 360 - zenith]) {
      const text = `units deg m\ncurvature refraction ${refraction}\nfixed A 0 0 0\nstation A\nazimuth P 0\nzenith P ${reading}\nslope P ${Math.hypot(across, up)}`;
      const { point, network, solution } = solve(text);
      expect(point("P").up).toBeCloseTo(height, 4);
      const [{ amount }] = equationAt(network, solution, 1, "adjusted").reductions;
      expect(Math.abs(amount) / ARCSECOND).toBeCloseTo(((1 - refraction) * arc) / 2 / ARCSECOND, 2);
    }
  },
);

test.each([
  ["axes east north", []],
  ["axes north east", ["far-from-grid"]],
])("a job far outside its zone is warned about (%s)", (axes, codes) => {
  const text = `${axes}\ngrid utm 33N height 0\nfixed A 500000 5400000\nstation A\nazimuth P 90\ndistance P 1000`;
  expect(solve(text).codes).toEqual([...codes, "unchecked"]);
});
