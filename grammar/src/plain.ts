import { normalName } from "./names";
import { isFlag, KEYWORDS, slotOf, STATEMENTS, type Form, type Keyword } from "./statements";
import { emptyLine, type Line, type Name, type Option, type Value } from "./tree";
import { LENGTH_SUFFIXES } from "./units";

const [TAB, SPACE, QUOTE, HASH, PLUS, HYPHEN, ZERO, NINE] = [9, 32, 34, 35, 43, 45, 48, 57];
const DOUBLE_PRIME = 0x2033;

/** The statements that large files are made of, by their first letter. */
const BY_INITIAL: { keyword: Keyword; form: Form }[][] = Array.from({ length: 128 }, () => []);
for (const keyword of KEYWORDS) {
  const form = STATEMENTS[keyword];
  if (keyword === "row" || (form.names.length > 0 && !form.repeats))
    BY_INITIAL[keyword.charCodeAt(0)].push({ keyword, form });
}

/** As many as a line of the greatest length can have. */
const MOST_WORDS = 5000;
const starts = new Int32Array(MOST_WORDS);
const ends = new Int32Array(MOST_WORDS);
let commentAt = 0;
let ascii = true;

const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

/** Fills `starts` and `ends`, and counts the words; −1 at a character that only the lexer can judge. */
function split(text: string): number {
  let count = 0;
  let inWord = false;
  let at = 0;
  ascii = true;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SPACE || code === TAB) {
      if (inWord) ends[count++] = at;
      inWord = false;
      continue;
    }
    if (code === HASH) break;
    if (code < SPACE || code === PLUS) return -1;
    if (code > 126) {
      if (code <= 0xa0 || (code >= 0x1680 && code !== DOUBLE_PRIME - 1 && code !== DOUBLE_PRIME)) return -1;
      ascii = false;
    }
    if (inWord) continue;
    if (code === QUOTE || count === MOST_WORDS) return -1;
    starts[count] = at;
    inWord = true;
  }
  if (inWord) ends[count++] = at;
  commentAt = at;
  return count;
}

const wordIs = (text: string, word: number, wanted: string): boolean =>
  ends[word] - starts[word] === wanted.length && text.startsWith(wanted, starts[word]);

function isFigure(text: string, word: number): boolean {
  const first = text.charCodeAt(starts[word]);
  return isDigit(first) || (first === HYPHEN && isDigit(text.charCodeAt(starts[word] + 1)));
}

function valueAt(text: string, word: number, quantity: Value["quantity"]): Value {
  return { start: starts[word], end: ends[word], text: text.slice(starts[word], ends[word]), quantity };
}

function nameAt(text: string, word: number): Name {
  const typed = text.slice(starts[word], ends[word]);
  return { start: starts[word], end: ends[word], text: typed, id: ascii ? typed : normalName(typed) };
}

/** Pairs such as `ht 1.5`, from one word to the last. */
function readOptions(text: string, form: Form, from: number, count: number, options: Option[]): boolean {
  for (let word = from; word < count; word += 2) {
    const key = form.options.find((option) => wordIs(text, word, option));
    if (!key || key === "per" || isFlag(key) || word + 1 === count) return false;
    if (key !== "code" && !isFigure(text, word + 1)) return false;
    if (options.some((option) => option.key === key)) return false;
    const head = { start: starts[word], end: ends[word], text: key };
    options.push({ key, head, values: [valueAt(text, word + 1, slotOf(form, key).quantity)] });
  }
  return true;
}

/** The lines that open and close a block of lengths, of which a job has two for each baseline. */
function blockLine(text: string, count: number): Line | undefined {
  const opens = count === 2 && wordIs(text, 0, "covariance") && LENGTH_SUFFIXES.some((unit) => wordIs(text, 1, unit));
  if (!opens && !(count === 1 && wordIs(text, 0, "end"))) return undefined;
  const [line, keyword] = [emptyLine(), opens ? ("covariance" as const) : ("end" as const)];
  line.keyword = keyword;
  line.head = { start: starts[0], end: ends[0], text: keyword };
  if (opens) line.words.push({ start: starts[1], end: ends[1], text: text.slice(starts[1], ends[1]) });
  return line;
}

function plainStatement(text: string, count: number): Line | undefined {
  const candidates = BY_INITIAL[text.charCodeAt(starts[0]) & 127];
  let index = 0;
  while (index < candidates.length && !wordIs(text, 0, candidates[index].keyword)) index++;
  if (index === candidates.length) return blockLine(text, count);
  const { keyword, form } = candidates[index];

  const first = 1 + form.names.length;
  let last = first;
  while (last < count && isFigure(text, last)) last++;
  const given = last - first;
  const declared = form.least === 1 && (given === 2 ? form.values.length === 3 : given === 0 && keyword === "point");
  if (first > count || (form.repeats ? given === 0 : given !== form.values.length && !declared)) return undefined;

  // Arrays of the right size from the start: growing an empty one reserves room for seventeen.
  const names = first === 1 ? [] : first === 2 ? [nameAt(text, 1)] : [nameAt(text, 1), nameAt(text, 2)];
  const values = new Array<Value>(given);
  for (let at = 0; at < given; at++)
    values[at] = valueAt(text, first + at, form.values[form.repeats ? 0 : at].quantity);
  const options: Option[] = [];
  if (last < count && !readOptions(text, form, last, count, options)) return undefined;
  const head = { start: starts[0], end: ends[0], text: keyword };
  return {
    keyword,
    ignore: undefined,
    head,
    names,
    words: [],
    values,
    options,
    comment: undefined,
    problem: undefined,
    meant: undefined,
  };
}

/**
 * The parser's own tree for a faultless point, observation or line of a covariance block in which each word is one field, in a fraction of
 * the parser's time; undefined for any other line. A property test holds the two equal.
 */
export function plainLine(text: string): Line | undefined {
  const count = split(text);
  const line = count > 0 ? plainStatement(text, count) : count === 0 ? emptyLine() : undefined;
  if (line && commentAt < text.length)
    line.comment = { start: commentAt, end: text.length, text: text.slice(commentAt) };
  return line;
}
