import { refuseWith } from "../refusal";

/** `KEYWORD[value, …, CHILD[…], …]`. The keyword is in capitals, and a text has lost its quotes. */
export interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

const DAMAGED = "This WKT is damaged or cut short.";

/** There may be several, as Esri writes a vertical system after the grid. */
export function parseWkt(text: string): WktNode[] {
  const token = /\s*(?:"((?:[^"]|"")*)"|(\w+)\s*[[(]|([\])])|([^\s,"[\]()]+)|(,))/y;
  const open: WktNode[] = [{ keyword: "", values: [], children: [] }];
  // As in a number with a decimal comma or a space, two values may not meet without a comma.
  let complete = false;
  while (token.lastIndex < text.length) {
    const [, quoted, keyword, closing, bare, comma] = token.exec(text) ?? refuseWith(DAMAGED);
    const parent = open[open.length - 1];
    if (complete && !closing && !comma && open.length > 1) refuseWith(DAMAGED);
    complete = !keyword && !comma;
    if (keyword) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      open.push(node);
    } else if (closing) {
      if (open.length === 1) refuseWith(DAMAGED);
      open.pop();
    } else if (!comma) parent.values.push(bare ?? quoted.replaceAll('""', '"'));
  }
  return open.length === 1 ? open[0].children : refuseWith(DAMAGED);
}

export const wktChildren = (node: WktNode | undefined, ...keywords: string[]): WktNode[] =>
  node?.children.filter(({ keyword }) => keywords.includes(keyword)) ?? [];

export const wktChild = (node: WktNode | undefined, ...keywords: string[]): WktNode | undefined =>
  wktChildren(node, ...keywords).at(0);

/** The `count` numbers that follow a node's name, and are all that it has. */
export function wktNumbers({ keyword, values }: WktNode, count: number): number[] {
  const numbers = values.slice(1).map((value) => (value.trim() ? Number(value) : NaN));
  return numbers.length === count && numbers.every(Number.isFinite)
    ? numbers
    : refuseWith(`The numbers of ${keyword} “${values[0]}” can't be read.`);
}
