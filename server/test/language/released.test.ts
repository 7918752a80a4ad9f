import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { analyse } from "../../src/analysis";
import { Disk } from "../../src/host/disk";

const FOLDER = fileURLToPath(new URL("released/", import.meta.url));

// A file that a release has read must open, whole, in every later one. Add to this folder, and change nothing in it.
test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".survey")))("%s still means the same", (name) => {
  const disk = new Disk();
  const { network, solution, diagnostics } = analyse(disk.read(FOLDER + name), { load: disk.load });
  // Some of them place their points with nothing to spare.
  expect(diagnostics.filter(({ severity, code }) => severity !== "info" && code !== "unchecked")).toEqual([]);
  expect(solution.sigma0).toBeLessThan(0.01);
  for (const [id, place] of Object.entries({ P: [300, 400, 0], Q: [300, 0, 400] })) {
    const { east, north, up } = solution.points[network.points.findIndex((point) => point.id === id)];
    expect([east, north, up]).toEqual(place.map((value) => expect.closeTo(value, 5)));
  }
});
