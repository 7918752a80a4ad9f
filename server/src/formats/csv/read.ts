import { cited, optionOf, problemAt, rangeOf, type Line } from "../../../../grammar/src";
import { TOP_OF_FILE } from "../../network/diagnostic";
import { LIMITS } from "../../network/limits";
import { DEFAULT_NOTATION, type LengthUnit } from "../../network/notation";
import type { Reading } from "../reading";
import { Cursor } from "../survey/cursor";
import { Draft } from "../survey/draft";
import { defaultSettings } from "../survey/scope";
import { columnsOfHeader, columnsOfOrder, unitsOfRow, type Columns } from "./columns";
import { coordinateCells, moveTo, readPoints, wholeRow } from "./points";
import { countNumbers, tableOf, type CsvTable } from "./rows";

/** Room for the most points, and as many empty rows. */
const MOST_LINES = 2 * LIMITS.points;

const NO_HEADER = "No header says which column is the northing and which the easting.";

function tableAt(cursor: Cursor): CsvTable {
  const { text } = cursor.draft.network.files[cursor.file];
  const lines = text.split("\n", MOST_LINES + 1);
  const long = lines.findIndex(({ length }) => length > LIMITS.lineLength);
  if (long >= 0 || lines.length > MOST_LINES) {
    cursor.line = Math.max(long, 0) + 1;
    if (long >= 0) cursor.refuseLongLine();
    else cursor.draft.stop(cursor.span(TOP_OF_FILE), `This table has more than the limit of ${MOST_LINES} lines.`);
    return tableOf("");
  }
  const table = tableOf(text);
  if (table.openQuote) {
    const row = { line: table.openQuote, text: lines[table.openQuote - 1] ?? "" };
    moveTo(cursor, row);
    cursor.fail(wholeRow(row), "open-quote", "A quote on this row is not closed, so rows below it are lost inside it.");
  }
  return table;
}

/** Only a title may stand above the header. A row of units below it is part of it, and `index` is its last row. */
function findHeader(cursor: Cursor, { rows }: CsvTable): { index: number; columns: Columns | string } {
  for (const [index, row] of rows.slice(0, 50).entries()) {
    const columns = columnsOfHeader(row, cursor.settings.notation.length);
    const units =
      typeof columns === "object" &&
      rows[index + 1] &&
      unitsOfRow(rows[index + 1], columns, cursor.settings.notation.length);
    if (units) return { index: index + 1, columns: { ...columns, units } };
    if (columns) return { index, columns };
  }
  return { index: -1, columns: NO_HEADER };
}

/** Gives the reason where the columns are in doubt, and then reads nothing. */
function readTable(cursor: Cursor, table: CsvTable, stated?: Columns): string | undefined {
  const { rows } = table;
  const header = findHeader(cursor, table);
  const headed = typeof header.columns === "string" ? undefined : header.columns;
  const columns = stated ? { ...stated, units: headed?.units ?? [] } : header.columns;
  if (typeof columns === "string") return columns;

  const firstWithValues = rows.findIndex((row) => countNumbers(coordinateCells(row, columns)) > 0);
  const first = header.index >= 0 ? header.index + 1 : Math.max(firstWithValues, 0);
  for (const row of rows.slice(0, first)) {
    moveTo(cursor, row);
    if (countNumbers(row.cells) < 2) continue;
    const message = "This row comes before the table, and is taken for a title.";
    cursor.report("warning", problemAt(wholeRow(row), "skipped-row", message));
  }
  if (headed) {
    const range = wholeRow(rows[header.index]);
    const [x, y] = cursor.settings.notation.axes;
    if (stated?.at.N !== undefined && stated.at.N === headed.at.E)
      cursor.report(
        "warning",
        problemAt(range, "column-order", "“columns” overrules this header, which has the easting there."),
      );
    else if (columns.at.X !== undefined)
      cursor.report(
        "info",
        problemAt(range, "column-order", `X is read as ${x} and Y as ${y}, as the job's axes are.`),
      );
  }
  readPoints(cursor, table, columns, first);
  if (first >= rows.length && !table.openQuote)
    cursor.draft.report({
      span: { ...TOP_OF_FILE, file: cursor.file },
      severity: "error",
      code: "empty-file",
      message: "This table has no points.",
    });
  return undefined;
}

/** Whether its points were read. A doubt about the columns goes on the `include` line, where it can be settled. */
export function includeTable(parent: Cursor, line: Line, cursor: Cursor): boolean {
  const order = optionOf(line, "columns")?.values[0];
  const stated = order && columnsOfOrder(order.text);
  if (order && !stated) {
    const message = `${cited(order.text)} is not an order of columns. Write a letter for each, as in PNEZD or PENZD.`;
    parent.fail(order, "column-order", message);
    return false;
  }
  const doubt = readTable(cursor, tableAt(cursor), stated);
  if (!doubt || cursor.draft.stopped) return true;
  const { end } = rangeOf(line);
  const repairs = [
    { start: end, end, text: " columns PNEZD", title: "Northing before easting (PNEZD)" },
    { start: end, end, text: " columns PENZD", title: "Easting before northing (PENZD)" },
  ];
  const message = `${doubt} Give the order after the file's name, such as “columns PNEZD” or “columns PENZD”.`;
  parent.fail(line.words[0], "column-order", message, repairs);
  return false;
}

/** A table of fixed points as a job of its own. */
export function readCsv(name: string, text: string, otherwise: LengthUnit): Reading {
  const draft = new Draft();
  draft.network.files.push({ name, format: "csv", text });
  const cursor = new Cursor(draft, 0, defaultSettings());
  const table = tableAt(cursor);
  cursor.settings = { ...cursor.settings, notation: { ...DEFAULT_NOTATION, length: otherwise } };
  const { columns } = findHeader(cursor, table);
  const length = (typeof columns === "object" && columns.units.find(Boolean)) || otherwise;
  draft.network.notation = { ...DEFAULT_NOTATION, length };
  cursor.settings = { ...cursor.settings, notation: draft.network.notation };
  const doubt = readTable(cursor, table);
  const advice =
    "Put a row such as Point,Northing,Easting,Elevation above the points, or include the file with “columns”.";
  if (doubt) draft.stop(TOP_OF_FILE, `${doubt} ${advice}`, "column-order");
  return draft.reading();
}
