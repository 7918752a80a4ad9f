import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { exactField } from "./solve";

/** A small network with observations thrown in at random, so that it is often partly undetermined. */
export function randomNetwork(seed) {
  const field = exactField(seed);
  const { dice } = field;
  const marks = Array.from({ length: dice.whole(3, 9) }, () => field.mark(dice.between(0, 600), dice.between(0, 600)));
  for (const mark of marks.slice(0, dice.whole(1, Math.min(3, marks.length - 1)))) field.fix(mark);
  const [turning, taping] = [dice.between(0, 0.7), dice.between(0, 0.5)];
  const equations = [];
  marks.forEach((from, station) => {
    field.setUp(from);
    for (const to of marks.filter((mark) => mark !== from)) {
      const kinds = [
        ["direction", turning],
        ["distance", taping],
        ["azimuth", 0.015],
      ].filter(([, chance]) => dice.uniform() < chance);
      for (const [kind] of kinds) {
        field[kind](to);
        equations.push({ kind, from, to, station });
      }
    }
  });
  return { field, free: marks.filter(({ fixed }) => !fixed), determined: determinedBy(marks, equations) };
}

/** The marks that no vector in the null space of the true design matrix moves. */
function determinedBy(marks, equations) {
  const size = 3 * marks.length;
  const rows = equations.map(({ kind, from, to, station }) => {
    const row = Array(size).fill(0);
    const [east, north] = [to.east - from.east, to.north - from.north];
    const length = Math.hypot(east, north);
    const slope = kind === "distance" ? [east / length, north / length] : [north / length, -east / length];
    slope.forEach((x, axis) => ([row[3 * marks.indexOf(to) + axis], row[3 * station + axis]] = [x, -x]));
    if (kind === "direction") row[3 * station + 2] = -length / 300;
    return row;
  });
  const unit = (j) => Array.from({ length: size }, (_, k) => Number(k === j));
  const held = marks.flatMap(({ fixed }, k) => (fixed ? [unit(3 * k), unit(3 * k + 1)] : []));
  const { diagonal, rightSingularVectors: V } = new SingularValueDecomposition(
    new Matrix([...rows, ...held, ...Array(size).fill(unit(-1))]),
  );
  const open = diagonal.flatMap((value, k) => (value < 1e-9 ? [V.getColumn(k)] : []));
  return marks.filter(
    (mark, k) => !mark.fixed && open.every((motion) => Math.hypot(motion[3 * k], motion[3 * k + 1]) < 1e-7),
  );
}
