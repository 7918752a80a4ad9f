import { startsSetup, STATEMENTS, type Line } from "../../../../grammar/src";
import { isDeclaration } from "./mentions";
import type { Source } from "./source";

/** From a `station`, `backsight`, `set` or `covariance` line to the last line that belongs to it. */
export interface Fold {
  readonly head: Line;
  readonly first: number;
  last: number;
  /** Observation lines. */
  count: number;
}

export interface SetupFold extends Fold {
  readonly sets: Fold[];
}

export interface Folds {
  readonly setups: SetupFold[];
  readonly blocks: Fold[];
  /** The lines that declare points. */
  readonly declarations: number[];
}

const known = new WeakMap<Source, Folds>();

function extend(section: Fold | undefined, line: number, count: number): void {
  if (!section) return;
  section.last = line;
  section.count += count;
}

function scan(source: Source): Folds {
  const sections: Folds = { setups: [], blocks: [], declarations: [] };
  let block: Fold | undefined;
  for (let index = 0; index < source.lines.length; index++) {
    const head = source.parsed(index);
    const keyword = head.keyword ?? head.meant;
    if (!keyword) continue;
    if (startsSetup(keyword)) sections.setups.push({ head, first: index, last: index, count: 0, sets: [] });
    const setup = sections.setups.at(-1);
    if (keyword === "set") setup?.sets.push({ head, first: index, last: index, count: 0 });
    else if (keyword === "covariance") sections.blocks.push((block = { head, first: index, last: index, count: 0 }));
    else if (isDeclaration({ by: keyword })) sections.declarations.push(index);

    // Folds must nest, so a block's rows count to a set-up only if that began before the block.
    const closing = keyword === "row" || keyword === "end";
    const observed = keyword !== "control" && STATEMENTS[keyword].observed;
    if (closing || observed) extend(block, index, 0);
    for (const section of [setup, setup?.sets.at(-1)]) {
      const encloses = closing && section && block && section.first < block.first && section.last > block.first;
      if (observed || encloses || keyword === "set") extend(section, index, observed ? 1 : 0);
    }
    if (keyword === "end") block = undefined;
  }
  return sections;
}

/** The outline and the folds both ask after each change. */
export function foldsOf(source: Source): Folds {
  const sections = known.get(source) ?? scan(source);
  known.set(source, sections);
  return sections;
}
