import type { BookedStaffReading } from "../entries";
import { Unreadable } from "../value";
import { codeOf, noteOf, type TrimbleJob } from "./job";
import type { JobNode } from "./tree";

const ROLES = new Map<string, BookedStaffReading["role"]>([
  ["BackSight", "back"],
  ["ForeSight", "fore"],
]);

/** The level runs that Survey Pro writes. */
export class JobLevels {
  private back: string | undefined;
  private counts = { back: 0, fore: 0, intermediate: 0 };
  /** The readings whose mean is still to come. */
  private readonly unreduced = new Set<string>();

  constructor(private readonly job: TrimbleJob) {}

  beginRun(): void {
    this.back = undefined;
  }

  /** A ReducedLevelData is the mean of the readings before it, and stands for them only where they are absent. */
  read(record: JobNode, data: JobNode): void {
    const { job } = this;
    const { book } = job;
    const [point, role] = [record.text("Name"), ROLES.get(record.text("Classification")) ?? "intermediate"];
    if (data.name === "LevelData") this.unreduced.add(`${role} ${point}`);
    else if (this.unreduced.delete(`${role} ${point}`)) return book.passOver();
    // Back, fore, fore, back returns to its first staff. Any other backsight after a foresight is a new set-up.
    if (role === "back" && (point !== this.back || (this.counts.fore > 0 && this.counts.back >= this.counts.fore))) {
      book.setUpLevel();
      this.back = point;
      this.counts = { back: 0, fore: 0, intermediate: 0 };
    }
    if (this.back === undefined) throw new Unreadable("no backsight comes before it");
    const reading = job.length(data.number("VerticalReading") ?? data.number("CentreWire"));
    if (!reading) throw new Unreadable("it holds no staff reading, and trigonometric levelling is not read");
    const intercept = Math.abs((data.number("UpperWire") ?? NaN) - (data.number("LowerWire") ?? NaN));
    const length = job.length(
      data.number("HorizontalDistance") ?? (intercept * (data.number("StadiaConstant") ?? 100) || 0),
    );
    const ignored = record.flag("Deleted");
    book.staffReading({ role, point, reading, length, ignored, code: codeOf(record), note: noteOf(record) });
    if (!ignored) this.counts[role]++;
  }
}
