import type { FieldBook } from "../book";
import type { BookedPoint } from "../entries";
import { UnknownFlag, type BookedLength } from "../value";
import type { M5Record } from "./record";

/** Columns of a point's identification. */
const [LABEL_WIDTH, CODE_WIDTH, NAME_WIDTH] = [27, 5, 12];
/** The Elta R's: a code of three, then a number of four. */
const [SHORT_LABEL_WIDTH, SHORT_CODE_WIDTH] = [7, 3];

/** What the instrument has already worked into its readings: weather, prism, and its own errors. */
const CORRECTIONS = ["T_", "T", "P", "PC", "A", "i", "c", "SZ", "SK"];
const HEADER = ["01", "02", "03", "04", "05", "06", "20", "21", "22"];
export const M5_SETTINGS = ["th", "ih", "m", ...CORRECTIONS, ...HEADER];

export type M5Coordinates = Pick<BookedPoint, "east" | "north" | "up">;

/** What a total station's header and its later inputs put in force. */
export class M5Settings {
  hi: BookedLength | undefined;
  ht: BookedLength | undefined;
  scale = 1;
  /** The scale that a stationing fitted, which is a result and no setting. */
  fitted: number | undefined;
  private northward: "X" | "Y" | undefined;
  private columns: { readonly code: number; readonly name: number } | undefined;
  private readonly noted = new Map<string, number | undefined>();

  constructor(private readonly book: FieldBook) {
    book.setScale(1);
  }

  /** Whether it has a correction that differs from the last, and so is worth a comment. */
  read(record: M5Record): boolean {
    const { book } = this;
    this.ht = book.spare("the target height", () => record.length("th")) ?? this.ht;
    this.hi = book.spare("the instrument height", () => record.length("ih")) ?? this.hi;
    const [scale, system, code, name] = ["m", "05", "21", "22"].map((type) => record.number(type));
    if (scale !== undefined && scale !== this.fitted) this.book.setScale(scale);
    this.scale = scale ?? this.scale;
    if (system !== undefined && ![1, 2, 3].includes(system))
      throw new UnknownFlag(`The coordinate system ${system} is none of 1 (XY), 2 (YX) and 3 (NE).`);
    if (system !== undefined) this.northward = system === 2 ? "Y" : "X";
    if (code && name) this.columns = { code: code - 1, name: name - 1 };
    // A change between prism and reflectorless brings its constant with it, which nobody would copy.
    if (record.has("A")) return false;
    const changed = ["T_", "T", "P", "PC"].filter(
      (type) => record.has(type) && record.number(type) !== this.noted.get(type),
    );
    for (const type of changed) this.noted.set(type, record.number(type));
    return changed.length > 0;
  }

  /** Without a header, a name that ends in the last column has its code before it. Any other comes first. */
  pointOf({ label }: M5Record): { name: string; code: string } {
    const cut = (from: number, width: number) => label.slice(from, from + width).trim();
    if (label.length === SHORT_LABEL_WIDTH)
      return { name: cut(SHORT_CODE_WIDTH, SHORT_LABEL_WIDTH), code: cut(0, SHORT_CODE_WIDTH) };
    const { columns } = this;
    if (columns && label.length === LABEL_WIDTH)
      return { name: cut(columns.name, NAME_WIDTH), code: cut(columns.code, CODE_WIDTH) };
    const words = label.trim().split(/\s+/);
    if (label.endsWith(" ")) return { name: words[0], code: words.slice(1).join(" ") };
    if (label.length !== LABEL_WIDTH) return { name: words[words.length - 1], code: words.slice(0, -1).join(" ") };
    return { name: cut(LABEL_WIDTH - NAME_WIDTH, NAME_WIDTH), code: cut(0, LABEL_WIDTH - NAME_WIDTH) };
  }

  coordinatesOf(record: M5Record): M5Coordinates {
    const up = this.book.spare("the height", () => record.length("Z"));
    if (record.has("N")) return { east: record.length("E"), north: record.length("N"), up };
    const [x, y] = [record.length("X"), record.length("Y")];
    if (x && !this.northward) this.book.assume("No header gives the axes. X is assumed to point north, and Y east.");
    return this.northward === "Y" ? { east: x, north: y, up } : { east: y, north: x, up };
  }
}
