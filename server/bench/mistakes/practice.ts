// Jobs as they come in practice, each booked in the ways that suit it, for the causes that many lines share.
import { level, OTHER_SIGMA, type Field, type Mark } from "./field";
import { mesh } from "./jobs";

export type Job = (field: Field) => void;

type Booking = "shots" | "two faces" | "directions" | "angles";

interface Party {
  readonly form: "plane" | "space";
  /** The first target is the backsight. */
  observe(station: Mark, targets: readonly Mark[]): void;
}

const POLES = [1.3, 1.5, 1.8, 2.15];

function partyOf(field: Field, booking: Booking): Party {
  const { dice } = field;
  // Some parties never touch the pole.
  const poles = dice.pick([POLES, [dice.pick(POLES)]]);
  const inPlane: Party["observe"] = (station, targets) => {
    field.setUp(station);
    for (const target of targets) {
      if (booking === "directions") field.direction(target);
      else if (target !== targets[0]) field.angle(targets[0], target);
      field.distance(target);
    }
  };
  const inSpace: Party["observe"] = (station, targets) => {
    field.setUp(station, dice.whole(1400, 1700) / 1000);
    const sights = targets.map((target) => ({ target, ht: dice.pick(poles) }));
    for (const { target, ht } of sights) field.shot(target, ht);
    if (booking === "two faces") for (const { target, ht } of sights.toReversed()) field.shot(target, ht, 2);
  };
  const plane = booking === "directions" || booking === "angles";
  return plane ? { form: "plane", observe: inPlane } : { form: "space", observe: inSpace };
}

/** Marks spread round the middle of the site, on ground that rises by up to `slope` of the nearest reach. */
function ring(field: Field, count: number, near: number, far: number, slope = 0.1): Mark[] {
  const { dice } = field;
  const first = dice.uniform();
  return Array.from({ length: count }, (_, k) => {
    const [turn, reach] = [2 * Math.PI * (first + (k + dice.between(0, 0.6)) / count), dice.between(near, far)];
    return field.mark(reach * Math.sin(turn), reach * Math.cos(turn), dice.between(0, slope * near));
  });
}

function known(field: Field, marks: Mark[], form: Party["form"]): Mark[] {
  for (const mark of marks) field.fix(mark, form);
  return marks;
}

const nearest = (to: Mark, marks: readonly Mark[], count: number) =>
  marks
    .filter((mark) => mark !== to)
    .sort((a, b) => level(to, a) - level(to, b))
    .slice(0, count);

/** A mesh with up to three known points more than its corners, so that groups of control can be unequal. */
function controlledMesh(field: Field, form: Party["form"] | "height", neighbours: number): [Mark, Mark[]][] {
  const setUps = mesh(field, form, neighbours);
  const others = field.dice.shuffled(field.marks.filter(({ fixed }) => !fixed));
  for (const mark of others.slice(0, field.dice.whole(0, 3))) field.fix(mark, form);
  return setUps;
}

const chain = (field: Field, count: number) =>
  Array.from({ length: count }, (_, k) =>
    field.mark(140 * (k + field.dice.between(0, 0.6)), field.dice.between(0, 160), field.dice.between(0, 12)),
  );

type Layout = (field: Field, party: Party) => void;

const freeStation: Layout = (field, { form, observe }) => {
  const control = known(field, ring(field, field.dice.whole(4, 6), 60, 300), form);
  observe(field.mark(0, 0, 3), [...control, ...ring(field, field.dice.whole(1, 3), 20, 90)]);
};

/** The stations do not see each other. Each new point is sighted from two of them, or now and then from one. */
const freeStations: Layout = (field, { form, observe }) => {
  const { dice } = field;
  const control = known(field, ring(field, dice.whole(5, 7), 180, 320), form);
  const stations = ring(field, dice.whole(3, 6), 50, 80);
  const details = ring(field, dice.whole(4, 7), 105, 150).map((mark) => ({
    mark,
    from: nearest(mark, stations, dice.pick([1, 2, 2, 2])),
  }));
  for (const station of stations) {
    const own = details.filter(({ from }) => from.includes(station)).map(({ mark }) => mark);
    observe(station, [...nearest(station, control, dice.whole(4, 5)), ...own]);
  }
};

const network: Layout = (field, { form, observe }) => {
  for (const [station, targets] of controlledMesh(field, form, 4)) observe(station, targets);
};

/** The levelling tells a wrong pole from a wrong instrument height. */
const levelledNetwork: Layout = (field, { form, observe }) => {
  for (const [station, targets] of controlledMesh(field, form, 4)) {
    observe(station, targets);
    for (const target of targets.slice(0, 2)) field.dh(target);
  }
};

const linkTraverse: Layout = (field, { form, observe }) => {
  const marks = chain(field, field.dice.whole(7, 11));
  known(field, [...marks.slice(0, 2), ...marks.slice(-2)], form);
  for (let k = 1; k < marks.length - 1; k++) observe(marks[k], [marks[k - 1], marks[k + 1]]);
};

/** A backsight, up to two check sights, and side shots. Some of the control is listed but not sighted. */
const polar: Layout = (field, { form, observe }) => {
  const { dice } = field;
  const [station, ...control] = known(field, [field.mark(0, 0, 3), ...ring(field, dice.whole(4, 5), 80, 350)], form);
  observe(station, [...dice.shuffled(control).slice(0, dice.whole(1, 3)), ...ring(field, dice.whole(3, 6), 20, 150)]);
};

/** Sights of 0.5 to 2 km between hills, under refraction near the usual 0.13. */
const trigNetwork: Layout = (field, { form, observe }) => {
  const { dice } = field;
  field.curve(dice.between(0.11, 0.15));
  const marks = [field.mark(0, 0, 40), ...ring(field, dice.whole(4, 6), 750, 1100, 0.2)];
  known(field, dice.shuffled(marks).slice(0, dice.whole(2, 4)), form);
  for (const station of marks) observe(station, nearest(station, marks, 3));
};

/** An open one hangs on a single backsight, as in a tunnel. */
const gyroTraverse =
  (linked: boolean): Job =>
  (field) => {
    const marks = chain(field, field.dice.whole(11, 14));
    known(field, [...marks.slice(0, 2), ...(linked ? marks.slice(-2) : [])], "plane");
    for (let k = 1; k < marks.length - 1; k++) {
      field.setUp(marks[k]);
      field.angle(marks[k - 1], marks[k + 1]);
      field.distance(marks[k + 1]);
      if (k % 3 === 0) field.azimuth(marks[k - 1]);
    }
  };

const gnssNetwork: Job = (field) => {
  const { dice } = field;
  field.lines.push(`sigma vector ${OTHER_SIGMA.vectorPlane}m ${OTHER_SIGMA.vectorHeight}m`);
  const marks = ring(field, dice.whole(8, 11), 400, 2500);
  known(field, dice.shuffled(marks).slice(0, dice.whole(2, 5)), "space");
  const bases = dice.shuffled(marks).slice(0, dice.whole(3, 4));
  for (const base of bases) {
    field.setUp(base);
    // The first two bases reach every point, so that none hangs on one vector.
    for (const rover of nearest(base, marks, bases.indexOf(base) < 2 ? marks.length : 4)) field.vector(rover);
  }
};

const compassLoop: Job = (field) => {
  const { compass, tape } = OTHER_SIGMA;
  field.lines.splice(0, Infinity, `sigma azimuth ${compass}deg`, `sigma zenith ${compass}deg`, `sigma slope ${tape}m`);
  const marks = ring(field, field.dice.whole(6, 10), 8, 16, 0.6);
  field.fix(marks[0], "space");
  marks.forEach((station, k) => {
    field.setUp(station);
    field.compassLeg(marks[(k + 1) % marks.length]);
  });
};

const levelling: Job = (field) => {
  for (const [station, targets] of controlledMesh(field, "height", 3)) {
    field.setUp(station);
    for (const target of targets) field.dh(target);
  }
};

const booked = (name: string, layout: Layout, ...bookings: Booking[]): Record<string, Job> =>
  Object.fromEntries(
    bookings.map((booking) => [`${name}, ${booking}`, (field: Field) => layout(field, partyOf(field, booking))]),
  );

export const PRACTICE: Readonly<Record<string, Job>> = {
  ...booked("free station", freeStation, "shots", "two faces", "directions"),
  ...booked("free stations", freeStations, "shots", "two faces", "directions", "angles"),
  ...booked("network", network, "shots", "directions", "angles"),
  ...booked("levelled network", levelledNetwork, "shots"),
  ...booked("link traverse", linkTraverse, "shots", "two faces", "directions", "angles"),
  ...booked("polar", polar, "shots", "directions", "angles"),
  ...booked("trig network", trigNetwork, "shots", "two faces"),
  "GNSS network": gnssNetwork,
  "gyro traverse, linked": gyroTraverse(true),
  "gyro traverse, open": gyroTraverse(false),
  "compass loop": compassLoop,
  levelling,
};
