import { expect, it } from "vitest";
import { normalSystem } from "../../src/linalg";
import { mesh, plane, seeded } from "./designs";

/** Products of two residues are exact in a double. */
const PRIME = 33_554_393;
const modulo = (value) => ((value % PRIME) + PRIME) % PRIME;

/** By elimination modulo a prime, with no rounding at all. A row is a list of [column, whole number]. */
function exactRank(rows, columns) {
  const pivots = new Map();
  for (const entries of rows) {
    const row = new Float64Array(columns);
    for (const [j, value] of entries) row[j] = modulo(value);
    for (let j = 0; j < columns; j++) {
      if (row[j] === 0) continue;
      if (!pivots.has(j)) {
        pivots.set(j, row);
        break;
      }
      const [pivot, lead] = [pivots.get(j), row[j]];
      for (let k = j; k < columns; k++) if (row[k] || pivot[k]) row[k] = modulo(row[k] * pivot[j] - pivot[k] * lead);
    }
  }
  return pivots.size;
}

/** The rank that these sights have for points in general position, from their equations cleared of fractions. */
function generalRank(count, sights, distances) {
  const random = seeded(9);
  const points = Array.from({ length: count }, () => [random(), random()].map((value) => Math.floor(1e6 * value)));
  const rows = sights.flatMap(([from, to]) => {
    const [dx, dy] = [0, 1].map((axis) => points[to][axis] - points[from][axis]);
    const at = (point, ...by) => by.map((value, axis) => [3 * point + 1 + axis, value]);
    const direction = [[3 * from, -(dx * dx + dy * dy)], ...at(from, -dy, dx), ...at(to, dy, -dx)];
    return distances ? [direction, [...at(from, -dx, -dy), ...at(to, dx, dy)]] : [direction];
  });
  return exactRank(rows, 3 * count);
}

it.each([
  [0.2, true],
  [0.35, true],
  [0.4, false],
  [0.5, false],
])("finds the exact rank of a mesh left with the share %d of its sights (distances: %s)", (share, distances) => {
  for (let seed = 1; seed <= 6; seed++) {
    const random = seeded(seed);
    const { points, sights: all } = mesh(14, 14, seed);
    const sights = all.filter(() => random() < share);
    const { pattern, values } = plane({ points, sights, distances });
    const { dependent } = normalSystem(pattern).factor(values);
    expect(pattern.columns - dependent.length).toBe(generalRank(points.length, sights, distances));
  }
});
