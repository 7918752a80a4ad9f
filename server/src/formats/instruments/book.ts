import type { Diagnostic, Severity } from "../../network/diagnostic";
import type { Compass, LengthUnit } from "../../network/notation";
import { Draft } from "../survey/draft";
import type { Remark } from "../write-survey/original";
import { UnknownFlag, Unreadable, type BookedAngle, type CircleUnit, type BookedLength } from "./value";

/** What was read on one target. Every `line` is that of the instrument's file. */
export interface BookedSight {
  readonly line: number;
  target: string;
  reading?: BookedAngle;
  azimuth?: BookedAngle;
  zenith?: BookedAngle;
  slope?: BookedLength;
  distance?: BookedLength;
  /** From mark to mark. */
  dh?: BookedLength;
  /** Where it is not the set-up's. */
  hi?: BookedLength;
  ht?: BookedLength;
  note?: string;
  ignored?: boolean;
}

/** Sights that share one setting of the circle. */
export interface BookedRound {
  readonly line: number;
  sights: BookedSight[];
  /** The reading at which the circle was set on a backsight. */
  backsight?: BookedSight;
  /** Radians from a circle reading to the instrument's own azimuth, where the file tells. */
  orientation?: number;
}

export interface BookedSetup {
  readonly line: number;
  station: string;
  hi?: BookedLength;
  note?: string;
  rounds: BookedRound[];
}

/** Coordinates. "recalled": the file does not say whether they were keyed in or computed. */
export interface BookedPoint {
  readonly line: number;
  name: string;
  readonly east?: BookedLength;
  readonly north?: BookedLength;
  readonly up?: BookedLength;
  readonly origin: "keyed" | "recalled" | "computed";
  readonly note?: string;
}

export const lengthRead = ({ slope, distance }: BookedSight): BookedLength | undefined => slope ?? distance;

/** What any instrument's file comes to, before it is printed as `.survey` text. */
export class FieldBook {
  title = "";
  /** The units of the printed text. A value in another carries its own. */
  angleUnit: CircleUnit | undefined;
  lengthUnit: LengthUnit | undefined;
  azimuthsFrom: Compass = "north";
  clockwise = true;
  /** `scale` and `curvature` statements that the file asks for, by their keyword. */
  readonly reductions = new Map<string, Remark>();
  readonly setups: BookedSetup[] = [];
  marks: BookedPoint[] = [];
  readonly remarks: Remark[] = [];
  readonly lines: readonly string[];
  /** The record in hand. */
  line = 1;

  private readonly draft = new Draft();

  constructor(text: string) {
    this.lines = text.split("\n");
  }

  get refused(): boolean {
    return this.draft.stopped;
  }

  get diagnostics(): Diagnostic[] {
    return this.draft.reading().diagnostics;
  }

  get setup(): BookedSetup | undefined {
    return this.setups.at(-1);
  }

  /** Gives the reader each record, without the control characters of a serial transfer. */
  read(readRecord: (record: string) => void, recordsIn = (line: string) => [line]): void {
    for (let index = 0; index < this.lines.length; index++) {
      this.line = index + 1;
      for (const record of recordsIn(this.lines[index].replace(/^[\p{Cc}\s]+/u, "").trimEnd())) {
        if (this.refused) return;
        try {
          if (record.length > 2000) throw new Unreadable("it is too long");
          if (record !== "") readRecord(record);
        } catch (error) {
          if (error instanceof UnknownFlag) this.draft.stop(this.span(), error.message, "unknown-unit");
          else if (error instanceof Unreadable) this.leaveOut(record, error.message);
          else throw error;
        }
      }
    }
  }

  span(line = this.line) {
    return { file: 0, line, start: 0, end: this.lines[line - 1]?.length ?? 0 };
  }

  remark(text: string, line = this.line): void {
    this.remarks.push({ line, text });
  }

  /** Says it on the line, and in a comment of the printed text. */
  report(severity: Severity, code: string, message: string, line = this.line): void {
    this.draft.report({ span: this.span(line), severity, code, message });
    this.remark(message, line);
  }

  assume(message: string, severity: Severity = "info"): void {
    if (this.draft.once(message)) this.report(severity, "assumed", message);
  }

  leaveOut(record: string, cause: string): void {
    this.report("warning", "unknown-record", `This record is not used: ${cause}.`);
    this.remark(record);
  }

  /** One holds for the whole job, so a file that changes it on the way is told so. */
  reduce(keyword: string, text: string): void {
    const earlier = this.reductions.get(keyword);
    if (!earlier || this.setups.every(({ rounds }) => rounds[0].sights.length === 0))
      this.reductions.set(keyword, { line: this.line, text });
    else if (earlier.text !== text)
      this.report(
        "warning",
        "not-applied",
        `The setting for ${keyword} changes here, but the first one holds for the whole job.`,
      );
  }

  setScale(factor: number): void {
    if (factor < 0.5 || factor > 2) throw new Unreadable(`${factor} is no scale factor`);
    this.reduce("scale", factor === 1 ? "" : `scale ${factor}`);
  }

  occupy(station: string, hi?: BookedLength, note?: string, line = this.line): BookedSetup {
    if (station === "") throw new Unreadable("it names no station");
    const setup = { line, station, hi, note, rounds: [{ line, sights: [] }] };
    this.setups.push(setup);
    return setup;
  }

  /** A round with nothing in it yet is used again. */
  newRound({ rounds }: BookedSetup): BookedRound {
    if (rounds[rounds.length - 1].sights.length > 0) rounds.push({ line: this.line, sights: [] });
    return rounds[rounds.length - 1];
  }

  /** The circle is set anew. The azimuth is the one that the instrument took for the backsight. */
  orient(setup: BookedSetup, target: string, reading: BookedAngle | undefined, azimuth: BookedAngle | undefined): void {
    const round = this.newRound(setup);
    round.backsight =
      reading && target && target !== setup.station
        ? { line: this.line, target, reading, note: "circle set on the backsight" }
        : undefined;
    round.orientation = reading && azimuth && (this.clockwise ? 1 : -1) * azimuth.size - reading.size;
    this.angleUnit ??= reading?.unit;
  }

  /** Instruments write a distance of zero, and with it a zenith of zero, for what they did not measure. */
  sight(fields: Omit<BookedSight, "line">): BookedSight {
    const sight = { ...fields, line: this.line };
    if (sight.slope?.size === 0) sight.slope = undefined;
    if (sight.distance?.size === 0) sight.distance = undefined;
    if (sight.zenith?.size === 0 && !sight.slope) sight.zenith = undefined;
    const angle = sight.reading ?? sight.azimuth ?? sight.zenith;
    if (sight.target === "") throw new Unreadable("it names no target");
    if (sight.zenith && sight.zenith.size < 0) throw new Unreadable("its zenith angle is negative");
    if ((lengthRead(sight)?.size ?? 0) < 0) throw new Unreadable("its distance is negative");
    if (!angle && !lengthRead(sight) && !sight.dh) throw new Unreadable("it holds no reading");
    this.angleUnit ??= angle?.unit;
    this.lengthUnit ??= lengthRead(sight)?.unit;
    return sight;
  }

  observe({ station, rounds }: BookedSetup, sight: BookedSight): void {
    if (sight.target === station) throw new Unreadable(`${station} is both its station and its target`);
    rounds[rounds.length - 1].sights.push(sight);
  }

  /** A position needs both of its coordinates. */
  mark(fields: Omit<BookedPoint, "line">): void {
    const { name, east, north, up } = fields;
    if (!east && !north && !up) return;
    if (name === "") throw new Unreadable("it names no point");
    if (!east !== !north) throw new Unreadable("it has only one of easting and northing");
    this.lengthUnit ??= (east ?? up)?.unit;
    this.marks.push({ ...fields, line: this.line });
  }
}
