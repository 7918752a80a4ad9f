import { decimal, signed } from "../../../network/figures";
import type { FieldBook } from "../book";
import { lengthRead } from "../entries";
import { bookedNumber, Unreadable } from "../value";
import type { Layout } from "./header";

/** Hectopascals in the header's unit of pressure: mmHg, inHg, mbar. */
const HECTOPASCALS: Readonly<Partial<Record<string, number>>> = { 1: 1.333224, 2: 33.86389, 3: 1 };

/** Metres: less than this is lost in the rounding of a distance. */
const NEGLIGIBLE = 0.0005;

/** Sokkia's formula for dry air, which is about 0 at 15 °C and 1013 hPa. */
const weatherPpm = (hectopascals: number, celsius: number): number =>
  282.324 - (0.294362 * hectopascals) / (1 + 0.003661 * celsius);

/** The job's switches, which SDR33 has as flags and SDR2x as notes, and the weather that one of them asks for. */
export class SdrCorrections {
  private atmosphere = false;
  private weather: { readonly line: number; readonly ppm: number } | undefined;
  /** The distance that the weather would change most, and by how many metres. */
  private most: { readonly line: number; readonly ppm: number; readonly change: number } | undefined;

  constructor(private readonly book: FieldBook) {}

  /** After the name: kind of point names, heights, atmosphere, curvature, its refraction, sea level. 2 means yes. */
  readJob(record: string): void {
    this.book.title ||= record.slice(4, 20).trim();
    const flags = record.slice(20).trim();
    if (flags === "") return;
    this.atmosphere = flags[2] === "2";
    this.setCurvature(flags[3] === "2", flags[4] === "2" ? 0.2 : 0.14);
    if (flags[5] === "2") this.askForSeaLevel();
  }

  /** Whether the note is one of the switches. */
  readNote(text: string): boolean {
    const [, name, state] = /^(Atmos|C and R|Sea level) crn *: *([YN])/i.exec(text.toUpperCase()) ?? [];
    const refraction = /^Refract\w* const\w* *: *(0?\.\d+)/i.exec(text)?.[1];
    if (name === "ATMOS") this.atmosphere = state === "Y";
    else if (name === "C AND R") this.setCurvature(state === "Y", 0.14);
    else if (name && state === "Y") this.askForSeaLevel();
    else if (refraction && this.book.reductions.get("curvature")?.text) this.setCurvature(true, Number(refraction));
    return Boolean(name ?? refraction);
  }

  readWeather([pressure, temperature]: string[], layout: Layout): void {
    if (!pressure || !temperature) return this.book.passOver();
    const unit = HECTOPASCALS[layout.pressure];
    if (!unit || !/^[12]$/.test(layout.temperature))
      throw new Unreadable("the header gives no units for its pressure and temperature");
    const celsius = layout.temperature === "2" ? (bookedNumber(temperature) - 32) / 1.8 : bookedNumber(temperature);
    const hectopascals = unit * bookedNumber(pressure);
    this.weather = { line: this.book.line, ppm: weatherPpm(hectopascals, celsius) };
    this.book.remark(`Weather: ${decimal(hectopascals, 0)} hPa, ${decimal(celsius, 1)} °C`);
  }

  /** For each raw distance, in metres. With the switch off, the weather is the instrument's own affair. */
  weigh(length = 0): void {
    if (!this.atmosphere || !this.weather) return;
    const change = Math.abs(1e-6 * this.weather.ppm * length);
    if (change > (this.most?.change ?? NEGLIGIBLE)) this.most = { ...this.weather, change };
  }

  /** `corrected` is the line of the first MC record in use, whose zenith has had curvature and refraction taken out. */
  close(corrected: number | undefined): void {
    const { book, most } = this;
    if (most) {
      const message =
        `The job corrects for the weather, which here is ${signed(most.ppm, 0)} ppm, or up to ${decimal(1000 * most.change, 1)} mm. ` +
        "That is not applied: Sokkia's field books store distances with it, but other programs export them without. " +
        "If these lack it, add “scale”.";
      book.report("warning", "not-applied", message, most.line);
    }
    if (corrected === undefined || !book.reductions.get("curvature")?.text) return;
    const sights = book.setups.flatMap(({ rounds }) => rounds.flatMap((round) => round.sights));
    if (sights.some((sight) => !sight.azimuth && sight.zenith && lengthRead(sight))) {
      const message =
        "MC records already allow for curvature, which the raw sights need. It now counts twice in the MC records: 7 mm at 300 m.";
      return book.report("warning", "not-applied", message, corrected);
    }
    book.reductions.delete("curvature");
    book.remark("Curvature and refraction are in the MC records already", corrected);
  }

  private setCurvature(on: boolean, refraction: number): void {
    this.book.reduce("curvature", on ? `curvature refraction ${refraction}` : "");
  }

  private askForSeaLevel(): void {
    const message = "The job's reduction to sea level is not applied. Add “grid” or “scale”.";
    this.book.report("warning", "not-applied", message);
  }
}
