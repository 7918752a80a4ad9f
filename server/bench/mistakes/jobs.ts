import { level, ORIGIN, type Field, type Mark } from "./field";

/** Known points round the horizon of a new station. */
function horizon(field: Field, count: number, near: number, far: number): Mark[] {
  const { dice } = field;
  const station = field.mark(dice.between(0, 900), dice.between(0, 900), 0, "S");
  const targets = Array.from({ length: count }, (_, k) => {
    const [turn, reach] = [(2 * Math.PI * (k + dice.between(0, 0.8))) / count, dice.between(near, far)];
    return field.mark(
      station.east - ORIGIN.east + reach * Math.sin(turn),
      station.north - ORIGIN.north + reach * Math.cos(turn),
    );
  });
  for (const target of targets) field.fix(target);
  field.setUp(station);
  return targets;
}

/** A jittered grid with its corners fixed, each point with its nearest neighbours. */
export function mesh(field: Field, form: "plane" | "space" | "height", neighbours: number): [Mark, Mark[]][] {
  const { dice } = field;
  const [columns, rows] = [dice.whole(3, 6), dice.whole(3, 5)];
  const marks = Array.from({ length: columns * rows }, (_, k) =>
    field.mark(
      150 * ((k % columns) + dice.between(0, 0.5)),
      150 * (Math.floor(k / columns) + dice.between(0, 0.5)),
      dice.between(0, 30),
    ),
  );
  for (const k of [0, columns - 1, marks.length - columns, marks.length - 1]) field.fix(marks[k], form);
  return marks.map((mark) => [
    mark,
    marks.toSorted((a, b) => level(mark, a) - level(mark, b)).slice(1, 1 + neighbours),
  ]);
}

/** Jobs with the redundancy that good practice gives, and no approximate coordinates. */
export const JOBS: Readonly<Record<string, (field: Field) => void>> = {
  "resection, two rounds": (field) => {
    const targets = horizon(field, field.dice.whole(6, 8), 300, 2000);
    for (const target of targets) field.direction(target);
    field.newRound();
    for (const target of targets) field.direction(target);
  },
  "resection, angles": (field) => {
    const targets = horizon(field, field.dice.whole(6, 8), 300, 2000);
    for (const step of [1, 2]) targets.forEach((back, k) => field.angle(back, targets[(k + step) % targets.length]));
  },
  "free station": (field) => {
    for (const target of horizon(field, field.dice.whole(4, 6), 40, 300)) {
      field.direction(target);
      field.distance(target);
    }
  },
  "plane network": (field) => {
    for (const [station, targets] of mesh(field, "plane", 4)) {
      field.setUp(station);
      for (const target of targets) {
        field.direction(target);
        field.distance(target);
      }
    }
  },
  "3D network": (field) => {
    for (const [station, targets] of mesh(field, "space", 4)) {
      field.setUp(station, field.dice.whole(1400, 1700) / 1000);
      for (const target of targets) field.shot(target, field.dice.pick([1.3, 1.5, 1.8, 2.15]));
    }
  },
  "levelling network": (field) => {
    for (const [station, targets] of mesh(field, "height", 3)) {
      field.setUp(station);
      for (const target of targets) field.dh(target);
    }
  },
};

/** Jobs in which some lines cannot be told apart by any method: a target read once is both a line and a fixed point. */
export const THIN_JOBS: Readonly<Record<string, (field: Field) => void>> = {
  "resection, one round": (field) => {
    for (const target of horizon(field, field.dice.whole(5, 7), 300, 2000)) field.direction(target);
  },
  traverse: (field) => {
    const { dice } = field;
    const marks = Array.from({ length: dice.whole(7, 10) }, (_, k) =>
      field.mark(120 * (k + dice.between(0, 0.5)), dice.between(0, 200)),
    );
    for (const mark of [...marks.slice(0, 2), ...marks.slice(-2)]) field.fix(mark);
    for (let k = 1; k < marks.length - 1; k++) {
      field.setUp(marks[k]);
      field.angle(marks[k - 1], marks[k + 1]);
      if (k < marks.length - 2) field.distance(marks[k + 1]);
    }
  },
};
