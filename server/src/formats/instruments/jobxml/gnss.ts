import { blend, geocentricOf, geographicOf, triadAt, WGS84, type Triple } from "../../../geodesy/ellipsoid";
import { DEGREE } from "../../../network/notation";
import type { BookedPoint } from "../entries";
import { Unreadable } from "../value";
import { codeOf, NO_NODE, noteOf, type TrimbleJob } from "./job";
import type { JobSystem } from "./system";
import type { JobNode } from "./tree";

/** Metres between a vector's end and the stored point, past which the controller did more than project it. */
const SAME_PLACE = 0.002;
/** Metres. The geoid is nowhere further from the ellipsoid, so past this the elevations are on an assumed datum. */
const MOST_GEOID = 110;
/** The rows and columns of xx, xy, xz, yy, yz and zz. */
const UPPER = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 1],
  [1, 2],
  [2, 2],
];

const upAt = (place: Triple): Triple => triadAt(geographicOf(WGS84, place))[2];

/** Where a record has its point on WGS 84. */
function earthPlaceOf(point: JobNode | undefined): Triple | undefined {
  const given = point?.child("WGS84");
  if (!given?.text("Height")) return undefined;
  const [latitude, longitude, h] = given.triple("Latitude", "Longitude", "Height");
  return geocentricOf(WGS84, { latitude: latitude * DEGREE, longitude: longitude * DEGREE, h });
}

/** The horizontal precision is that of both axes together. */
function sigmasOf(point: JobNode): BookedPoint["sigmas"] {
  const [both, height] = ["Horizontal", "Vertical"].map((name) => point.child("Precision")?.number(name) ?? 0);
  return both > 0 && height > 0 ? { plane: both / Math.SQRT2, height } : undefined;
}

/** The receiver's own, or else σp² I + (σh² − σp²) u uᵀ about the vertical u. */
function covarianceOf(point: JobNode, up: Triple): number[] | undefined {
  const quality = point.child("QualityControl2");
  if (quality?.number("VCVxx"))
    return [...quality.triple("VCVxx", "VCVxy", "VCVxz"), ...quality.triple("VCVyy", "VCVyz", "VCVzz")];
  const sigmas = sigmasOf(point);
  return (
    sigmas &&
    UPPER.map(([i, j]) => (i === j ? sigmas.plane ** 2 : 0) + (sigmas.height ** 2 - sigmas.plane ** 2) * up[i] * up[j])
  );
}

/** RTK vectors and positions. */
export class JobGnss {
  /** The geoid's height that the controller took at each point: its h less its elevation. */
  readonly geoids = new Map<string, number>();
  /** Where the controller put the end of each point's first baseline. */
  readonly ends = new Map<string, BookedPoint>();
  private readonly places = new Map<string, Triple>();
  /** Latitudes can't be mixed with the coordinates of a grid that is not built. */
  private readonly hasGrid: boolean;

  constructor(
    private readonly job: TrimbleJob,
    private readonly system: JobSystem,
  ) {
    this.hasGrid = [...job.records, ...job.best.values()].some((each) =>
      (each.child("Grid") ?? each.child("ComputedGrid"))?.text("East"),
    );
  }

  /** Notes a point's place on the Earth. Gives the words for it, in a job that has no other coordinates. */
  place(point: JobNode, place = earthPlaceOf(point)): string | undefined {
    if (!place) return undefined;
    const name = point.text("Name");
    const { latitude, longitude, h } = geographicOf(WGS84, place);
    const elevation = this.job.gridOf(point)?.number("Elevation");
    if (!this.places.has(name)) this.places.set(name, place);
    const geoid = h - (elevation ?? NaN);
    if (Math.abs(geoid) < MOST_GEOID && !this.geoids.has(name) && this.isStoredAt(point, place))
      this.geoids.set(name, geoid);
    const [lat, lon] = [latitude, longitude].map((angle) => (angle / DEGREE).toFixed(10));
    return this.hasGrid ? undefined : `lat ${lat} lon ${lon} h ${this.job.length(h).text}`;
  }

  /** A vector is booked as a baseline where it leads to the stored point. Otherwise that point is booked as observed. */
  observe(point: JobNode): void {
    const { job } = this;
    const { book } = job;
    const [name, ignored] = [point.text("Name"), point.flag("Deleted")];
    const entry = { code: codeOf(point), note: [ignored ? "deleted" : "", noteOf(point)].filter(Boolean).join("; ") };
    const ht = job.linked(point, "AntennaID", "AntennaRecord").number("ReducedHeight");
    const deltas = point.child("ECEFDeltas")?.triple("DeltaX", "DeltaY", "DeltaZ");
    const base = deltas && this.baseOf(point);
    const antenna = base && deltas ? blend(1, base.antenna, 1, deltas) : point.child("ECEF")?.triple("X", "Y", "Z");
    const mark = antenna && ht !== undefined ? blend(1, antenna, -ht, upAt(antenna)) : undefined;
    if (base && deltas && mark && (!this.hasGrid || this.isStoredAt(point, mark))) {
      const components = [job.length(deltas[0]), job.length(deltas[1]), job.length(deltas[2])] as const;
      const [hi, covariance] = [
        job.length(base.hi),
        covarianceOf(point, upAt(mark))?.map((entry) => Number(entry.toPrecision(6))),
      ];
      book.baseline({ ...entry, from: base.name, to: name, components, hi, ht: job.length(ht), covariance, ignored });
      if (ignored) return;
      this.place(point, mark);
      const end = {
        ...job.coordinates(job.gridOf(point)),
        line: point.line,
        name,
        origin: "computed",
      } as const;
      if (end.east && end.north && !this.ends.has(name)) this.ends.set(name, end);
      return;
    }
    if (ignored) return book.remark(`Deleted: the GNSS position of ${name}`);
    const [onEarth, grid, sigmas] = [this.place(point, mark), job.coordinates(job.gridOf(point)), sigmasOf(point)];
    if (!onEarth && !grid.east) throw new Unreadable("nothing places this GNSS observation on the job's coordinates");
    if (!sigmas && !/Fix|RTK/.test(point.text("SurveyMethod")))
      throw new Unreadable("it is no fixed solution, and has no precision");
    if (deltas)
      book.assume(
        "This vector is taken as the position that the controller made of it, by a datum, calibration, tilt or base that is not rebuilt here.",
      );
    book.mark({ ...entry, ...grid, name, onEarth, origin: "observed", sigmas });
  }

  private baseOf(point: JobNode): { name: string; hi: number; antenna: Triple } | undefined {
    const { job } = this;
    const reference = job.linked(point, "ReferenceRecordID", "ReferenceRecord");
    const name = point.text("RTK_Base") || reference.text("PointName");
    const place = earthPlaceOf(job.best.get(name)) ?? this.places.get(name);
    const hi = (job.withId(reference.text("AntennaID")) ?? NO_NODE).number("ReducedHeight");
    // On a grid, the base's elevation is of use only with the geoid's height there.
    if (!place || hi === undefined || (this.hasGrid && !this.geoids.has(name))) return undefined;
    return { name, hi, antenna: blend(1, place, hi, upAt(place)) };
  }

  private isStoredAt(point: JobNode, place: Triple): boolean {
    const { projection } = this.system;
    const grid = this.job.gridOf(point);
    if (!projection || !grid) return false;
    const { latitude, longitude } = geographicOf(projection, place);
    const [east, north] = projection.forward(latitude, longitude);
    return Math.hypot(east - (grid.number("East") ?? NaN), north - (grid.number("North") ?? NaN)) < SAME_PLACE;
  }
}
