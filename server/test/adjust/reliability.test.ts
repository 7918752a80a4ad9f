import { describe, expect, test } from "vitest";
import { JOBS } from "../../bench/mistakes/jobs";
import { adjust } from "../../src/adjust";
import { adjustment } from "../../src/adjust/adjustment";
import { undetectedShifts } from "../../src/adjust/statistics/reliability";
import { changing, varied } from "../../src/diagnose/variation";
import { hoverAt } from "../../src/lsp/results/hover";
import { textReport } from "../../src/report/text";
import { jsonOf } from "../report/jobs";
import { exactField, marksAt, sample, sight, solve } from "./solve";

/** A traverse with two known points at each end, and two rounds to a detail from each station. */
function traverse(legs) {
  const field = exactField();
  const marks = Array.from({ length: legs }, (_, k) => field.mark(120 * k, field.dice.between(0, 200)));
  for (const mark of [...marks.slice(0, 2), ...marks.slice(-2)]) field.fix(mark);
  for (let k = 1; k < legs - 1; k++) {
    const detail = field.mark(120 * k + 30, -40);
    sight(field, marks[k], marks[k - 1], marks[k + 1], detail, detail);
  }
  return field.text;
}

function figure() {
  const field = exactField();
  const marks = marksAt(field, [0, 0], [210, 30], [190, 220], [-20, 180]);
  for (const mark of marks.slice(0, 3)) field.fix(mark);
  for (const station of marks) sight(field, station, ...marks.filter((mark) => mark !== station));
  return field.text;
}

const VECTORS = `fixed A 0 0 0
station A
covariance mm
  vector B 100 0 1
  vector C 0 100 2
  row 9 4 2 3 1 0
  row 16 -3 1 5 0
  row 25 0 1 8
  row 9 -4 2
  row 16 6
  row 36
end
station B
vector C -100 100 1 sigma 4mm`;

const JOBS_TRIED = {
  "a traverse with details": traverse(6),
  "a free station with side shots": sample("free-station"),
  "a network in space on weighted control": sample("network-3d"),
  "a free network": `${figure().replaceAll("fixed", "point")}\ndatum P1 P2 P3`,
  "a held distance": figure().replace(/distance P4 \S+/, "$& held"),
  "correlated vectors": VECTORS,
  "one bearing": `${figure().replace(/fixed P[23].*\n/g, "")}\nazimuth P1 173-39-35.3`,
};

/** By the definition: spoil each observation in turn, and adjust again. One that nothing checks gets 100 sigmas. */
function shiftsByTrial({ network, solution }) {
  const shifts = solution.points.map(() => ({ plane: 0, height: 0 }));
  network.observations.forEach(({ value }, i) => {
    const { detectable, sigma } = solution.observations;
    const error = detectable[i] || 100 * sigma[i];
    const spoilt = changing([i], () => ({ value: value + error }));
    adjust(varied(network, spoilt)).points.forEach(({ east, north, up }, point) => {
      const before = solution.points[point];
      const moves = { plane: Math.hypot(east - before.east, north - before.north), height: Math.abs(up - before.up) };
      for (const [key, move] of Object.entries(moves))
        shifts[point][key] = Math.max(shifts[point][key], detectable[i] ? move : move > 1e-3 ? Infinity : 0 * move);
    });
  });
  return shifts;
}

/** The exact shifts of a job, and those that a large one would get. */
function bothWays(text) {
  const adjusted = adjustment(solve(text).network);
  const { run, datum, design, solution, checks } = adjusted;
  const cofactors = run.factor.invert();
  const [inDatum, columns] = [datum.transform(run.factor, cofactors), design.unknowns.ofCoordinate];
  const covariance = (c, d) => (columns[c] < 0 || columns[d] < 0 ? 0 : inDatum(columns[c], columns[d]));
  return [Infinity, -1].map((work) => {
    const shifts = undetectedShifts(
      adjusted,
      cofactors,
      covariance,
      solution.observations.detectable,
      checks.unchecked,
      work,
    );
    return [...shifts.plane, ...shifts.height];
  });
}

describe("the most that an undetected mistake moves a point", () => {
  test.each(Object.entries(JOBS_TRIED))("is what spoiling each observation gives, in %s", (_, text) => {
    const result = solve(text);
    expect(result.solution.dof).toBeGreaterThan(2);
    shiftsByTrial(result).forEach(({ plane, height }, point) => {
      const { status, undetectedPlane, undetectedHeight, unchecked } = result.solution.points[point];
      if (status !== "adjusted") return expect([undetectedPlane, undetectedHeight]).toEqual([NaN, NaN]);
      // The figure is linear, and the trial is not.
      const near = (metres) => (Number.isFinite(metres) ? expect.closeTo(metres, -Math.log10(0.004 * metres)) : metres);
      expect([undetectedPlane, undetectedHeight]).toEqual([near(plane), near(height)]);
      expect(unchecked).toBe(plane === Infinity || height === Infinity);
    });
  });

  test("is estimated as the docs say for a large job", () => {
    const space = exactField();
    JOBS["3D network"](space);
    for (const text of [traverse(100), space.text, VECTORS, JOBS_TRIED["a free network"]]) {
      const [exact, estimated] = bothWays(text);
      const ratios = exact.flatMap((shift, k) => (shift > 0 ? estimated[k] / shift : [])).sort((a, b) => a - b);
      // The worst figures of the table in docs/method.md.
      expect(ratios[Math.floor(0.05 * ratios.length)]).toBeGreaterThanOrEqual(0.74);
      expect(ratios.at(-1)).toBeLessThanOrEqual(3.44);
    }
  });

  // Two readings of 1 mm: r = ½, so the detectable error is (2.241 + 0.842) √2 mm, and the mean takes half of it.
  const LEVELS = "sigma dh 1mm\nfixed A z 10\nstation A\ndh B 1\ndh B 1\ndh C 2";

  test("is in the JSON, the report and the hover", () => {
    expect(jsonOf(LEVELS).points.map(({ undetected }) => undetected)).toEqual([
      undefined,
      { plane: null, height: expect.closeTo(0.00218, 5) },
      { plane: null, height: null },
    ]);
    const result = solve(LEVELS);
    expect(textReport(result)).toMatch(/shift z +status\n +B .* 2\.2 +adjusted\n +C .* any +unchecked/);
    const hover = (line, text) => hoverAt(result, { file: 0, line, character: 3, text }).cards.at(-1).lines.at(-1);
    expect(hover(4, "dh B 1")).toBe("An undetected mistake could move it by up to 0.0022 m in height");
    expect(hover(6, "dh C 2")).toBe("An undetected mistake could move it by any amount in height");
  });
});
