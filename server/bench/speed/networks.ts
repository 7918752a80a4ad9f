// Seeded plane networks of several shapes, as .survey text with directions good to 1 mgon and distances to 3 mm.

interface Mark {
  readonly id: string;
  readonly east: number;
  readonly north: number;
}

export class Noise {
  constructor(private state = 1) {}

  /** Park and Miller's generator, on (0, 1). */
  uniform(): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }

  error(sigma: number): number {
    return sigma * Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}

class Job extends Noise {
  private readonly lines = ["units gon m", "sigma direction 1mgon", "sigma distance 3mm"];
  private marks = 0;

  /** Within 80 m north-east of the given position. An approximate position is wrong by about 0.1 m. */
  mark(east: number, north: number, given: "fixed" | "approximate" | "bare"): Mark {
    const near = (value: number) => Number((value + 80 * this.uniform()).toFixed(4));
    const mark = { id: `M${++this.marks}`, east: near(400_000 + east), north: near(6_000_000 + north) };
    // Drawn for every mark, so that a bare network has the same observations as one with approximate positions.
    const rough = [mark.east, mark.north].map((value) => (value + this.error(0.1)).toFixed(4)).join(" ");
    if (given === "fixed") this.lines.push(`fixed ${mark.id} ${mark.east.toFixed(4)} ${mark.north.toFixed(4)}`);
    else this.lines.push(`point ${mark.id}${given === "approximate" ? ` ${rough}` : ""}`);
    return mark;
  }

  setUp(station: Mark, targets: readonly Mark[], { distances = true } = {}): void {
    const zero = 400 * this.uniform();
    this.lines.push(`station ${station.id}`);
    for (const { id, east, north } of targets) {
      const [de, dn] = [east - station.east, north - station.north];
      const reading = ((200 / Math.PI) * Math.atan2(de, dn) + zero + this.error(0.001) + 400) % 400;
      this.lines.push(`  direction ${id} ${reading.toFixed(5)}`);
      if (distances) this.lines.push(`  distance ${id} ${(Math.hypot(de, dn) + this.error(0.003)).toFixed(4)}`);
    }
  }

  text(): string {
    return `${this.lines.join("\n")}\n`;
  }
}

export const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));

/** Every point is a station that sights its six neighbours. Every tenth point of every tenth row is fixed. */
export function mesh(width: number, height: number, { bare = false, seed = 1 } = {}): string {
  const job = new Job(seed);
  const onControlLine = (i: number, count: number) => i % 10 === 0 || i === count - 1;
  const unknown = bare ? "bare" : "approximate";
  const marks = times(height, (y) =>
    times(width, (x) =>
      job.mark(200 * x, 200 * y, onControlLine(x, width) && onControlLine(y, height) ? "fixed" : unknown),
    ),
  );
  marks.forEach((row, y) =>
    row.forEach((station, x) => {
      const around = [-1, 1].flatMap((step) => [row[x + step], marks[y + step]?.[x], marks[y + step]?.[x + step]]);
      job.setUp(station, around.filter(Boolean));
    }),
  );
  return job.text();
}

/** One free station on four known points, with a direction and a distance to each new point. */
export function sideShots(count: number): string {
  const job = new Job();
  const around = (radius: number, turns: number, given: "fixed" | "bare") =>
    job.mark(radius * Math.sin(2 * Math.PI * turns), radius * Math.cos(2 * Math.PI * turns), given);
  const station = job.mark(0, 0, "bare");
  const control = times(4, (k) => around(600, k / 4, "fixed"));
  job.setUp(station, [...control, ...times(count, () => around(150 + 400 * job.uniform(), job.uniform(), "bare"))]);
  return job.text();
}

/** Each has four known points of its own, directions only, and no approximate position. */
export function resections(count: number): string {
  const job = new Job();
  for (let k = 0; k < count; k++) {
    const [east, north] = [2000 * (k % 100), 2000 * Math.floor(k / 100)];
    const control = [-500, 500].flatMap((de) => [-500, 500].map((dn) => job.mark(east + de, north + dn, "fixed")));
    job.setUp(job.mark(east, north, "bare"), control, { distances: false });
  }
  return job.text();
}

/** Rovers on one base, ten of them visited twice, with a full covariance matrix over all their vectors, as a session solution has. */
export function correlatedVectors(count: number): string {
  const job = new Job();
  const size = 3 * count;
  const rovers = count - 10;
  const steps = times(rovers, () => times(3, () => 1000 * job.uniform()));
  const vectors = times(count, (k) => {
    const step = steps[k % rovers].map((metres) => (metres + 0.01 * job.uniform()).toFixed(4));
    return `vector R${k % rovers} ${step.join(" ")}`;
  });
  const rows = times(size, (i) => `row 9 ${times(size - i - 1, (j) => (1 + 4 * 0.99 ** j).toFixed(4)).join(" ")}`);
  return ["fixed Base 0 0 0", "station Base", "covariance mm", ...vectors, ...rows, "end", ""].join("\n");
}
