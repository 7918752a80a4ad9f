import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import { rangeOf } from "../../../../grammar/src";
import { plural } from "../../network/figures";
import { foldsOf, type Fold } from "./folds";
import { rangeOn, type Source } from "./source";

/** A longer outline helps nobody, and is slow to send and draw. Set-ups go before points. */
const MOST_SYMBOLS = 25_000;

function sectionSymbol(
  source: Source,
  { head, first, last, count }: Fold,
  name: string,
  kind: SymbolKind,
): DocumentSymbol {
  return {
    name,
    kind,
    detail: plural(count, "observation"),
    range: { start: { line: first, character: 0 }, end: { line: last, character: source.lines[last].length } },
    selectionRange: rangeOn(first, head.names[0] ?? rangeOf(head)),
  };
}

/** Declared points, and set-ups with their rounds, in the order of the file. */
export function outline(source: Source): DocumentSymbol[] {
  const { setups, declarations } = foldsOf(source);
  const stations = setups.slice(0, MOST_SYMBOLS).map((setup) => {
    // Observations above the first `set` are a round too.
    const firstNumber = setup.count > setup.sets.reduce((sum, { count }) => sum + count, 0) ? 2 : 1;
    const children = setup.sets.map((set, index) =>
      sectionSymbol(source, set, `set ${index + firstNumber}`, SymbolKind.Array),
    );
    return {
      ...sectionSymbol(source, setup, setup.head.names[0]?.id.trim() || "station", SymbolKind.Namespace),
      children,
    };
  });
  const points = declarations.slice(0, MOST_SYMBOLS - stations.length).flatMap((index) => {
    const line = source.parsed(index);
    const name = line.names.at(0);
    if (!name?.id.trim()) return [];
    const kind = line.keyword === "point" ? SymbolKind.Variable : SymbolKind.Constant;
    return {
      name: name.id,
      kind,
      detail: line.keyword,
      range: rangeOn(index, rangeOf(line)),
      selectionRange: rangeOn(index, name),
    };
  });
  return [...stations, ...points].sort((a, b) => a.range.start.line - b.range.start.line);
}
