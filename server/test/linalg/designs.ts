// Design matrices for the tests: a row is a list of [column, value].

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

export const range = (n) => Array.from({ length: n }, (_, i) => i);

function starts(lengths) {
  const start = new Int32Array(lengths.length + 1);
  lengths.forEach((length, i) => (start[i + 1] = start[i] + length));
  return start;
}

export function designOf(groupSizes, rows) {
  const groupStart = starts(groupSizes);
  const rowStart = starts(rows.map((row) => row.length));
  const [column, values] = [new Int32Array(rowStart.at(-1)), new Float64Array(rowStart.at(-1))];
  // With `flat` and `from`, a large design takes longer to write down than to factor.
  let p = 0;
  for (const row of rows)
    for (const entry of row) {
      column[p] = entry[0];
      values[p++] = entry[1];
    }
  return { pattern: { columns: groupStart.at(-1), groupStart, rowStart, column }, values };
}

/** Height differences along `legs` of [from, to, weight]; a leg from null ties its point to a benchmark. */
export function levelling(points, legs) {
  const rows = legs.map(([from, to, weight]) => {
    const ahead = [to, Math.sqrt(weight)];
    return from === null ? [ahead] : [[from, -Math.sqrt(weight)], ahead];
  });
  return designOf(Array(points).fill(1), rows);
}

/**
 * One round of directions at each station, to 1″, and distances to 2 mm, along `sights` of [from, to]. `first[p]` is the
 * column of point p's x.
 */
export function plane({ points, sights, isFixed = () => false, distances = true, unknownScale = false }) {
  const stations = new Set(sights.map(([from]) => from));
  const sizes = points.map((_, p) => Number(stations.has(p)) + (isFixed(p) ? 0 : 2));
  const start = starts(sizes);
  const first = points.map((_, p) => start[p] + Number(stations.has(p)));
  const rows = sights.flatMap(([from, to]) => {
    const [dx, dy] = [points[to][0] - points[from][0], points[to][1] - points[from][1]];
    const length = Math.hypot(dx, dy);
    const at = (p, byX, byY) => (isFixed(p) ? [] : [byX, byY].map((value, k) => [first[p] + k, value]));
    const ends = (byX, byY) => [...at(from, -byX, -byY), ...at(to, byX, byY)];
    const perRadian = 648000 / Math.PI;
    const direction = [
      [start[from], -perRadian],
      ...ends((perRadian * dy) / length ** 2, (-perRadian * dx) / length ** 2),
    ];
    const distance = ends((500 * dx) / length, (500 * dy) / length);
    if (unknownScale) distance.push([start.at(-1), 500 * length]);
    return distances ? [direction, distance] : [direction];
  });
  return { ...designOf([...sizes.filter(Boolean), ...(unknownScale ? [1] : [])], rows), first };
}

/** A jittered grid in which each point sights its six neighbours. */
export function mesh(width, height, seed = 1) {
  const random = seeded(seed);
  const points = range(width * height).map((p) => [
    200 * (p % width) + 80 * random(),
    200 * Math.floor(p / width) + 80 * random(),
  ]);
  const sights = [];
  for (let p = 0; p < points.length; p++) {
    const [east, north] = [(p + 1) % width > 0, p + width < points.length];
    for (const q of [east && p + 1, north && p + width, east && north && p + width + 1]) {
      if (q) sights.push([p, q], [q, p]);
    }
  }
  return { points, sights: sights.sort((a, b) => a[0] - b[0]) };
}

/** Points scattered at random, each sighting its nearest few. */
export function scatter(count, nearest, seed = 1) {
  const random = seeded(seed);
  const side = Math.ceil(Math.sqrt(count / 4));
  const points = range(count).map(() => [side * random(), side * random()]);
  const cells = range((side + 2) ** 2).map(() => []);
  const cellOf = ([x, y]) => Math.floor(x + 1) + (side + 2) * Math.floor(y + 1);
  points.forEach((point, p) => cells[cellOf(point)].push(p));
  const sights = points.flatMap(([x, y], p) =>
    [-1, 0, 1]
      .flatMap((up) => [-1, 0, 1].flatMap((right) => cells[cellOf([x + right, y + up])]))
      .map((q) => [q, Math.hypot(points[q][0] - x, points[q][1] - y)])
      .sort((a, b) => a[1] - b[1])
      .slice(1, nearest + 1)
      .map(([q]) => [p, q]),
  );
  return { points: points.map(([x, y]) => [400 * x, 400 * y]), sights };
}

/** Aᵀ(A x) */
export function timesNormal({ pattern: { rowStart, column }, values }, x) {
  const product = new Float64Array(x.length);
  for (let row = 0; row + 1 < rowStart.length; row++) {
    let sum = 0;
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) sum += values[p] * x[column[p]];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) product[column[p]] += values[p] * sum;
  }
  return product;
}
