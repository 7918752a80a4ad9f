import type { FieldBook } from "../book";
import { isRound } from "../dummy-coordinates";
import { exactSpotOf, lengthRead, type BookedPoint, type BookedSetup, type BookedSight } from "../entries";
import { M5Circle } from "./circle";
import { Namesakes } from "../namesakes";
import type { M5Coordinates } from "./settings";

/** Metres between two sets of coordinates that can't be of one point. */
const ELSEWHERE = 1;

const stepOf = (from: M5Coordinates, to: M5Coordinates): [east: number, north: number] => [
  (to.east?.size ?? NaN) - (from.east?.size ?? NaN),
  (to.north?.size ?? NaN) - (from.north?.size ?? NaN),
];

/** What a program records on its reference points A, B, C…, before it is known whether a new station follows. */
export interface M5References {
  readonly sights: BookedSight[];
  /** The points whose coordinates it recalled. */
  readonly known: Set<string>;
  om?: number;
  /** Whether an instrument or a target height was entered for it. */
  heights?: boolean;
}

/** The set-ups of an M5 file, and the points that the instrument stored from them. */
export class M5Stations {
  circle: M5Circle | undefined;
  /** The coordinates that the instrument has for its station. */
  place: M5Coordinates = {};
  private readonly names: Namesakes<M5Coordinates>;
  /** The first station on each pair of round coordinates. */
  private readonly firstAt = new Map<string, string>();
  /** The stations so far, by their coordinates. */
  private readonly occupied = new Map<string, string>();
  private ownFrame = false;
  /** Where in the book's marks the station's own is. */
  private markAt: number | undefined;

  constructor(private readonly book: FieldBook) {
    this.names = new Namesakes(book, (a, b) => Math.hypot(...stepOf(a, b)) <= ELSEWHERE);
  }

  /** Books coordinates that no sight gave, and tells which point of that name they are. */
  recall(written: string, place: M5Coordinates, origin: BookedPoint["origin"], code?: string): string {
    const name = (place.east && this.names.find(written, place)) ?? this.names.latest(written);
    this.book.mark({ name, ...place, origin, code });
    return name;
  }

  /** A reference point that is typed in with an earlier station's very coordinates is that station, whatever its number. */
  refer(written: string, place: M5Coordinates): string {
    const station = this.occupied.get(exactSpotOf(place));
    if (station === undefined || station === written) return this.recall(written, place, "recalled");
    this.book.assume(
      `The reference point ${written} has the coordinates of station ${station}, and is taken to be it.`,
    );
    return station;
  }

  occupy(written: string, place: M5Coordinates, resected: boolean, references?: M5References): void {
    const { book } = this;
    this.circle?.close(book);
    const [sights, count] = [references?.sights ?? [], book.marks.length];
    const name = written || this.unnamed();
    const isNew = resected && place.east && !this.names.find(name, place);
    const setup = book.occupy(
      isNew ? this.names.renamed(name, book.line, place) : name,
      undefined,
      "",
      sights.at(0)?.line,
    );
    this.circle = new M5Circle(setup, sights);
    this.circle.om = references?.om;
    [this.place, this.markAt, this.ownFrame] = [place, undefined, false];
    if (references) this.takeReferences(setup, references, resected);
    setup.station = this.recall(name, place, resected ? "computed" : "recalled");
    if (book.marks.length > count) this.markAt = count;
    const dummy = !resected && book.marks.length > count && isRound(place.east) && isRound(place.north);
    if (dummy && !this.firstAt.has(exactSpotOf(place))) this.firstAt.set(exactSpotOf(place), setup.station);
    this.ownFrame = dummy && this.firstAt.get(exactSpotOf(place)) !== setup.station;
    if (place.east && !this.ownFrame) this.occupied.set(exactSpotOf(place), setup.station);
  }

  /** A height that is entered or measured for the station takes the place of the one that its stationing left. */
  setLevel(written: string, up: M5Coordinates["up"], origin: BookedPoint["origin"]): void {
    const { book, markAt, circle } = this;
    if (!circle) return this.occupy(written, { up }, origin === "computed");
    if (this.ownFrame) return book.remark(`Station height ${up?.text}`);
    const name = circle.setup.station;
    if (markAt !== undefined) book.marks[markAt] = { ...book.marks[markAt], up: undefined };
    this.place = { ...this.place, up };
    this.markAt = book.marks.length;
    book.mark({ name, up, origin });
    // Stored points are compared from the station's last mark, which must be whole.
    if (this.place.east) book.mark({ name, ...this.place, origin: "computed" });
  }

  /** A point that is set out is not the point of the design, whose name it has. */
  observe(sight: BookedSight, staked = false): void {
    const { book, names } = this;
    if (!this.circle) this.occupy("", {}, false);
    const setup = book.setup as BookedSetup;
    const written = sight.target;
    sight.target = names.latest(written);
    if (staked) [sight.target, sight.note] = [names.another(written), `${written} as set out`];
    else if (sight.target === setup.station) sight.target = names.renamed(written, sight.line);
    setup.hi ??= sight.hi;
    book.observe(setup, sight);
  }

  /** The coordinates that the instrument computed from the sight, which show whether its name is used twice. */
  store(sight: BookedSight, written: string, place: M5Coordinates): void {
    const { book, names } = this;
    const isNamedApart = sight.target !== written && (sight.note !== undefined || written === book.setup?.station);
    if (place.east && !this.ownFrame && !isNamedApart) {
      const name = names.find(written, place);
      sight.target = name && name !== book.setup?.station ? name : names.renamed(written, sight.line, place);
    }
    this.circle?.compare(sight, ...stepOf(this.place, place));
    book.mark({ name: sight.target, ...place, origin: "computed" });
  }

  close(): void {
    this.circle?.close(this.book);
    this.names.report();
  }

  private unnamed(): string {
    const name = `station@${this.book.line}`;
    this.book.report("warning", "unnamed-station", `No record names the station, so it is called ${name}.`);
    return name;
  }

  private takeReferences(setup: BookedSetup, { sights, known, heights }: M5References, resected: boolean): void {
    const [round] = setup.rounds;
    for (const sight of sights.filter(({ target }) => target !== setup.station)) {
      // The heights are entered after a stationing in the plane, so those in force are the last set-up's.
      if (!heights) sight.hi = undefined;
      if (!heights && lengthRead(sight))
        this.book.assume("A stationing has no heights of its own, so its sights take the last target height entered.");
      if (!heights && !lengthRead(sight) && sight.zenith && sight.reading)
        [sight.note, sight.zenith] = [`zenith ${sight.zenith.text}, with no target height`, undefined];
      // A direction to a point with no coordinates only sets the circle, and the point's number is a dummy.
      if (resected || lengthRead(sight) || known.has(sight.target)) round.sights.push(sight);
      else this.book.remark(`Oriented by an azimuth, at the reading ${sight.reading?.text}`, sight.line);
    }
  }
}
