import { LineParser } from "./parser";
import { plainLine } from "./plain";
import { syntaxProblem } from "./problems";
import { nearWords } from "./spelling";
import { KEYWORDS, STATEMENTS } from "./statements";
import { cited, problemAt, repairAt, replaceRange, type Field, type Line } from "./tree";

let parser: LineParser | undefined;

const parse = (text: string) => (parser ??= new LineParser()).parse(text);

/** Tries the keywords near the one typed, and prefers one under which the rest of the line makes sense. */
function suggestKeyword(text: string, line: Line, typed: Field): void {
  const near = nearWords(typed.text, KEYWORDS).filter((keyword) => keyword !== line.keyword);
  const fitting = near.filter((keyword) => !syntaxProblem(parse(replaceRange(text, typed, keyword))));
  // A true keyword is doubted only for its twin: `angle` and `angles`, `azimuth` and `azimuths`.
  const twins = fitting.filter((keyword) => keyword === `${line.keyword}s` || `${keyword}s` === line.keyword);
  const likely: string[] = line.keyword ? twins : fitting.length > 0 ? fitting : near;
  line.meant = near.find((keyword) => keyword === likely[0]);
  if (likely.length === 0 && !line.keyword && !line.ignore) likely.push(...nearWords(typed.text, ["ignore"]));
  if (likely.length === 0) return;
  const repairs = likely.slice(0, 3).map((keyword) => repairAt(typed, keyword));
  const wrong = line.keyword
    ? `This line does not fit “${STATEMENTS[line.keyword].usage}”`
    : `${cited(typed.text)} is not a statement`;
  line.problem = problemAt(typed, "unknown-statement", `${wrong}. Did you mean “${likely[0]}”?`, repairs);
}

/** `parseLine` without its shortcut. */
export function parseFully(text: string): Line {
  const parsed = parse(text);
  const { line } = parsed;
  line.problem = syntaxProblem(parsed);
  const typed = line.head ?? parsed.stray;
  if (line.problem && typed) suggestKeyword(text, line, typed);
  return line;
}

/** Never throws. `text` is one line without its ending. */
export const parseLine = (text: string): Line => plainLine(text) ?? parseFully(text);
