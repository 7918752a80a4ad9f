import { describe, expect, test } from "vitest";
import { read } from "../../src/formats/read";
import { codesOf, converted, expectAt } from "../formats/field-text";
import { resultOf } from "../formats/results";
import { isThere, reference } from "./data";

describe.runIf(isThere("field"))("real JobXML and FBK files", () => {
  const text = (name) => reference(`field/${name}`).toString("utf8");

  test("every sight of the S7 gives its ComputedGrid from the station's best coordinates", () => {
    const content = text("jobxml-s7-network.jxl");
    const value = (xml, name) => new RegExp(`<${name}>([^<]*)`).exec(xml)?.[1];
    const place = (xml) => ["East", "North", "Elevation"].map((axis) => Number(value(xml, axis)));
    const all = (name) => content.match(new RegExp(`<${name}[ >].*?</${name}>`, "gs"));
    const best = new Map(all("Point").map((xml) => [value(xml, "Name"), place(xml)]));
    const bearings = new Map(all("BackBearingRecord").map((xml) => [/ID="(\w+)/.exec(xml)[1], xml]));
    const records = all("PointRecord").filter((xml) => xml.includes("<Circle>") && xml.includes("<ComputedGrid>"));

    const { observations, points } = read({ name: "job", content }).network;
    const slopes = observations.flatMap(({ kind }, at) => (kind === "slope" ? at : []));
    expect([slopes.length, records.length]).toEqual([197, 197]);
    records.forEach((xml, k) => {
      const [direction, zenith, slope] = observations.slice(slopes[k] - 2, slopes[k] + 1);
      const bearing = bearings.get(value(xml, "BackBearingID"));
      const [first, second] = [1, 2].map((face) => Number(value(bearing, `Face${face}HorizontalCircle`) ?? NaN));
      // Where both faces were read on the backsight, the controller orients each by its own.
      const half = (((second - first + 360) % 360) - 180) / 2 || 0;
      const zero = Number(value(bearing, "OrientationCorrection")) + (zenith.value > Math.PI ? -half : half);
      const azimuth = direction.value + (zero * Math.PI) / 180;
      const [east, north, up] = best.get(points[slope.from].id);
      const level = slope.value * Math.sin(zenith.value);
      const z = up + slope.hi - slope.ht + slope.value * Math.cos(zenith.value);
      expectAt({ x: east + level * Math.sin(azimuth), y: north + level * Math.cos(azimuth), z }, place(xml), 0.0002);
    });
    expect(codesOf(content)).toEqual([]);
  });

  test("site 13 gives the collector's coordinates, with its check shots tied", () => {
    const { point } = resultOf(text("fbk-site13.fbk"));
    const rows = text("fbk-site13.coordinates.txt").trim().split("\n");
    const checks = ["1306", "1307"];
    for (const [name, ...place] of rows.map((row) => row.split(",", 4)))
      if (!checks.includes(name)) expectAt(point(name), place.map(Number), 0.002);
    expect(converted(text("fbk-site13.fbk")).text.match(/^ *same .*/gm)).toEqual(["same 1302 1306", "same 1305 1307"]);
  });
});
