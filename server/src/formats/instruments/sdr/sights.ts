import type { FieldBook } from "../book";
import type { BookedSetup, BookedSight } from "../entries";
import { onTheLevel } from "../on-the-level";
import { measured, Unreadable, zenithFrom, type BookedLength } from "../value";
import type { SdrCorrections } from "./corrections";
import { sdrAngle, sdrFields, sdrLength } from "./fields";
import type { Layout } from "./header";

/** Derivation codes of programs that measure, and of those that work from stored points, such as the inverse. */
const MEASURING = /^(?:TP|SC|RS|NM|MC|MD|F1|F2| {2})$/;
const COMPUTING = /^(?:IN|IX|AR|AJ|TV)$/;

/** The records of sights: raw, corrected, reduced, in sets and deleted. */
export class SdrSights {
  scale = 1;
  /** How many sights of a bad set are still to come. */
  rejected = 0;
  ht: BookedLength | undefined;
  /** Station and target of every raw sight, which a reduced record would only repeat. */
  private readonly raw = new Set<string>();
  private readonly corrected = new Set<string>();
  firstCorrected: number | undefined;

  constructor(
    private readonly book: FieldBook,
    private readonly layout: Layout,
    private readonly corrections: SdrCorrections,
    private readonly setupOn: (station: string) => BookedSetup,
  ) {}

  /** The marker in column 27 of SDR33 is 2 for a set that the surveyor rejected. */
  set(record: string): void {
    const [station] = sdrFields(this.layout, record, 1, 0);
    const rest = record.slice(4 + this.layout.name);
    this.book.newRound(this.setupOn(station));
    this.rejected = this.layout.name === 16 && rest[6] === "2" ? Number(rest.slice(0, 3)) || Infinity : 0;
    if (this.rejected > 0) this.book.report("info", "bad-set", "This set is marked as bad, so its sights are ignored.");
  }

  /** A corrected record has a zenith angle, whatever the instrument read. */
  sightIn(record: string, corrected = false) {
    const { book } = this;
    const [station, target, slope, vertical, reading, code] = sdrFields(this.layout, record, 2, 3);
    const read = sdrAngle(this.layout, vertical);
    const sight = book.sight({
      target,
      reading: book.spare("the direction", () => sdrAngle(this.layout, reading)),
      zenith: read && this.layout.fromHorizon && !corrected ? zenithFrom(read) : read,
      slope: book.spare("the distance", () => sdrLength(this.layout, slope)),
      ht: this.ht,
      code,
    });
    return { station, sight };
  }

  observation(code: string, record: string): void {
    const { book, raw } = this;
    const corrected = code === "MC" && !this.layout.rawMC;
    const ignored = code !== "MC" && this.rejected-- > 0;
    const { station, sight } = this.sightIn(record, corrected);
    const pair = `${station}\n${sight.target}`;
    if (code === "MC" && raw.has(pair)) return book.passOver();
    (code === "MC" ? this.corrected : raw).add(pair);
    if (!corrected) {
      const setup = this.setupOn(station);
      if (sight.target === station && !sight.slope)
        return book.remark(`Circle set at ${sight.reading?.text ?? "no reading"}, under the station's own name`);
      const booked = { ...this.inJob(sight, setup), ignored };
      book.observe(setup, booked);
      return this.corrections.weigh(booked);
    }
    book.assume("MC records are taken as corrected: azimuths, and from mark to mark.");
    this.firstCorrected ??= book.line;
    const fromMark = { reading: undefined, azimuth: sight.reading, hi: sdrLength(this.layout, "0"), ht: undefined };
    const setup = this.setupOn(station);
    book.observe(setup, this.inJob({ ...sight, ...fromMark }, setup));
  }

  /** A job without elevations gives none, unless heights were entered all the same, as other makers' exports have them. */
  private inJob(sight: BookedSight, { hi }: BookedSetup): BookedSight {
    const isFlat = this.corrections.flat && !hi?.size && !this.ht?.size;
    return isFlat ? onTheLevel(this.book, sight, "The job records no elevations for this sight") : sight;
  }

  /** A measurement only where it stands in for a sight that the file does not have. Its distance is on the grid. */
  reduced(derivation: string, record: string): void {
    const { book } = this;
    const [station, target, azimuth, distance, dh, code] = sdrFields(this.layout, record, 2, 3);
    const pair = `${station}\n${target}`;
    if (COMPUTING.test(derivation) || (derivation === "KI" && !distance && !dh)) {
      const values = Object.entries({ azimuth, distance, dh }).flatMap((entry) => (entry[1] ? entry.join(" ") : []));
      return book.remark(
        `${derivation === "KI" ? "Keyed in" : "Computed"}, ${station} to ${target}: ${values.join(", ")}`,
      );
    }
    if (this.raw.has(pair) || this.corrected.has(pair)) return book.passOver();
    if (!MEASURING.test(derivation))
      throw new Unreadable(`its derivation “${derivation}” is not that of a measurement`);
    const grid = sdrLength(this.layout, distance);
    const sight = book.sight({
      target,
      azimuth: sdrAngle(this.layout, azimuth),
      distance:
        grid && this.scale !== 1
          ? { ...measured(grid.size / this.scale, grid.unit), working: `${grid.text} on the grid` }
          : grid,
      dh: sdrLength(this.layout, dh),
      code,
    });
    const setup = this.setupOn(station);
    book.observe(setup, this.inJob(sight, setup));
  }

  /** `DD` before a record deletes it. A sight of the set-up in hand can still be compared with the result. */
  deleted(record: string): void {
    const { book } = this;
    book.report("info", "deleted-point", "This record was deleted in the field, so it is not used.");
    if (!book.setup || !/^09(?:F1|F2|MD)/.test(record)) return book.remark(`Deleted: ${record}`);
    const { station, sight } = this.sightIn(record);
    if (station === book.setup.station) book.observe(book.setup, { ...sight, ignored: true, note: "deleted" });
    else book.remark(`Deleted: ${record}`);
  }
}
