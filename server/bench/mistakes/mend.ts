// The text of a spoilt job: as it is, with a fix applied, and with planted faults ideally mended.
import type { Fix } from "../../src/network/diagnostic";
import type { Fault } from "./book";
import type { Field } from "./field";

export interface Spoilt {
  /** True marks, and spoilt lines. An empty line is missing from the file. */
  readonly field: Field;
  readonly faults: readonly Fault[];
}

/** A line without its comment and spacing. */
const gistOf = (line: string): string => line.replace(/#.*/, "").trim().split(/\s+/).join(" ");

/** The lines that a fix puts in place of each line of the field, by its index. */
export function replacementsOf({ lines }: Field, fix: Fix | undefined): Map<number, string[]> {
  const indices = [...lines.keys()].filter((index) => lines[index] !== "");
  return new Map(fix?.edits.map(({ line, text }) => [indices[line - 1], text.split(/\r?\n/).map(gistOf)]));
}

/** With the faults in `mended` put right, and a fix that was offered for the spoilt text applied. */
export function mendedText({ field }: Spoilt, mended: readonly Fault[] = [], fix?: Fix): string {
  const replacements = replacementsOf(field, fix);
  const mends = new Map(mended.flatMap((fault) => [...(fault.mends ?? [])]));
  const lines = field.lines.flatMap((spoilt, index) => {
    const [fixed, mend] = [replacements.get(index) ?? [spoilt], mends.get(index)];
    if (mend === undefined) return fixed;
    if (fixed.includes(spoilt)) return fixed.map((line) => (line === spoilt ? mend : line));
    // A fix for the whole job has rewritten a sight with a mistake of its own, so the original no longer suits.
    return fixed.map((line) => line.replace(/^(?=(?:shot|distance|azimuth) )/, "ignore "));
  });
  return [...mended.flatMap(({ statement }) => statement ?? []), ...lines].filter((line) => line !== "").join("\n");
}

export function withFix(text: string, { edits }: Fix): string {
  const lines = text.split("\n");
  for (const edit of edits) lines[edit.line - 1] = edit.text;
  return lines.join("\n");
}
