import type { Place } from "../../../network/network";
import type { LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import type { BookedPoint, BookedSetup, BookedSight } from "../entries";
import type { FieldFormat } from "../format";
import { Unreadable, type BookedLength } from "../value";
import { GsiBlock, blocksIn, firstLengthUnit } from "./block";
import { separateNamesakes } from "./names";
import { adoptResection, between, markStandpoint, placeOf, standpointOf, toleranceOf } from "./stations";

/** Codes are the user's own; these are the customary ones for a set-up and for a target height. */
const STATION_CODE = /^(?:2|21|ST|STN|STA|STAT|STATION|SETUP)$/i;
const HEIGHT_CODE = /^(?:3|HR|HT|TH)$/i;

const DESCRIPTION = /^(?:4[1-9]|7[1-9])$/;
/** Beside these: serial numbers and times, and constants that the instrument has already applied. */
const KNOWN = /^(?:1[1-9]|2[125]|3[1-3]|4[1-9]|5\d\d?|7[1-9]|8[1-8]|91\d)$/;

function isGsi(records: readonly string[]): boolean {
  const blocks = records.filter((record) => /^\*?\d\d[\d.]{4}[-+][^,;\t]{8}/.test(record));
  return (
    blocks.length >= records.length / 2 &&
    blocks.some((record) => /(?:^\*?|\s)\d\d[\d.]{0,2}\.[\d.]{1,3}[-+]|^\*?[14]1\d{4}\+/.test(record))
  );
}

class GsiReader {
  /** The coordinates that the instrument computed from a sight. */
  readonly computed = new Map<BookedSight, BookedPoint>();
  private readonly known = new Map<string, Place>();
  private readonly unit: LengthUnit | undefined;
  private ht: BookedLength | undefined;
  /** Where the instrument takes itself to stand, by its station words and by its last computed point. */
  private stated: Place | undefined;
  private implied: Place | undefined;
  /** Metres by which `implied` may be off. */
  private slack = 0;
  readonly unnamed = new Set<BookedSetup>();

  constructor(private readonly book: FieldBook) {
    book.lengthUnit = this.unit = firstLengthUnit(book.lines);
    if (this.unit === "ft") book.assume("GSI does not say which foot it means. The international foot is assumed.");
  }

  read(record: string): void {
    const { book, unit = "m" } = this;
    if (record.startsWith("!")) return book.remark(record.slice(1));
    const block = new GsiBlock(record, () => {
      book.assume(
        `A length with no unit of its own, such as a height in a code block, is taken as thousandths of a ${unit === "m" ? "metre" : "foot"}.`,
      );
      return unit;
    });
    const indices = [...block.words.keys()];
    if (indices.some((index) => /^33\d$/.test(index)))
      throw new Unreadable("a level's staff readings are not supported");
    const note = indices
      .filter((index) => DESCRIPTION.test(index))
      .map((index) => block.text(index))
      .filter((text) => text && text !== "0")
      .join(" ");
    const ranged = Boolean(block.length("31")?.size || block.length("32")?.size);
    if (indices[0] === "41") this.code(block, note);
    else if (
      !ranged &&
      (block.has("84", "85", "86")
        ? !block.has("22") || this.hasMoved(block)
        : block.has("88") && !block.has("21", "22", "81", "83"))
    )
      this.station(block, block.text("11") || block.text("16"), note);
    else if (ranged || block.has("21", "22", "33")) this.measurement(block, note);
    else if (block.has("81", "82", "83"))
      this.mark(
        block,
        block.text("11"),
        81,
        block.inputMode(block.has("81") ? "81" : "83") === "1" ? "keyed" : "computed",
        note,
      );
    else if (block.has("87")) this.ht = block.length("87");
    else book.remark(record);
    const unknown = indices.filter((index) => !KNOWN.test(index));
    if (unknown.length === 0) return;
    book.report("warning", "unknown-record", `Word ${unknown.join(" and ")} of this record is not understood.`);
    book.remark(record);
  }

  private mark(
    block: GsiBlock,
    name: string,
    first: 81 | 84,
    origin: BookedPoint["origin"],
    note = "",
  ): BookedPoint | undefined {
    const [east, north, up] = [0, 1, 2].map((axis) => block.length(String(first + axis)));
    this.book.mark({ name, east, north, up, origin, note });
    const place = placeOf({ east, north });
    if (place) this.known.set(name, place);
    return east || up ? this.book.marks.at(-1) : undefined;
  }

  private occupy(name: string, hi?: BookedLength, note?: string): BookedSetup {
    this.stated = this.implied = undefined;
    return this.book.occupy(name, hi, note);
  }

  private code(block: GsiBlock, note: string): void {
    const code = block.text("41");
    if (STATION_CODE.test(code) && block.text("42")) {
      const setup = this.occupy(block.text("42"));
      setup.hi = block.length("43");
      this.ht = block.length("44") ?? this.ht;
      return;
    }
    if (HEIGHT_CODE.test(code) && /^[\d.]+$/.test(block.text("42"))) {
      this.book.assume(`Code ${code} is taken to give a target height.`);
      this.ht = block.length("42");
    }
    this.book.remark(`Code ${note}`);
  }

  private hasMoved(block: GsiBlock): boolean {
    const place = placeOf({ east: block.length("84"), north: block.length("85") });
    return place !== undefined && (!this.stated || between(place, this.stated) > 0.01);
  }

  /** With station words the circle reads the instrument's azimuths. A record with no name completes the set-up above. */
  private station(block: GsiBlock, name: string, note: string): BookedSetup {
    const { book, computed, known } = this;
    const before = book.setup;
    const open = before?.rounds.every(({ sights }) => sights.length === 0) && (name === "" || name === before.station);
    const setup = open && before ? before : name ? this.occupy(name, undefined, note) : this.occupyUnnamed();
    setup.hi = block.length("88") ?? setup.hi;
    this.ht = block.length("87") ?? this.ht;
    const resected = block.inputMode("84") === "4";
    const place = (this.stated = placeOf(this.mark(block, setup.station, 84, resected ? "computed" : "recalled")));
    if (place) setup.rounds[setup.rounds.length - 1].orientation = 0;
    if (!resected || !place || !before || before === setup) return setup;
    const belongs = (sight: BookedSight) =>
      computed.has(sight) ? false : computed.size > 0 || this.unnamed.has(before) || undefined;
    adoptResection(before, setup, { place, turn: block.angle("25"), belongs, known });
    return setup;
  }

  private occupyUnnamed(): BookedSetup {
    const setup = this.occupy(`station@${this.book.line}`);
    this.unnamed.add(setup);
    return setup;
  }

  private measurement(block: GsiBlock, note: string): void {
    const { book } = this;
    const [reading, zenith, slope] = [block.angle("21"), block.angle("22"), block.length("31")];
    const [distance, dh] = [
      slope?.size && zenith ? undefined : block.length("32"),
      zenith ? undefined : block.length("33"),
    ];
    this.ht = block.length("87") ?? this.ht;
    const target = block.text("11");
    const sight = book.sight({
      target,
      reading,
      zenith,
      slope,
      distance,
      dh,
      hi: block.length("88"),
      ht: this.ht,
      note,
    });
    const [east, north, up] = ["81", "82", "83"].map((index) => block.length(index));
    const standpoint = standpointOf(sight, placeOf({ east, north }));

    let setup = this.hasMoved(block) ? this.station(block, block.text("16"), "") : book.setup;
    const jumped = standpoint && this.implied && between(standpoint, this.implied) > toleranceOf(sight) + this.slack;
    if (!setup || jumped) setup = this.occupyUnnamed();
    if (standpoint && !this.implied && !this.stated && this.unnamed.has(setup)) {
      markStandpoint(book, setup, sight, { east, north, up });
      setup.rounds[0].orientation = 0;
    }
    book.observe(setup, sight);
    if (!standpoint) return;
    [this.implied, this.slack] = [standpoint, toleranceOf(sight)];
    const mark = this.mark(block, target, 81, "computed");
    if (mark) this.computed.set(sight, mark);
  }
}

/** Leica's GSI-8 and GSI-16. */
function readGsi(book: FieldBook): void {
  const reader = new GsiReader(book);
  book.read((record) => reader.read(record), blocksIn);
  separateNamesakes(book, reader.computed);
  for (const { line, station, rounds } of reader.unnamed) {
    const message = `No record names the station of the sights from here on, so it is called ${station}.`;
    if (rounds.some(({ sights }) => sights.length > 0)) book.report("warning", "unnamed-station", message, line);
  }
}

export const GSI: FieldFormat = { id: "gsi", name: "Leica GSI", recognises: isGsi, read: readGsi };
