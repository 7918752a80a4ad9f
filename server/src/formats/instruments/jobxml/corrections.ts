import { ARCSECOND, DEGREE, GON } from "../../../network/notation";
import { DEFAULT_REFRACTION } from "../../../network/network";
import type { FieldBook } from "../book";
import { NO_NODE, type TrimbleJob } from "./job";
import type { JobNode } from "./tree";

/** ppm = J − N p / (273.15 + t), with the instrument's constants J and N. */
function weatherPpm(instrument: JobNode, weather: JobNode): number | undefined {
  const [j, n] = [instrument.number("RefractiveIndex"), instrument.number("CarrierWavelength")];
  const [pressure, temperature] = [weather.number("Pressure"), weather.number("Temperature")];
  return j && n && pressure && temperature !== undefined ? j - (n * pressure) / (273.15 + temperature) : undefined;
}

/** The set-up's ppm, and the change in the weather since, which each sight records for itself. */
export function ppmOf(book: FieldBook, instrument: JobNode, atmosphere: JobNode, point: JobNode): number {
  if (atmosphere.flag("ApplyPPMToRawDistances") === false) return 0;
  const [stated, then, now] = [
    atmosphere.number("PPM"),
    ...[atmosphere, point].map((at) => weatherPpm(instrument, at)),
  ];
  const ppm = stated === undefined ? (now ?? then) : stated + (then === undefined ? 0 : (now ?? then) - then);
  if (ppm === undefined && atmosphere.number("Pressure"))
    book.report("warning", "not-applied", "The weather correction is not applied: the file lacks the EDM's constants.");
  return ppm ?? 0;
}

/** The `curvature` statement that an AtmosphereRecord asks for, or "". */
export function curvatureOf(book: FieldBook, atmosphere: JobNode): string {
  // Before version 5.2 one coefficient stood for both corrections.
  const older = Number(atmosphere.text("Refraction")) || 0;
  const refracted = atmosphere.flag("ApplyRefractionCorrection");
  const curved = atmosphere.flag("ApplyEarthCurvatureCorrection") ?? older !== 0;
  const k =
    refracted === undefined
      ? older
      : refracted
        ? (atmosphere.number("RefractionCoefficient") ?? DEFAULT_REFRACTION)
        : 0;
  if (refracted && !curved)
    book.report("warning", "not-applied", "Refraction is asked for without the Earth's curvature, and is not applied.");
  return curved ? `curvature refraction ${k}` : "";
}

/** Of the instrument or the target above its mark. To a notch it is measured aslant: h = √(m² − across²) + up. */
export function trueHeightOf(record: JobNode, name: string): number | undefined {
  const raw = record.child(`Raw${name}`) ?? NO_NODE;
  const [stated, taped] = [record.number(name), raw.number("MeasuredHeight")];
  if (taped === undefined || (stated !== undefined && stated !== taped)) return stated;
  if (/^(?:TrueHeight|)$/.test(raw.text("MeasurementMethod"))) return taped;
  const [across = 0, up = 0] = [raw.number("HorizontalOffset"), raw.number("VerticalOffset")];
  return Math.sqrt(Math.max(0, taped ** 2 - across ** 2)) + up;
}

/** One set of sigmas serves the file, so where its instruments differ it is the coarsest. */
export function stateSigmas(job: TrimbleJob, instruments: ReadonlySet<JobNode>): void {
  const { book } = job;
  const coarsest = (name: string) => {
    const values = [...new Set([...instruments].map((each) => Number(each.text(name))))].filter(
      (value) => value > 0 && value < 1e3,
    );
    if (values.length > 1) book.assume("The instruments state different precisions. The coarsest are used for all.");
    return values.reduce((most, value) => Math.max(most, value), 0);
  };
  const short = (value: number) => Number(value.toPrecision(3));
  const millimetres = (name: string) => short(1000 * coarsest(name));
  for (const [kind, name] of [
    ["direction", "HorizontalAnglePrecision"],
    ["zenith", "VerticalAnglePrecision"],
  ] as const) {
    const sigma = coarsest(name) * DEGREE;
    if (sigma > 0)
      book.sigmas.set(
        kind,
        job.angleUnit === "gon" ? `${short((1000 * sigma) / GON)}mgon` : `${short(sigma / ARCSECOND)}"`,
      );
  }
  const [constant, ppm] = [millimetres("EDMPrecision"), coarsest("EDMppm")];
  if (constant > 0) for (const kind of ["slope", "distance"] as const) book.sigmas.set(kind, `${constant}mm ${ppm}ppm`);
  const [instrument, target] = [millimetres("CenteringError"), millimetres("BacksightCenteringError")];
  if (instrument + target > 0) book.sigmas.set("centering", `instrument ${instrument}mm target ${target}mm`);
}
