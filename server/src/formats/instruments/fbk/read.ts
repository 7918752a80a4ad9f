import type { FieldBook } from "../book";
import type { FieldFormat } from "../format";
import { Unreadable } from "../value";
import { FbkCommand } from "./command";
import { isLeicaExport, leicaComment } from "./leica";
import { FbkSettings } from "./settings";
import { FbkSights } from "./sights";
import { SurvceComments } from "./survce";

const SIGHT = /^(F1|F2|AD|DD|ZD|BD)(VA|VD)?$/;
/** Figures, listings and the office program's own switches. */
const DRAWING =
  /^(?:BEG(?:IN)?|CONT(?:INUE)?|END|C3|CLOSE|CRV|CURVE|FIG(?:URE)?|MC[SE]|PC|POINT|RECALL|RT|START|XC|OFFSET|AREA|DISP|ID|INV(?:ERSE)?|MAPCHECK|AUTO|NEXT|ADJUST|TRAV|OUTPUT|DITTO)$/;
const NOTED = /^(?:TEMP(?:ERATURE)?|PRESS(?:URE)?|EQUIP(?:MENT)?|MOD)$/;
const OTHERS = /^(?:JOB|NOTE|UNITS?|HORIZ|VERT|SF|SCALE|CR|ATMOS|COLLIMATION|EDM|PRISM|STN|BS|AZ|B|NEZ?|DEL)$/;

/** Lines that only a field book has. `UNITS`, `BS`, `SCALE`, `POINT` and `END` also start `.survey` statements. */
const TELLING =
  /^(?:(?:F[12]|[ADZB]D)\s*(?:V[AD]\s+)?|NEZ\s+|NE\s+(?:SS\s+)?)(?:"[^"]*"|[^\s,]+)\s+-?[\d.]+\s+(?:-?[\d.]+|NULL)(?:\s|$)/i;

/** A range of deleted points that is longer than this is no collector's. */
const MOST_DELETED = 10_000;

function isFbk(records: readonly string[]): boolean {
  const commands = records.filter((record) => !record.startsWith("!"));
  const known = commands.filter((record) => {
    const keyword = record.split(/\s/, 1)[0].toUpperCase();
    return [SIGHT, DRAWING, NOTED, OTHERS].some((pattern) => pattern.test(keyword));
  });
  return known.length > commands.length / 2 && known.some((record) => TELLING.test(record));
}

class FbkReader {
  private readonly settings: FbkSettings;
  private readonly sights: FbkSights;
  private readonly comments: SurvceComments;
  /** The line on which each point was last deleted. */
  private readonly deleted = new Map<string, number>();
  private readonly marked = new Set<string>();
  private readonly byLeica: boolean;

  constructor(private readonly book: FieldBook) {
    this.byLeica = isLeicaExport(book);
    this.settings = new FbkSettings(book);
    this.sights = new FbkSights(book, this.settings);
    this.comments = new SurvceComments(book, this.settings, (first, last) => this.forget(first, last));
  }

  read(text: string): void {
    const { book, sights } = this;
    const command = new FbkCommand(text);
    if (text.startsWith("!")) return this.comment(command.comment);
    const keyword = command.keyword();
    const sight = SIGHT.exec(keyword);
    if (sight) return sights.observe(sight[1], sight.at(2) ?? command.takes("VA", "VD"), command);
    if (command.comment) book.remark(command.comment);
    if (this.settings.read(keyword, command)) return;
    if (keyword === "JOB") book.title ||= command.rest();
    else if (keyword === "NOTE") book.remark(text.slice(keyword.length));
    else if (keyword === "NE" || keyword === "NEZ") this.mark(command);
    else if (keyword === "STN") sights.occupy(command);
    else if (keyword === "PRISM") sights.setTarget(command);
    else if (keyword === "BS") sights.backsight(command);
    else if (keyword === "AZ" || keyword === "B") sights.keyAzimuth(keyword, command);
    else if (keyword === "DEL" && command.takes("PTS", "PT")) this.forget(command.name(), command.name() || undefined);
    else if (NOTED.test(keyword)) book.remark(text);
    else if (DRAWING.test(keyword) || (keyword === "DEL" && command.takes("FIG"))) book.passOver();
    else throw new Unreadable(`its command “${keyword.slice(0, 10)}” is not supported`);
  }

  close(): void {
    const { book, deleted } = this;
    this.sights.close();
    book.marks = book.marks
      .filter(({ name, line }) => line > (deleted.get(name) ?? 0))
      .map((mark) => (this.comments.resected.has(mark.name) ? { ...mark, origin: "computed" } : mark));
  }

  private comment(text: string): void {
    const { book, sights } = this;
    const meant = this.byLeica ? leicaComment(text) : undefined;
    if (!meant) return this.comments.read(text);
    if (meant === "chatter") return book.passOver();
    const { kind, command } = meant;
    const keyword = command.keyword();
    if (kind === "stored") this.store(command);
    else if (keyword !== "PRISM") sights.observe(keyword, command.takes("VA", "VD"), command, true);
    else {
      // The exporter comments out only the first line of a disabled sight, and writes each height only once.
      sights.setTarget(command);
      book.assume(
        "This PRISM is marked as disabled, but the sight after it is not, so both are used. Ignore that sight if it was meant.",
        "warning",
      );
    }
  }

  /** Leica repeats a point's coordinates at each use. The first of a measured point is the instrument's result. */
  private store(command: FbkCommand): void {
    const name = new FbkCommand(command.text.slice("NEZ".length)).name();
    if (this.marked.has(name)) this.book.passOver();
    else if (this.sights.placed.has(name)) this.mark(command, false);
    else this.book.remark(command.text);
  }

  /** NE or NEZ for control, and NE SS for any other point: point north east (elevation) (description) */
  private mark(command: FbkCommand, control = !command.takes("SS")): void {
    const { book, settings, sights } = this;
    const name = command.name();
    const [north, east] = [settings.length(command.value()), settings.length(command.value())];
    const elevation = command.optionalValue();
    const up = book.spare("the elevation", () => settings.length(elevation));
    // Converters also write NEZ for the stations that a collector computed on the way.
    const origin = !control ? "computed" : book.setups.length > 0 ? "recalled" : "keyed";
    book.mark({ name, east, north, up, origin, code: command.rest() });
    if (east) sights.placed.add(name);
    this.marked.add(name);
  }

  private forget(first: string, last = first): void {
    const count = first === last ? 1 : Number(last) - Number(first) + 1;
    if (first === "" || !(count >= 1 && count <= MOST_DELETED)) throw new Unreadable("it names no range of points");
    for (let at = 0; at < count; at++) {
      const name = at === 0 ? first : String(Number(first) + at);
      if (this.sights.forget(name)) this.deleted.set(name, this.book.line);
    }
    const names = count > 1 ? `${first} to ${last} are` : `${first} is`;
    this.book.report(
      "info",
      "deleted-point",
      `${names} deleted here, so the coordinates and sights above are not used.`,
    );
  }
}

/** The field book language of Autodesk's Civil 3D and Land Desktop. */
function readFbk(book: FieldBook): void {
  const reader = new FbkReader(book);
  book.read((text) => reader.read(text));
  reader.close();
}

export const FBK: FieldFormat = { id: "fbk", name: "Autodesk FBK", recognises: isFbk, read: readFbk };
