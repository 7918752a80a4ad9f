import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { codesOf, converted, expectAt, statementsOf } from "./field-text";
import { expectSameResult, resultOf } from "./results";

const sample = (name) => readFileSync(new URL(`../../../samples/field/${name}`, import.meta.url), "utf8");

const xml = (value) =>
  typeof value === "object"
    ? Object.entries(value)
        .map(([name, inner]) => `<${name}>${xml(inner)}</${name}>`)
        .join("")
    : value;
const record = (kind, fields, id = "") => `<${kind}Record ID="${id}">${xml(fields)}</${kind}Record>`;
const file = (records, after = {}) =>
  ["<JOBFile jobName='T'><FieldBook>", ...records, `</FieldBook>${xml(after)}</JOBFile>`].join("\n");
const grid = (East, North, Elevation = "") => ({ North, East, Elevation });
const keyed = (Name, Grid, more = {}) => record("Point", { Name, Method: "Coordinates", Grid, ...more });
const circle = (HorizontalCircle, EDMDistance, VerticalCircle = 90) => ({
  HorizontalCircle,
  VerticalCircle,
  EDMDistance,
});
const shot = (Name, Circle, more = {}, id = "") => record("Point", { Name, Circle, ...more }, id);

/** On A, with the circle at 10° on B to the north. */
const job = (sights, { before = [], station = {}, air = {}, target = {}, after = {}, at = [300, 700] } = {}) =>
  file(
    [
      ...before,
      keyed("A", grid(at[0], at[1], 40)),
      keyed("B", grid(at[0], at[1] + 100, 40)),
      record("Instrument", { RefractiveIndex: 275, CarrierWavelength: 79.5 }),
      record("Atmosphere", air),
      record("Station", { StationName: "A", TheodoliteHeight: 1.5, ...station }, "s"),
      record("BackBearing", { BackSight: "B", Face1HorizontalCircle: 10, OrientationCorrection: -10 }, "b"),
      record("Target", { PrismConstant: 0, TargetHeight: 1.2, ...target }),
      ...sights,
    ],
    after,
  );
const EAST = shot("P", circle(100, 1000));
const pointP = (...options) => resultOf(job(...options)).point("P");

test("the yard gives the positions from which it was simulated, and every stored point agrees", () => {
  const yard = sample("yard.jxl");
  const { point, dof } = resultOf(yard);
  expect([codesOf(yard), dof]).toEqual([[], 32]);
  expectAt(point("1"), [2071.384, 5048.217, 101.632], 0.002);
  expectAt(point("2"), [2118.905, 5097.663, 102.874], 0.002);
  expectSameResult(resultOf(converted(yard).text), resultOf(yard));
  expectSameResult(resultOf(yard.replace(/\n\s*/g, "")), resultOf(yard));
  expect(statementsOf(yard)).toContain("sigma centering instrument 1mm target 1mm");
  expect(codesOf(yard.replace("-0.035", "-0.025"))).toEqual(["warning stored-differs"]);
});

describe("corrections", () => {
  test.each([
    ["a prism constant", { target: { PrismConstant: -0.03 } }, 1299.97, 40.3],
    ["ppm", { air: { PPM: 20 } }, 1300.02, 40.3],
    ["ppm that are applied already", { air: { PPM: 20, ApplyPPMToRawDistances: false } }, 1300, 40.3],
    ["the weather alone", { air: { Pressure: 900, Temperature: 26.85 } }, 1300.0365, 40.3],
    ["curvature", { air: { ApplyEarthCurvatureCorrection: true, ApplyRefractionCorrection: false } }, 1300, 40.3785],
    ["an older file's refraction", { air: { Refraction: 0.2 } }, 1300, 40.3628],
    ["a scale", { before: [record("Projection", { Projection: { Type: "ScaleOnly", Scale: 0.9996 } })] }, 1299.6, 40.3],
    ["a set-up's fixed scale", { station: { ScaleFactor: 1.0001, ScaleType: "Fixed" } }, 1300.1, 40.3],
    ["a set-up's solved scale", { station: { ScaleFactor: 1.0001, ScaleType: "Free" } }, 1300, 40.3],
  ])("%s", (_, options, east, up) => expectAt(pointP([EAST], options), [east, 700, up]));

  test("curvature that holds from the first sight is no late setting", () => {
    expect(codesOf(job([EAST], { air: { ApplyEarthCurvatureCorrection: true } }))).toEqual([]);
  });

  test("nor is the job's scale", () => {
    const before = [record("Projection", { Projection: { Type: "ScaleOnly", Scale: 0.9996 } })];
    expect(codesOf(job([EAST], { before }))).toEqual([]);
  });

  test("a sight's own weather", () => {
    const air = { PPM: 36.5, Pressure: 900, Temperature: 26.85 };
    expectAt(pointP([shot("P", circle(100, 1000), { Pressure: 1000, Temperature: 26.85 })], { air }), [1300.01, 700]);
  });

  test.each([1.358, "", 1.3])("a height to the notch, stated as “%s”", (TargetHeight) => {
    const raw = { MeasurementMethod: "BottomNotch", MeasuredHeight: 1.3, HorizontalOffset: 0.5, VerticalOffset: 0.158 };
    expectAt(pointP([EAST], { target: { TargetHeight, RawTargetHeight: raw } }), [1300, 700, 40.142]);
  });

  test("no target height gives no elevation", () => {
    const point = pointP([shot("P", circle(100, 100, 30))], { target: { TargetHeight: "" } });
    expectAt(point, [350, 700]);
    expect(point.z).toBeNull();
  });

  test.each([
    [{ InOutOffset: -1, LeftRightOffset: 2, DownUpOffset: 0.5 }, [349, 698, 40.8]],
    [{ Direction: "Left", Distance: 2 }, [350, 702, 40.3]],
  ])("an offset %j is applied once, to the raw reading", (offset, place) => {
    const DistanceOffset = { RawObservation: circle(100, 50), ...offset };
    expectAt(pointP([shot("P", circle(102, 49), { DistanceOffset })]), place);
  });
});

describe("what is no measurement", () => {
  test("a deleted sight is ignored, and deleted coordinates are dropped", () => {
    const sights = [keyed("P", grid(0, 0), { Deleted: true }), shot("P", circle(100, 9), { Deleted: true }), EAST];
    expectAt(pointP(sights), [1300, 700, 40.3]);
    expect(statementsOf(job(sights)).filter((line) => line.startsWith("ignore shot P"))).toHaveLength(1);
  });

  test("a mean and an average add nothing", () => {
    const mean = record("Point", { Name: "P", Method: "MeanTurnedAngle", MTA: circle(90, 1000) });
    const average = keyed("P", grid(1300.01, 700), { Classification: "Averaged", SurveyMethod: "KeyedIn" });
    expect(resultOf(job([EAST, mean, average])).dof).toBe(0);
    expect(codesOf(job([mean]))).toEqual(["warning unknown-record"]);
  });

  test("a resected station is adjusted, without the sight that was rejected", () => {
    const residual = { ResidualsRecord: { ObservationID: "bad", ObservationUsedInSolutionFor: "NotUsed" } };
    const { point } = resultOf(
      file([
        ...[keyed("K1", grid(300, 800, 40)), keyed("K2", grid(350, 700, 40))],
        record("Station", { StationName: "S", TheodoliteHeight: 0, StationType: "StandardResection" }),
        record("Target", { TargetHeight: 0 }),
        ...[shot("K1", circle(0, 100)), shot("K2", circle(90, 50.2), {}, "bad"), shot("K2", circle(90, 50))],
        keyed("S", grid(300, 700.03, 40), { SurveyMethod: "KeyedIn" }).replace("Coordinates", "Resection"),
        xml({ StationResiduals: residual }),
      ]),
    );
    expectAt(point("S"), [300, 700, 40]);
  });
});

test("a keyed azimuth orients the job once, and each round is a set", () => {
  const round = [record("StartRound", {}), shot("M", circle(10, "")), EAST];
  const azimuth = record("Point", { Name: "M", Method: "AzimuthOnly", SourcePoint: "A", Azimuth: 0 });
  const content = job([azimuth, ...round, ...round]).replace("<BackSight>B", "<BackSight>M");
  expectAt(resultOf(content).point("P"), [1300, 700, 40.3]);
  expect(statementsOf(content).filter((line) => /^(?:azimuth |set$)/.test(line))).toHaveLength(2);
});

test("the text is in the units that the surveyor saw", () => {
  const after = { Environment: { DisplaySettings: { DistanceUnits: "InternationalFeet", AngleUnits: "Gons" } } };
  expectAt(pointP([EAST], { after }), [1300 / 0.3048, 700 / 0.3048], 0.001);
  expect(statementsOf(job([EAST], { after }))).toContain("units gon ft");
});

describe("on a map grid", () => {
  const utm = { CentralLatitude: 0, CentralLongitude: 9, FalseNorthing: 0, FalseEasting: 500000, Scale: 0.9996 };
  const system = (more = {}) => ({
    Environment: {
      CoordinateSystem: {
        Ellipsoid: { EarthRadius: 6378137, Flattening: 1 / 298.257223563 },
        Projection: { Type: "TransverseMercator", ...utm },
        ...more,
      },
    },
  });
  const calibrated = system({ HorizontalAdjustment: { Type: "PlaneAdjustment" } });

  test("a sight is reduced as the controller did it, or the grid is reported", () => {
    // 1000 m × 0.9996 × R / (R + 41 m)
    const stored = shot("P", circle(100, 1000), { ComputedGrid: grid(500999.5936, 0, 40.3) });
    const after = { Reductions: { Point: { Name: "A", Grid: grid(500000, 0, 40) } }, ...system() };
    expectAt(pointP([stored], { at: [500000, 0], after }), [500999.5936, 0]);
    expect(codesOf(job([stored], { at: [500000, 0], after }))).toEqual([]);
    expect(codesOf(job([EAST], { after: calibrated }))).toEqual(["warning not-applied"]);
  });

  // From the equator on the central meridian, 100 m along Z is 99.96 m north on the grid.
  const rtk = [
    record("Point", {
      ...{ Name: "BASE", Method: "FromBase", WGS84: { Latitude: 0, Longitude: 9, Height: 0 } },
      ComputedGrid: grid(500000, 0, -10),
    }),
    record("Antenna", { ReducedHeight: 2 }, "a"),
    record("Reference", { PointName: "BASE", AntennaID: "a" }),
    record("Point", {
      ...{ Name: "R", SurveyMethod: "Fix", ECEFDeltas: { DeltaX: 0, DeltaY: 0, DeltaZ: 100 }, AntennaID: "a" },
      ...{ ComputedGrid: grid(500000, 99.96, -10.05), Precision: { Horizontal: 0.01414, Vertical: 0.02 } },
    }),
  ];

  test.each([
    ["baseline R ", system()],
    ["control R ", calibrated],
  ])("an RTK vector becomes “%s”, and gives the stored point", (start, after) => {
    const { point } = resultOf(file(rtk, after));
    expect(statementsOf(file(rtk, after)).some((line) => line.startsWith(start))).toBe(true);
    expectAt(point("R"), [500000, 99.96, -10.05]);
    expect(point("R").sz / point("R").sx).toBeCloseTo(2, 2);
  });

  test("with no projection, the base is given by its latitude and longitude", () => {
    const content = file(rtk).replace(/<ComputedGrid>.*?<\/ComputedGrid>/g, "");
    expect(statementsOf(content)).toContain("fixed BASE lat 0.0000000000 lon 9.0000000000 h 0.000");
    expect(resultOf(content).point("R").y).toBeCloseTo(100, 2);
  });
});

test("a level run in back, fore, fore, back is read without its means", () => {
  const staff = (Name, Classification, VerticalReading, kind = "LevelData") =>
    record("Point", { Name, Classification, [kind]: { VerticalReading, HorizontalDistance: 30 } });
  const { point, dof } = resultOf(
    file([
      record("LevelLoopOpen", { StartPoint: { Name: "BM", Elevation: 50 } }),
      ...[staff("BM", "BackSight", 1.5), staff("T", "ForeSight", 1), staff("T", "ForeSight", 1)],
      ...[staff("BM", "BackSight", 1.5), staff("BM", "BackSight", 1.5, "ReducedLevelData")],
      ...[staff("T", "BackSight", 2), staff("U", "ForeSight", 1.75)],
    ]),
  );
  expect([point("U").z, dof]).toEqual([50.75, 2]);
});

test("a file of points alone converts", () => {
  const content = file([], { Reductions: { Point: { Name: "7", Code: "PIN", Grid: grid(1, 2, 3) } } });
  expect(statementsOf(content)).toContain("fixed 7 1.000 2.000 3.000 code PIN");
});

test("what can't be read is reported", () => {
  expect(codesOf(job([EAST, record("Scanning", {}), record("Scanning", {})]))).toEqual(["warning unknown-record"]);
  expect(codesOf(job([EAST, shot("Q", circle(1, 2), { TargetID: "lost" })]))).toEqual(["warning unknown-record"]);
  expect(codesOf(job([EAST]).slice(0, -30))).toEqual(["error bad-xml"]);
  expect(codesOf(`<!DOCTYPE JOBFile [<!ENTITY a "b">]>\n${job([EAST])}`)).toEqual(["error xml-entity"]);
  const before = [record("Corrections", { GridOrientation: "IncreasingNorthWest" })];
  expect(codesOf(job([EAST], { before }))).toEqual(["error unknown-unit"]);
});

test("a vector with no ComputedGrid takes the reduced point that names its record", () => {
  const vector = { Name: "R", SurveyMethod: "Fix", ECEFDeltas: { DeltaX: 1, DeltaY: 2, DeltaZ: 3 } };
  const content = (ID) =>
    file([record("Point", vector, "e1")], { Reductions: { Point: { ID, Name: "R", Grid: grid(300, 700, 40) } } });
  expectAt(resultOf(content("e1")).point("R"), [300, 700, 40]);
  expect(codesOf(content("e2"))).toContain("warning unknown-record");
});

test("the method KeyedIn gives control", () => {
  expect(statementsOf(job([EAST]).replaceAll(">Coordinates<", ">KeyedIn<"))).toContain(
    "fixed A 300.000 700.000 40.000",
  );
});

describe("azimuths and axes", () => {
  // P is at 90° from the job's zero. On a grid that counts south and west, x is the westing.
  test.each([
    ["IncreasingNorthEast", true, -700],
    ["IncreasingSouthWest", true, 1300],
    ["IncreasingSouthWest", false, -700],
  ])("%s, with south azimuths %s", (GridOrientation, SouthAzimuth, x) => {
    const before = [record("Corrections", { GridOrientation, SouthAzimuth })];
    const azimuth = record("Point", { Name: "M", Method: "AzimuthOnly", SourcePoint: "A", Azimuth: 0 });
    for (const sights of [[EAST], [azimuth, EAST]]) {
      const content = job(sights, { before }).replace("<BackSight>B", "<BackSight>M");
      expectAt(resultOf(content).point("P"), [x, 700, 40.3]);
      expect(codesOf(content)).toContain("warning assumed");
    }
    // A known backsight orients the set-up, whatever the azimuths count from.
    expectAt(pointP([EAST], { before }), [1300, 700, 40.3]);
  });
});

test.each([
  ["AngleOffset", "angle offset"],
  ["HorizontalAngleOffset", "horizontal angle offset"],
  ["VerticalAngleOffset", "vertical angle offset"],
  ["DualPrismOffset", "dual prism offset"],
  ["CircularObject", "circular object"],
  ["RemoteObject", "remote object"],
  ["DistanceOffset", "distance offset"],
])("the reading that %s put together is used once, and says so", (Method, words) => {
  // 100 m at 60° from the zenith is 86.6025 m out and 50 m up.
  const content = job([shot("P", circle(100, 100, 60), { Method })]);
  expectAt(resultOf(content).point("P"), [386.6025, 700, 90.3]);
  expect(converted(content).text).toContain(`# ${words}`);
});

describe("a backsight that serves in part", () => {
  // S is truly at 300, 700, 40. K3 is 50 m to its south.
  const resection = (use, Circle, Grid) =>
    resultOf(
      file([
        ...[keyed("K1", grid(300, 800, 40)), keyed("K2", grid(350, 700, 40)), keyed("K3", Grid)],
        record("Station", { StationName: "S", TheodoliteHeight: 1.5, StationType: "StandardResection" }),
        record("Target", { TargetHeight: 1.5 }),
        ...[shot("K1", circle(0, 100)), shot("K2", circle(90, 50))],
        record("Target", { TargetHeight: 2 }),
        shot("K3", Circle, {}, "k"),
        xml({ StationResiduals: { ResidualsRecord: { ObservationID: "k", ObservationUsedInSolutionFor: use } } }),
      ]),
    );

  test.each([
    ["HorizontalOnly", grid(300, 650, 99), 4],
    ["VerticalOnly", grid(310, 640, 40 + 86.60254 - 0.5), 3],
  ])("%s leaves out what is wrong with its point", (use, Grid, dof) => {
    const result = resection(use, circle(180, 100, 30), Grid);
    expectAt(result.point("S"), [300, 700, 40]);
    expect([result.dof, result.sigma0 < 0.1]).toEqual([dof, true]);
    expect(resection("Both", circle(180, 100, 30), Grid).sigma0).not.toBeLessThan(100);
  });
});

// By PROJ's geod and proj on GRS 80: A is at 47.6° N, 9.9° E, and B and P are 1000 m due north and east of it.
test.each([
  [
    { Type: "Lambert1Parallel", Scale: 0.9998 },
    [342894.6951, 279559.1401],
    [342870.8385, 280559.0503],
    [343894.6032, 279582.9944],
  ],
  [
    { Type: "Lambert2Parallel", Parallel1: 45, Parallel2: 49 },
    [342787.4553, 279497.9459],
    [342763.2136, 280497.0978],
    [343786.6065, 279522.1868],
  ],
  [
    { Type: "StereographicDouble", Scale: 0.9997 },
    [342857.8653, 279552.2749],
    [342833.6892, 280552.0072],
    [343857.5975, 279576.449],
  ],
  [{ Type: "CassiniSoldner" }, [342866.4498, 279616.8145], [342841.9583, 280616.7652], [343866.1499, 279641.3105]],
])("a sight is reduced to the grid %j", (terms, a, b, p) => {
  const Projection = {
    CentralLatitude: 46,
    CentralLongitude: 8,
    FalseEasting: 200000,
    FalseNorthing: 100000,
    ...terms,
  };
  const Ellipsoid = { EarthRadius: 6378137, Flattening: 1 / 298.257222101 };
  const content = file(
    [
      ...[keyed("A", grid(...a, 0)), keyed("B", grid(...b, 0))],
      record("Station", { StationName: "A", TheodoliteHeight: 0 }),
      record("Target", { TargetHeight: 0 }),
      shot("B", circle(0, 1000), { ComputedGrid: grid(...b, 0) }),
      shot("P", circle(90, 1000), { ComputedGrid: grid(...p, 0) }),
    ],
    {
      Reductions: { Point: { Name: "A", Grid: grid(...a, 0) } },
      Environment: { CoordinateSystem: { Ellipsoid, Projection } },
    },
  );
  expectAt(resultOf(content).point("P"), p);
  expect(codesOf(content)).toEqual([]);
});
