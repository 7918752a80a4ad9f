import { decimal } from "../../../network/figures";
import { DEGREE, METRES_PER, type LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import type { BookedPoint } from "../entries";
import { lengthOf, turned, Unreadable, type BookedAngle, type BookedLength, type CircleUnit } from "../value";
import { JobNode } from "./tree";

const LENGTH_UNITS = new Map<string, LengthUnit>([
  ["InternationalFeet", "ft"],
  ["USSurveyFeet", "us-ft"],
]);
const ANGLE_UNITS = new Map<string, CircleUnit>([
  ["DecimalDegrees", "deg"],
  ["Gons", "gon"],
  ["Mils", "mil"],
]);

/** Stands for an element that is absent. */
export const NO_NODE = new JobNode("");

/** The file's three parts, the links between its records, and the units in which the surveyor saw its values. */
export class TrimbleJob {
  readonly records: readonly JobNode[];
  readonly environment: JobNode;
  /** The coordinates that the controller holds to be each point's best, by name. It computes every sight from them. */
  readonly best: ReadonlyMap<string, JobNode>;
  readonly lengthUnit: LengthUnit;
  readonly angleUnit: CircleUnit;
  private readonly byId = new Map<string, JobNode>();
  private readonly latest = new Map<string, JobNode>();

  constructor(
    readonly book: FieldBook,
    root: JobNode,
  ) {
    this.records = root.child("FieldBook")?.children ?? [];
    this.environment = root.child("Environment") ?? NO_NODE;
    this.best = new Map(root.child("Reductions")?.children.map((point) => [point.text("Name"), point]));
    for (const record of this.records) if (record.id) this.byId.set(record.id, record);
    const display = this.environment.child("DisplaySettings") ?? this.last("UnitsRecord") ?? NO_NODE;
    book.lengthUnit = this.lengthUnit = LENGTH_UNITS.get(display.text("DistanceUnits")) ?? "m";
    book.angleUnit = this.angleUnit = ANGLE_UNITS.get(display.text("AngleUnits")) ?? "dms";
    book.title = root.id;
  }

  last(name: string): JobNode | undefined {
    return this.records.filter((record) => record.name === name).at(-1);
  }

  /** Reads one element on its own line, reporting it if it can't be read. */
  under(node: JobNode, read: () => void): void {
    this.book.line = node.line;
    if (!this.book.refused) this.book.guard(node.label, read);
  }

  /** The record in hand, which may repeat the ID of an earlier one. */
  reach(record: JobNode): void {
    this.latest.set(record.name, record);
    if (record.id) this.byId.set(record.id, record);
  }

  withId(id: string): JobNode | undefined {
    return this.byId.get(id);
  }

  /** The record that an element such as TargetID names, or without one the latest of its kind. */
  linked(record: JobNode, link: string, kind: string): JobNode {
    const id = record.text(link);
    if (id === "") return this.latest.get(kind) ?? NO_NODE;
    const found = this.byId.get(id);
    if (found?.name !== kind) throw new Unreadable(`the ${kind} that it refers to is not in the file`);
    return found;
  }

  /** To 0.1 mm or better: the file's further digits are only those of its arithmetic. */
  length(metres: number): BookedLength;
  length(metres: number | undefined): BookedLength | undefined;
  length(metres: number | undefined): BookedLength | undefined {
    const { lengthUnit } = this;
    return metres === undefined ? undefined : lengthOf(decimal(metres / METRES_PER[lengthUnit], 4), lengthUnit);
  }

  angle(degrees: number | undefined): BookedAngle | undefined {
    if (degrees !== undefined && Math.abs(degrees) > 360) throw new Unreadable("an angle is more than a full turn");
    return degrees === undefined ? undefined : turned(degrees * DEGREE, this.angleUnit);
  }

  /** Survey Pro leaves a measured point's coordinates to the Reductions, which name the record that gave them. */
  gridOf(point: JobNode): JobNode | undefined {
    const best = this.best.get(point.text("Name"));
    const reduced = point.id && best?.text("ID") === point.id ? best.child("Grid") : undefined;
    return point.child("ComputedGrid") ?? point.child("Grid") ?? reduced;
  }

  coordinates(grid: JobNode | undefined): Pick<BookedPoint, "east" | "north" | "up"> {
    const [east, north, up] = ["East", "North", "Elevation"].map((axis) => this.length(grid?.number(axis)));
    return { east, north, up };
  }
}

export const codeOf = (point: JobNode): string =>
  ["Code", "Description1", "Description2"].flatMap((name) => point.text(name) || []).join(" ");

/** The surveyor's notes, and the attributes of the point's features. */
export function noteOf(point: JobNode): string {
  const attributes = point.child("Features")?.children.flatMap(({ children }) => children) ?? [];
  const filled = attributes.filter((each) => each.text("Value"));
  return [...point.notes, ...filled.map((each) => `${each.text("Name")} ${each.text("Value")}`)]
    .join("; ")
    .replace(/\s+/g, " ");
}
