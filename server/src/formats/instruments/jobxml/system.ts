import type { Projection } from "../../../geodesy/contract";
import { along, blend, geocentricOf, triadAt } from "../../../geodesy/ellipsoid";
import { gridFromText, projectionOf } from "../../../geodesy/library";
import { decimal } from "../../../network/figures";
import { UnknownFlag, Unreadable } from "../value";
import { NO_NODE, type TrimbleJob } from "./job";
import type { JobNode } from "./tree";

const ORIGIN = { lat_0: "CentralLatitude", lon_0: "CentralLongitude", x_0: "FalseEasting", y_0: "FalseNorthing" };
const SCALED = { ...ORIGIN, k_0: "Scale" };
const SECANT = { ...ORIGIN, lat_1: "Parallel1", lat_2: "Parallel2" };

/** The projections whose parameters have one meaning, with PROJ's name for each and for each of its terms. */
const PROJECTIONS = new Map<string, readonly [string, Readonly<Record<string, string>>]>([
  ["TransverseMercator", ["tmerc", SCALED]],
  ["UniversalTransverseMercator", ["tmerc", SCALED]],
  ["Lambert1Parallel", ["lcc", { ...SCALED, lat_1: "CentralLatitude" }]],
  ["Lambert2Parallel", ["lcc", SECANT]],
  ["StereographicDouble", ["sterea", SCALED]],
  ["CassiniSoldner", ["cass", ORIGIN]],
]);

/** The coordinate system at the time of export, on which all of the file's coordinates are computed. */
export class JobSystem {
  /** Where the job's grid can be built. */
  projection: Projection | undefined;
  /** Radians from the controller's azimuths to those of the coordinates as they stand. */
  turn = 0;
  /** The project's, for points that have none. */
  height = 0;
  /** Of a job that has only a scale factor. */
  private scale = 1;
  private definition = "";
  private seaLevel = false;
  private line = 1;
  private readonly lacks: string[] = [];

  constructor(private readonly job: TrimbleJob) {
    const stated = job.environment.child("CoordinateSystem");
    const holder = stated ?? job.last("ProjectionRecord") ?? NO_NODE;
    const part = (name: string) => stated?.child(name) ?? job.last(`${name}Record`) ?? NO_NODE;
    const projection = holder.child("Projection") ?? NO_NODE;
    const settings = projection.child("GridOrientation") ? projection : (job.last("CorrectionsRecord") ?? projection);
    const names = stated ?? job.last("CoordinateSystemRecord") ?? NO_NODE;
    const name = ["SystemName", "ZoneName", "DatumName"].flatMap((each) => names.text(each) || []).join(", ");
    if (name) job.book.remark(`Coordinate system: ${name}`, 1);
    this.line = holder.line;
    job.under(holder, () => {
      const reversed = this.readAxes(settings);
      this.seaLevel =
        settings.flag("ApplySeaLevelCorrection") ?? !/^(?:ScaleOnly|NoProjection|)$/.test(projection.text("Type"));
      const calibrated = !/^(?:NoAdjustment|)$/.test(part("HorizontalAdjustment").text("Type"));
      const onGround = !/^(?:Grid|)$/.test(holder.child("LocalSite")?.text("Type") ?? "");
      this.height = holder.child("LocalSite")?.number("ProjectLocationHeight") ?? 0;
      if (calibrated) this.lacks.push("has a site calibration");
      if (onGround) this.lacks.push("is scaled to the ground");
      if (projection.text("ShiftGridFileName")) this.lacks.push("needs a shift grid");
      this.readProjection(projection, part("Ellipsoid"), reversed);
    });
  }

  /**
   * East and north on the ground at the height h, from one place on the grid to another. A single scale would not do:
   * it changes along a line, and on a Cassini grid with the line's direction.
   */
  stepOnGround(from: readonly number[], to: readonly number[], h: number): number[] {
    const { projection } = this;
    if (!projection) return [0, 1].map((axis) => (to[axis] - from[axis]) / this.scale);
    const [here, there] = [from, to].map(([east, north]) => {
      const [latitude, longitude] = projection.inverse(east, north);
      return { latitude, longitude, h: this.seaLevel ? h : 0 };
    });
    const step = blend(1, geocentricOf(projection, there), -1, geocentricOf(projection, here));
    return along(triadAt(here), step).slice(0, 2);
  }

  /** `stationScale` is what the set-ups add, and `geoid` is known only from a point with both kinds of height. */
  state(stationScale: number, geoid: number | undefined): void {
    const { book } = this.job;
    const sighted = book.setups.some(({ rounds }) => rounds.some(({ sights }) => sights.length > 0));
    const warn = (message: string) => sighted && book.report("warning", "not-applied", message);
    book.line = this.line;
    // It is known only now, but held for every sight, so it is no late setting.
    book.guard("Projection", () => {
      const factor = Number((this.scale * stationScale).toFixed(10));
      if (factor < 0.5 || factor > 2) throw new Unreadable(`${factor} is no scale factor`);
      if (factor !== 1) book.reductions.set("scale", { line: this.line, text: `scale ${factor}` });
    });
    if (this.projection && book.hasReadings) {
      const options = Object.entries({ height: this.height || undefined, geoid }).flatMap(([key, value]) =>
        value === undefined ? [] : [key, this.job.length(value).text],
      );
      book.reduce("grid", [`grid "${this.definition}"`, ...options].join(" "));
      if (!this.seaLevel)
        warn(
          "The job's sea-level correction is off, but a grid reduces for height all the same: 16 ppm for each 100 m.",
        );
    } else if (this.lacks.length > 0) {
      const combined = this.job.environment.child("CoordinateSystem")?.child("CombinedScaleFactor")?.text("Scale");
      const hint = Number(combined) ? ` The file's combined factor is ${decimal(Number(combined), 8)}.` : "";
      warn(
        `The job's coordinate system ${this.lacks.join(" and ")}, so it is not applied and distances stay on the ground. Add a “grid” or a “scale”.${hint}`,
      );
    } else if (this.seaLevel) warn("The sea-level correction is not applied: the job has no projection to reduce to.");
  }

  /** Whether coordinates count south and west, which is north and east turned by half a turn. */
  private readAxes(settings: JobNode): boolean {
    const axes = settings.text("GridOrientation") || "IncreasingNorthEast";
    const reversed = axes === "IncreasingSouthWest";
    if (!reversed && axes !== "IncreasingNorthEast")
      throw new UnknownFlag(`The grid orientation “${axes.slice(0, 30)}” of this job is not supported.`);
    const south = settings.flag("SouthAzimuth") ?? false;
    this.turn = south === reversed ? 0 : Math.PI;
    if (reversed)
      this.job.book.assume("The grid counts south and west. Its westings are listed as x, and its southings as y.");
    if (reversed || south)
      this.job.book.assume(
        `The job's azimuths are taken to count from the ${south ? "south" : "north"}. Check any that is printed.`,
        "warning",
      );
    return reversed;
  }

  private readProjection(projection: JobNode, ellipsoid: JobNode, reversed: boolean): void {
    const type = projection.text("Type");
    if (type === "ScaleOnly") this.scale = projection.number("Scale") ?? 1;
    if (/^(?:ScaleOnly|NoProjection|)$/.test(type)) return;
    const [name, terms] = PROJECTIONS.get(type) ?? [];
    if (reversed) this.lacks.push("counts south and west");
    if (!terms || (name === "cass" && (projection.number("Scale") ?? 1) !== 1))
      this.lacks.push(`is of the type ${type.slice(0, 40)}`);
    if (!terms || this.lacks.length > 0) return;
    const valueOf = (node: JobNode, element: string) => {
      const value = node.number(element);
      if (value === undefined) throw new Unreadable(`its ${element} is missing, so distances stay on the ground`);
      return value;
    };
    const words = Object.entries(terms).map(([term, element]) => `+${term}=${valueOf(projection, element)}`);
    const figure = `+a=${valueOf(ellipsoid, "EarthRadius")} +f=${valueOf(ellipsoid, "Flattening")}`;
    this.definition = `+proj=${name} ${words.join(" ")} ${figure}`;
    const grid = gridFromText(this.definition);
    if ("unusable" in grid || grid.doubt) this.lacks.push("has parameters that make no grid");
    else this.projection = projectionOf(grid);
  }
}
