import { seededRandom } from "../../src/adjust/random";

export class Dice {
  readonly uniform: () => number;

  constructor(seed: number) {
    this.uniform = seededRandom(seed);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  whole(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Spread evenly in its logarithm. */
  size(least: number, most: number): number {
    return least * (most / least) ** this.uniform();
  }

  sign(): number {
    return this.pick([-1, 1]);
  }

  shuffled<T>(items: readonly T[]): T[] {
    const drawn = items.map((item) => ({ item, place: this.uniform() }));
    return drawn.sort((a, b) => a.place - b.place).map(({ item }) => item);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.whole(0, items.length - 1)];
  }
}

export interface Mark {
  readonly id: string;
  east: number;
  north: number;
  up: number;
  fixed: boolean;
}

export const AXES = ["east", "north", "up"] as const;

/** Degrees and metres. */
export const SIGMA = { angle: 3 / 3600, zenith: 5 / 3600, length: 0.003, dh: 0.001 };

/** Of the kinds that plant.ts leaves alone: a GNSS vector, and a caver's compass, clinometer and tape. */
export const OTHER_SIGMA = { vectorPlane: 0.004, vectorHeight: 0.008, compass: 0.7, tape: 0.03 };

export const ORIGIN = { east: 431_000, north: 5_262_000 };
const EARTH_RADIUS = 6_371_000;

export function dms(degrees: number): string {
  const tenths = Math.round((((degrees % 360) + 360) % 360) * 36000) % (360 * 36000);
  const two = (number: number) => String(Math.floor(number)).padStart(2, "0");
  return `${Math.floor(tenths / 36000)}-${two((tenths / 600) % 60)}-${two((tenths / 10) % 60)}.${tenths % 10}`;
}

export function degreesOf(text: string): number {
  const [degrees, minutes, seconds] = text.split("-").map(Number);
  return minutes < 60 && seconds < 60 && degrees < 360 ? degrees + minutes / 60 + seconds / 3600 : NaN;
}

export const bearing = (from: Mark, to: Mark): number =>
  (Math.atan2(to.east - from.east, to.north - from.north) * 180) / Math.PI;

export const turnOf = (degrees: number): number => Math.abs(degrees - 360 * Math.round(degrees / 360));

export const level = (from: Mark, to: Mark): number => Math.hypot(to.east - from.east, to.north - from.north);

/** A made-up job in the field: true marks, and the `.survey` lines of noisy observations between them. */
export class Field {
  readonly marks: Mark[] = [];
  readonly lines: string[] = [];
  private station: Mark | undefined;
  private zero = 0;
  private hi = 0;
  /** Radians that a zenith gains in each metre. The Earth is flat until `curve` is called. */
  private dip = 0;

  /** `noise` multiplies every observation's error. */
  constructor(
    readonly dice: Dice,
    private readonly noise = 1,
  ) {
    this.lines.push('sigma direction 3"', 'sigma angle 3"', 'sigma azimuth 3"', 'sigma zenith 5"');
    this.lines.push("sigma distance 3mm", "sigma slope 3mm", "sigma dh 1mm");
  }

  get text(): string {
    return this.lines.join("\n");
  }

  mark(east: number, north: number, up = 0, id = `P${this.marks.length + 1}`): Mark {
    const round = (number: number) => Math.round(number * 1000) / 1000;
    const mark = {
      id,
      east: round(ORIGIN.east + east),
      north: round(ORIGIN.north + north),
      up: round(300 + up),
      fixed: false,
    };
    this.marks.push(mark);
    return mark;
  }

  fix(mark: Mark, form: "plane" | "space" | "height" = "plane"): void {
    mark.fixed = true;
    const [east, north, up] = [mark.east, mark.north, mark.up].map((number) => number.toFixed(3));
    const words = { plane: [east, north], space: [east, north, up], height: ["z", up] }[form];
    this.lines.push(`fixed ${mark.id} ${words.join(" ")}`);
  }

  curve(refraction: number): void {
    this.dip = (1 - refraction) / (2 * EARTH_RADIUS);
    this.lines.push("curvature");
  }

  setUp(station: Mark, hi?: number): void {
    [this.station, this.zero, this.hi] = [station, this.dice.between(0, 360), hi ?? 0];
    this.lines.push(`station ${station.id}${hi === undefined ? "" : ` hi ${hi.toFixed(3)}`}`);
  }

  newRound(): void {
    this.zero = this.dice.between(0, 360);
    this.lines.push("set");
  }

  direction(to: Mark): void {
    this.lines.push(`direction ${to.id} ${this.reading(to)}`);
  }

  azimuth(to: Mark): void {
    this.lines.push(`azimuth ${to.id} ${dms(bearing(this.here, to) + this.error(SIGMA.angle))}`);
  }

  angle(back: Mark, to: Mark): void {
    const angle = bearing(this.here, to) - bearing(this.here, back) + this.error(SIGMA.angle);
    this.lines.push(`angle ${back.id} ${to.id} ${dms(angle)}`);
  }

  distance(to: Mark): void {
    this.lines.push(`distance ${to.id} ${(level(this.here, to) + this.error(SIGMA.length)).toFixed(4)}`);
  }

  dh(to: Mark): void {
    this.lines.push(`dh ${to.id} ${(to.up - this.here.up + this.error(SIGMA.dh)).toFixed(4)}`);
  }

  shot(to: Mark, ht: number, face: 1 | 2 = 1): void {
    const sight = this.sight(to, ht);
    const zenith = dms((face === 1 ? sight.zenith : 360 - sight.zenith) + this.error(SIGMA.zenith));
    const slope = (sight.slope + this.error(SIGMA.length)).toFixed(4);
    this.lines.push(`shot ${to.id} ${this.reading(to, 180 * (face - 1))} ${zenith} ${slope} ht ${ht.toFixed(3)}`);
  }

  compassLeg(to: Mark): void {
    const { zenith, slope } = this.sight(to, 0);
    this.lines.push(
      `azimuth ${to.id} ${dms(bearing(this.here, to) + this.error(OTHER_SIGMA.compass))}`,
      `zenith ${to.id} ${dms(zenith + this.error(OTHER_SIGMA.compass))}`,
      `slope ${to.id} ${(slope + this.error(OTHER_SIGMA.tape)).toFixed(2)}`,
    );
  }

  vector(to: Mark): void {
    const steps = AXES.map(
      (axis) => to[axis] - this.here[axis] + this.error(OTHER_SIGMA[axis === "up" ? "vectorHeight" : "vectorPlane"]),
    );
    this.lines.push(`vector ${to.id} ${steps.map((step) => step.toFixed(4)).join(" ")}`);
  }

  private sight(to: Mark, ht: number): { zenith: number; slope: number } {
    const [run, rise] = [level(this.here, to), to.up + ht - this.here.up - this.hi];
    return { zenith: ((Math.atan2(run, rise) + this.dip * run) * 180) / Math.PI, slope: Math.hypot(run, rise) };
  }

  private get here(): Mark {
    if (!this.station) throw new Error("Set up first.");
    return this.station;
  }

  private reading(to: Mark, turn = 0): string {
    return dms(bearing(this.here, to) - this.zero + turn + this.error(SIGMA.angle));
  }

  private error(sigma: number): number {
    return this.noise * sigma * this.dice.normal();
  }
}
