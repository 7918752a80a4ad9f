import {
  cited,
  doubtfulComma,
  hasDecimalComma,
  hasDoubtfulComma,
  normalName,
  type Fault,
  type Field,
} from "../../../../grammar/src";
import { coordinateIn, type Coordinate } from "../survey/coordinates";
import type { Cursor } from "../survey/cursor";
import { declare } from "../survey/points";
import { metresOf } from "../survey/values";
import type { Columns } from "./columns";
import { countNumbers, withoutGrouping, type CsvRow, type CsvTable } from "./rows";

/** What spreadsheets and data collectors write for no value. */
const NO_VALUE = /^(?:|[-–—?]+|#?n\/?a|nan|null|none|<null>|-9{4,}(?:[.,](?:0*|9*))?)$/i;

export function moveTo(cursor: Cursor, { line, text }: Pick<CsvRow, "line" | "text">): void {
  cursor.line = line;
  cursor.text = text;
  cursor.failed = false;
}

export const wholeRow = ({ text }: Pick<CsvRow, "text">) => ({ start: 0, end: text.length });

export const coordinateCells = ({ cells }: CsvRow, { at }: Columns): Field[] =>
  [at.N, at.E, at.X, at.Y, at.Z].flatMap((index) => cells[index ?? -1] ?? []);

/** Semicolons part the cells where commas mark decimals, unless the values show otherwise. */
function usesDecimalCommas({ delimiter, rows }: CsvTable, columns: Columns): boolean {
  let lead = delimiter === ";" ? 0.5 : 0;
  for (const { text } of rows.flatMap((row) => coordinateCells(row, columns)))
    lead += hasDecimalComma(withoutGrouping(text)) ? 1 : /\.\d*$/.test(text) ? -1 : 0;
  return lead > 0;
}

function doubtOf(text: string, decimalCommas: boolean): Fault | undefined {
  if (!decimalCommas) return hasDoubtfulComma(text) ? doubtfulComma(text) : undefined;
  if (!/^\D?[1-9]\d{0,2}\.\d{3}$/.test(text)) return undefined;
  const message = `This table has decimal commas, so the point in ${cited(text)} may mark decimals or thousands.`;
  return { code: "ambiguous-comma", message };
}

function readRow(cursor: Cursor, row: CsvRow, columns: Columns, decimalCommas: boolean): void {
  const { notation } = cursor.settings;
  const { at, units, width } = columns;
  const coordinates: Coordinate[] = [];
  for (const role of ["N", "E", "X", "Y", "Z"] as const) {
    const column = at[role] ?? -1;
    const field = row.cells[column];
    if (!field || NO_VALUE.test(field.text)) continue;
    const text = withoutGrouping(field.text);
    const length = units[column] ?? units.find(Boolean) ?? notation.length;
    const metres = cursor.accept(field, doubtOf(text, decimalCommas) ?? metresOf(text, { ...notation, length }));
    if (role === "N" || role === "E") {
      const axis = role === "N" ? "north" : "east";
      coordinates.push({ label: `${axis}ing`, axis, metres, field });
    } else coordinates.push(coordinateIn(notation, "XYZ".indexOf(role), metres, field));
  }

  const name = row.cells[at.P ?? 0];
  // Excel keeps leading zeros as ="007".
  const id = normalName(name?.text.replace(/^="(.*)"$/, "$1").replace(/\s*\n\s*/g, " ") ?? "");
  const plane = coordinates.filter(({ axis }) => axis !== "up").length;
  if (countNumbers(row.cells.slice(width - 1)) >= 2)
    cursor.fail(
      wholeRow(row),
      "bad-row",
      `This row has more than ${width} cells. Do commas part both cells and decimals?`,
    );
  if (id === "") cursor.fail(wholeRow(row), "bad-row", "This row has no point name.");
  if (coordinates.length === 0 || plane === 1)
    cursor.fail(
      wholeRow(row),
      "bad-row",
      `${cited(id)} has ${plane === 1 ? "only one plane coordinate" : "no coordinates"}.`,
    );
  if (cursor.failed) return;
  const point = cursor.draft.network.points[declare(cursor, { ...name, text: "", id }, coordinates, "fixed")];
  const description = row.cells[at.D ?? -1]?.text.replace(/\s+/g, " ").normalize("NFC");
  if (description) point.code ??= description;
}

/** `#101,5,7` is a point, and `# 101,5,7` one that is left out. */
const isComment = ({ text, cells }: CsvRow): boolean =>
  /^\s*#\s/.test(text) || (/^\s*#/.test(text) && countNumbers(cells) < 2);

/** Each row from `first` on is a fixed point, unless it is a comment or repeats the header. */
export function readPoints(cursor: Cursor, table: CsvTable, columns: Columns, first: number): void {
  const rows = table.rows.slice(first);
  const decimalCommas = usesDecimalCommas({ ...table, rows }, columns);
  const header = table.rows.slice(Math.max(0, first - 2), first).map(({ text }) => text);
  for (const row of rows) {
    if (cursor.draft.stopped) return;
    moveTo(cursor, row);
    if (!header.includes(row.text) && !isComment(row)) readRow(cursor, row, columns, decimalCommas);
  }
}
