import type { FieldBook } from "../book";
import type { FieldFormat } from "../format";
import { Unreadable } from "../value";
import { stateSigmas } from "./corrections";
import { JobGnss } from "./gnss";
import { TrimbleJob } from "./job";
import { JobLevels } from "./levels";
import { JobPoints } from "./points";
import { replayStoredSights } from "./replay";
import { JobSights } from "./sights";
import { JobSystem } from "./system";
import { jobTreeOf, type JobNode } from "./tree";

/** Records that are read when another refers to them, or for the job as a whole. */
const CONSULTED =
  /^(?:(?:Units|Corrections|Ellipsoid|Projection|Datum|(?:Horizontal|Vertical)Adjustment|CoordinateSystem|Instrument|Atmosphere|BackBearing|Target|Antenna|Reference)Record|StationResiduals)$/;
/** Equipment, events, files, pictures, linework and the results of the controller's own computations. */
const IDLE =
  /^(?:FeatureCoding|TimeZone|LinkedFiles|ActiveMapFiles|ExportedFiles|DefinitionFiles|ImportData|InstrumentTilt|GPSEquipment|(?:Rover|Base)SurveyOptions|SurveyEvent|ContinuousParameters|Initialisation|NTRIP|Image|Camera|Panorama|Media|(?:Poly)?[Ll]ineRecord|ArcRecord|Area|SubdivideArea|Compute|Inverse|Traverse|CalibrationPoint|LocalTransformation|StartRoundsRecord|EndRound|RoundsMean|LevelLoopClose|LevelTest|TunnelSettings|NoteRecord)/;

const isJobXml = (records: readonly string[]): boolean =>
  records.at(0)?.startsWith("<") === true && records.some((record) => /<(?:\w{1,20}:)?JOBFile(?:[\s>]|$)/.test(record));

class JobXmlReader {
  private readonly system: JobSystem;
  private readonly sights: JobSights;
  private readonly gnss: JobGnss;
  private readonly levels: JobLevels;
  private readonly points: JobPoints;

  constructor(private readonly job: TrimbleJob) {
    this.system = new JobSystem(job);
    this.sights = new JobSights(job, this.system.turn);
    this.gnss = new JobGnss(job, this.system);
    this.levels = new JobLevels(job);
    this.points = new JobPoints(job, this.gnss, this.system.turn);
  }

  read(record: JobNode): void {
    const { book } = this.job;
    const { name } = record;
    this.job.reach(record);
    if (name === "PointRecord") return this.readPoint(record);
    if (name === "StationRecord") return this.sights.occupy(record);
    const properties = name === "JobPropertiesRecord" ? ["Reference", "Description", "Operator", "JobNote"] : [];
    const notes = [
      ...properties.flatMap((each) => (record.text(each) ? `${each}: ${record.text(each)}` : [])),
      ...record.notes,
    ];
    for (const note of notes) book.remark(note);
    if (record.number("LevelAdditiveConstant"))
      book.report("warning", "not-applied", "The level's additive constant is not applied.");
    if (name === "StartRoundRecord") this.sights.beginRound();
    else if (name === "LevelLoopOpenRecord") {
      this.levels.beginRun();
      this.points.startRun(record.child("StartPoint"));
    } else if (name === "CogoTransformationRecord")
      book.report(
        "warning",
        "not-applied",
        "Points were turned, scaled or shifted here. They count as computed, not as control.",
      );
    else if (IDLE.test(name) || properties.length > 0) book.passedOver += notes.length > 0 ? 0 : 1;
    else if (!CONSULTED.test(name)) throw new Unreadable(`its type “${name.slice(0, 40)}” is not supported`);
  }

  close(): void {
    const { job, sights, system } = this;
    const { book } = job;
    sights.close();
    this.points.close();
    book.line = book.setups.at(0)?.line ?? 1;
    stateSigmas(job, sights.instruments);
    if (sights.scales.size > 1)
      book.report("warning", "not-applied", "The set-ups have scale factors that differ, and none of them is applied.");
    const geoids = [...this.gnss.geoids.values()].sort((a, b) => a - b);
    const geoid = geoids.at(Math.floor(geoids.length / 2));
    system.state(sights.scales.size === 1 ? [...sights.scales][0] : 1, geoid);
    replayStoredSights(job, system, sights.stored, geoid);
  }

  private readPoint(point: JobNode): void {
    const staff = point.child("LevelData") ?? point.child("ReducedLevelData");
    this.points.meet(point);
    if (point.child("Circle") ?? point.child("MTA")) this.sights.observe(point);
    else if (point.child("ECEFDeltas") ?? point.child("ECEF")) this.gnss.observe(point);
    else if (staff) this.levels.read(point, staff);
    else this.points.read(point);
  }
}

/** The export of Trimble Access, Survey Controller and Spectra's Survey Pro. */
function readJobXml(book: FieldBook): void {
  const root = jobTreeOf(book);
  if (!root) return;
  const job = new TrimbleJob(book, root);
  const reader = new JobXmlReader(job);
  for (const record of job.records) job.under(record, () => reader.read(record));
  job.under(root, () => reader.close());
}

export const JOBXML: FieldFormat = { id: "jobxml", name: "Trimble JobXML", recognises: isJobXml, read: readJobXml };
