/** A report before it is laid out as text or as HTML. Every string is plain text. */
export interface Section {
  readonly heading: string;
  readonly blocks: readonly Block[];
}

/** A paragraph, a table, or lines to be kept as they are. */
export type Block = string | Table | { readonly lines: readonly string[] };

export interface Column {
  readonly head: string;
  /** Figures align on the right. */
  readonly figures: boolean;
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
  /** The rows that call for attention. */
  readonly flagged: ReadonlySet<number>;
}

export const words = (head: string): Column => ({ head, figures: false });
export const figures = (head: string): Column => ({ head, figures: true });

/** Without the columns that no row fills. */
export function table(columns: readonly Column[], rows: readonly string[][], flagged = new Set<number>()): Table {
  const filled = columns.map((_, column) => rows.some((row) => row[column]));
  const kept = <Cell>(cells: readonly Cell[]) => cells.filter((_, column) => filled[column]);
  return { columns: kept(columns), rows: rows.map(kept), flagged };
}

/** Nothing for a figure that does not exist. */
export const cell = (value: number, write: (value: number) => string): string =>
  Number.isFinite(value) ? write(value) : "";
