import type { BookedSight } from "../entries";
import { angleOf, lengthOf, Unreadable, type BookedAngle, type BookedLength } from "../value";
import type { Rw5Record } from "./record";

const ANGLES = ["BD", "FD", "ZD", "FV", "ZV", "BV"] as const;

type Lined<Value> = { readonly line: number; readonly value: Value };
type RepeatedSet = Partial<Record<(typeof ANGLES)[number], Lined<BookedAngle>>>;

/** Such as `1:90.0002`. */
function numbered(text: string): [set: string, value: string] {
  const [, set, value] = /^(\d+)\s*:\s*(\S+)$/.exec(text) ?? [];
  if (!value) throw new Unreadable("it lacks the number of its set, or its value");
  return [set, value];
}

/** TDS's RD and MD records, which name no point. The shot that follows names it, and holds their means. */
export class Repeats {
  private readonly sets = new Map<string, RepeatedSet>();
  private readonly slopes: Lined<BookedLength>[] = [];
  /** Of the first record that is waiting. */
  line: number | undefined;

  add(record: Rw5Record, line: number): void {
    const header = ANGLES.find((each) => record.word(each));
    const [set, text] = numbered(record.word(header ?? "SD"));
    if (header) {
      const value = angleOf(text, record.mode.angle);
      if (this.sets.get(set)?.[header]) throw new Unreadable("its set has that reading already");
      this.sets.set(set, { ...this.sets.get(set), [header]: { line, value } });
    } else this.slopes.push({ line, value: lengthOf(text, record.mode.length) });
    this.line ??= line;
  }

  clear(): void {
    this.sets.clear();
    this.slopes.length = 0;
    this.line = undefined;
  }

  /** The readings behind a mean: each set's, and then what is left, with the parts of the shot that were read only once. */
  behind(mean: BookedSight, backsight: string): { sets: BookedSight[][]; rest: BookedSight[] } {
    const { target, hi, ht, code } = mean;
    const slopes = this.slopes.filter(({ value }) => value.size > 0);
    const once = slopes.length > 0 ? { slope: undefined, distance: undefined } : {};
    const waiting = slopes.toReversed();
    const fore = (reading?: Lined<BookedAngle>, zenith?: Lined<BookedAngle>): BookedSight[] => {
      const line = (reading ?? zenith)?.line;
      const slope = line === undefined ? undefined : waiting.pop()?.value;
      return line ? [{ line, target, reading: reading?.value, zenith: zenith?.value, slope, hi, ht, code }] : [];
    };
    const back = (reading?: Lined<BookedAngle>): BookedSight[] =>
      reading ? [{ line: reading.line, target: backsight, reading: reading.value }] : [];
    const sets = [...this.sets.values()].map(({ BD, FD, ZD, FV, ZV, BV }) => [
      ...back(BD),
      ...fore(FD, ZD),
      ...fore(FV, ZV),
      ...back(BV),
    ]);
    const has = (part: "reading" | "zenith") => sets.flat().some((sight) => sight.target === target && sight[part]);
    const left = {
      ...mean,
      ...once,
      ...(has("reading") && { reading: undefined, azimuth: undefined }),
      ...(has("zenith") && { zenith: undefined, dh: undefined }),
    };
    const rest = [
      ...waiting.reverse().map(({ line, value }) => ({ line, target, slope: value, hi, ht })),
      ...((left.reading ?? left.azimuth ?? left.zenith ?? left.slope ?? left.distance ?? left.dh) ? [left] : []),
    ];
    this.clear();
    return { sets, rest };
  }
}
