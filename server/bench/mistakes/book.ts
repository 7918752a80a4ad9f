// A field's lines read back as set-ups and sights, and the means to spoil them.
import { degreesOf, dms, type Field, type Mark } from "./field";
import { markOf } from "./plant";

export interface Entry {
  /** Into `Field.lines`. */
  readonly index: number;
  readonly words: readonly string[];
}

export interface Sight extends Entry {
  readonly station: Mark;
  /** An angle's backsight, then its foresight; otherwise one. */
  readonly targets: readonly Mark[];
}

export interface SetUp extends Entry {
  readonly station: Mark;
  readonly sights: Sight[];
}

/** One planted mistake, however many lines it spoils. */
export interface Fault {
  readonly note: string;
  /** The geometry lets another reading of the data fit as well. */
  readonly thin: boolean;
  /** The ideal mend: new text for some lines, by index, and a statement for the top of the file. */
  readonly mends?: ReadonlyMap<number, string>;
  readonly statement?: string;
  /** What a right fix may change besides the lines of `mends`, and the keywords of the settings that it may add. */
  readonly equivalent?: readonly Entry[];
  readonly mayAdd?: readonly string[];
  /** Marks that have lost their own name, and those whose height the spoilt job can't give. */
  readonly nameless?: readonly Mark[];
  readonly heightless?: readonly Mark[];
}

/** Spoils the field's lines. Undefined, with the lines untouched, where it does not apply. */
export type Cause = (field: Field) => Fault | undefined;

export function entriesOf({ lines }: Field, ...keywords: string[]): Entry[] {
  const all = lines.map((line, index) => ({ index, words: line.split(" ") }));
  return keywords.length > 0 ? ofKind(all, ...keywords) : all;
}

export const ofKind = <T extends Entry>(entries: readonly T[], ...keywords: string[]): T[] =>
  entries.filter(({ words }) => keywords.includes(words[0]));

export function setUpsOf(field: Field): SetUp[] {
  const setUps: SetUp[] = [];
  for (const entry of entriesOf(field)) {
    const named = entry.words.flatMap((word) => markOf(field, word) ?? []);
    const current = setUps.at(-1);
    if (entry.words[0] === "station") setUps.push({ ...entry, station: named[0], sights: [] });
    else if (current && named.length > 0) current.sights.push({ ...entry, station: current.station, targets: named });
  }
  return setUps;
}

export function sightsOf(field: Field, ...keywords: string[]): Sight[] {
  const all = setUpsOf(field).flatMap(({ sights }) => sights);
  return keywords.length > 0 ? ofKind(all, ...keywords) : all;
}

export const sightsTo = (mark: Mark, sights: readonly Sight[]): Sight[] =>
  sights.filter(({ targets }) => targets.includes(mark));

export const stationsOf = (sights: readonly Sight[]): Mark[] => [...new Set(sights.map(({ station }) => station))];

export const targetsOf = (sights: readonly Sight[]): Mark[] => [...new Set(sights.flatMap(({ targets }) => targets))];

export const isOccupied = (field: Field, mark: Mark): boolean => stationsOf(sightsOf(field)).includes(mark);

/** The known points that are sighted or occupied. */
export function controlOf(field: Field): Mark[] {
  const sights = sightsOf(field);
  return [...new Set([...stationsOf(sights), ...targetsOf(sights)])].filter(({ fixed }) => fixed);
}

/** Returns what the lines were. A line left with no words is missing from the file. */
export function rewrite(field: Field, entries: readonly Entry[], change: (words: string[]) => void) {
  const originals = new Map(entries.map(({ index }) => [index, field.lines[index]]));
  for (const [index, line] of originals) {
    const words = line.split(" ");
    change(words);
    field.lines[index] = words.join(" ");
  }
  return originals;
}

export const erase = (field: Field, entries: readonly Entry[]) => rewrite(field, entries, (words) => words.splice(0));

/** Keeps the number of decimals. */
export function lengthen(words: string[], at: number, by: number): void {
  words[at] = (Number(words[at]) + by).toFixed(words[at].split(".")[1].length);
}

export function turn(words: string[], at: number, degrees: number): void {
  words[at] = dms(degreesOf(words[at]) + degrees);
}
