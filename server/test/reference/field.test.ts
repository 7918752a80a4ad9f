import { describe, expect, test } from "vitest";
import { convert } from "../../src/formats/convert";
import { read } from "../../src/formats/read";
import { expectSameResult, resultOf } from "../formats/results";
import { DEGREE, SECOND } from "../language/reading";
import { isThere, reference } from "./data";

const converted = (name) => convert({ name: "renamed.txt", content: reference(`field/${name}`) });
const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const unpacked = (text) => {
  const [, degrees, minutes, seconds] = /(\d+)\.(\d\d)(\d\d)/.exec(text).map(Number);
  return (degrees + minutes / 60 + seconds / 3600) * DEGREE;
};

describe.runIf(isThere("field"))("real instruments' files", () => {
  test.each(["resection.sdr", "detail.sdr", "network.GSI", "gsi8.gsi", "level-gsi16-bffb.gsi", "traverse.rw5"])(
    "%s converts, and solves the same either way",
    (name) => {
      const { text, diagnostics } = converted(name);
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      expectSameResult(resultOf(text, "converted.survey"), resultOf(reference(`field/${name}`)));
    },
  );

  test("coordinates.gsi converts to its points", () => {
    const records = reference("field/coordinates.gsi").toString("latin1").trim().split("\n");
    const names = new Set(records.map((record) => /\+0*(\S+)/.exec(record)[1]));
    const { network } = read({ name: "converted.survey", content: converted("coordinates.gsi").text });
    expect(new Set(network.points.map(({ id }) => id))).toEqual(names);
  });

  test("resection.sdr gives the instrument's own station, and keeps the abandoned attempts", () => {
    const { text } = converted("resection.sdr");
    const { x, y, z, status } = resultOf(text).point("202");
    expect(status).toBe("adjusted");
    expect(Math.hypot(x - 4.773, y + 2.422, z - 0.044)).toBeLessThan(0.004);
    expect(text.match(/^ *ignore shot /gm)).toHaveLength(4);
  });

  test("network.GSI adjusts as a free network, with every reading", () => {
    const { converged, datum, problems, observations, points, sigma0 } = resultOf(converted("network.GSI").text);
    expect([converged, datum.kind, datum.defect, problems]).toEqual([true, "local", 4, []]);
    expect(observations.filter(({ use }) => use === "adjusted")).toHaveLength(3 * 1400);
    expect(points.every(({ status }) => status === "adjusted")).toBe(true);
    expect(sigma0).toBeLessThan(1);
  });

  test("coordinates.gsi gets one warning for the points that it repeats", () => {
    expect(converted("coordinates.gsi").diagnostics.filter(({ code }) => code === "point-redefined")).toHaveLength(1);
  });

  test("gsi8.gsi gives the points that the instrument stored", () => {
    const { point } = resultOf(reference("field/gsi8.gsi"));
    const seen = new Set();
    const misses = reference("field/gsi8.gsi")
      .toString("latin1")
      .split("\n")
      // The free stations on lines 496 to 623 have readings to spare, which the adjustment uses and the instrument did not.
      .toSpliced(495, 128)
      .flatMap((record) => {
        const [, name, ...stored] = /^\d+\+0*(\S+) 21.* 81....(\S+) 82....(\S+) 83....(\S+)/.exec(record) ?? [];
        if (!name) return [];
        const { x, y, z } = point(seen.has(name) ? `${name}~2` : name);
        seen.add(name);
        return Math.max(...[x, y, z].map((value, axis) => Math.abs(value - stored[axis] / 1000)));
      });
    expect(misses).toHaveLength(571);
    expect(Math.max(...misses)).toBeLessThan(0.002);
  });

  test("level-gsi16-bffb.gsi gives the level's own heights, with every reading", () => {
    const records = reference("field/level-gsi16-bffb.gsi").toString("latin1").split("\n");
    const { point } = resultOf(records.slice(0, 12).join("\n"));
    const misses = [point("G").z, point("1").z - 0.21906, point("F").z + 0.46698];
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.00002);
    const { text, diagnostics } = converted("level-gsi16-bffb.gsi");
    expect(text.match(/^ *(?:back|fore)?sight /gm)).toHaveLength(4 * 336);
    // The five blocks before M's set-up are missing from the file, and the level's height for M counts them.
    const differing = diagnostics.filter(({ code }) => code === "stored-differs");
    expect(differing.map(({ message }) => message)).toEqual([expect.stringContaining("stored for M differ")]);
  });

  test("traverse.rw5 agrees with each of the collector's set means", () => {
    const content = reference("field/traverse.rw5");
    const { points, observations } = read({ name: "traverse.rw5", content }).network;
    const records = content.toString("latin1").split("\n");
    const misses = { angle: [], zenith: [], slope: [] };
    let [first, backsight, circle] = [0, "", 0];
    records.forEach((record, at) => {
      if (record.startsWith("--Set Collection")) [first, backsight] = [at, ""];
      const [, target, angle, zenith, slope] =
        /^--SS,OP\w+,FP(\w+),AR([\d.]+),ZE([\d.]+),SD([\d.]+)/.exec(record) ?? [];
      if (!target) return;
      // The first mean of a set is the backsight's, at the reading to which the circle was set.
      if (!backsight) [backsight, circle] = [target, unpacked(angle)];
      const readings = (id, wanted) =>
        observations.filter(
          ({ line, to, kind }) =>
            first < line &&
            line <= at &&
            [points[to].id, ...(points[to].aliases ?? [])].includes(id) &&
            kind === wanted,
        );
      const faceOne = ({ value, face }) => value - (face === 2 ? Math.PI : 0);
      const meanDirection = (id, near) =>
        near + mean(readings(id, "direction").map((one) => wrapped(faceOne(one) - near)));
      misses.angle.push(
        meanDirection(target, unpacked(angle)) - meanDirection(backsight, 0) - unpacked(angle) + circle,
      );
      misses.zenith.push(
        mean(readings(target, "zenith").map(({ value }) => Math.abs(wrapped(value)))) - unpacked(zenith),
      );
      misses.slope.push((mean(readings(target, "slope").map(({ value }) => value)) * 3937) / 1200 - Number(slope));
    });
    const worst = (values) => Math.max(...values.map(Math.abs));
    expect(misses.angle.length).toBeGreaterThan(40);
    // The collector rounds its angles to a second, and the readings in the file are rounded too.
    expect(worst(misses.angle) / SECOND).toBeLessThan(1);
    expect(worst(misses.zenith) / SECOND).toBeLessThan(1);
    expect(worst(misses.slope)).toBeLessThan(0.001);
  });
});
