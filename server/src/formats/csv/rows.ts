import { parse } from "#csv-parse";
import { isFault, readMeasure, type Field } from "../../../../grammar/src";

export interface CsvRow {
  /** Its first line, counted from 1. */
  readonly line: number;
  readonly text: string;
  /** Trimmed and unquoted. */
  readonly cells: readonly Field[];
}

export interface CsvTable {
  readonly delimiter: string;
  /** Those with something in them. */
  readonly rows: CsvRow[];
  /** The line of a quote that is never closed, and swallows the rows after it. */
  readonly openQuote: number | undefined;
}

/** Within one cell, spaces can only group thousands. */
export const withoutGrouping = (text: string): string => text.replace(/(?<=\d)\s(?=\d{3}(?!\d))/g, "");

const isNumber = (text: string): boolean => !isFault(readMeasure(withoutGrouping(text)));

export const countNumbers = (cells: readonly Pick<Field, "text">[]): number =>
  cells.filter(({ text }) => isNumber(text)).length;

/** csv-parse gives no offsets, so each cell is looked for after the one before it. */
function located(record: string[], line: string, delimiter: string): Field[] {
  let from = 0;
  return record.map((cell) => {
    const text = cell.trim();
    const found = line.indexOf(text, from);
    const start = found < 0 ? from : found;
    const end = Math.min(start + text.length, line.length);
    from = line.indexOf(delimiter, end) + 1 || line.length;
    return { start, end, text };
  });
}

function split(text: string, delimiter: string): CsvTable {
  const lines = text.split("\n");
  const rows: CsvRow[] = [];
  let next = 1;
  let openQuote: number | undefined;
  const take = (record: string[]): null => {
    const line = next;
    const inner = record.flatMap((cell) => cell.split("\n").slice(1));
    next += inner.length + 1;
    if (inner.some((part) => countNumbers(part.split(delimiter).map((cell) => ({ text: cell.trim() }))) >= 2))
      openQuote ??= line;
    const cells = located(delimiter === " " ? record.filter(Boolean) : record, lines[line - 1] ?? "", delimiter);
    if (cells.some((cell) => cell.text !== "")) rows.push({ line, text: lines[line - 1], cells });
    return null;
  };
  // Spaces before an opening quote would make it part of the cell.
  const tight = delimiter === " " ? text : text.replace(new RegExp(`(?<=^|[${delimiter}]) +"`, "gm"), '"');
  try {
    parse(tight, { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, on_record: take });
  } catch {
    openQuote ??= next;
  }
  return { delimiter, rows, openQuote };
}

/** The delimiter is the one that cuts the first rows into the most numbers. */
export function tableOf(text: string): CsvTable {
  const sample = text.slice(0, 16_384).split("\n", 60).join("\n");
  const delimiters = ["\t", ";", "|", ",", " "].filter((delimiter) => sample.includes(delimiter));
  const scores = delimiters.map((delimiter) =>
    split(sample, delimiter).rows.reduce((sum, row) => sum + countNumbers(row.cells), 0),
  );
  return split(text, delimiters[scores.indexOf(Math.max(...scores))] ?? ",");
}
