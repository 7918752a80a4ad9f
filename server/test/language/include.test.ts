import { describe, expect, test } from "vitest";
import { read } from "../../src/formats/read";
import { near, networkOf, positionsOf, problemsOf, readJob } from "./reading";

describe("of a .survey file", () => {
  test("its diagnostics are in that file", () => {
    expect(problemsOf(readJob('include "a.survey"', { "a.survey": "point A\npoint B 1" }))).toEqual([
      "a.survey:2 incomplete-statement",
    ]);
  });

  test("it starts with the settings in force, and its own end with its data", () => {
    const job = 'units ft\nstation S\ninclude "a.survey"\ndistance A 100';
    const { observations, points, notation } = networkOf(job, {
      "a.survey": "station T\ndistance A 100\nunits m\ndistance A 100",
    });
    expect(observations.map(({ from, value, file }) => [points[from].id, value, file])).toEqual([
      ["T", 30.48, 1],
      ["T", 100, 1],
      ["S", 30.48, 0],
    ]);
    expect(notation.length).toBe("ft");
  });

  test("a file of settings alone is shared", () => {
    const others = {
      "ts.survey": "units gon ft\nsigma distance 7mm",
      "day.survey": 'include "ts.survey"\nstation B\ndistance A 10',
    };
    const { observations } = networkOf('include "day.survey"\ninclude "ts.survey"\nstation A\ndistance B 10', others);
    expect(observations.map(({ value, weighting }) => [value, weighting.constant])).toEqual(
      Array(2).fill([near(3.048), 0.007]),
    );
  });

  test("a job of includes alone gives its results as they do", () => {
    expect(networkOf('include "a.survey"', { "a.survey": "units ft\nfixed A 1 2" }).notation.length).toBe("ft");
  });

  test("data is read once", () => {
    const reading = readJob('include "a.survey"\ninclude "a.survey"', { "a.survey": "station A\ndistance B 1" });
    expect([problemsOf(reading), reading.network.observations.length]).toEqual([["2 included-twice"], 1]);
  });

  test.each([
    [{ "a.survey": 'point A\ninclude "job.survey"' }, "a.survey:2 include-cycle"],
    [{ "a.survey": 'include "a.survey"' }, "a.survey:1 include-cycle"],
    [{}, "1 include-failed"],
    [{ "a.survey": new Uint8Array([1, 0, 0, 0, 2, 3]) }, "1 not-text"],
    [{ "a.survey": "\n" }, "1 empty-file"],
  ])("%j", (others, problem) => expect(problemsOf(readJob('include "a.survey"\npoint B', others))).toEqual([problem]));

  test("includes that double at each level are cut short", () => {
    const others = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [n, `include "${n + 1}"\n`.repeat(2)]));
    expect(problemsOf(readJob('include "0"', { ...others, 40: "units m" }))).toEqual([
      expect.stringContaining("too-large"),
    ]);
  });
});

describe("of a table", () => {
  const withTable = (csv, after = "") => [`include "c.csv" ${after}`, { "c.csv": csv }];
  const POINTS = [
    ["007", 500100.25, 5400200.5, 31.125],
    ["Old oak", -12.5, 7, NaN],
  ];

  test.each([
    [
      "Point,Northing,Easting,Elevation,Description\n007,5400200.5,500100.25,31.125,pin\nOld oak,7,-12.5,,tree, 3 stems",
    ],
    ["desc,HEIGHT,E,name,N\npin,31.125,500100.25,007,5400200.5\n,n/a,−12.5,Old oak,7\n"],
    ["Control, May 2024\n\nNr;Rechtswert;Hochwert;Höhe\n;;;\n007;500 100,25;5 400 200,5;31,125\n\nOld oak;-12,5;7"],
    ["sep=;\r\nID;X;Y;Z\r\n007;500100.25;5400200.5;31.125\r\nOld oak;-12.5;7;-99999\r\n"],
    ['Pt #\tEast (m)\tNorth (m)\tZ [m]\n# checked\n="007"\t500100.25\t5400200.5\t31.125\nOld oak\t-12.5\t7\t'],
    ['"Point", "E", "N", "Z", "Note"\n"007", "500,100.25", "5,400,200.5", 31.125, "two\nlines"\nOld oak, -12.5, 7'],
    ['007,5400200.5,500100.25,31.125,6" nail\nOld oak,7,-12.5', "columns PNEZD"],
    ["Site A\n007,500100.25,5400200.5,31.125,pin\nOld oak,-12.5,7,,", "columns penzd"],
    ['1  007  500100.25 5400200.5 31.125\n2 "Old oak" -12.5 7', "columns -PXYZ"],
  ])("%j", (csv, after = "") => {
    const network = networkOf(...withTable(csv, typeof after === "string" ? after : ""));
    expect(positionsOf(network)).toEqual(POINTS);
    expect(network.points.map(({ fixedEast, fixedUp }) => `${fixedEast} ${fixedUp}`)).toEqual([
      "true true",
      "true false",
    ]);
  });

  test("northings are northings under any axes, and X is the first axis", () => {
    const others = { "ne.csv": "P,N,E\nA,1,2", "xy.csv": "P,X,Y\nB,1,2", "z.csv": "Point,Level\nC,3" };
    expect(positionsOf(networkOf("axes south west\ninclude ne.csv\ninclude xy.csv\ninclude z.csv", others))).toEqual([
      ["A", 2, 1, NaN],
      ["B", -2, -1, NaN],
      ["C", NaN, NaN, 3],
    ]);
  });

  test("lengths are in the job's unit, unless the header states one", () => {
    const others = {
      "a.csv": "P,N,E\nA,3937,0",
      "b.csv": "P,N (m),E (m)\nB,5,0",
      "c.csv": "P,N (ft),E (ft)\nC,3937,0",
    };
    const { points } = networkOf("units us-ft\ninclude a.csv\ninclude b.csv\ninclude c.csv", others);
    expect(points.map(({ north }) => north)).toEqual([1200, 5, 1200].map(near));
  });

  test("with no header the order is asked for, and nothing is guessed", () => {
    const { diagnostics, network } = readJob(...withTable("1,5400200.5,500100.25,31,pin", "# control"));
    expect(network.points).toEqual([]);
    expect(diagnostics.flatMap(({ fixes }) => fixes.map(({ edits }) => edits[0].text))).toEqual([
      'include "c.csv" columns PNEZD # control',
      'include "c.csv" columns PENZD # control',
    ]);
  });

  test.each([
    ["P,N,E,Z,H\nA,1,2,3,4", "1 column-order"],
    ["Name,Latitude,Longitude,Height\nA,50.1,14.2,300", "1 column-order"],
    ['P,N,E,D\nA,1,2,"two\nlines"\nB,1,x', "c.csv:4 bad-value"],
    ["P,N,E\nA,1,", "c.csv:2 bad-row"],
    ["P,N,E\n,1,2", "c.csv:2 bad-row"],
    ["P,N,E,Z\nA,100,5,200,5", "c.csv:2 bad-row"],
    ["P,N,E\nA,1,2\nA,1,3", "c.csv:3 fixed-twice"],
    ['P,N,E\nA,"1,234",2.5', "c.csv:2 ambiguous-comma"],
    ["P;N;E\nA;1.234;2,5\nB;1,5;2,5", "c.csv:2 ambiguous-comma"],
    ['P,N,E,D\nA,1,2,x\nB,3,4,"pipe\nC,5,6,y', "c.csv:3 open-quote"],
    ['P,N,E,D\nB,3,4,"pipe\nC,5,6,nail 6"', "c.csv:2 open-quote"],
    ["P,N,E\n", "c.csv:1 empty-file"],
  ])("%j", (csv, problem) => expect(problemsOf(readJob(...withTable(csv)))).toEqual([problem]));

  test("a point's span is its cell", () => {
    expect(networkOf(...withTable('N,E,Point\n\n1,21,"1"')).points[0].span).toEqual({
      file: 1,
      line: 3,
      start: 6,
      end: 7,
    });
  });

  test("a table may be the job itself", () => {
    const { network, diagnostics } = read({
      name: "points.txt",
      content: "Point\tNorthing (ft)\tEasting (ft)\nA\t100\t0\n",
    });
    expect([diagnostics, network.files[0].format, network.notation.length]).toEqual([[], "csv", "ft"]);
    expect(positionsOf(network)).toEqual([["A", 0, 30.48, NaN]]);
    expect(problemsOf(read({ name: "points.csv", content: "A,1,2" }))).toEqual(["1 column-order"]);
  });
});
