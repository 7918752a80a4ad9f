import type { FieldBook } from "./book";

/** One kind of instrument's file. */
export interface FieldFormat {
  /** As `SourceFile.format` has it. */
  readonly id: string;
  readonly name: string;
  /** By the first few hundred lines that have text. It must claim no file of another format. */
  recognises(records: readonly string[]): boolean;
  read(book: FieldBook): void;
}
