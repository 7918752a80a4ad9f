import type { FieldBook } from "../book";
import type { BookedSetup, BookedSight } from "../entries";
import { markToMark, turned, Unreadable, type BookedAngle, type BookedLength } from "../value";
import type { FbkCommand } from "./command";
import { bookKeyedAzimuths, type KeyedAzimuth } from "../keyed-azimuths";
import { onTheLevel } from "../on-the-level";
import type { FbkSettings } from "./settings";

/** A description such as “chk1302 from 13”, which names the mark that was checked. */
const CHECK = /^(?:check|chk|ck)[-_ ]?(?:(?:on|to|pt) ?)?([^\s,;]+)/i;

/** The set-ups of a field book, and what is read from them. */
export class FbkSights {
  /** The points that have coordinates so far, keyed in or measured. */
  readonly placed = new Set<string>();
  private setup: BookedSetup | undefined;
  private ht: BookedLength | undefined;
  private readonly unknown = { hi: false, ht: false };
  private backCircle = 0;
  private readonly azimuths: KeyedAzimuth[] = [];
  private readonly sightsOn = new Map<string, BookedSight[]>();

  constructor(
    private readonly book: FieldBook,
    private readonly settings: FbkSettings,
  ) {}

  /** STN point (height) (description) */
  occupy(command: FbkCommand): void {
    this.setup = undefined;
    this.backCircle = 0;
    const [station, height] = [command.name(), command.optionalValue()];
    const hi = this.book.spare("the instrument height", () => this.settings.length(height));
    this.unknown.hi = height !== undefined && !hi;
    this.setup = this.book.occupy(station, hi, command.rest());
  }

  /** PRISM height */
  setTarget(command: FbkCommand): void {
    this.unknown.ht = true;
    this.ht = this.settings.length(command.value());
    this.unknown.ht = !this.ht;
  }

  /** BS point (circle reading) */
  backsight(command: FbkCommand): void {
    const setup = this.standing();
    this.book.newRound(setup);
    const target = command.name();
    const circle = this.settings.reading(command.optionalValue() ?? "0");
    this.backCircle = circle?.size ?? 0;
    this.book.orient(setup, target, circle, undefined);
  }

  /** AZ from to azimuth, or B from to bearing quadrant. Between two placed points it is only their inverse. */
  keyAzimuth(keyword: string, command: FbkCommand): void {
    const [from, to] = [command.name(), command.name()];
    const azimuth = keyword === "B" ? this.bearing(command) : this.settings.angle(command.value());
    if (!azimuth || (this.placed.has(from) && this.placed.has(to))) return this.book.remark(command.text);
    this.azimuths.push({ line: this.book.line, from, to, azimuth });
  }

  /** KIND (VA | VD) point angle distance (vertical angle | rise) (description) */
  observe(kind: string, vertical: string | undefined, command: FbkCommand, ignored = false): void {
    const { book, settings, ht } = this;
    const setup = this.standing();
    const target = command.name();
    const turn = this.turnIn(kind, command);
    const length = settings.distance(command.value());
    const third = vertical && command.value();
    const zenith = vertical === "VA" ? settings.zenith(third, kind === "F2" ? 2 : 1) : undefined;
    const rise = vertical === "VD" ? settings.length(third) : undefined;
    const dh = rise && markToMark(rise, setup.hi, ht);
    const lengths = vertical === "VA" ? { slope: length } : { distance: length };
    const fields = { target, ...turn, ...lengths, zenith, dh, ht, code: command.rest(), note: command.comment };
    const read = book.sight({ ...fields, ignored });
    const sight = this.unknown.hi || this.unknown.ht ? onTheLevel(book, read) : read;
    book.observe(setup, sight);
    if (ignored) return;
    this.tieCheck(sight, setup.station);
    if (!this.sightsOn.get(target)?.push(sight)) this.sightsOn.set(target, [sight]);
    if (length?.size) this.placed.add(target).add(setup.station);
  }

  /** The point is deleted, and its name may be used again. Tells whether it had coordinates. */
  forget(name: string): boolean {
    for (const sight of this.sightsOn.get(name) ?? []) sight.ignored = true;
    this.sightsOn.delete(name);
    return this.placed.delete(name);
  }

  close(): void {
    for (const { line } of bookKeyedAzimuths(this.book, this.azimuths))
      this.book.report("warning", "unknown-record", "This azimuth is not used: no set-up sights along it.", line);
  }

  private standing(): BookedSetup {
    if (!this.setup) throw new Unreadable("no STN command comes before it");
    return this.setup;
  }

  private turnIn(kind: string, command: FbkCommand): Pick<BookedSight, "reading" | "azimuth"> {
    if (kind === "BD") return { azimuth: this.bearing(command) };
    if (kind === "ZD") return { azimuth: this.settings.angle(command.value()) };
    return { reading: this.settings.reading(command.value(), kind === "DD" ? this.backCircle + Math.PI : 0) };
  }

  /** The quadrants count clockwise from 1 in the north-east. */
  private bearing(command: FbkCommand): BookedAngle | undefined {
    const [angle, quadrant = ""] = [this.settings.angle(command.value()), command.value()];
    if (!/^[1-4]$/.test(quadrant)) throw new Unreadable("its quadrant is not 1, 2, 3 or 4");
    const [start, sense] = [/[23]/.test(quadrant) ? Math.PI : 0, /[13]/.test(quadrant) ? 1 : -1];
    return angle && turned(start + sense * angle.size, angle.unit);
  }

  private tieCheck({ target, code = "" }: BookedSight, station: string): void {
    const mark = CHECK.exec(code)?.[1];
    if (mark === undefined || mark === station || !this.placed.has(mark) || this.placed.has(target)) return;
    this.book.tie(mark, target);
    this.book.report("info", "assumed", "By its description this is a check shot, so it is tied to the mark it names.");
  }
}
