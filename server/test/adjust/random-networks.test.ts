import { expect, test } from "vitest";
import { randomNetwork } from "./random-networks";
import { solve } from "./solve";

test.each([
  ["with", 0.99],
  ["without", 0.85],
])("random networks %s approximate positions: what is reported is right, and the rest is named", (which, share) => {
  let [possible, found] = [0, 0];
  for (let seed = 1; seed <= 150; seed++) {
    const { field, free, determined } = randomNetwork(seed);
    const guesses = free.map(
      ({ id, east, north }) => `point ${id}${which === "with" ? ` ${east + 0.3} ${north - 0.2}` : ""}`,
    );
    const { point, index, network, diagnostics, suspects } = solve([field.text, ...guesses].join("\n"));
    expect(suspects, `seed ${seed}`).toEqual([]);
    possible += determined.length;
    for (const mark of network.observations.length > 0 ? free : []) {
      const { status, east, north, ellipse } = point(mark.id);
      if (status === "adjusted") {
        expect(determined, `seed ${seed}`).toContain(mark);
        expect(Math.hypot(east - mark.east, north - mark.north), `seed ${seed}`).toBeLessThan(ellipse.a);
        found++;
      } else expect(diagnostics.map(({ span }) => span)).toContain(network.points[index(mark.id)].span);
    }
  }
  // With no approximate positions, a point that is locally determined may still have a mirror solution.
  expect(found / possible).toBeGreaterThan(share);
});
