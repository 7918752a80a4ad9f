import fc from "fast-check";
import { expect, test } from "vitest";
import { newJob } from "../../src/adjust/job";
import { Misclosures } from "../../src/adjust/misclosure";
import { estimateAt } from "../../src/adjust/parameters";
import { KINDS } from "../../src/network/kinds";
import { emptyNetwork, newObservation, weightingBy } from "../../src/network/network";
import { solve } from "./solve";

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const UNIT = { north: [0, 1], east: [1, 0], south: [0, -1], west: [-1, 0] };
const AXES = Object.keys(UNIT).flatMap((a) =>
  Object.keys(UNIT)
    .filter((b) => Math.abs(UNIT[a][0]) !== Math.abs(UNIT[b][0]))
    .map((b) => [a, b]),
);
const FULL = { deg: 360, gon: 400, mil: 6400 };

test("exact readings recover the station under any axes, units, sense, rotation and shift", () => {
  const job = fc.record({
    axes: fc.constantFrom(...AXES),
    angle: fc.constantFrom("deg", "gon", "mil"),
    length: fc.constantFrom("m", "ft", "us-ft", "paris-ft"),
    clockwise: fc.boolean(),
    kind: fc.constantFrom("direction", "angle"),
    turn: between(0, 7),
    station: fc.tuple(between(-9e6, 9e6), between(-9e6, 9e6)),
    targets: fc.array(fc.tuple(between(0, 0.4), between(50, 3000)), { minLength: 3, maxLength: 9 }),
  });
  fc.assert(
    fc.property(job, ({ axes, angle, length, clockwise, kind, turn, station, targets }) => {
      const inFile = ([east, north]) => axes.map((axis) => UNIT[axis][0] * east + UNIT[axis][1] * north);
      const bearings = targets.map(([jitter], k) => turn + (2 * Math.PI * (k + jitter)) / targets.length);
      const read = (radians) => ((((((clockwise ? 1 : -1) * radians) / (2 * Math.PI)) % 1) + 1) % 1) * FULL[angle];
      const lines = [
        `units ${angle} ${length}`,
        `axes ${axes.join(" ")}`,
        `angles ${clockwise ? "" : "counter"}clockwise`,
      ];
      bearings.forEach((bearing, k) => {
        const reach = targets[k][1];
        const place = inFile([station[0] + reach * Math.sin(bearing), station[1] + reach * Math.cos(bearing)]);
        lines.push(`fixed T${k} ${place.map((x) => x.toFixed(9)).join(" ")}`);
      });
      lines.push("station S");
      bearings.forEach((bearing, k) => {
        if (kind === "direction") lines.push(`direction T${k} ${read(bearing - 1).toFixed(12)}`);
        else if (k > 0) lines.push(`angle T${k - 1} T${k} ${read(bearing - bearings[k - 1]).toFixed(12)}`);
      });
      const { x, y } = solve(lines.join("\n")).point("S");
      const [wantX, wantY] = inFile(station);
      expect(Math.hypot(x - wantX, y - wantY)).toBeLessThan(1e-6);
    }),
    { seed: 1823, numRuns: 300 },
  );
});

test.each(Object.keys(KINDS))("the derivatives of %s agree with finite differences", (kind) => {
  const offsets = fc.array(between(-40, 40), { minLength: 9, maxLength: 9 });
  fc.assert(
    fc.property(offsets, fc.constantFrom(1, 5), between(0.3, 1.1), (offset, value, k) => {
      const xyz = Float64Array.from([0, 0, 0, 150, 90, 30, -120, 160, 0], (x, c) => x + offset[c]);
      // A plumb line's equation is for a target on the station's vertical.
      if (kind.startsWith("plumb")) xyz.set([xyz[0], xyz[1], xyz[2] + 60], 3);
      const ends = { from: KINDS[kind].spans === "mark" ? 1 : 0, to: 1, back: kind === "angle" ? 2 : -1 };
      const tangent = /^(?:baseline|l..+itude)|Azimuth/.test(kind)
        ? { east: 140, north: 95, eastward: [0.98, -0.2], northward: [0.21, 0.97] }
        : undefined;
      const observation = newObservation({
        kind,
        ...ends,
        value,
        hi: 1.5,
        ht: 1.8,
        weighting: weightingBy(1),
        tangent,
      });
      const network = { ...emptyNetwork(), observations: [observation], reductions: { scale: { factor: k } } };
      const misclosures = new Misclosures(newJob(network));
      misclosures.earth.settleAt(xyz);
      const estimate = estimateAt(misclosures.blocks, xyz);
      misclosures.of(0, estimate);
      const d = misclosures.d.slice();
      for (let c = 0; c < 9; c++) {
        const at = (step) => misclosures.of(0, { ...estimate, xyz: xyz.with(c, xyz[c] + step) });
        expect(d[c]).toBeCloseTo((at(1e-3) - at(-1e-3)) / 2e-3, 8);
      }
    }),
    { seed: 1822, numRuns: 30 },
  );
});
