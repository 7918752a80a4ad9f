import { DEGREE } from "../../../network/notation";
import type { BookedSetup, BookedSight } from "../entries";
import { onTheLevel } from "../on-the-level";
import { correctedLength, Unreadable } from "../value";
import { curvatureOf, ppmOf, trueHeightOf } from "./corrections";
import { codeOf, NO_NODE, noteOf, type TrimbleJob } from "./job";
import type { StoredSight } from "./replay";
import type { JobNode } from "./tree";

/** Methods whose Circle is put together from two pointings. It is all that locates its point, so it stands for them. */
const COMPOSED = /^(?:(?:Horizontal|Vertical)?AngleOffset|DualPrismOffset|CircularObject|RemoteObject|DistanceOffset)$/;

interface Standing {
  readonly setup: BookedSetup;
  readonly record: JobNode;
  readonly instrument: JobNode;
  readonly atmosphere: JobNode;
  readonly scale: number;
  readonly targets: Set<string>;
  backBearing?: JobNode;
}

/** The total station's set-ups and sights. */
export class JobSights {
  readonly stored: StoredSight[] = [];
  readonly instruments = new Set<JobNode>();
  /** The scale factors that the surveyor fixed for the set-ups in use. */
  readonly scales = new Set<number>();
  private readonly standings = new Map<string | JobNode, Standing>();
  private latest: Standing | undefined;
  /** What the surveyor let a backsight serve for, by its ID, or for a mean by its set-up and target. */
  private readonly uses = new Map<string, string>();

  constructor(
    private readonly job: TrimbleJob,
    private readonly turn: number,
  ) {
    for (const { children } of job.records.filter(({ name }) => name === "StationResiduals"))
      for (const residual of children) {
        const point = job.withId(residual.text("ObservationID")) ?? NO_NODE;
        this.uses.set(isMean(point) ? meanKey(point) : point.id, residual.text("ObservationUsedInSolutionFor"));
      }
  }

  occupy(record: JobNode): void {
    this.latest = undefined;
    this.latest = this.standingOf(record);
  }

  beginRound(): void {
    if (this.latest) this.job.book.newRound(this.latest.setup);
  }

  /** Of a mean, only the coordinates are kept, to check the corrections by. */
  observe(point: JobNode): void {
    const { job } = this;
    const { book } = job;
    const standing = this.standingOf(job.linked(point, "StationID", "StationRecord"));
    const { setup, targets } = standing;
    const backBearing = job.linked(point, "BackBearingID", "BackBearingRecord");
    const sight = this.sightIn(point, standing);
    if (!isMean(point)) {
      this.orient(standing, backBearing);
      book.reduce("curvature", curvatureOf(book, standing.atmosphere));
      book.observe(setup, sight);
      targets.add(sight.target);
      this.instruments.add(standing.instrument);
      const free = standing.record.text("ScaleType") === "Free";
      this.scales.add(free ? 1 : standing.scale);
      if (free && standing.scale !== 1)
        book.report(
          "info",
          "not-applied",
          "The scale that this set-up solved for is a result, and is not applied.",
          setup.line,
        );
    } else if (targets.has(sight.target)) book.passOver();
    else if (!sight.ignored) throw new Unreadable("it is a mean of readings that are not in the file");
    const grid = point.child("ComputedGrid");
    const face = point.child("MTA") ? "mean" : point.child("Circle")?.text("Face");
    const circle = `${standing.record.id} ${setup.line} ${backBearing.id} ${face}`;
    if (grid && sight.target !== setup.station)
      this.stored.push({ setup, sight, circle, grid, stationScale: standing.scale });
  }

  /** The circle's setting is no reading where the backsight has its own, even a deleted one. */
  close(): void {
    for (const round of this.job.book.setups.flatMap(({ rounds }) => rounds))
      if (round.sights.some(({ target }) => target === round.backsight?.target)) round.backsight = undefined;
  }

  private standingOf(record: JobNode): Standing {
    const { job } = this;
    if (record === NO_NODE) throw new Unreadable("no StationRecord comes before it");
    const known = this.standings.get(record.id || record);
    if (known) return known;
    const instrument = job.linked(record, "InstrumentID", "InstrumentRecord");
    const atmosphere = job.linked(record, "AtmosphereID", "AtmosphereRecord");
    const [hi, scale = 1] = [job.length(trueHeightOf(record, "TheodoliteHeight")), record.number("ScaleFactor")];
    const setup = job.book.occupy(record.text("StationName"), hi, undefined, record.line);
    setup.note = [/Resection/.test(record.text("StationType")) ? "resection" : "", noteOf(record)]
      .filter(Boolean)
      .join("; ");
    const standing = { setup, record, instrument, atmosphere, scale, targets: new Set<string>() };
    this.standings.set(record.id || record, standing);
    return standing;
  }

  /** Azimuth = circle + OrientationCorrection. A set-up on several points computes its backsight, and leaves the circle. */
  private orient(standing: Standing, backBearing: JobNode): void {
    const { job } = this;
    const { setup, record } = standing;
    if (backBearing === NO_NODE || (standing.backBearing && standing.backBearing.id === backBearing.id)) return;
    const simple = /^(?:StationSetup|Unknown|)$/.test(record.text("StationType"));
    const [circle, correction] = ["Face1HorizontalCircle", "OrientationCorrection"].map((name) =>
      backBearing.number(name),
    );
    if (simple) job.book.orient(setup, backBearing.text("BackSight"), job.angle(circle), undefined);
    setup.rounds[setup.rounds.length - 1].orientation =
      correction === undefined ? undefined : correction * DEGREE + this.turn;
    standing.backBearing = backBearing;
  }

  private sightIn(point: JobNode, { setup, instrument, atmosphere }: Standing): BookedSight {
    const { job } = this;
    const { book } = job;
    const target = job.linked(point, "TargetID", "TargetRecord");
    const shift = point.child("DistanceOffset");
    const raw = shift?.child("RawObservation");
    const circle = raw ?? point.child("Circle") ?? point.child("MTA") ?? NO_NODE;
    const read = job.length(circle.number("EDMDistance"));
    const corrections = { constant: target.number("PrismConstant"), ppm: ppmOf(book, instrument, atmosphere, point) };
    if (target.number("PrismOffset"))
      book.report("warning", "not-applied", "This prism's offset from the target is not applied.", target.line);
    const use = this.uses.get(point.id || "none") ?? this.uses.get(meanKey(point));
    const method = raw ? "" : (COMPOSED.exec(point.text("Method"))?.[0] ?? "");
    const deleted = point.flag("Deleted");
    const notes = [
      deleted ? "deleted" : use === "NotUsed" ? "rejected in the set-up" : "",
      spelt(method),
      noteOf(point),
    ];
    const sight = book.sight({
      target: point.text("Name"),
      reading: job.angle(circle.number("HorizontalCircle")),
      zenith: job.angle(circle.number("VerticalCircle")),
      slope: read && correctedLength(read, corrections),
      ht: job.length(trueHeightOf(target, "TargetHeight")),
      offset: shift && raw && this.offsetIn(shift),
      ignored: deleted || use === "NotUsed",
      code: codeOf(point),
      note: notes.filter(Boolean).join("; "),
    });
    if (!setup.hi || !sight.ht) return onTheLevel(book, sight);
    if (use === "HorizontalOnly") return onTheLevel(book, sight, "The set-up uses this sight in the plane only");
    if (use !== "VerticalOnly" || !sight.zenith || !sight.slope) return sight;
    const rise = sight.slope.size * Math.cos(sight.zenith.size) + setup.hi.size - sight.ht.size;
    const note = ["the set-up uses only its height", sight.note].filter(Boolean).join("; ");
    return {
      line: sight.line,
      target: sight.target,
      dh: job.length(rise),
      ignored: sight.ignored,
      code: sight.code,
      note,
    };
  }

  /** Out, right and up are positive. Older files have one distance, and a word for its direction. */
  private offsetIn(shift: JobNode): BookedSight["offset"] {
    const [direction, distance] = [shift.text("Direction"), shift.number("Distance") ?? 0];
    const part = (name: string, plus: string, minus: string) =>
      this.job.length(shift.number(name) ?? (direction === plus ? distance : direction === minus ? -distance : 0));
    return [
      part("InOutOffset", "Out", "In"),
      part("LeftRightOffset", "Right", "Left"),
      part("DownUpOffset", "Up", "Down"),
    ];
  }
}

const isMean = (point: JobNode): boolean =>
  point.child("MTA") !== undefined || /^(?:MatchedPair|MeanTurnedAngle)/.test(point.text("Method"));

const meanKey = (point: JobNode): string => `${point.text("StationID")} ${point.text("Name")}`;

/** DualPrismOffset as “dual prism offset”. */
const spelt = (method: string): string => method.replace(/\B[A-Z]/g, " $&").toLowerCase();
