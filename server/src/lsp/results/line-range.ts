import type { Span } from "../../network/diagnostic";

/** Some lines of one solved file, counted from 1. */
export interface LineRange {
  readonly file: number;
  readonly first: number;
  readonly last: number;
}

export const isIn = ({ file, first, last }: LineRange, span: Span): boolean =>
  span.file === file && first <= span.line && span.line <= last;

export function indicesWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number[] {
  const found: number[] = [];
  for (let i = 0; i < items.length; i++) if (test(items[i])) found.push(i);
  return found;
}
