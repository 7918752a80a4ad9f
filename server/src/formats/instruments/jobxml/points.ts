import { DEGREE } from "../../../network/notation";
import type { BookedPoint } from "../entries";
import { bookKeyedAzimuths, type KeyedAzimuth } from "../keyed-azimuths";
import { linksOf } from "../links";
import { turned, Unreadable } from "../value";
import type { JobGnss } from "./gnss";
import { codeOf, noteOf, type TrimbleJob } from "./job";
import type { JobNode } from "./tree";

/** The controller calls an average “keyed in” too. */
function originOf(point: JobNode): BookedPoint["origin"] {
  const method = point.text("Method");
  if (/^(?:Averaged|Adjusted|MTA)$/.test(point.text("Classification"))) return "computed";
  if (/^(?:Coordinates|KeyedIn|CopiedPoint|FromBase|)$/.test(method)) return "keyed";
  // A base that was started on its own rough position: the job hangs on it, though nobody gave it.
  return /Autonomous/.test(method) ? "recalled" : "computed";
}

/** Points that are keyed in, copied or computed, and azimuths that are keyed in. */
export class JobPoints {
  /** The line of the first PointRecord of each name. */
  private readonly firstLines = new Map<string, number>();
  private readonly azimuths: KeyedAzimuth[] = [];

  constructor(
    private readonly job: TrimbleJob,
    private readonly gnss: JobGnss,
    private readonly turn: number,
  ) {}

  meet(point: JobNode): void {
    if (!this.firstLines.has(point.text("Name"))) this.firstLines.set(point.text("Name"), point.line);
  }

  read(point: JobNode): void {
    const { book } = this.job;
    const name = point.text("Name");
    if (point.flag("Deleted")) return book.remark(`Deleted: the coordinates of ${name}`);
    if (point.text("Method") === "AzimuthOnly") return this.keyAzimuth(point);
    if (point.child("LaserOffset"))
      book.report(
        "warning",
        "unknown-record",
        "This laser offset is not adjusted: its point stays as it was computed.",
      );
    // What the file calls control, or took from another, did not come of the sights above it.
    if (point.text("Classification") === "Control" || point.text("Method") === "CopiedPoint")
      book.line = this.firstLines.get(name) ?? point.line;
    this.mark(point, originOf(point));
  }

  /** Where a level run starts on a point that has no record. */
  startRun(start: JobNode | undefined): void {
    const name = start?.text("Name") ?? "";
    if (name === "" || this.firstLines.has(name)) return;
    this.job.book.mark({ name, up: this.job.length(start?.number("Elevation")), origin: "recalled" });
  }

  close(): void {
    const { job, gnss } = this;
    const { book } = job;
    const marked = new Set(book.marks.map(({ name }) => name));
    for (const [name, point] of job.best)
      if (!this.firstLines.has(name) && !marked.has(name)) job.under(point, () => this.mark(point, "keyed"));
    // Coordinates computed for a measured point only repeat its readings.
    const links = linksOf(book);
    const measured = new Set(links.flatMap(({ to, plane }) => (plane ? to : [])));
    const kept = book.marks.filter(({ name, origin }) => origin !== "computed" || !measured.has(name));
    book.passedOver += book.marks.length - kept.length;
    const held = new Set(kept.flatMap(({ name, east, origin }) => (east && origin !== "computed" ? name : [])));
    // A baseline's end needs the geoid's height there, which only a line with coordinates can carry.
    const firstMeasured = new Map(links.reverse().map(({ to, line }) => [to, line]));
    const ends = [...gnss.ends.values()].filter(
      ({ name, line }) => !held.has(name) && firstMeasured.get(name) === line,
    );
    const geoidOf = (name: string) => (book.baselines.length > 0 ? job.length(gnss.geoids.get(name)) : undefined);
    book.marks = [...kept, ...ends].map((mark) => ({ ...mark, geoid: geoidOf(mark.name) }));
    bookKeyedAzimuths(
      book,
      this.azimuths.filter(({ from, to }) => !held.has(from) || !held.has(to)),
    );
  }

  private mark(point: JobNode, origin: BookedPoint["origin"]): void {
    const grid = this.job.coordinates(point.child("Grid") ?? this.job.gridOf(point));
    const onEarth = this.gnss.place(point);
    if (!grid.east && !grid.north && !grid.up && !onEarth) {
      if (point.child("Grid")) return this.job.book.passOver();
      throw new Unreadable("it has no coordinates on the job's grid");
    }
    const place = onEarth ? { onEarth } : grid;
    this.job.book.mark({ name: point.text("Name"), ...place, origin, code: codeOf(point), note: noteOf(point) });
  }

  /** Of any other kind than the grid's, the set-up's own orientation has what the controller made. */
  private keyAzimuth(point: JobNode): void {
    const { book, angleUnit } = this.job;
    const degrees = point.number("Azimuth");
    if (degrees === undefined || !/^(?:Grid|)$/.test(point.text("AzimuthType"))) return book.remark(point.label);
    const azimuth = turned(degrees * DEGREE + this.turn, angleUnit);
    this.azimuths.push({ line: book.line, from: point.text("SourcePoint"), to: point.text("Name"), azimuth });
  }
}
