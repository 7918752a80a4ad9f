import { decimal, signed } from "../../../network/figures";
import type { FieldBook } from "../book";
import { lengthRead, type BookedPoint, type BookedSight } from "../entries";
import { bookedNumber, correctedLength, Unreadable } from "../value";
import type { Layout } from "./header";

/** Hectopascals in the header's unit of pressure: mmHg, inHg, mbar. */
const HECTOPASCALS: Readonly<Partial<Record<string, number>>> = { 1: 1.333224, 2: 33.86389, 3: 1 };

/** Metres: less than this is lost in the rounding of a distance. */
const NEGLIGIBLE = 0.0005;
/** Metres: what coordinates that are rounded to millimetres leave in a length. */
const ROUNDING = 0.0005;
/** The same, for coordinates with more decimals. */
const FINE_ROUNDING = 0.0001;
/** The stored points decide where the share of the correction that they show is within this of none or of all, and as sure. */
const DECISIVE = 0.3;
/** Makers' formulas differ by less than this many ppm: Trimble's by 4. */
const OTHER_FORMULA = 10;

/** Sokkia's formula for dry air, which is about 0 at 15 °C and 1013 hPa. */
const weatherPpm = (hectopascals: number, celsius: number): number =>
  282.324 - (0.294362 * hectopascals) / (1 + 0.003661 * celsius);

/** y = slope × x, by least squares. `floor` is the least scatter that y is taken to have. */
function fitted(points: readonly (readonly [x: number, y: number])[], floor: number) {
  const squares = points.reduce((sum, [x]) => sum + x ** 2, 0);
  const slope = points.reduce((sum, [x, y]) => sum + x * y, 0) / squares;
  const left = points.reduce((sum, [x, y]) => sum + (y - slope * x) ** 2, 0);
  return { slope, sigma: Math.max(Math.sqrt(left / Math.max(points.length - 1, 1)), floor) / Math.sqrt(squares) };
}

interface Weather {
  readonly line: number;
  readonly ppm: number;
}

/** Sokkia's field books store distances with the weather, and other programs export them without. The stored points tell which. */
export class SdrWeather {
  private weather: Weather | undefined;
  /** The raw sights that the job corrects. */
  private readonly asked = new Map<BookedSight, Weather>();
  /** Those since a point was last stored for their target. */
  private readonly waiting = new Map<string, BookedSight[]>();
  private station: BookedPoint | undefined;
  /** Of the stored points, in metres: what the weather would add to each length, and what the stored one has over ours. */
  private readonly shown: { readonly length: number; readonly change: number; readonly excess: number }[] = [];

  private rounding = FINE_ROUNDING;

  constructor(private readonly book: FieldBook) {}

  read([pressure, temperature]: string[], layout: Layout): void {
    if (!pressure || !temperature) return this.book.passOver();
    const unit = HECTOPASCALS[layout.pressure];
    if (!unit || !/^[12]$/.test(layout.temperature))
      throw new Unreadable("the header gives no units for its pressure and temperature");
    const celsius = layout.temperature === "2" ? (bookedNumber(temperature) - 32) / 1.8 : bookedNumber(temperature);
    const hectopascals = unit * bookedNumber(pressure);
    this.weather = { line: this.book.line, ppm: weatherPpm(hectopascals, celsius) };
    this.book.remark(`Weather: ${decimal(hectopascals, 0)} hPa, ${decimal(celsius, 1)} °C`);
  }

  standOn(station: BookedPoint | undefined): void {
    this.station = station;
    this.waiting.clear();
  }

  /** For each raw sight of a job whose switch is on. */
  weigh(sight: BookedSight): void {
    if (!this.weather || !lengthRead(sight)) return;
    this.asked.set(sight, this.weather);
    if (!sight.ignored && !this.waiting.get(sight.target)?.push(sight)) this.waiting.set(sight.target, [sight]);
  }

  /** By slope lengths, which the Earth's curve hardly changes. `scale` is in the stored coordinates too. */
  compare({ name, east, north, up }: BookedPoint, scale: number): void {
    const { station } = this;
    const sights = this.waiting.get(name) ?? [];
    this.waiting.delete(name);
    if (sights.length === 0 || !east || !north || !station?.east || !station.north) return;
    const level = Math.hypot(east.size - station.east.size, north.size - station.north.size) / scale;
    const rise = (up?.size ?? NaN) - (station.up?.size ?? NaN) - (this.book.setup?.hi?.size ?? 0);
    const excesses = sights.map(({ slope, distance, ht }) =>
      distance ? level - distance.size : Math.hypot(level, rise + (ht?.size ?? 0)) - (slope?.size ?? NaN),
    );
    const excess = excesses.reduce((sum, each) => sum + each, 0) / excesses.length;
    if (Number.isNaN(excess)) return;
    const length = lengthRead(sights[0])?.size ?? 0;
    this.shown.push({ length, change: 1e-6 * (this.asked.get(sights[0])?.ppm ?? 0) * length, excess });
    if (!/\.\d{4}/.test(`${east.text} ${north.text}`)) this.rounding = ROUNDING;
  }

  /** A reduction to sea level is in the stored points too, so that they tell nothing. */
  close(toSeaLevel: boolean): void {
    const { book } = this;
    const changes = [...this.asked].map(([sight, { line, ppm }]) => ({
      line,
      ppm,
      change: Math.abs(1e-6 * ppm * (lengthRead(sight)?.size ?? 0)),
    }));
    const most = changes.reduce((a, b) => (b.change > a.change ? b : a), { line: 0, ppm: 0, change: 0 });
    if (most.change <= NEGLIGIBLE) return;
    const opening = `The job corrects for the weather, which here is ${signed(most.ppm, 0)} ppm, or up to ${decimal(1000 * most.change, 1)} mm. `;
    const verdict = toSeaLevel ? undefined : this.verdict();
    if (typeof verdict === "number") {
      for (const [sight, { ppm }] of this.asked) {
        sight.slope &&= correctedLength(sight.slope, { ppm: ppm + verdict });
        sight.distance &&= correctedLength(sight.distance, { ppm: ppm + verdict });
      }
      book.report(
        "info",
        "assumed",
        `${opening}The stored points have it and the distances lack it, so it is applied${verdict ? `, with the ${signed(verdict, 1)} ppm more that they show` : ""}.`,
        most.line,
      );
    } else if (verdict === "none")
      book.report(
        "info",
        "assumed",
        `${opening}The stored points agree with the distances, so it is taken to be in them.`,
        most.line,
      );
    else {
      const message =
        `${opening}That is not applied: Sokkia's field books store distances with it, but other programs export them without. ` +
        "If these lack it, add “scale”.";
      book.report("warning", "not-applied", message, most.line);
    }
  }

  /** The ppm to add to Sokkia's formula, or "none" where the stored points lack the weather. Undefined if they can't tell. */
  private verdict(): number | "none" | undefined {
    const { shown, rounding } = this;
    const share = fitted(
      shown.map(({ change, excess }) => [change, excess]),
      rounding,
    );
    const offset = fitted(
      shown.map(({ length, change, excess }) => [1e-6 * length, excess - change]),
      rounding,
    );
    if (Math.abs(share.slope) < DECISIVE && share.sigma < DECISIVE) return "none";
    const isPlain = Math.abs(offset.slope) < 3 * offset.sigma;
    if (isPlain && Math.abs(share.slope - 1) < DECISIVE && share.sigma < DECISIVE) return 0;
    const isShown = share.slope > 1 - DECISIVE && share.sigma < DECISIVE;
    return isShown && Math.abs(offset.slope) < OTHER_FORMULA ? offset.slope : undefined;
  }
}
