import { listOf } from "../../../network/figures";
import type { Place } from "../../../network/network";
import type { FieldBook } from "../book";
import { between, lengthRead, placeOfMark, type BookedPoint, type BookedSetup, type BookedSight } from "../entries";
import type { BookedLength } from "../value";
import { blocksIn, type GsiBlock } from "./block";
import { habitsOf, type Habits } from "./habits";
import { ignoreCircleSettings, separateNamesakes } from "./names";
import { adoptResection, markStandpoint, Standpoint } from "./stations";

/** Codes are the user's own; these are the customary ones for a set-up and for a target height. */
const STATION_CODE = /^(?:2|21|ST|STN|STA|STAT|STATION|SETUP)$/i;
const HEIGHT_CODE = /^(?:3|HR|HT|TH)$/i;

type Coordinates = Pick<BookedPoint, "east" | "north" | "up">;

/** With no station records and no stored points, a new instrument height is the only sign of a new set-up. */
const isRaised = ({ hi }: BookedSight, before?: BookedLength): boolean =>
  hi !== undefined && before !== undefined && hi.size !== before.size;

/** A total station's blocks: stations, sights, coordinates and codes. */
export class GsiTotalStation {
  /** The coordinates that the instrument computed from a sight. */
  private readonly computed = new Map<BookedSight, BookedPoint>();
  private readonly known = new Map<string, Place>();
  private readonly unnamed = new Set<BookedSetup>();
  private readonly constants = new Set<string>();
  private readonly ranged = new Set<string>();
  private lastTarget: string | undefined;
  private readonly habits: Habits;
  private ht: BookedLength | undefined;
  /** The instrument height of the set-up's last sight. */
  private hi: BookedLength | undefined;
  /** Where the instrument takes itself to stand, by its station words and by its last computed point. */
  private stated: Place | undefined;
  private implied: Standpoint | undefined;
  /** The words of the block before, if that was a station's. */
  private lastStation = "";

  constructor(private readonly book: FieldBook) {
    this.habits = habitsOf(book.lines.flatMap(blocksIn));
  }

  /** Whether the block holds anything for the book. */
  read(block: GsiBlock): boolean {
    const before = this.lastStation;
    this.lastStation = "";
    const ranged = ["31", "32"].some((index) => /[1-9]/.test(block.text(index)));
    if (block.words.keys().next().value === "41") this.code(block);
    else if (!ranged && this.isStation(block)) {
      this.lastStation = [...block.words.values()].map((word) => word.slice(6)).join();
      // A free station that is stored twice must not turn its sights twice.
      if (this.lastStation === before) return false;
      this.station(block, block.text("16") || block.text("11"), block.description);
    } else if (ranged || block.has("21", "22", "33")) this.measurement(block);
    else if (block.has("81", "82", "83")) this.position(block);
    else if (block.has("87")) this.ht = block.length("87");
    else return false;
    return true;
  }

  close(): void {
    const { book } = this;
    ignoreCircleSettings(book);
    separateNamesakes(book, this.computed);
    const [first, ...others] = [...this.unnamed].filter(({ rounds }) => rounds.some(({ sights }) => sights.length > 0));
    if (!first) return;
    const later = listOf(others.map(({ station }) => station));
    const message =
      `No record names the station of the sights from here on, so it is called ${first.station}.` +
      (others.length > 0 ? ` The stored coordinates or the instrument's height show more such set-ups: ${later}.` : "");
    book.report("warning", "unnamed-station", message, first.line);
  }

  private isStation(block: GsiBlock): boolean {
    if (!block.has("84", "85", "86")) return block.has("16", "88") && !block.has("21", "22", "81", "83");
    return !block.has("22") || !this.habits.stationOnSights || this.hasMoved(block);
  }

  private coordinates(block: GsiBlock, first: 81 | 84): Coordinates {
    const word = (axis: number) => block.length(String(first + axis));
    const [east, north] = this.book.spare("the position", () => [word(0), word(1)]) ?? [];
    return { east, north, up: this.book.spare("the height", () => word(2)) };
  }

  private mark(name: string, at: Coordinates, origin: BookedPoint["origin"], code?: string): BookedPoint | undefined {
    this.book.mark({ name, ...at, origin, code });
    const place = placeOfMark(at);
    if (place) this.known.set(name, place);
    return at.east || at.up ? this.book.marks.at(-1) : undefined;
  }

  /** A point that was sighted, but not just now, is a copy from memory, as a free station's program writes them. */
  private position(block: GsiBlock): void {
    const name = block.text("11");
    const copied = this.ranged.has(name) && this.lastTarget !== name;
    const keyed = block.inputMode(block.has("81") ? "81" : "83") === "1";
    this.mark(name, this.coordinates(block, 81), keyed ? "keyed" : copied ? "recalled" : "computed", block.description);
  }

  private occupy(name: string, code?: string): BookedSetup {
    this.stated = this.implied = this.lastTarget = this.hi = undefined;
    const setup = this.book.occupy(name || `station@${this.book.line}`, undefined, code);
    if (!name) this.unnamed.add(setup);
    return setup;
  }

  /** A number is as likely a feature's code, where the file has words of its own for stations or target heights. */
  private code(block: GsiBlock): void {
    const { book } = this;
    const code = block.text("41");
    const numbered = /^\d/.test(code);
    if (STATION_CODE.test(code) && block.text("42")) {
      if (!numbered || !this.stated || block.has("43")) {
        const setup = this.occupy(block.text("42"));
        setup.hi = book.spare("the instrument height", () => block.length("43"));
        this.ht = book.spare("the target height", () => block.length("44")) ?? this.ht;
        return;
      }
      book.assume(`Code ${code} has no instrument height, so it is taken as a feature's code and not as a set-up.`);
    }
    if (HEIGHT_CODE.test(code) && /^[\d.]+$/.test(block.text("42")) && !(numbered && this.habits.targetHeightWords)) {
      book.assume(`Code ${code} is taken to give a target height.`, numbered ? "warning" : "info");
      this.ht = block.length("42");
    }
    book.remark(`Code ${block.description}`);
  }

  private hasMoved(block: GsiBlock): boolean {
    const place = placeOfMark(this.coordinates(block, 84));
    return place !== undefined && (!this.stated || between(place, this.stated) > 0.01);
  }

  /** With station words the circle reads the instrument's azimuths. A record with no name completes the set-up above. */
  private station(block: GsiBlock, name: string, code?: string): BookedSetup {
    const { book, computed, known } = this;
    const before = book.setup;
    const open = before?.rounds.every(({ sights }) => sights.length === 0) && (name === "" || name === before.station);
    const setup = open && before ? before : this.occupy(name, code);
    setup.hi = book.spare("the instrument height", () => block.length("88")) ?? setup.hi;
    this.ht = book.spare("the target height", () => block.length("87")) ?? this.ht;
    const resected = block.inputMode("84") === "4";
    const mark = this.mark(setup.station, this.coordinates(block, 84), resected ? "computed" : "recalled");
    const place = (this.stated = placeOfMark(mark));
    if (place) setup.rounds[setup.rounds.length - 1].orientation = 0;
    if (!resected || !place || !before || before === setup) return setup;
    const belongs = (sight: BookedSight) =>
      computed.has(sight) ? false : computed.size > 0 || this.unnamed.has(before) || undefined;
    adoptResection(before, setup, { place, turn: block.angle("25"), belongs, known });
    return setup;
  }

  /** Word 51 tells what is in the distances already. */
  private noteConstants(block: GsiBlock): void {
    const [ppm, prism] = /^([-+]\d+)([-+]\d+)$/.exec(block.words.get("51")?.slice(6) ?? "")?.slice(1) ?? [];
    if (!Number(ppm) && !Number(prism)) return;
    const text = `The instrument has applied ${Number(ppm)} ppm and a prism constant of ${Number(prism)} mm`;
    if (!this.constants.has(text)) this.book.remark(text);
    this.constants.add(text);
  }

  private sightIn(block: GsiBlock): BookedSight {
    const { book } = this;
    this.ht = block.length("87") ?? this.ht;
    const zenith = block.angle("22");
    const slope = book.spare("the slope distance", () => block.length("31"));
    return book.sight({
      target: block.text("11"),
      reading: book.spare("the direction", () => block.angle("21")),
      zenith,
      slope,
      distance: slope?.size && zenith ? undefined : book.spare("the distance", () => block.length("32")),
      dh: zenith ? undefined : book.spare("the height difference", () => block.length("33")),
      hi: block.length("88"),
      ht: this.ht,
      code: block.description,
    });
  }

  private measurement(block: GsiBlock): void {
    const { book } = this;
    const name = block.text("16");
    const moved = this.hasMoved(block) || (name !== "" && name !== book.setup?.station);
    let setup = moved ? this.station(block, name) : book.setup;
    const sight = this.sightIn(block);
    const stored = this.coordinates(block, 81);
    const standpoint = Standpoint.of(sight, stored, block.has("87"));
    // A station that is only known by the stored points has no height of its own to hold against them.
    const inferred = setup !== undefined && this.unnamed.has(setup) && !this.stated;
    const isApart =
      standpoint && this.implied ? this.implied.isApart(standpoint, inferred) : inferred && isRaised(sight, this.hi);
    if (!setup || isApart) setup = this.occupy("");
    this.hi = sight.hi;
    if (standpoint && !this.implied && !this.stated && this.unnamed.has(setup)) {
      markStandpoint(book, setup, sight, stored);
      setup.rounds[0].orientation = 0;
    }
    book.observe(setup, sight);
    if (lengthRead(sight)) this.ranged.add((this.lastTarget = sight.target));
    this.noteConstants(block);
    if (!standpoint) return;
    this.implied = standpoint;
    const mark = this.mark(sight.target, stored, "computed");
    if (mark) this.computed.set(sight, mark);
  }
}
