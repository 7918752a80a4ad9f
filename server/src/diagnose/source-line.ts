import { optionOf, parseLine, rangeOf, replaceRange, type Line, type Range, type Value } from "../../../grammar/src";
import { readValue, respellValue } from "../formats/survey/values";
import type { LineEdit, Span } from "../network/diagnostic";
import { decimal, sexagesimal } from "../network/figures";
import type { Network, SourceFile } from "../network/network";
import { METRES_PER, RADIANS_PER, type Notation } from "../network/notation";

/** A line of a `.survey` file. Other formats' lines cannot be corrected in place. */
export interface SourceLine {
  readonly text: string;
  readonly tree: Line;
  /** The line with these ranges rewritten, and all else as it was. */
  with(...changes: (readonly [Range, string])[]): LineEdit;
}

const splits = new WeakMap<SourceFile, string[]>();

export function linesOf(source: SourceFile): string[] {
  const lines = splits.get(source) ?? source.text.split("\n");
  splits.set(source, lines);
  return lines;
}

export function sourceLine({ files }: Network, { file, line }: Pick<Span, "file" | "line">): SourceLine | undefined {
  if (files[file]?.format !== "survey") return undefined;
  const text = linesOf(files[file])[line - 1] ?? "";
  return {
    text,
    tree: parseLine(text),
    with: (...changes) => ({
      file,
      line,
      text: changes
        .sort(([a], [b]) => b.start - a.start)
        .reduce((now, [range, by]) => replaceRange(now, range, by), text),
    }),
  };
}

/** The line with this value for a height option, which is added if the line has none. */
export function withHeight(line: SourceLine, option: "hi" | "ht", text: string): LineEdit {
  const [field, { end }] = [optionOf(line.tree, option)?.values[0], rangeOf(line.tree)];
  return line.with(field ? [field, text] : [{ start: end, end }, ` ${option} ${text}`]);
}

/** The x, y and z fields of a line that declares a point, in either of its forms. */
export const coordinateFields = ({ tree }: SourceLine): (Value | undefined)[] =>
  (["x", "y", "z"] as const).map((key, axis) => tree.values.at(axis) ?? optionOf(tree, key)?.values[0]);

/** How a value of another format would be typed, for trying slips on its digits. */
export function spelling(value: number, quantity: "angle" | "length", notation: Notation): Value {
  const packed = quantity === "angle" && (notation.angle === "dms" || notation.angle === "ddd.mmss");
  const unit = quantity === "angle" ? RADIANS_PER[notation.angle] : METRES_PER[notation.length];
  const text = packed ? sexagesimal(value, 2) : decimal(value / unit, 6).replace(/0{1,3}$/, "");
  return { text, quantity, start: 0, end: 0 };
}

/** The edit that puts a statement above a line, indented like it. */
export function above(
  network: Network,
  span: Pick<Span, "file" | "line">,
  statement: string,
  indented = true,
): LineEdit[] {
  const line = sourceLine(network, span);
  const indent = indented ? /^\s*/.exec(line?.text ?? "")?.[0] : "";
  return line
    ? [{ file: span.file, line: span.line, text: `${statement.replaceAll(/^/gm, indent ?? "")}\n${line.text}` }]
    : [];
}

/** Above the set-up of an observation: where a setting that bears on it reads well. */
export function aboveSetUp(network: Network, i: number, statement: string): LineEdit[] {
  const observation = network.observations[i];
  return above(network, network.setups[observation.setup]?.span ?? observation, statement);
}

const HALF_MILLIMETRE = 5e-4;

/** A height in the style of its line, with more decimals if it needs them. */
export function heightText(
  line: SourceLine | undefined,
  option: "hi" | "ht",
  height: number,
  notation: Notation,
): string {
  const field = line && optionOf(line.tree, option)?.values[0];
  const like = field && respellValue(field, height, notation);
  const exact = like && Math.abs((readValue({ ...field, text: like }, notation) ?? NaN) - height) < HALF_MILLIMETRE;
  return exact ? like : spelling(height, "length", notation).text.replace(/(\.\d{3})\d+$/, "$1");
}
