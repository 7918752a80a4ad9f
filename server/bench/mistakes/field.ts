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

/** Degrees and metres. */
export const SIGMA = { angle: 3 / 3600, zenith: 5 / 3600, length: 0.003, dh: 0.001 };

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

export const level = (from: Mark, to: Mark): number => Math.hypot(to.east - from.east, to.north - from.north);

/** A made-up job in the field: true marks, and the `.survey` lines of noisy observations between them. */
export class Field {
  readonly marks: Mark[] = [];
  readonly lines: string[] = [];
  private station: Mark | undefined;
  private zero = 0;
  private hi = 0;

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
      east: round(431_000 + east),
      north: round(5_262_000 + north),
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

  shot(to: Mark, ht: number): void {
    const [run, rise] = [level(this.here, to), to.up + ht - this.here.up - this.hi];
    const zenith = dms((Math.atan2(run, rise) * 180) / Math.PI + this.error(SIGMA.zenith));
    const slope = (Math.hypot(run, rise) + this.error(SIGMA.length)).toFixed(4);
    this.lines.push(`shot ${to.id} ${this.reading(to)} ${zenith} ${slope} ht ${ht.toFixed(3)}`);
  }

  private get here(): Mark {
    if (!this.station) throw new Error("Set up first.");
    return this.station;
  }

  private reading(to: Mark): string {
    return dms(bearing(this.here, to) - this.zero + this.error(SIGMA.angle));
  }

  private error(sigma: number): number {
    return this.noise * sigma * this.dice.normal();
  }
}
