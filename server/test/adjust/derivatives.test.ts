import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fit } from "../../src/adjust/fit";
import { BLOCKS } from "../../src/adjust/parameters";
import { KINDS } from "../../src/network/kinds";
import { readJob } from "../language/reading";
import { bothFaces, fixed, job, shot } from "./crew";

const beside = (name) => readFileSync(new URL(`../language/released/${name}`, import.meta.url));
const frozen = (name) => beside(`${name}.survey`).toString();
const FILES = { "0.3.0.prj": beside("0.3.0.prj"), "0.3.0.gtx": beside("0.3.0.gtx") };

const ON_THE_ELLIPSOID =
  "station P hi 1\nshot N 10 80 300 offset 1 2 3\ndirection A 50\nangle A B 259.695 sigma 1°\ndistance A 500 sigma 1m";

const JOBS = [
  frozen("0.2.0"),
  frozen("0.2.0-plane"),
  frozen("0.2.0-refraction"),
  frozen("0.3.0"),
  `${frozen("0.3.0")}sigma setup 2mm 2mm\n${ON_THE_ELLIPSOID}`,
  job(
    "scale unknown\nscale 0.9\nsigma setup 2mm 2mm",
    fixed("A", "B"),
    "station S1",
    bothFaces("S1", ["A", "B", "Tower"]),
    `${shot("S1", "N1")} offset 2 -7 1`,
    "angle A Tower 176.2 offset 0.01 0.02",
    "dh A -0.9",
  ),
  job("fixed A z 50.2\nstation A\nzenith B 80 offset 1 2 3\nslope B 200 offset 1 2 3"),
];

test("every derivative of every kind and block is what a small step gives", () => {
  const [kinds, blocks] = [new Set(), new Set()];
  for (const text of JOBS) {
    const { design, run } = fit(readJob(text, FILES).network);
    const { count, block } = design.unknowns;
    for (const i of design.rows) {
      const gradient = design.gradientOf(i, run.estimate);
      kinds.add(design.job.network.observations[i].kind);
      for (let j = 0; j < count; j++) {
        // Geocentric coordinates are rounded to a nanometre, which a shorter step would show.
        const size = design.misclosures.earth.curved && (block[j] < 0 || BLOCKS[block[j]].reach === 1) ? 0.02 : 1e-5;
        const step = new Float64Array(count).fill(size, j, j + 1);
        const [ahead, behind] = [1, -1].map((share) =>
          design.misclosures.of(i, design.advance(run.estimate, step, share)),
        );
        const slope = (ahead - behind) / (2 * size);
        // What the curve of the Earth and a set-up's millimetres add to a derivative is left out on purpose.
        expect(Math.abs(gradient[j] - slope), `row ${i}, column ${j}`).toBeLessThan(2e-7 + 1e-4 * Math.abs(slope));
        if (slope !== 0 && block[j] >= 0) blocks.add(block[j]);
      }
    }
  }
  expect([[...kinds].sort(), blocks.size]).toEqual([Object.keys(KINDS).sort(), BLOCKS.length]);
});
