import type { LengthUnit } from "../../../network/notation";
import {
  angleOf,
  lengthOf,
  UnknownFlag,
  Unreadable,
  type BookedAngle,
  type CircleUnit,
  type BookedLength,
} from "../value";

/** By the sixth character of a word: the unit, and how many of the digits are decimals. */
const LENGTHS: Readonly<Partial<Record<string, [LengthUnit, number]>>> = {
  0: ["m", 3],
  1: ["ft", 3],
  6: ["m", 4],
  7: ["ft", 4],
  8: ["m", 5],
};
const ANGLES: Readonly<Partial<Record<string, [CircleUnit, number]>>> = {
  2: ["gon", 5],
  3: ["deg", 5],
  4: ["dms", 5],
  5: ["mil", 4],
};

/** Format files add a point, as one more character, after the millimetres or the seconds. `shift` leads to metres or degrees. */
const POINTED: Readonly<Partial<Record<string, { shape: RegExp; shift: number }>>> = {
  0: { shape: /^\d+\.\d$/, shift: 3 },
  6: { shape: /^\d+\.\d$/, shift: 3 },
  4: { shape: /^\d+\.\d\d?$/, shift: 4 },
};

/** Index, information and sign. Some programs write too few or too many characters of information. */
const HEAD = String.raw`\d\d(?:[\d.]{4}|\d?\.[\d.]{0,4})[-+]`;
const WORD = new RegExp(`^${HEAD}`);
const WORD_START = new RegExp(String.raw`(?<=\S)\s+\*?(?=${HEAD})`);

/** Stands for the unit of a word whose information is of the wrong width. */
const MISSHAPEN = "?";
const IS_ANGLE = /^2[125]$/;
const IS_LENGTH = /^(?:3[1-3]|33\d|8[1-8])$/;

/** A transfer that lost its line endings leaves all blocks on one line. Each begins with word 11 or 41. */
export const blocksIn = (line: string): string[] => line.split(/(?<=\S)\s+(?=\*?[14]1\d{4}\+)/);

/** The unit of the first length in these lines that states one. */
export function firstLengthUnit(lines: readonly string[]): LengthUnit | undefined {
  for (const line of lines) {
    const flag = /\s(?:3[1-3]|8[1-8])[\d.]{3}(\d)[-+]/.exec(line)?.[1];
    if (flag) return LENGTHS[flag]?.[0];
  }
  return undefined;
}

/** One record. A word is its index, four characters of information, a sign, and 8 or 16 characters of data. */
export class GsiBlock {
  /** By index. */
  readonly words = new Map<string, string>();

  /** `unflagged` is asked for the unit of a length that states none. `assume` is told what else is taken for granted. */
  constructor(
    record: string,
    private readonly unflagged: () => LengthUnit,
    private readonly assume: (message: string) => void,
  ) {
    for (const written of record.replace(/^\*/, "").split(WORD_START)) {
      const head = WORD.exec(written)?.[0];
      if (!head) throw new Unreadable("it does not begin with a GSI word");
      const word =
        head.length === 7 ? written : head.split(".")[0].padEnd(5, ".") + MISSHAPEN + written.slice(head.length - 1);
      // In 11 and 41 the block's number follows at once; elsewhere a third digit belongs to the index.
      const index = word.slice(0, /^(?:11|41|..\.)/.test(word) ? 2 : 3);
      if ((this.words.get(index) ?? word) !== word) throw new Unreadable(`it has word ${index} twice`);
      this.words.set(index, word);
    }
  }

  has(...indices: string[]): boolean {
    return indices.some((index) => this.words.has(index));
  }

  /** The words 41 to 49 and 71 to 79, as one text. */
  get description(): string {
    return [...this.words.keys()]
      .filter((index) => /^[47][1-9]$/.test(index))
      .map((index) => this.text(index))
      .filter((text) => text && text !== "0")
      .join(" ");
  }

  /** "1" where keyed in (also "5" on a level), "4" where computed by one of the instrument's programs. */
  inputMode(index: string): string {
    return this.words.get(index)?.[4] ?? "";
  }

  /** Without the zeros that pad it. Dashes stand for no value. */
  text(index: string): string {
    const data = this.words.get(index)?.slice(7).trim() ?? "";
    return /^0*[-.]+$/.test(data) ? "" : data.replace(/^0+(?=[^.])/, "");
  }

  length(index: string): BookedLength | undefined {
    if (this.text(index) === "") return undefined;
    const [unit, decimals] = this.flag(index) === "." ? [this.unflagged(), 3] : this.meaning(index, LENGTHS, "length");
    return lengthOf(this.number(index, decimals), unit);
  }

  angle(index: string): BookedAngle | undefined {
    if (this.text(index) === "") return undefined;
    const [unit, decimals] = this.meaning(index, ANGLES, "angle");
    return angleOf(this.number(index, decimals), unit);
  }

  /** A misshapen word has the unit of its fellows, if they have only one. */
  private flag(index: string): string {
    const own = this.words.get(index)?.[5] ?? "";
    if (own !== MISSHAPEN) return own;
    const kind = IS_ANGLE.test(index) ? IS_ANGLE : IS_LENGTH;
    const flags = new Set([...this.words].flatMap(([other, word]) => (kind.test(other) ? word[5] : [])));
    flags.delete(MISSHAPEN);
    if (flags.size !== 1) throw new Unreadable(`word ${index} does not state its unit`);
    this.assume(`Word ${index} does not state its unit, so it is given that of the other words of its record.`);
    return [...flags][0];
  }

  private meaning<T>(index: string, meanings: Readonly<Partial<Record<string, T>>>, what: string): T {
    const meaning = meanings[this.flag(index)];
    if (!meaning)
      throw new UnknownFlag(`The unit “${this.flag(index)}” of word ${index} is not a GSI unit of ${what}.`);
    return meaning;
  }

  /** A word that lost a digit would be read ten times too small, so its width is checked. */
  private number(index: string, decimals: number): string {
    const word = this.words.get(index) ?? "";
    const [sign, data] = [word[6], word.slice(7)];
    const pointed = POINTED[this.flag(index)];
    if (pointed?.shape.test(data) && (data.length === 9 || data.length === 17)) {
      const at = data.indexOf(".") - pointed.shift;
      return `${sign}${data.slice(0, at)}.${data.slice(at).replace(".", "")}`;
    }
    if (/^0+$/.test(data) && (data.length === 9 || data.length === 17)) return "0";
    if (data.length !== 8 && data.length !== 16)
      throw new Unreadable(`word ${index} has ${data.length} characters of data, not 8 or 16`);
    if (data.includes(".")) return sign + data;
    return `${sign}${data.slice(0, -decimals)}.${data.slice(-decimals)}`;
  }
}
