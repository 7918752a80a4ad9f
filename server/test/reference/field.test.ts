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
  test.each(["resection.sdr", "detail.sdr", "network.GSI", "gsi8.gsi", "traverse.rw5"])(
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
          ({ line, to, kind }) => first < line && line <= at && points[to].id === id && kind === wanted,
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
