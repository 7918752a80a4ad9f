import type { FieldBook } from "../book";
import { lengthRead, type BookedSight } from "../entries";
import { SdrWeather } from "./weather";

/** The job's switches, which SDR33 has as flags and SDR2x as notes, and the weather that one of them asks for. */
export class SdrCorrections {
  private atmosphere = false;
  private toSeaLevel = false;
  readonly weather: SdrWeather;
  /** Whether the job is in the plane alone, so that the field book asks for no height of instrument or target. */
  flat = false;

  constructor(private readonly book: FieldBook) {
    this.weather = new SdrWeather(book);
  }

  /** After the name: kind of point names, heights, atmosphere, curvature, its refraction, sea level. 2 means yes. */
  readJob(record: string): void {
    this.book.title ||= record.slice(4, 20).trim();
    const flags = record.slice(20).trim();
    if (flags === "") return;
    this.flat = flags[1] === "1";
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

  /** For each raw sight. With the switch off, the weather is the instrument's own affair. */
  weigh(sight: BookedSight): void {
    if (this.atmosphere) this.weather.weigh(sight);
  }

  /** `corrected` is the line of the first MC record in use, whose zenith has had curvature and refraction taken out. */
  close(corrected: number | undefined): void {
    const { book } = this;
    this.weather.close(this.toSeaLevel);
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
    this.toSeaLevel = true;
    const message = "The job's reduction to sea level is not applied. Add “grid” or “scale”.";
    this.book.report("warning", "not-applied", message);
  }
}
