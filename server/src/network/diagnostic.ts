/** A stretch of one line. Lines count from 1; `start` and `end` are UTF-16 offsets in the line, from 0. */
export interface Span {
  /** Index into `Network.files`. */
  readonly file: number;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export type Severity = "error" | "warning" | "info";

/** Replaces one whole line, without its line ending. `text` may hold several lines. */
export interface LineEdit {
  readonly file: number;
  readonly line: number;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly LineEdit[];
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface Diagnostic {
  readonly span: Span;
  readonly severity: Severity;
  /** Stable, in kebab-case, and listed in the docs. */
  readonly code: string;
  /** Plain text: it may quote anything that the user wrote. */
  readonly message: string;
  /** Likeliest first. */
  readonly fixes?: readonly Fix[];
  readonly related?: readonly Related[];
}

/** Where a message about the whole job goes when no line suits it better. */
export const TOP_OF_FILE: Span = { file: 0, line: 1, start: 0, end: 0 };

/** The span alone of something that has one, such as an observation. */
export const spanOf = ({ file, line, start, end }: Span): Span => ({ file, line, start, end });

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === "error");
