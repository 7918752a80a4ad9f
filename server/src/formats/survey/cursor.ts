import {
  cited,
  doubtfulComma,
  hasDecimalComma,
  hasDoubtfulComma,
  optionOf,
  parseLine,
  problemAt,
  quoteText,
  repairAt,
  replaceRange,
  type Fault,
  type Field,
  type Line,
  type Name,
  type OptionKey,
  type Problem,
  type Range,
  type Repair,
} from "../../../../grammar/src";
import type { Diagnostic, Severity, Span } from "../../network/diagnostic";
import { LIMITS } from "../../network/limits";
import type { Draft } from "./draft";
import type { InForce, Occupation, OpenBlock } from "./scope";
import { metresOf, numberOf, radiansOf } from "./values";

/** Whether more of the file's values show a decimal comma than a decimal point. The first few thousand decide. */
function usesDecimalCommas(text: string): boolean {
  let lead = 0;
  for (const row of text.split("\n", 5000)) {
    const { values, options } = parseLine(row);
    for (const value of [...values, ...options.flatMap((option) => option.values)])
      lead += hasDecimalComma(value.text) ? 1 : value.text.includes(".") ? -1 : 0;
  }
  return lead > 0;
}

/** The place in one file, and what is in force there. A value that can't be read is reported and comes back NaN. */
export class Cursor {
  line = 0;
  text = "";
  /** Whether this line has had its one error. */
  failed = false;
  block: OpenBlock | undefined;
  /** An `instrument` line that names a point, until a set-up begins: it may have been meant as a `station`. */
  doubtfulInstrument: Span | undefined;
  private decimalCommas: boolean | undefined;

  constructor(
    readonly draft: Draft,
    readonly file: number,
    public settings: InForce,
    public occupation?: Occupation,
  ) {}

  span({ start, end }: Range): Span {
    return { file: this.file, line: this.line, start, end };
  }

  report(severity: Severity, problem: Problem, related?: Diagnostic["related"]): void {
    if (this.failed) return;
    this.failed = severity === "error";
    const fixes = problem.repairs?.map((repair) => ({
      title: repair.title,
      edits: [{ file: this.file, line: this.line, text: replaceRange(this.text, repair, repair.text) }],
    }));
    const { code, message } = problem;
    this.draft.report({
      span: this.span(problem),
      severity,
      code,
      message,
      ...(fixes && { fixes }),
      ...(related && { related }),
    });
  }

  fail(range: Range, code: string, message: string, repairs?: Repair[]): number {
    this.report("error", problemAt(range, code, message, repairs));
    return NaN;
  }

  refuseLongLine(): void {
    const span = this.span({ start: 0, end: LIMITS.lineLength });
    this.draft.stop(span, `This line is longer than the limit of ${LIMITS.lineLength} characters.`);
  }

  accept(field: Field, result: number | Fault): number {
    if (typeof result === "number") return result;
    const repairs = result.instead?.map(({ text, title }) => repairAt(field, text, title));
    return this.fail(field, result.code, result.message, repairs);
  }

  angle(field: Field): number {
    const { notation } = this.settings;
    return this.accept(field, (notation.angle === "mil" && this.doubt(field)) || radiansOf(field.text, notation));
  }

  length(field: Field): number {
    return this.accept(field, this.doubt(field) ?? metresOf(field.text, this.settings.notation));
  }

  /** Such as a target height, which is never in the thousands. */
  shortLength(line: Line, key: OptionKey, absent: number): number {
    const field = optionOf(line, key)?.values[0];
    return field ? this.accept(field, metresOf(field.text, this.settings.notation)) : absent;
  }

  number(field: Field): number {
    return this.accept(field, numberOf(field.text));
  }

  whole(field: Field, least: number): number {
    const count = this.number(field);
    if (Number.isSafeInteger(count) && count >= least) return count;
    return this.fail(field, "out-of-range", `${cited(field.text)} should be a whole number, ${least} or more.`);
  }

  doubt({ text }: Field): Fault | undefined {
    if (!text.includes(",") || !hasDoubtfulComma(text)) return undefined;
    this.decimalCommas ??= usesDecimalCommas(this.draft.network.files[this.file].text);
    return this.decimalCommas ? undefined : doubtfulComma(text);
  }

  /** The point's index. A name that is new makes an unknown point. */
  point(name: Name): number {
    this.draft.mentions++;
    if (name.end + 1 < this.text.length && this.text[name.end] === "#") this.warnOfHash(name);
    const id = this.draft.nameOf(name.id);
    return this.draft.indexOf(id) ?? this.draft.addPoint(id, this.span(name), this.settings.notation);
  }

  private warnOfHash(name: Name): void {
    const whole = this.text.slice(name.start).split(/\s/, 1)[0];
    if (name.text !== name.id || whole.length <= name.text.length + 1) return;
    const range = { start: name.start, end: name.start + whole.length };
    const message = `# starts a comment, so this point is ${cited(name.id)}. If its name is ${cited(whole)}, quote it.`;
    this.report("warning", problemAt(range, "hash-in-name", message, [repairAt(range, quoteText(whole))]));
  }
}
